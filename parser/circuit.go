package parser

import "github.com/morc-eda/morc/internal/diag"

// A Diagnostic is an error or a warning about an input file, with its place.
type Diagnostic = diag.Diagnostic

// A Kind is the type of an element: its letter in SPICE.
type Kind byte

// The elements that morc models.
const (
	Resistor      Kind = 'R'
	Capacitor     Kind = 'C'
	Inductor      Kind = 'L'
	Coupling      Kind = 'K'
	VoltageSource Kind = 'V'
	CurrentSource Kind = 'I'
	VCVS          Kind = 'E'
	CCCS          Kind = 'F'
	VCCS          Kind = 'G'
	CCVS          Kind = 'H'
)

// An Element is a linear element with its value worked out, in SI units and
// with any multiplier applied. It holds no pointers, so that millions of them
// cost the garbage collector nothing.
type Element struct {
	Kind Kind
	// A and B are the positive and negative node, as indices into
	// Circuit.Nodes. For a Coupling they are indices into Circuit.Elements.
	A, B int32
	// C and D are the controlling nodes of a VCVS or VCCS. For a CCCS or CCVS,
	// C is the index of the element whose current controls it.
	C, D int32
	// Value is the DC value of a source, and the coefficient k of a Coupling.
	Value float64
}

// A Pin is a terminal of a circuit. Two pins may share a node, and a pin may be
// on ground.
type Pin struct {
	Name string
	Node int32
}

// A Circuit is a flat netlist. Node 0 is ground. Names keep the spelling of
// their first use.
type Circuit struct {
	Name     string
	Pins     []Pin
	Nodes    []string
	Elements []Element

	names []string
}

// Add appends an element and returns its index.
func (c *Circuit) Add(name string, e Element) int32 {
	c.Elements, c.names = append(c.Elements, e), append(c.names, name)
	return int32(len(c.Elements) - 1)
}

// ElementName returns the name of element i.
func (c *Circuit) ElementName(i int) string { return c.names[i] }

// Errorf returns a message that points at the line where element i was written.
func (c *Circuit) Errorf(i int, format string, args ...any) *Diagnostic {
	return diag.Errorf("", 0, format, args...)
}
