package spmat

import (
	"github.com/james-bowman/sparse"
	"gonum.org/v1/gonum/mat"

	"github.com/morc-eda/morc/internal/par"
)

// MulVec sets y = A x.
func MulVec(y []float64, a *sparse.CSR, x []float64) {
	r := a.RawMatrix()
	for i := range r.I {
		sum := 0.0
		for k := r.Indptr[i]; k < r.Indptr[i+1]; k++ {
			sum += r.Data[k] * x[r.Ind[k]]
		}
		y[i] = sum
	}
}

// Mul returns A X.
func Mul(a *sparse.CSR, x *mat.Dense) *mat.Dense {
	rows, _ := a.Dims()
	y := mat.NewDense(rows, x.RawMatrix().Cols, nil)
	MulAdd(y, 1, a, x)
	return y
}

// MulAdd adds αAX to Y.
func MulAdd(y *mat.Dense, alpha float64, a *sparse.CSR, x *mat.Dense) {
	r, xr, yr := a.RawMatrix(), x.RawMatrix(), y.RawMatrix()
	par.Chunks(r.I, 4096, func(lo, hi int) {
		for i := lo; i < hi; i++ {
			out := yr.Data[i*yr.Stride:][:xr.Cols]
			for k := r.Indptr[i]; k < r.Indptr[i+1]; k++ {
				v, in := alpha*r.Data[k], xr.Data[r.Ind[k]*xr.Stride:][:len(out)]
				for j := range out {
					out[j] += v * in[j]
				}
			}
		}
	})
}
