package direct

import (
	"context"
	"math"
)

// Bounds on the backward error of a refined solution.
const (
	refinedEnough = 0x1p-48 // refinement stops
	acceptable    = 1e-12   // above this, an LDLᵀ has failed
	lastResort    = 1e-8    // above this, an LU has failed too

	mostRefinements = 8
)

// refine solves for b with f, and corrects the solution by its residual until that
// stops helping. It returns the solution and its backward error.
func refine[T scalar](ctx context.Context, p *pencil, s T, f triangles[T], b block[T]) (block[T], float64, error) {
	x, r := newBlock[T](b.rows, b.cols), newBlock[T](b.rows, b.cols)
	r.copyFrom(b)
	for step, previous := 0, math.Inf(1); ; step++ {
		if err := f.solve(ctx, r); err != nil {
			return x, 0, err
		}
		for i, v := range r.data {
			x.data[i] += v
		}
		worst := residual(p, s, r, x, b)
		if worst <= refinedEnough || !(worst < previous/2) || step == mostRefinements {
			return x, worst, nil
		}
		previous = worst
	}
}

// residual sets r = b − A x on the inner block, and returns the largest ratio of an
// entry of r to that of |A| |x| + |b|. Entries of x count as at least a millionth
// of their column's largest, since one that should be zero has no correct digits.
func residual[T scalar](p *pencil, s T, r, x, b block[T]) (worst float64) {
	a, border := p.a, int32(p.border)
	floor, terms := make([]float64, b.cols), make([]float64, b.cols)
	for i := range int32(x.rows) {
		for c, v := range x.row(i) {
			if m := 1e-6 * magnitude(v); m > floor[c] {
				floor[c] = m
			}
		}
	}
	for i := range int32(b.rows) {
		out, norm := r.row(i), 0.0
		for c, v := range b.row(i) {
			out[c], terms[c] = v, magnitude(v)
		}
		for k := a.ptr[border+i]; k < a.ptr[border+i+1]; k++ {
			if j := a.ind[k] - border; j >= 0 {
				entry := fromReal[T](a.g[k]) + s*fromReal[T](a.c[k])
				norm += magnitude(entry)
				for c, v := range x.row(j) {
					term := entry * v
					out[c] -= term
					terms[c] += magnitude(term)
				}
			}
		}
		for c, v := range out {
			if m, scale := magnitude(v), terms[c]+norm*floor[c]+0x1p-1000; !(m <= worst*scale) {
				worst = max(worst, m/scale)
			}
		}
	}
	return worst
}
