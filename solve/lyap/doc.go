// Package lyap solves large Lyapunov equations
//
//	A X Eᵀ + E X Aᵀ + B Bᵀ = 0
//
// for a factor Z with X ≈ Z Zᵀ. The pencil sE − A must be stable. If E is
// singular the equation is a projected one: B stands for Pₗ B, and X = Pᵣ X Pᵣᵀ,
// where the spectral projectors onto the finite eigenvalues are given as a
// [Projector].
//
// Every method solves its shifted systems with any [solve.Solver], and the
// residual it reports is computed from Z, not taken from a recurrence.
//
// References:
//   - M. Bollhöfer and A. K. Eppler, A structure preserving FGMRES method for
//     solving large Lyapunov equations.
//   - V. Simoncini and V. Druskin, Adaptive rational Krylov subspaces for
//     large-scale dynamical systems.
package lyap
