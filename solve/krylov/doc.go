// Package krylov solves (G + sC) X = B by preconditioned iteration, behind the
// interfaces of package solve.
//
// Each method runs in cycles. Between cycles the true residual b − A x is
// computed afresh, and only that ends a solve. A solve that cannot get there
// returns an *Error.
//
// The recycling forms of GCR are algorithms 3 to 5 of Benner and Feng,
// "Recycling Krylov subspaces for solving linear systems with successively
// changing right-hand sides arising in model reduction". They recycle from
// column to column of a block, and under solve.Sequence from block to block.
package krylov
