package krylov

import (
	"math/rand/v2"

	"github.com/morc-eda/morc/internal/scalar"
)

// bicgstab is van der Vorst's stabilised biconjugate gradient method.
func bicgstab[T scalar.Number](it *iteration[T], x, r []T) bool {
	// The usual shadow vector, r itself, breaks down at once on the sparse
	// right-hand sides of circuits.
	shadow, random := it.vector(), rand.New(rand.NewPCG(1, uint64(it.cycles)))
	for i := range shadow {
		shadow[i] = scalar.Of[T](random.NormFloat64())
	}
	p, v, z, t := it.vector(), it.vector(), it.vector(), it.vector()
	var rho, alpha, omega T = 1, 1, 1
	for it.next(scalar.Norm(r)) {
		previous := rho
		rho = scalar.Dot(shadow, r)
		scalar.AddScaled(p, -omega, v)
		scalar.ScaleAdd(p, rho/previous*(alpha/omega), r)
		it.forward(v, z, p)
		if alpha = rho / scalar.Dot(shadow, v); !usable(alpha) {
			return false
		}
		scalar.AddScaled(x, alpha, z)
		scalar.AddScaled(r, -alpha, v)
		if scalar.Norm(r) <= it.goal {
			break
		}
		it.forward(t, z, r)
		if omega = scalar.Dot(t, r) / scalar.Dot(t, t); !usable(omega) {
			return false
		}
		scalar.AddScaled(x, omega, z)
		scalar.AddScaled(r, -omega, t)
	}
	return true
}
