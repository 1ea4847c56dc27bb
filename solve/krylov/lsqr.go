package krylov

import (
	"math"
	"slices"

	"github.com/morc-eda/morc/internal/scalar"
)

// lsqr is Paige and Saunders' method: Golub–Kahan bidiagonalisation of A M⁻¹,
// with the least-squares problem updated by one rotation a step.
func lsqr[T scalar.Number](it *iteration[T], x, u []T) bool {
	v, t, z, y := it.vector(), it.vector(), it.vector(), it.vector()
	residual := scalar.Normalize(u)
	it.adjoint(v, u)
	alpha := scalar.Normalize(v)
	w, rhoBar := slices.Clone(v), alpha
	for usable(rhoBar) && it.next(residual) {
		it.forward(t, z, v)
		scalar.ScaleAdd(u, scalar.Of[T](-alpha), t)
		beta := scalar.Normalize(u)
		it.adjoint(t, u)
		scalar.ScaleAdd(v, scalar.Of[T](-beta), t)
		alpha = scalar.Normalize(v)

		rho := math.Hypot(rhoBar, beta)
		c, s := rhoBar/rho, beta/rho
		scalar.AddScaled(y, scalar.Of[T](c*residual/rho), w)
		scalar.ScaleAdd(w, scalar.Of[T](-s*alpha/rho), v)
		rhoBar, residual = -c*alpha, s*residual
	}
	it.m.Solve(y, y)
	scalar.AddScaled(x, 1, y)
	return usable(rhoBar) || residual <= it.goal
}
