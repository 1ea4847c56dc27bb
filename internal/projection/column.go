package projection

import (
	"context"
	"slices"

	"gonum.org/v1/gonum/mat"

	"github.com/morc-eda/morc/internal/dense"
	"github.com/morc-eda/morc/internal/modal"
	"github.com/morc-eda/morc/internal/spmat"
	"github.com/morc-eda/morc/internal/subspace"
	"github.com/morc-eda/morc/solve"
)

// A Column is the Krylov space of one input by itself.
type Column struct {
	full   *Full
	input  int
	factor solve.RealFactor
	basis  *subspace.Basis
	next   *mat.Dense // the next right-hand side, or nil once the space is complete
}

// Column starts the space of an input with its DC solution. The factor is that of
// the shift at which moments are to be matched.
func (f *Full) Column(input int, factor solve.RealFactor) (*Column, error) {
	order, _, _ := f.Dims()
	c := &Column{full: f, input: input, factor: solve.Sequence(factor), basis: subspace.New(slices.Repeat([]float64{1}, order))}
	seed := c.of(f.seed)
	if c.next = c.of(f.w0); f.l == nil {
		// (x(s) − x(0))/s has a right-hand side that does not depend on s.
		if c.next = c.of(f.w1); seed != nil {
			spmat.MulAdd(c.next, 1, f.c, seed)
		}
	}
	if seed == nil {
		return c, nil
	}
	_, err := c.basis.Extend(seed)
	return c, err
}

func (c *Column) of(a *mat.Dense) *mat.Dense {
	if a == nil {
		return nil
	}
	return dense.Columns(a, []int{c.input})
}

// Model returns the response of all outputs to the input, from at most order vectors.
func (c *Column) Model(ctx context.Context, order int) (modal.Pencil, error) {
	f := c.full
	for c.basis.Len() < order && c.next != nil {
		if err := c.factor.Solve(ctx, c.next); err != nil {
			return modal.Pencil{}, err
		}
		added, err := c.basis.Extend(c.next)
		if err != nil {
			return modal.Pencil{}, err
		}
		if c.next = nil; added != nil {
			c.next = spmat.Mul(f.c, added)
		}
	}
	size, _, outputs := f.Dims()
	order = min(order, c.basis.Len())
	p := modal.NewPencil(outputs, 1, order)
	p.Centred, p.Definite = f.l == nil, f.IsRC()
	modal.Place(p.G, 0, 0, c.of(f.d0))
	modal.Place(p.C, 0, 0, c.of(f.d1))
	if order == 0 {
		return p, nil
	}
	// With the branch rows negated the matrices are semidefinite, and the model stable.
	v, signs := dense.Transpose(dense.View(c.basis.Rows(), 0, order, 0, size)), slices.Repeat([]float64{1}, size)
	for i := f.nodes; i < size; i++ {
		signs[i] = -1
	}
	w, l0, l1 := dense.ScaleRows(signs, v), f.w0, f.w1
	if f.l != nil {
		l0 = f.l
	}
	modal.Place(p.G, 0, 1, transpose(along(v, l0)))
	modal.Place(p.C, 0, 1, transpose(along(v, l1)))
	modal.Place(p.G, outputs, 0, along(w, c.of(f.w0)))
	modal.Place(p.C, outputs, 0, along(w, c.of(f.w1)))
	modal.Place(p.G, outputs, 1, dense.TMul(w, spmat.Mul(f.g, v)))
	modal.Place(p.C, outputs, 1, dense.TMul(w, spmat.Mul(f.c, v)))
	return p, nil
}
