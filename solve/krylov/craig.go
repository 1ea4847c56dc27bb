package krylov

import "github.com/morc-eda/morc/internal/scalar"

// craig is CG on B Bᴴ y = r with B = A M⁻¹. It minimises the error, not the residual.
func craig[T scalar.Number](it *iteration[T], x, r []T) bool {
	p, q, z := it.vector(), it.vector(), it.vector()
	previous := T(1)
	for it.next(scalar.Norm(r)) {
		rho := scalar.Dot(r, r)
		it.adjoint(q, r)
		scalar.ScaleAdd(p, rho/previous, q)
		alpha := rho / scalar.Dot(p, p)
		if !usable(alpha) {
			return false
		}
		it.forward(q, z, p)
		scalar.AddScaled(x, alpha, z)
		scalar.AddScaled(r, -alpha, q)
		previous = rho
	}
	return true
}
