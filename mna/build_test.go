package mna_test

import (
	"math"
	"math/cmplx"
	"testing"

	"github.com/morc-eda/morc/mna"
	"github.com/morc-eda/morc/mna/response"
	"github.com/morc-eda/morc/parser"
)

func TestImpedanceInClosedForm(t *testing.T) {
	const s = 2i * math.Pi * 1e9
	for _, c := range []struct {
		name, body string
		ports      int
		z11        complex128
	}{
		{"a short and an island", "R1 a m 0\nR2 m b 10\nC1 b 0 1p\nC2 x 0 1f", 2, 10 + 1/(s*1e-12)},
		{"no ground", "R1 a m 5\nL1 m b 1n", 1, 5 + s*1e-9},
		{"an inductor loop", "L1 a 0 2n\nL2 a 0 2n\nR1 b 0 1", 2, s * 1e-9},
		{"K = 1", "L1 a 0 4n\nL2 b 0 1n\nK1 L1 L2 1\nR1 b 0 10", 2, 1 / (1/(s*4e-9) + 1.0/40)},
		{"shorted pins", "V1 a b 0\nR1 b 0 7", 1, 7},
		{"a voltage-controlled current", "G1 a 0 a 0 0.1\nR1 b 0 1", 2, 10},
		{"a voltage-controlled voltage", "R1 a x 6\nE1 x 0 a 0 -2\nR2 b 0 1", 2, 2},
		{"a current-controlled current", "V1 a x 0\nR1 x 0 8\nF1 a 0 V1 3\nR2 b 0 1", 2, 2},
		{"a current-controlled voltage", "V1 a x 0\nH1 x 0 V1 9\nR2 b 0 1", 2, 9},
	} {
		netlist, err := parser.Parse(t.Context(), "t.sp", []byte("*\n.subckt dut a b\n"+c.body+"\n.ends\n"), parser.Options{})
		if err != nil {
			t.Fatal(err)
		}
		circuit, err := netlist.Flatten(t.Context(), "dut")
		if err != nil {
			t.Fatal(err)
		}
		sys, _, err := mna.Build(circuit)
		if err != nil {
			t.Fatalf("%s: %v", c.name, err)
		}
		evaluator, err := response.New(t.Context(), sys, nil)
		if err != nil {
			t.Fatal(err)
		}
		if z, err := evaluator.At(t.Context(), 1e9); err != nil || len(sys.Ports) != c.ports || cmplx.Abs(z.At(0, 0)/c.z11-1) > 1e-12 {
			t.Errorf("%s: %d ports and Z = %v (%v), want %d and %v", c.name, len(sys.Ports), z, err, c.ports, c.z11)
		}
	}
}
