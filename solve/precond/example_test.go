package precond_test

import (
	"context"
	"fmt"
	"log"

	"github.com/james-bowman/sparse"

	"github.com/morc-eda/morc/solve/precond"
)

// A 2 V source across 4 Ω has a zero on the diagonal of its MNA matrix.
func ExampleNew() {
	g := sparse.NewCSR(2, 2, []int{0, 2, 3}, []int{0, 1, 0}, []float64{0.25, 1, 1})
	m, err := precond.New(context.Background(), g, 0.0, nil, precond.Options{Kind: precond.ILU0})
	if err != nil {
		log.Fatal(err)
	}
	x := []float64{0, 2}
	m.Solve(x, x)
	fmt.Printf("%.2f V, %.2f A\n", x[0], x[1])
	// Output: 2.00 V, -0.50 A
}
