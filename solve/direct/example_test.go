package direct_test

import (
	"context"
	"fmt"
	"log"

	"github.com/james-bowman/sparse"
	"gonum.org/v1/gonum/mat"

	"github.com/morc-eda/morc/solve/direct"
)

// section is 1 Ω from node 0 to node 1, which has 1 F to ground.
func section() (g, c *sparse.CSR) {
	g = sparse.NewCSR(2, 2, []int{0, 2, 4}, []int{0, 1, 0, 1}, []float64{1, -1, -1, 1})
	c = sparse.NewCSR(2, 2, []int{0, 0, 1}, []int{1}, []float64{1})
	return g, c
}

func ExampleSolver() {
	ctx := context.Background()
	g, c := section()
	pencil, err := direct.Solver{}.Analyze(ctx, g, c)
	if err != nil {
		log.Fatal(err)
	}
	for _, s := range []float64{2, 0} {
		factor, err := pencil.Real(ctx, s)
		if err != nil {
			fmt.Printf("s = %g: %v\n", s, err)
			continue
		}
		x := mat.NewDense(2, 1, []float64{1, 0}) // 1 A into node 0
		if err := factor.Solve(ctx, x); err != nil {
			log.Fatal(err)
		}
		fmt.Printf("s = %g: %.3f V\n", s, x.RawMatrix().Data)
	}
	// Output:
	// s = 2: [1.500 0.500] V
	// s = 0: the matrix is singular at column 2
}

func ExampleSchur() {
	ctx := context.Background()
	g, c := section()
	schur, err := direct.NewSchur(ctx, g, c, 1)
	if err != nil {
		log.Fatal(err)
	}
	y, err := schur.At(ctx, 1i)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("Y = %.3f S\n", y.At(0, 0))
	// Output: Y = (0.500+0.500i) S
}
