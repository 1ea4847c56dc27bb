package direct

import (
	"context"
	"errors"

	"github.com/james-bowman/sparse"
	"gonum.org/v1/gonum/mat"

	"github.com/morc-eda/morc/solve"
)

// A Schur evaluates A₁₁ − A₁₂ A₂₂⁻¹ A₂₁ for A = G + sC, where block 1, the border,
// holds the first unknowns. If those are a circuit's pins, the result is its
// admittance Y(s). A Schur is safe for concurrent use.
type Schur struct {
	inner *pencil
}

// NewSchur analyses G + sC with its first border unknowns left uneliminated.
func NewSchur(ctx context.Context, g, c *sparse.CSR, border int) (*Schur, error) {
	if border < 1 {
		return nil, errors.New("a Schur complement needs at least one unknown")
	}
	p, err := analyze(ctx, g, c, border, 0)
	if err != nil {
		return nil, err
	}
	return &Schur{p}, nil
}

// At returns the Schur complement at s. If A₂₂ is singular, the column of the
// [*solve.SingularError] is one of A.
func (sc *Schur) At(ctx context.Context, s complex128) (*mat.CDense, error) {
	p := sc.inner
	y := make([]complex128, p.border*p.border)
	if _, err := factorLU(ctx, p.lu, s, y); err != nil {
		return nil, err
	}
	return mat.NewCDense(p.border, p.border, y), nil
}

// Inner returns the pencil A₂₂, which shares the analysis. Its unknowns are
// counted from the first one after the border.
func (sc *Schur) Inner() solve.Pencil { return sc.inner }
