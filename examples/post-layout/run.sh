#!/bin/sh
# Shrink the parasitics of a transistor netlist, and measure its delays before and after.
set -eu
cd "$(dirname "$0")"
morc reduce chain.sp -o chain.red.sp
for deck in chain.sp chain.red.sp; do
    echo "$deck:"
    ngspice -b "$deck" 2>&1 | grep -E '^(rising|falling) '
done
