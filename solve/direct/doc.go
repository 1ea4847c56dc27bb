// Package direct solves (G + sC) X = B by sparse factorization.
//
// A pencil that is symmetric once some rows are negated, as that of any RLCK
// circuit is, gets a multifrontal LDLᵀ with a fixed pivot order, real or complex.
// The factorization measures how many digits each pivot loses. If many are lost,
// solutions are refined against the matrix; if a pivot vanishes or refinement
// stalls, an LU with partial pivoting takes over. All other pencils get that LU
// from the start, with refinement.
//
// The order is by nested dissection or approximate minimum degree, whichever
// suits the graph. Results do not depend on the number of cores.
package direct
