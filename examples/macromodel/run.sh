#!/bin/sh
# Reduce a bus, then run one test bench in ngspice on the full and on the reduced model.
set -eu
cd "$(dirname "$0")"
morc reduce bus.sp -o bus.red.sp
for model in bus.sp bus.red.sp; do
    echo "$model:"
    cp "$model" model.sp
    ngspice -b bench.cir 2>&1 | grep -E '^(delay|crosstalk) '
done
