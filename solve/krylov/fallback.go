package krylov

import (
	"context"
	"errors"
	"sync"

	"github.com/james-bowman/sparse"

	"github.com/morc-eda/morc/solve"
	"github.com/morc-eda/morc/solve/direct"
)

// Fallback is a solve.Solver that factors directly while a factor fits in
// Iterative.Memory, and iterates where it would not. The symbolic analysis
// decides, so a factor that is too large is not begun.
type Fallback struct {
	// Iterative takes over. Its empty Method means GCRFixed.
	Iterative Solver
	// Notify, if set, is called the first time that a pencil moves to Iterative.
	Notify func(*direct.TooLargeError)
}

// Analyze implements solve.Solver.
func (f Fallback) Analyze(ctx context.Context, g, c *sparse.CSR) (solve.Pencil, error) {
	if f.Iterative.Method == "" {
		f.Iterative.Method = GCRFixed
	}
	iterative, err := f.Iterative.Analyze(ctx, g, c)
	if err != nil {
		return nil, err
	}
	p := &fallbackPencil{iterative: iterative, notify: f.Notify}
	p.direct, err = direct.Solver{Memory: f.Iterative.Memory}.Analyze(ctx, g, c)
	if p.tooLarge(err) {
		return iterative, nil
	}
	if err != nil {
		return nil, err
	}
	return p, nil
}

// A fallbackPencil decides shift by shift: a complex factor is twice a real
// one, and pivoting can add fill.
type fallbackPencil struct {
	direct, iterative solve.Pencil
	notify            func(*direct.TooLargeError)
	once              sync.Once
}

func (p *fallbackPencil) tooLarge(err error) bool {
	reason, ok := errors.AsType[*direct.TooLargeError](err)
	if ok && p.notify != nil {
		p.once.Do(func() { p.notify(reason) })
	}
	return ok
}

func (p *fallbackPencil) Real(ctx context.Context, s float64) (solve.RealFactor, error) {
	f, err := p.direct.Real(ctx, s)
	if p.tooLarge(err) {
		return p.iterative.Real(ctx, s)
	}
	return f, err
}

func (p *fallbackPencil) Complex(ctx context.Context, s complex128) (solve.ComplexFactor, error) {
	f, err := p.direct.Complex(ctx, s)
	if p.tooLarge(err) {
		return p.iterative.Complex(ctx, s)
	}
	return f, err
}
