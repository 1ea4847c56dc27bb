package krylov

import (
	"github.com/morc-eda/morc/internal/scalar"
	"github.com/morc-eda/morc/solve/precond"
)

// cg is the conjugate gradient method in the form xᵀS y, where the signs S make
// S A symmetric. For a complex symmetric matrix that is COCG. Only a definite
// matrix rules out a breakdown.
func cg[T scalar.Number](it *iteration[T], x, r []T) bool {
	p, q, z := it.vector(), it.vector(), it.vector()
	form := func(u, v []T) T {
		copy(z, u)
		scalar.Weigh(z, it.signs)
		return scalar.Bilinear(z, v)
	}
	rho := T(1)
	for it.next(scalar.Norm(r)) {
		if it.m.Solve(q, r); it.Precond.Kind == precond.None {
			scalar.Weigh(q, it.signs)
		}
		previous := rho
		rho = form(r, q)
		scalar.ScaleAdd(p, rho/previous, q)
		it.mul(q, p)
		alpha := rho / form(p, q)
		if !usable(alpha) {
			return false
		}
		scalar.AddScaled(x, alpha, p)
		scalar.AddScaled(r, -alpha, q)
	}
	return true
}
