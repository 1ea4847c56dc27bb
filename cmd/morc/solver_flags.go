package main

import (
	"sync"

	"github.com/urfave/cli/v2"

	"github.com/morc-eda/morc/solve"
	"github.com/morc-eda/morc/solve/direct"
	"github.com/morc-eda/morc/solve/krylov"
	"github.com/morc-eda/morc/solve/precond"
)

// solverFlags returns --solver, --precond and --memory. Read them with call.solver.
func solverFlags() []cli.Flag {
	solvers := []string{"auto", "direct"}
	for _, method := range krylov.Methods() {
		solvers = append(solvers, string(method))
	}
	var kinds []string
	for _, kind := range precond.Kinds() {
		kinds = append(kinds, string(kind))
	}
	return []cli.Flag{
		choiceFlag("solver", "solve linear systems with `NAME`; auto is direct unless --memory forbids it", solvers...),
		choiceFlag("precond", "precondition an iterative solver with `NAME`", kinds...),
		sizeFlag("memory", "", "keep each factorization or recycled space within `SIZE`, such as 4GB"),
	}
}

// solver returns the solver that the flags ask for, or nil for the direct one without a limit.
func (c *call) solver() solve.Solver { return c.solverFrom(krylov.Solver{}) }

// solverFrom is solver with more settings for an iterative method.
func (c *call) solverFrom(iterative krylov.Solver) solve.Solver {
	name, memory := c.choice("solver"), c.size("memory")
	iterative.Precond.Kind, iterative.Memory = precond.Kind(c.choice("precond")), memory
	switch {
	case name == "auto" && memory > 0:
		iterative.Method = krylov.GCRFixed
		var once sync.Once
		return krylov.Fallback{Iterative: iterative, Notify: func(reason *direct.TooLargeError) {
			once.Do(func() { c.warnf("%v: moving to %s with %s", reason, iterative.Method, iterative.Precond.Kind) })
		}}
	case name == "auto" || name == "direct":
		if c.IsSet("precond") {
			c.warnf("--precond has no effect on the direct solver")
		}
		if memory > 0 {
			return direct.Solver{Memory: memory}
		}
		return nil
	}
	iterative.Method = krylov.Method(name)
	if iterative.Method == krylov.Kaczmarz && c.IsSet("precond") && iterative.Precond.Kind != precond.None {
		c.warnf("--precond has no effect on kacz, which works on the rows of the matrix itself")
	}
	return iterative
}
