package direct

import (
	"math/cmplx"
	"math/rand/v2"
	"testing"

	"gonum.org/v1/gonum/mat"

	"github.com/morc-eda/morc/internal/spmat"
)

func TestSchurInvertsToTheBorderOfTheInverse(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	for range 300 {
		n := 2 + rng.IntN(150)
		border := 1 + rng.IntN(min(n, 6))
		gb, cb := spmat.NewBuilder(n, n, 0), spmat.NewBuilder(n, n, 0)
		for i := range n {
			cb.Add(i, i, 1)
			gb.Add(i, rng.IntN(n), rng.NormFloat64())
			gb.Add(rng.IntN(n), i, rng.NormFloat64())
		}
		g, c := gb.CSR(), cb.CSR()
		sc, err := NewSchur(t.Context(), g, c, border)
		if err != nil {
			t.Fatal(err)
		}
		y, err := sc.At(t.Context(), 0.5i)
		if err != nil {
			t.Fatal(err)
		}
		p, _ := Solver{}.Analyze(t.Context(), g, c)
		f, _ := p.Complex(t.Context(), 0.5i)
		x := mat.NewCDense(n, border, nil)
		for i := range border {
			for j := range border {
				x.Set(i, j, y.At(i, j))
			}
		}
		f.Solve(t.Context(), x)
		for i := range border {
			x.Set(i, i, x.At(i, i)-1)
			for j := range border {
				if cmplx.Abs(x.At(i, j)) > 1e-9 {
					t.Fatal(n, x.At(i, j))
				}
			}
		}
	}
}
