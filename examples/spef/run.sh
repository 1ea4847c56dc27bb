#!/bin/sh
# Reduce a SPEF file, and have OpenSTA time the design with the full and the reduced one.
set -eu
cd "$(dirname "$0")"
morc reduce design.spef -o design.red.spef
for spef in design.spef design.red.spef; do
    echo "$spef:"
    cat >timing.tcl <<END
read_liberty cells.lib
read_verilog design.v
link_design fanout
set_input_transition 0.05 in
read_spef $spef
report_checks -unconstrained -to out1 -digits 5
report_checks -unconstrained -to out2 -digits 5
END
    sta -no_splash -exit timing.tcl | grep -E 'data arrival time|Warning|Error'
done
