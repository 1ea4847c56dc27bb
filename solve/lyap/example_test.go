package lyap_test

import (
	"context"
	"fmt"
	"log"

	"github.com/james-bowman/sparse"
	"gonum.org/v1/gonum/mat"

	"github.com/morc-eda/morc/solve/lyap"
)

func ExampleSolver() {
	// Two decoupled states, ẋ = −x + u and ẋ = −3x + u.
	eq := lyap.Equation{
		E: sparse.NewCSR(2, 2, []int{0, 1, 2}, []int{0, 1}, []float64{1, 1}),
		A: sparse.NewCSR(2, 2, []int{0, 1, 2}, []int{0, 1}, []float64{-1, -3}),
		B: mat.NewDense(2, 1, []float64{1, 1}),
	}
	solution, err := lyap.Solver{Method: lyap.RKSM}.Solve(context.Background(), eq)
	if err != nil {
		log.Fatal(err)
	}
	var x mat.Dense
	x.Mul(solution.Z, solution.Z.T())
	fmt.Printf("%.4f\n", mat.Formatted(&x))
	// Output:
	// ⎡0.5000  0.2500⎤
	// ⎣0.2500  0.1667⎦
}
