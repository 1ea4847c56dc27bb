#!/bin/sh
# Export the bus in full and reduced, and compare their impedances at 1 GHz in Octave.
# The same lines run in MATLAB.
set -eu
cd "$(dirname "$0")"
morc convert ../macromodel/bus.sp -o bus_full.mat
morc reduce ../macromodel/bus.sp -o bus_small.mat -o bus_small.m
octave --no-gui --no-history --norc --quiet --eval "
    impedance = @(m, s) m.C * ((s * m.E - m.A) \ m.B) + m.D;
    full = impedance(load('bus_full.mat'), 2i * pi * 1e9);
    small = impedance(load('bus_small.mat'), 2i * pi * 1e9);
    fprintf('relative error at 1 GHz: %.1e\n', norm(full - small, 'fro') / norm(full, 'fro'));"
