package lyap

import (
	"context"
	"math"
	"math/cmplx"
	"slices"

	"gonum.org/v1/gonum/mat"

	"github.com/morc-eda/morc/internal/dense"
	"github.com/morc-eda/morc/internal/subspace"
)

// cycleLength is the number of shifts that ADI holds factors for.
const cycleLength = 15

// firstShifts factors a cycle of ADI shifts for the whole spectrum, which it sees
// through the Ritz values of a short extended Krylov space.
func (p *problem) firstShifts(ctx context.Context) ([]*subspace.Shift, error) {
	origin, err := p.factor(ctx, 0)
	if err != nil {
		return nil, err
	}
	_, m := p.B.Dims()
	mix := mat.NewDense(m, 1, nil)
	mix.Apply(func(i, _ int, _ float64) float64 { return math.Sqrt(float64(i + 2)) }, mix)
	start := dense.Mul(p.B, mix)
	x := &extension{p.newGalerkin(ctx), origin, start, start}
	for range 2 * cycleLength {
		if _, err := x.step(ctx); err != nil {
			return nil, err
		}
	}
	return x.shifts(ctx)
}

// laterShifts factors a cycle of shifts for the eigenvalues that dominate the
// newest blocks of the solution, which the cycle so far has damped least.
func (p *problem) laterShifts(ctx context.Context, blocks []*mat.Dense) ([]*subspace.Shift, error) {
	g := p.newGalerkin(ctx)
	for i := len(blocks) - 1; i >= 0 && g.basis.Len() < 8*cycleLength; i-- {
		if _, err := g.basis.Extend(blocks[i]); err != nil {
			return nil, err
		}
	}
	return g.shifts(ctx)
}

// shifts factors a cycle of shifts chosen among the Ritz values. It is empty if the space is.
func (g *galerkin) shifts(ctx context.Context) ([]*subspace.Shift, error) {
	if g.basis.Len() == 0 {
		return nil, nil
	}
	if err := g.project(); err != nil {
		return nil, err
	}
	ritz, err := dense.EigenvaluesContext(ctx, g.t)
	if err != nil {
		return nil, err
	}
	var cycle []*subspace.Shift
	for _, s := range chooseShifts(ritz) {
		f, err := g.factor(ctx, s)
		if err != nil {
			return nil, err
		}
		cycle = append(cycle, f)
	}
	return cycle, nil
}

// chooseShifts is Penzl's heuristic: starting from the middle of the spectrum, it
// takes the mirrored Ritz value that the shifts so far damp least.
func chooseShifts(ritz []complex128) []complex128 {
	var candidates, shifts, poles, zeros []complex128
	low, high := math.Inf(1), 0.0
	for _, r := range ritz {
		if s := subspace.Mirror(r); real(s) > 0 {
			candidates, low, high = append(candidates, s), min(low, cmplx.Abs(s)), max(high, cmplx.Abs(s))
		}
	}
	if len(candidates) > 2*cycleLength {
		// Ritz values gather at the ends of a wide spectrum and leave gaps between.
		for s := low; s < high; s *= 1.2 {
			candidates = append(candidates, complex(s, 0))
		}
	}
	for s := complex(math.Sqrt(low*high), 0); len(candidates) > 0 && len(shifts) < cycleLength && !slices.Contains(shifts, s); {
		shifts, poles, zeros = append(shifts, s), append(poles, s), append(zeros, -s)
		if imag(s) != 0 {
			poles, zeros = append(poles, cmplx.Conj(s)), append(zeros, -cmplx.Conj(s))
		}
		s = subspace.NextPole(candidates, poles, zeros)
	}
	return shifts
}
