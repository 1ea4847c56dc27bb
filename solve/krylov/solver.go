package krylov

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/james-bowman/sparse"
	"gonum.org/v1/gonum/mat"

	"github.com/morc-eda/morc/solve"
	"github.com/morc-eda/morc/solve/precond"
)

// A Method is an iterative method.
type Method string

// The methods, by their names on the command line.
const (
	GCR        Method = "gcr"         // generalized conjugate residuals
	GCRRecycle Method = "gcr-recycle" // keeps every direction that fits in Solver.Memory
	GCRRestart Method = "gcr-restart" // forgets them all once there are more than Solver.Keep
	GCRFixed   Method = "gcr-fixed"   // keeps the first Solver.Keep
	GMRES      Method = "gmres"
	BiCGSTAB   Method = "bicgstab"
	QMR        Method = "qmr" // with look-ahead
	LSQR       Method = "lsqr"
	Craig      Method = "craig"
	Kaczmarz   Method = "kacz" // symmetric block row projections; takes no preconditioner
	CG         Method = "cg"   // for A = Aᵀ, real or complex, up to the signs of rows
)

// Methods lists every method, the default first.
func Methods() []Method {
	return []Method{GCR, GCRRecycle, GCRRestart, GCRFixed, GMRES, BiCGSTAB, QMR, LSQR, Craig, Kaczmarz, CG}
}

// A Solver is an iterative solve.Solver. The zero value is GCR with ILUT.
type Solver struct {
	Method  Method
	Precond precond.Options

	// Tol bounds ‖b − A x‖ / ‖b‖ for each column. Zero means 10⁻¹⁰, or up to
	// 10⁻⁵ where the rounding error in A x itself is that large.
	Tol float64
	// MaxIterations bounds the iterations for one column. Zero means 10,000.
	MaxIterations int
	// Restart is the number of new directions after which GCR or GMRES
	// restarts. Zero means 100.
	Restart int
	// Keep is the number of directions that GCRFixed recycles (zero means 15),
	// or the limit of GCRRestart (zero means twice what the first solve took).
	Keep int
	// Memory bounds the bytes in the directions of one solve and in the factors
	// of ILUT or IC, half for each. Zero leaves the factors unbounded, and gives
	// the directions 256 MiB or room for 40, whichever is more.
	Memory int64

	// Flexible makes GMRES flexible, with a few steps of an inner GMRES as its
	// varying preconditioner.
	Flexible bool
	// Reuse makes GMRES keep its Arnoldi vectors for later columns (MKR-GMRES).
	Reuse bool

	// Observe, if set, is told of each column solved or given up, in order. It
	// is called from the goroutine that called Solve.
	Observe func(Stats)
}

// Stats is the cost and the outcome of solving for one column.
type Stats struct {
	Iterations int
	Products   int     // with A or Aᵀ, including those for the true residual
	Residual   float64 // ‖b − A x‖ / ‖b‖
}

// The causes of an Error.
var (
	ErrBreakdown  = errors.New("broke down")
	ErrStagnation = errors.New("stagnated")
	ErrIterations = errors.New("did not converge")
)

// An Error reports a solve that did not reach its tolerance.
type Error struct {
	Method Method
	Cause  error // ErrBreakdown, ErrStagnation or ErrIterations
	Stats
}

func (e *Error) Error() string {
	return fmt.Sprintf("%s %v: the relative residual is %.3g after %d iterations", e.Method, e.Cause, e.Residual, e.Iterations)
}

// Unwrap returns the cause.
func (e *Error) Unwrap() error { return e.Cause }

// Analyze implements solve.Solver. C may be nil.
func (s Solver) Analyze(_ context.Context, g, c *sparse.CSR) (solve.Pencil, error) {
	s.Method, s.MaxIterations, s.Restart = cmp.Or(s.Method, GCR), cmp.Or(s.MaxIterations, 10000), cmp.Or(s.Restart, 100)
	if !slices.Contains(Methods(), s.Method) {
		return nil, fmt.Errorf("unknown iterative method %q", s.Method)
	}
	if !(s.Tol >= 0) || s.MaxIterations < 0 || s.Restart < 0 || s.Keep < 0 || s.Memory < 0 {
		return nil, errors.New("an iterative solver's options must not be negative")
	}
	n, _ := g.Dims()
	for _, a := range []*sparse.CSR{g, cmp.Or(c, g)} {
		if rows, cols := a.Dims(); rows != n || cols != n {
			return nil, fmt.Errorf("the matrix is %d×%d, not %d×%d", rows, cols, n, n)
		}
	}
	s.Precond.Memory = cmp.Or(s.Precond.Memory, (s.Memory+1)/2)
	s.Precond.Symmetric = s.Precond.Symmetric || s.Method == CG
	if s.Method == Kaczmarz {
		s.Precond.Kind = precond.None
	}
	return &pencil{s, g, c}, nil
}

type pencil struct {
	Solver
	g, c *sparse.CSR
}

func (p *pencil) Real(ctx context.Context, s float64) (solve.RealFactor, error) {
	sys, err := newSystem(ctx, p, s)
	if err != nil {
		return nil, err
	}
	return realFactor{system: sys}, nil
}

func (p *pencil) Complex(ctx context.Context, s complex128) (solve.ComplexFactor, error) {
	sys, err := newSystem(ctx, p, s)
	if err != nil {
		return nil, err
	}
	return complexFactor{sys}, nil
}

type realFactor struct {
	system *system[float64]
	held   *sequence[float64] // nil unless made by Sequence
}

func (f realFactor) Solve(ctx context.Context, b *mat.Dense) error {
	raw := b.RawMatrix()
	return f.system.solveBlock(ctx, f.held, block[float64]{raw.Data, raw.Rows, raw.Cols, raw.Stride})
}

// Sequence serves solve.Sequence.
func (f realFactor) Sequence() solve.RealFactor {
	return realFactor{f.system, f.system.newSequence()}
}

type complexFactor struct{ system *system[complex128] }

func (f complexFactor) Solve(ctx context.Context, b *mat.CDense) error {
	raw := b.RawCMatrix()
	return f.system.solveBlock(ctx, nil, block[complex128]{raw.Data, raw.Rows, raw.Cols, raw.Stride})
}
