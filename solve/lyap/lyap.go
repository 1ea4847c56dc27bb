package lyap

import (
	"cmp"
	"context"
	"errors"
	"fmt"

	"github.com/james-bowman/sparse"
	"gonum.org/v1/gonum/mat"

	"github.com/morc-eda/morc/solve"
)

// An Equation is A X Eᵀ + E X Aᵀ + B Bᵀ = 0. The sparse matrices have sorted rows
// without duplicates.
type Equation struct {
	E, A      *sparse.CSR
	B         *mat.Dense
	Projector Projector // nil if E has an inverse
}

// A Projector applies the spectral projectors onto the finite eigenvalues of
// sE − A. Each method overwrites its block.
type Projector interface {
	// Left sets B to Pₗ B.
	Left(ctx context.Context, b *mat.Dense) error
	// Right sets X to Pᵣ X.
	Right(ctx context.Context, x *mat.Dense) error
	// Invert sets B to the X = Pᵣ X for which E X = Pₗ B.
	Invert(ctx context.Context, b *mat.Dense) error
}

// A Method is a way to solve a Lyapunov equation.
type Method string

// The methods, by their names on the command line.
const (
	RKSM   Method = "rksm"   // projection onto a rational Krylov space with adaptive poles
	ADI    Method = "adi"    // low-rank Cholesky-factor ADI
	FGMRES Method = "fgmres" // low-rank flexible GMRES around ADI, for inexact inner solves
	EKSM   Method = "eksm"   // projection onto an extended Krylov space
	Dense  Method = "dense"  // Bartels–Stewart, for at most 3,000 unknowns
)

// Methods lists every method, the default first.
func Methods() []Method { return []Method{RKSM, ADI, FGMRES, EKSM, Dense} }

// A Solver solves Lyapunov equations. The zero value is RKSM with direct solves.
type Solver struct {
	Method Method
	// Inner solves with A − sE. Nil means the direct solver.
	Inner solve.Solver
	// Tol bounds Solution.Residual. Zero means 10⁻⁸.
	Tol float64
	// MaxDimension stops a method once Solution.Dimension has reached it. Zero
	// means 1,000. Dense ignores it.
	MaxDimension int
	// Observe, if set, is told the dimension and the estimated residual as they change.
	Observe func(dimension int, residual float64)
}

// A Solution is X ≈ Z Zᵀ.
type Solution struct {
	// Z has orthogonal columns, the longest first. If X is zero it is one zero column.
	Z *mat.Dense
	// Dimension is the number of vectors that Z was made from: the size of the
	// basis, the columns that ADI produced, or the highest rank within FGMRES.
	Dimension int
	// Residual is ‖A X Eᵀ + E X Aᵀ + B Bᵀ‖ / ‖B Bᵀ‖ in the Frobenius norm.
	Residual float64
}

// An Error reports a solve that did not reach its tolerance.
type Error struct {
	Method    Method
	Dimension int
	Residual  float64
}

func (e *Error) Error() string {
	return fmt.Sprintf("%s did not converge: the relative residual is %.3g at dimension %d", e.Method, e.Residual, e.Dimension)
}

// ErrUnstable reports an eigenvalue on or right of the imaginary axis.
var ErrUnstable = errors.New("the model is not asymptotically stable, so it has no Gramian")

// Solve solves the equation. With an [*Error] it also returns the best solution found.
func (s Solver) Solve(ctx context.Context, eq Equation) (*Solution, error) {
	s.Method, s.Tol, s.MaxDimension = cmp.Or(s.Method, RKSM), cmp.Or(s.Tol, 1e-8), cmp.Or(s.MaxDimension, 1000)
	method := map[Method]func(*problem, context.Context) error{
		RKSM: (*problem).rksm, ADI: (*problem).adi, FGMRES: (*problem).fgmres,
		EKSM: (*problem).eksm, Dense: (*problem).dense,
	}[s.Method]
	if method == nil {
		return nil, fmt.Errorf("unknown Lyapunov method %q", s.Method)
	}
	if !(s.Tol > 0) || s.MaxDimension < 0 {
		return nil, errors.New("a Lyapunov solver's options must not be negative")
	}
	p, err := newProblem(ctx, s, eq)
	if err != nil {
		return nil, err
	}
	if p.best.Residual > 0 {
		if err := method(p, ctx); err != nil {
			return nil, err
		}
	}
	p.best.Z.Scale(p.scale, p.best.Z)
	if !p.solved() {
		return &p.best, &Error{s.Method, p.best.Dimension, p.best.Residual}
	}
	return &p.best, nil
}
