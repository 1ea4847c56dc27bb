package emit_test

import (
	"log"
	"os"

	"github.com/morc-eda/morc/emit"
	"github.com/morc-eda/morc/parser"
)

func ExampleSPICE() {
	c := &parser.Circuit{Name: "filter", Nodes: []string{"0", "in", "out", "x1.m"}, Pins: []parser.Pin{{Name: "in", Node: 1}, {Name: "out", Node: 2}}}
	c.Add("R1", parser.Element{Kind: parser.Resistor, A: 1, B: 3, Value: 1e3})
	c.Add("R2", parser.Element{Kind: parser.Resistor, A: 3, B: 2})
	c.Add("X1.C1", parser.Element{Kind: parser.Capacitor, A: 2, Value: 1.5e-12})
	if err := emit.SPICE(os.Stdout, c); err != nil {
		log.Fatal(err)
	}
	// Output:
	// * Written by morc
	// .subckt filter in out
	// R1 in x1_m 1000
	// VR2 x1_m out 0
	// CX1_C1 out 0 1.5e-12
	// .ends filter
}
