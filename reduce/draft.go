package reduce

import (
	"context"

	"gonum.org/v1/gonum/mat"

	"github.com/morc-eda/morc/internal/dense"
	"github.com/morc-eda/morc/internal/modal"
)

const (
	// Poles this far above the band are folded into the pin block. Those of nodes
	// without capacitance lie at infinity, and left in they would make huge elements.
	fastCut, safeCut, uncut = 1e4, 1e8, 1e12
	// dcRounding is the relative change at DC that can only be rounding.
	dcRounding = 1e-8
)

// A draft is a reduced model as its method leaves it.
type draft struct {
	// Either pencil is the model, or columns holds one for each input.
	pencil  modal.Pencil
	columns []modal.Pencil
	// kind says what it is a model of.
	kind  draftKind
	order int
	// preserving says that it is passive if the full model is so by construction.
	preserving bool
	// matchesDC says that it has the full model's response at DC, but for rounding.
	matchesDC bool
	// pade says that it may be unstable.
	pade bool

	hsv                []float64
	bound, termination float64
}

type draftKind int

const (
	ofFull    draftKind = iota // the problem's projection.Full
	ofSystem                   // the response of its equations
	ofInverse                  // the inverse of that
)

// cut returns how far above the band poles are kept at first.
func (pr *problem) cut() float64 {
	if pr.network == nil || pr.full.IsRC() {
		return uncut
	}
	return max(fastCut, 1e-2/max(pr.Tol, 1e-10))
}

// inverted reports whether a draft models the inverse of the problem's response.
func (pr *problem) inverted(d draft) bool {
	return d.kind == ofSystem && pr.network != nil || d.kind == ofInverse && pr.network == nil
}

// expand returns the draft as a modal form of the problem's response.
func (pr *problem) expand(ctx context.Context, d draft, cut float64) (*candidate, error) {
	c, pencils := &candidate{draft: d, exactDC: d.matchesDC}, d.columns
	if pencils == nil {
		pencils = []modal.Pencil{d.pencil}
	}
	forms := make([]*modal.Form, len(pencils))
	for k, pencil := range pencils {
		if pr.inverted(d) {
			pencil = pencil.Inverse()
		}
		var err error
		if forms[k], err = modal.Decompose(ctx, pencil, cut); err != nil {
			return c, ctx.Err() // other orders may still have a form
		}
	}
	if c.form = forms[0]; d.columns != nil {
		c.form = modal.Beside(forms)
	}
	if d.pade || pr.passive && !d.preserving {
		c.mirrored = c.form.Mirror()
	}
	if pr.network == nil {
		return c, nil
	}
	// A floating net that gains the least leak is wholly wrong at low enough frequencies.
	// A model that is not passive anyway loses nothing by having that mended.
	slack := dcRounding
	if !d.preserving && pr.Order == 0 {
		slack = max(slack, pr.Tol)
	}
	if c.exactDC = d.kind == ofFull || pr.nearDC(c.form, slack); c.exactDC {
		pr.complete(c.form)
	}
	if c.form.IsReciprocal() {
		c.form.Symmetrize()
		if pr.passive && d.preserving && c.form.Stabilize() != nil {
			c.form = nil
		}
	}
	return c, nil
}

// nearDC reports whether a form is within the slack of the network's limit at DC.
func (pr *problem) nearDC(f *modal.Form, slack float64) bool {
	near := func(a, b *mat.Dense, floor float64) bool {
		if a == nil || b == nil {
			return a == b
		}
		return dense.Norm2(dense.Sum(a, -1, b)) <= slack*max(dense.Norm2(b), floor)
	}
	floor := dense.CNorm2(f.Table().At(1e-2 + 1e-2i)[0])
	if pr.dc.K != nil {
		floor = dense.Norm2(pr.dc.K) / 1e-6 // beside K/s it is hard to tell D, and it hardly counts
	}
	return near(f.K, pr.dc.K, 0) && near(f.D, pr.dc.Y0, floor)
}
