package dense

import (
	"errors"

	"gonum.org/v1/gonum/mat"
)

var errNoConvergence = errors.New("the eigenvalue iteration did not converge")

// SymEigen returns the ascending eigenvalues of a symmetric matrix and its eigenvectors.
func SymEigen(a *mat.Dense) (values []float64, vectors *mat.Dense, err error) {
	n, _ := a.Dims()
	var e mat.EigenSym
	if !e.Factorize(mat.NewSymDense(n, mat.DenseCopyOf(a).RawMatrix().Data), true) {
		return nil, nil, errNoConvergence
	}
	vectors = new(mat.Dense)
	e.VectorsTo(vectors)
	return e.Values(nil), vectors, nil
}

// Eigen returns the eigenvalues of a and its right eigenvectors.
func Eigen(a *mat.Dense) (values []complex128, vectors *mat.CDense, err error) {
	var e mat.Eigen
	if !e.Factorize(a, mat.EigenRight) {
		return nil, nil, errNoConvergence
	}
	vectors = new(mat.CDense)
	e.VectorsTo(vectors)
	return e.Values(nil), vectors, nil
}

// Eigenvalues is Eigen without the vectors.
func Eigenvalues(a *mat.Dense) ([]complex128, error) {
	var e mat.Eigen
	if !e.Factorize(a, mat.EigenNone) {
		return nil, errNoConvergence
	}
	return e.Values(nil), nil
}
