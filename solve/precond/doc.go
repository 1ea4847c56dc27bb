// Package precond builds incomplete factorizations M ≈ G + sC for the
// iterative solvers of package krylov.
//
// Every kind goes through the same three steps. A maximum-product matching
// moves large entries onto the diagonal and scales them to 1, which removes the
// zero diagonals of MNA. The unknowns are put in reverse Cuthill–McKee order.
// Then one Crout kernel computes L D U, and the kinds differ only in which
// entries it keeps. Of a symmetric matrix it computes and stores one triangle.
//
// The sparse-submatrix, block-fill and band-fill kinds are from chapter 4 of
// McQuain's thesis on iterative methods for circuit simulation.
package precond
