package reduce

import (
	"context"

	"github.com/morc-eda/morc/internal/balance"
)

// balanced is balanced truncation: plain for BT, and positive-real for PRBT.
type balanced struct {
	*balance.Model
	passive bool
	guess   int
}

func newBalanced(ctx context.Context, pr *problem) (family, error) {
	end := pr.pass("balance")
	sys, err := pr.build()
	if err != nil {
		return nil, err
	}
	tol := pr.Tol
	if tol == 0 {
		tol = precisionFloor
	}
	b := &balanced{passive: pr.Method == PRBT}
	b.Model, err = balance.New(ctx, sys, balance.Options{Rate: pr.omega(), Tol: tol, Passive: b.passive, Lyapunov: pr.Lyapunov, Solver: pr.Solver})
	if err != nil {
		return nil, err
	}
	for b.guess < len(b.Values) && b.Values[b.guess] > tol*b.Values[0] {
		b.guess++
	}
	end("%d singular values", len(b.Values))
	return b, nil
}

func (b *balanced) orders() (least, guess, greatest int) {
	return min(1, len(b.Values)), b.guess, len(b.Values)
}

func (b *balanced) model(_ context.Context, order int) (draft, error) {
	d := draft{kind: ofSystem, order: order, preserving: b.passive, matchesDC: true, hsv: b.Values, bound: b.Bound(order), termination: b.Ohms}
	var inverse bool
	if d.pencil, inverse = b.Truncate(order); inverse {
		d.kind = ofInverse
	}
	return d, nil
}
