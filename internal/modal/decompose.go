package modal

import (
	"context"
	"errors"
	"math/cmplx"

	"gonum.org/v1/gonum/blas"
	"gonum.org/v1/gonum/blas/blas64"
	"gonum.org/v1/gonum/lapack/lapack64"
	"gonum.org/v1/gonum/mat"

	"github.com/morc-eda/morc/internal/dense"
)

const (
	// origin is the shift σ at which M is inverted. Eigenvalues 1/(σ − λ) keep
	// most digits for poles near σ; this one serves from 10⁻⁸ to 10⁴.
	origin = 1.23e-4
	// still is the size below which a pole counts as lying at 0.
	still = 1e-13
)

// ErrBreakdown reports a model that has no expansion in simple poles.
var ErrBreakdown = errors.New("the model cannot be expanded in its poles")

// modes diagonalise M: with T = M(σ)⁻¹C = X μ X⁻¹,
//
//	M(s)⁻¹ = X (I + (s − σ)μ)⁻¹ X⁻¹ M(σ)⁻¹.
//
// X is real: a conjugate pair takes two columns, the real and imaginary part.
type modes struct {
	mu []complex128
	x  *mat.Dense
	w  *mat.Dense // X⁻¹ M(σ)⁻¹ [W₀ W₁]
}

// Decompose expands p. Poles beyond |s| = cut are folded into C.
func Decompose(ctx context.Context, p Pencil, cut float64) (*Form, error) {
	f := &Form{}
	if p.Order() > 0 {
		m, err := p.modes(ctx)
		if err != nil {
			return nil, err
		}
		f.collect(p, m, cut)
	}
	if err := f.fit(p); err != nil {
		return nil, err
	}
	if !dense.Finite(f.D) || !dense.Finite(f.C) {
		return nil, ErrBreakdown
	}
	return f, nil
}

func (p Pencil) modes(ctx context.Context) (modes, error) {
	_, _, w0, g := p.blocks(p.G)
	_, _, w1, c := p.blocks(p.C)
	if !dense.Finite(p.G) || !dense.Finite(p.C) {
		return modes{}, ErrBreakdown
	}
	w := dense.Join(w0, w1)
	if p.Definite {
		if m, ok, err := definiteModes(ctx, dense.Sum(g, origin, c), c, w); ok {
			return m, err
		}
	}
	order := p.Order()
	solved, err := dense.Solve(dense.Sum(g, origin, c), dense.Join(c, w))
	if err != nil {
		return modes{}, ErrBreakdown
	}
	mu, vectors, err := dense.EigenContext(ctx, dense.View(solved, 0, order, 0, order))
	if err != nil {
		return modes{}, err
	}
	x := mat.NewDense(order, order, nil)
	for i := range order {
		for k, value := range mu {
			if imag(value) < 0 {
				x.Set(i, k, imag(vectors.At(i, k-1)))
			} else {
				x.Set(i, k, real(vectors.At(i, k)))
			}
		}
	}
	if w, err = dense.Solve(x, dense.View(solved, 0, order, order, order+2*p.Inputs)); err != nil {
		return modes{}, ErrBreakdown
	}
	return modes{mu, x, w}, nil
}

// definiteModes uses M(σ) = UᵀU and U⁻ᵀCU⁻¹ = QμQᵀ, so that X = U⁻¹Q and
// X⁻¹M(σ)⁻¹ = Xᵀ. It overwrites m, and reports whether that was definite.
func definiteModes(ctx context.Context, m, c, w *mat.Dense) (modes, bool, error) {
	raw := m.RawMatrix()
	u, ok := lapack64.Potrf(blas64.Symmetric{Uplo: blas.Upper, N: raw.Rows, Data: raw.Data, Stride: raw.Stride})
	if !ok {
		return modes{}, false, nil
	}
	t := mat.DenseCopyOf(c)
	blas64.Trsm(blas.Left, blas.Trans, 1, u, t.RawMatrix())
	blas64.Trsm(blas.Right, blas.NoTrans, 1, u, t.RawMatrix())
	values, x, err := dense.SymEigenContext(ctx, t)
	if err != nil {
		return modes{}, true, err
	}
	blas64.Trsm(blas.Left, blas.NoTrans, 1, u, x.RawMatrix())
	mu := make([]complex128, len(values))
	for k, v := range values {
		mu[k] = complex(v, 0)
	}
	return modes{mu, x, dense.TMul(x, w)}, true, nil
}

// collect makes a term of each mode, from its residue −L(λ)x · y W(λ) / μ.
func (f *Form) collect(p Pencil, m modes, cut float64) {
	_, l0, _, _ := p.blocks(p.G)
	_, l1, _, _ := p.blocks(p.C)
	seen0, seen1 := dense.Transpose(dense.Mul(l0, m.x)), dense.Transpose(dense.Mul(l1, m.x))
	for k, mu := range m.mu {
		if imag(mu) < 0 {
			continue
		}
		if cmplx.Abs(mu)*cut < 1 {
			f.Cut = true
			continue
		}
		pole, weight := complex(origin-1/real(mu), 0), -1/mu
		entry := func(a *mat.Dense, j int, _ float64) complex128 { return complex(a.At(k, j), 0) }
		if imag(mu) > 0 {
			// The rows of X⁻¹ for the two parts are 2 Re y and −2 Im y.
			pole, weight = origin-1/mu, weight/2
			entry = func(a *mat.Dense, j int, sign float64) complex128 { return complex(a.At(k, j), sign*a.At(k+1, j)) }
		}
		t := Term{pole, make([]complex128, p.Outputs), make([]complex128, p.Inputs)}
		atRest := cmplx.Abs(pole) < still
		if !atRest {
			weight /= pole
		}
		for i := range t.Left {
			t.Left[i] = entry(seen0, i, 1) + pole*entry(seen1, i, 1)
		}
		for j := range t.Right {
			t.Right[j] = weight * (entry(m.w, j, -1) + pole*entry(m.w, p.Inputs+j, -1))
		}
		switch {
		case !atRest:
			f.Terms = append(f.Terms, t)
		case !p.Centred:
			if f.K == nil {
				f.K = mat.NewDense(p.Outputs, p.Inputs, nil)
			}
			t.addOuter(f.K, 1)
		}
	}
}

// fit finds D and C from what the terms leave of H at two real points. Taking
// C from the derivative at 0 instead would magnify the rounding in a slow pole
// by the square of its distance from the top of the band.
func (f *Form) fit(p Pencil) error {
	rest := func(s float64) (*mat.Dense, error) {
		h, err := p.At(s)
		if err != nil {
			return nil, ErrBreakdown
		}
		for _, t := range f.Terms {
			t.addOuter(h, -complex(s, 0)/(complex(s, 0)-t.Pole))
		}
		if f.K != nil {
			h = dense.Sum(h, -1/s, f.K)
		}
		return h, nil
	}
	const high = 0.987 // not a round number, where an unstable model might have a pole
	low, atLow := 0.0, mat.NewDense(p.Outputs, p.Inputs, nil)
	atHigh, err := rest(high)
	if f.K != nil {
		low = origin
	}
	if err == nil && !p.Centred {
		atLow, err = rest(low)
	}
	if err != nil {
		return err
	}
	f.C = dense.Scale(1/(high-low), dense.Sum(atHigh, -1, atLow))
	f.D = dense.Sum(atLow, -low, f.C)
	return nil
}
