// Package direct solves (G + sC) X = B by sparse factorization.
package direct
