#!/bin/sh
# Simulate a power grid, then write a small deck that gives the same waveforms in ngspice.
set -eu
cd "$(dirname "$0")"
morc sim grid.sp -o grid.csv -o grid.png
morc reduce grid.sp -o grid.red.sp
ngspice -b grid.red.sp -o grid.log >/dev/null
echo "the last row from morc sim: $(tail -n 1 grid.csv)"
