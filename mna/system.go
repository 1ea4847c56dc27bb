package mna

import (
	"github.com/james-bowman/sparse"
	"gonum.org/v1/gonum/mat"
)

// A System is the linear model
//
//	C ẋ + G x = B u,    y = Lᵀ x + D u
//
// in SI units. As a descriptor system it has E = C, A = −G and the output
// matrix Lᵀ. Matrices have sorted rows without duplicates.
//
// For a circuit, u is the currents into the ports and y their voltages, L is B,
// and the unknowns come in three blocks, [nodes | inductors | sources]:
//
//	    ⎡ Cn 0  0 ⎤        ⎡  Gn   El  Ev ⎤
//	C = ⎢ 0  Lb 0 ⎥    G = ⎢ −Elᵀ  0   0  ⎥
//	    ⎣ 0  0  0 ⎦        ⎣ −Evᵀ  0   0  ⎦
//
// Controlled sources add entries to G outside this structure.
type System struct {
	Name       string
	G, C, B, L *sparse.CSR
	D          *mat.Dense // nil when zero

	// Pins and Ports are nil for a matrix model with its own outputs.
	Pins  []string
	Ports []Port // one for each column of B

	// Nodes and Inductors are the sizes of the first two blocks of a circuit.
	Nodes, Inductors int
}

// A Port is a pair of terminals at which a circuit is driven and measured.
type Port struct {
	Pin       int // index into System.Pins
	Reference int // likewise, or Ground
}

// Ground is the Reference of a port that is measured against node 0.
const Ground = -1

// Dims returns the numbers of unknowns, inputs and outputs.
func (s *System) Dims() (order, inputs, outputs int) {
	order, inputs = s.B.Dims()
	_, outputs = s.L.Dims()
	return order, inputs, outputs
}
