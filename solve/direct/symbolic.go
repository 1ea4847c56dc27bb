package direct

import (
	"math"

	"github.com/morc-eda/morc/internal/order"
)

// A front is a dense submatrix in which a run of pivots is eliminated. Its first
// rows, one for each pivot, are the panel, which becomes those columns of L. The
// rest is the update matrix, which is added to the parent. Only upper triangles
// count. A complex row is stored as its real parts and then its imaginary parts.
type front struct {
	first, pivots          int32 // the places of its pivots in the order
	below                  int32 // the order of its update matrix
	parent, child, sibling int32
	task                   int32
	split                  int32 // how many rows of the update go to the parent's panel
	entries, spans         extent
	rows                   int // where its size() rows start in ldlPlan.rows and relative
	panel                  int // where its panel starts in a real L
	update                 int // where its real update matrix starts in the task's stack; −1 atop a task
}

type extent struct{ lo, hi int32 }

func (f *front) size() int { return int(f.pivots + f.below) }

// stride is the length of a panel's row, in whole vectors.
func (f *front) stride() int { return (f.size() + 3) &^ 3 }

// updateSize has room for one more row, which carries the growth.
func (f *front) updateSize() int { return int(f.below) * int(f.below+1) }

// An entry of G + sC, by its place in a panel.
type entry struct {
	row, col int32
	g, c     float64
}

// A span is a run of an update's columns that lands within eight columns of the parent.
type span struct {
	at    int32 // the first of the eight
	mask  uint8 // which of them receive one
	count uint8
}

// An ldlPlan is all that the LDLᵀ factors of a pencil share.
type ldlPlan struct {
	a        *matrix
	border   int32
	sign     []int8    // of each row of A
	unknown  []int32   // at each place
	norms    []rowNorm // at each place; nil if all unknowns are of one rank
	fronts   []front
	tasks    []task
	entries  []entry
	spans    []span
	rows     []int32 // each front's rows: places, but see separateTasks
	relative []int32 // where each row below the pivots is in the parent
	stored   int     // entries of a real L, with padding
	slots    int     // rows of a solve's work array
}

func planLDL(a *matrix, g order.Graph, tree order.Tree, sign []int8, border int) *ldlPlan {
	p := &ldlPlan{a: a, border: int32(border), sign: sign}
	p.fronts, p.unknown = groupColumns(tree, border)
	rows := 0
	for k := range p.fronts {
		f := &p.fronts[k]
		f.rows, f.panel = rows, p.stored
		rows += f.size()
		if k < len(p.fronts)-1 {
			p.stored += int(f.pivots) * f.stride()
		}
	}
	p.rows, p.relative = make([]int32, rows), make([]int32, rows)
	place := order.Inverse(p.unknown)
	p.listRows(g, place)
	p.mapEntries(place)
	p.planTasks()
	return p
}

// A rowNorm is the 1-norm of a row of G and of C.
type rowNorm struct{ g, c float64 }

func (p *ldlPlan) measureRows() {
	p.norms = make([]rowNorm, len(p.unknown))
	for i, v := range p.unknown {
		for k := p.a.ptr[v]; k < p.a.ptr[v+1]; k++ {
			p.norms[i].g += math.Abs(p.a.g[k])
			p.norms[i].c += math.Abs(p.a.c[k])
		}
	}
}

func (p *ldlPlan) rowsOf(f *front) []int32 { return p.rows[f.rows:][:f.size()] }

func (p *ldlPlan) relativeOf(f *front) []int32 { return p.relative[f.rows+int(f.pivots):][:f.below] }

// listRows fills in the fronts' rows, in rising order: row i is in each front on
// the way from an entry of that row of A up to the front of pivot i.
func (p *ldlPlan) listRows(g order.Graph, place []int32) {
	type cursor struct {
		next         int
		last, parent int32
	}
	cursors, frontAt := make([]cursor, len(p.fronts)), make([]int32, len(place))
	for k := range p.fronts {
		f := &p.fronts[k]
		cursors[k] = cursor{f.rows + int(f.pivots), -1, f.parent}
		for i := f.first; i < f.first+f.pivots; i++ {
			p.rows[f.rows+int(i-f.first)], frontAt[i], cursors[k].last = i, int32(k), i
			for _, u := range g.Neighbours(p.unknown[i]) {
				if j := place[u]; j < f.first {
					for c := &cursors[frontAt[j]]; c.last != i; c = &cursors[c.parent] {
						p.rows[c.next], c.last = i, i
						c.next++
					}
				}
			}
		}
	}
}

// mapEntries finds where in each front the entries of A and the children's updates go.
func (p *ldlPlan) mapEntries(place []int32) {
	a, local := p.a, make([]int32, len(place))
	p.entries = make([]entry, 0, (len(a.ind)+len(place))/2)
	p.spans = make([]span, 0, len(p.rows)/4)
	for k := range p.fronts {
		f := &p.fronts[k]
		for at, i := range p.rowsOf(f) {
			local[i] = int32(at)
		}
		f.entries.lo = int32(len(p.entries))
		for row, v := range p.unknown[f.first:][:f.pivots] {
			sign := float64(p.sign[v])
			for e := a.ptr[v]; e < a.ptr[v+1]; e++ {
				if i := place[a.ind[e]]; i >= f.first+int32(row) {
					p.entries = append(p.entries, entry{int32(row), local[i], sign * a.g[e], sign * a.c[e]})
				}
			}
		}
		f.entries.hi = int32(len(p.entries))
		for c := f.child; c >= 0; c = p.fronts[c].sibling {
			p.mapUpdate(&p.fronts[c], f.pivots, local)
		}
	}
}

// mapUpdate maps a child's rows into a parent with so many pivots. No span
// reaches across the end of the pivots.
func (p *ldlPlan) mapUpdate(child *front, pivots int32, local []int32) {
	child.spans.lo = int32(len(p.spans))
	relative, end := p.relativeOf(child), int32(0)
	var open *span
	for k, i := range p.rowsOf(child)[child.pivots:] {
		at := local[i]
		if relative[k] = at; at >= end {
			p.spans = append(p.spans, span{at: at})
			if open, end = &p.spans[len(p.spans)-1], at+8; at < pivots {
				end = min(end, pivots)
			}
		}
		open.mask |= 1 << uint(at-open.at)
		open.count++
		if at < pivots {
			child.split++
		}
	}
	child.spans.hi = int32(len(p.spans))
}
