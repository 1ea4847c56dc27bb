// Package solve defines how the rest of morc asks for the solution of
// (G + sC) X = B. It knows nothing of circuits. The packages below it hold the
// solvers: direct, krylov with precond, and lyap for matrix equations.
package solve

import (
	"context"
	"fmt"

	"github.com/james-bowman/sparse"
	"gonum.org/v1/gonum/mat"
)

// A Solver is a way to solve sparse linear systems.
type Solver interface {
	// Analyze does the work that all shifts of G + sC share. G and C are square,
	// have sorted rows without duplicates, and must not change afterwards.
	Analyze(ctx context.Context, g, c *sparse.CSR) (Pencil, error)
}

// A Pencil is G + sC, ready to be factored or preconditioned at any shift s.
// It and the factors it returns are safe for concurrent use.
type Pencil interface {
	Real(ctx context.Context, s float64) (RealFactor, error)
	Complex(ctx context.Context, s complex128) (ComplexFactor, error)
}

// A RealFactor solves with G + sC at one real shift.
type RealFactor interface {
	// Solve overwrites the block b with (G + sC)⁻¹ b.
	Solve(ctx context.Context, b *mat.Dense) error
}

// A ComplexFactor solves with G + sC at one complex shift.
type ComplexFactor interface {
	// Solve overwrites the block b with (G + sC)⁻¹ b.
	Solve(ctx context.Context, b *mat.CDense) error
}

// A SingularError reports a matrix without an inverse.
type SingularError struct {
	Column int // an unknown that the equations leave undetermined, from 0
}

func (e *SingularError) Error() string {
	return fmt.Sprintf("the matrix is singular at column %d", e.Column+1)
}
