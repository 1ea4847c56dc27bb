package direct

import (
	"context"
	"errors"
	"fmt"

	"github.com/james-bowman/sparse"
	"gonum.org/v1/gonum/mat"

	"github.com/morc-eda/morc/internal/order"
	"github.com/morc-eda/morc/solve"
)

// Solver is the direct [solve.Solver]. Its zero value is ready to use.
type Solver struct {
	// Memory is the most bytes that one factor may take; 0 sets no limit.
	// A larger one is refused with a [*TooLargeError].
	Memory int64
}

// A TooLargeError reports a factor that would not fit in [Solver.Memory].
type TooLargeError struct {
	Need, Limit int64 // in bytes
}

func (e *TooLargeError) Error() string {
	return fmt.Sprintf("the factor needs at least %.3g MB, and the limit is %.3g MB",
		float64(e.Need)/1e6, float64(e.Limit)/1e6)
}

// checkMemory refuses a factor of so many entries if they exceed a limit other than 0.
func checkMemory[T scalar](entries, limit int64) error {
	need := 8 * entries
	if isComplex[T]() {
		need *= 2
	}
	if limit > 0 && need > limit {
		return &TooLargeError{need, limit}
	}
	return nil
}

// Analyze orders G + sC and finds the shape of its factors.
func (s Solver) Analyze(ctx context.Context, g, c *sparse.CSR) (solve.Pencil, error) {
	p, err := analyze(ctx, g, c, 0, s.Memory)
	if err != nil {
		return nil, err
	}
	return p, nil
}

// Cost predicts the floating-point operations and the bytes of one real factor
// of p. A complex factor takes four times the operations and twice the bytes.
// Both results are 0 for a pencil of another package.
func Cost(p solve.Pencil) (flops float64, bytes int64) {
	if p, ok := p.(*pencil); ok {
		return p.flops, 8 * p.entries
	}
	return 0, 0
}

// A pencil is the inner block of G + sC: all but its first border rows and columns.
type pencil struct {
	n, border int
	flops     float64
	entries   int64
	lu        *luPlan
}

type luPlan struct {
	columns *matrix
	order   []int32
	entries int64
	memory  int64
}

func analyze(ctx context.Context, g, c *sparse.CSR, border int, memory int64) (*pencil, error) {
	n, cols := g.Dims()
	if cr, cc := c.Dims(); cols != n || cr != n || cc != n {
		return nil, errors.New("G and C must be square and of one size")
	}
	if border < 0 || border > n {
		return nil, fmt.Errorf("a border of %d does not fit %d unknowns", border, n)
	}
	a := merge(g, c)
	at := a.transpose()
	pattern := graph(a, at)
	perm := order.MinimumDegree(ctx, pattern, border)
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	tree := order.NewTree(pattern, perm, border)
	entries, flops := tree.Cost()
	p := &pencil{n, border, 2 * flops, 3 * entries, &luPlan{at, tree.Order[:n-border], entries, memory}}
	return p, checkMemory[float64](p.entries, memory)
}

func (p *pencil) Real(ctx context.Context, s float64) (solve.RealFactor, error) {
	f, err := factorLU(ctx, p.lu, s, nil)
	if err != nil {
		return nil, p.inner(err)
	}
	return realFactor{f}, nil
}

func (p *pencil) Complex(ctx context.Context, s complex128) (solve.ComplexFactor, error) {
	f, err := factorLU(ctx, p.lu, s, nil)
	if err != nil {
		return nil, p.inner(err)
	}
	return complexFactor{f}, nil
}

// inner counts the column of a singular matrix from the first inner unknown.
func (p *pencil) inner(err error) error {
	if singular, ok := errors.AsType[*solve.SingularError](err); ok {
		singular.Column -= p.border
	}
	return err
}

type factor[T scalar] interface {
	solve(ctx context.Context, b block[T]) error
}

type realFactor struct{ factor[float64] }

func (f realFactor) Solve(ctx context.Context, b *mat.Dense) error {
	r := b.RawMatrix()
	return f.solve(ctx, block[float64]{r.Data, r.Rows, r.Cols, r.Stride})
}

type complexFactor struct{ factor[complex128] }

func (f complexFactor) Solve(ctx context.Context, b *mat.CDense) error {
	r := b.RawCMatrix()
	return f.solve(ctx, block[complex128]{r.Data, r.Rows, r.Cols, r.Stride})
}
