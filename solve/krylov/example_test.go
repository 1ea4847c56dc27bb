package krylov_test

import (
	"context"
	"fmt"
	"log"

	"github.com/james-bowman/sparse"
	"gonum.org/v1/gonum/mat"

	"github.com/morc-eda/morc/solve/krylov"
	"github.com/morc-eda/morc/solve/precond"
)

// The second right-hand side is twice the first, so the recycled directions solve it.
func ExampleSolver() {
	g := sparse.NewCSR(2, 2, []int{0, 2, 4}, []int{0, 1, 0, 1}, []float64{2, -1, -1, 2})
	solver := krylov.Solver{
		Method:  krylov.GCRRecycle,
		Precond: precond.Options{Kind: precond.None},
		Observe: func(s krylov.Stats) { fmt.Println(s.Iterations, "iterations") },
	}
	ctx := context.Background()
	pencil, err := solver.Analyze(ctx, g, nil)
	if err != nil {
		log.Fatal(err)
	}
	factor, err := pencil.Real(ctx, 0)
	if err != nil {
		log.Fatal(err)
	}
	x := mat.NewDense(2, 2, []float64{3, 6, 0, 0})
	if err := factor.Solve(ctx, x); err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%.3f\n", x.RawMatrix().Data)
	// Output:
	// 2 iterations
	// 0 iterations
	// [2.000 4.000 1.000 2.000]
}
