package direct

import (
	"context"
	"math"
	"slices"

	"github.com/morc-eda/morc/solve"
)

// diagonalPreference is how small the planned pivot may be, beside the largest
// candidate, and still be taken. Keeping it keeps the fill that was predicted.
const diagonalPreference = 0.01

// An lu is P R A Q = L U for the inner block of A, where R scales the rows. It is
// computed a column at a time (Gilbert and Peierls, SIAM J. Sci. Stat. Comput. 9,
// 1988), with the pruning of Eisenstat and Liu.
type lu[T scalar] struct {
	border  int32
	columns []int32 // the column of each step
	rows    []int32 // the pivot row of each step
	step    []int32 // the step of each row, or −1
	scale   []float64
	l, u    triangle[T] // without diagonals; L is indexed by row, U by step
	inverse []T         // of U's diagonal
}

// An luPlan is all that the LU factors of a pencil share.
type luPlan struct {
	columns *matrix
	order   []int32 // of the inner columns
	entries int64   // of L, if the pivots stay on the diagonal
	memory  int64
}

// A triangle is a sparse matrix that grows by columns.
type triangle[T scalar] struct {
	ptr []int
	ind []int32
	val []T
}

func (t *triangle[T]) column(k int32) ([]int32, []T) {
	lo, hi := t.ptr[k], t.ptr[k+1]
	return t.ind[lo:hi], t.val[lo:hi]
}

func (t *triangle[T]) add(i int32, v T) { t.ind, t.val = append(t.ind, i), append(t.val, v) }

func (t *triangle[T]) endColumn() { t.ptr = append(t.ptr, len(t.ind)) }

// luWork is the state of a factorization under way.
type luWork[T scalar] struct {
	*lu[T]
	a       *matrix // by columns
	val     []T
	x       []T     // the current column, by row
	seen    []int32 // the last column, plus 1, that reached each row
	steps   []int32 // the earlier steps that reach the column, each after those it reaches
	fresh   []int32 // the column's rows that are not yet pivots
	stack   []visit
	search  []int32 // how many leading entries of each column of L a search must follow
	pruned  []bool
	planned []int32 // the preferred pivot row of each column
	planner []int32 // the inverse of planned
}

type visit struct{ step, next int32 }

// factorLU factors the inner block of G + sC.
func factorLU[T scalar](ctx context.Context, plan *luPlan, s T) (*lu[T], error) {
	w := newLUWork(plan, s)
	for k, j := range w.columns {
		if k%64 == 0 {
			if err := ctx.Err(); err != nil {
				return nil, err
			}
			if err := checkMemory[T](int64(len(w.l.ind)+len(w.u.ind))*3/2, plan.memory); err != nil {
				return nil, err
			}
		}
		w.eliminate(j)
		pivot := w.choosePivot(j)
		if pivot < 0 {
			return nil, &solve.SingularError{Column: int(j - w.border)}
		}
		w.store(int32(k), j, pivot)
		w.prune(pivot)
	}
	return w.lu, nil
}

func newLUWork[T scalar](plan *luPlan, s T) *luWork[T] {
	a := plan.columns
	n, inner := a.size(), len(plan.order)
	f := &lu[T]{
		border: int32(n - inner), columns: plan.order, rows: make([]int32, inner),
		step: make([]int32, n), scale: make([]float64, n), inverse: make([]T, inner),
	}
	for _, t := range []*triangle[T]{&f.l, &f.u} {
		*t = triangle[T]{make([]int, 1, inner+1), make([]int32, 0, plan.entries), make([]T, 0, plan.entries)}
	}
	w := &luWork[T]{
		lu: f, a: a, val: values(a, s), x: make([]T, n), seen: make([]int32, n),
		search: make([]int32, inner), pruned: make([]bool, inner),
		planned: make([]int32, n), planner: make([]int32, n),
	}
	for k := a.ptr[f.border]; k < a.ptr[n]; k++ {
		f.scale[a.ind[k]] = max(f.scale[a.ind[k]], magnitude(w.val[k]))
	}
	for i, largest := range f.scale {
		f.step[i], f.scale[i] = -1, 1
		if largest > 0 {
			_, exponent := math.Frexp(largest)
			f.scale[i] = math.Ldexp(1, min(-exponent, 1000)) // a power of two rounds nothing
		}
		w.planned[i], w.planner[i] = int32(i), int32(i)
	}
	return w
}

// eliminate sets x = L⁻¹ R a_j on the rows of steps and fresh.
func (w *luWork[T]) eliminate(j int32) {
	w.steps, w.fresh = w.steps[:0], w.fresh[:0]
	for k := w.a.ptr[j]; k < w.a.ptr[j+1]; k++ {
		if i := w.a.ind[k]; i >= w.border {
			if w.seen[i] != j+1 {
				w.reach(i, j+1)
			}
			w.x[i] = w.val[k] * fromReal[T](w.scale[i])
		}
	}
	x := w.x
	for at := len(w.steps) - 1; at >= 0; at-- {
		k := w.steps[at]
		ind, val := w.l.column(k)
		if xk := x[w.rows[k]]; xk != 0 {
			val = val[:len(ind)]
			for p, i := range ind {
				x[i] -= val[p] * xk
			}
		}
	}
}

// reach searches L depth first from a row, and clears x wherever it comes.
func (w *luWork[T]) reach(row, stamp int32) {
	w.seen[row], w.x[row] = stamp, 0
	if w.step[row] < 0 {
		w.fresh = append(w.fresh, row)
		return
	}
	w.stack = append(w.stack[:0], visit{step: w.step[row]})
descend:
	for len(w.stack) > 0 {
		top := &w.stack[len(w.stack)-1]
		ind := w.l.ind[w.l.ptr[top.step]:][:w.search[top.step]]
		for p := int(top.next); p < len(ind); p++ {
			i := ind[p]
			if w.seen[i] == stamp {
				continue
			}
			w.seen[i], w.x[i] = stamp, 0
			if w.step[i] >= 0 {
				top.next = int32(p + 1)
				w.stack = append(w.stack, visit{step: w.step[i]})
				continue descend
			}
			w.fresh = append(w.fresh, i)
		}
		w.steps = append(w.steps, top.step)
		w.stack = w.stack[:len(w.stack)-1]
	}
}

// choosePivot returns the pivot row of column j, or −1 if only rounding error is left in it.
func (w *luWork[T]) choosePivot(j int32) int32 {
	best, largest := int32(-1), 0.0
	for _, i := range w.fresh {
		if m := magnitude(w.x[i]); m > largest {
			best, largest = i, m
		}
	}
	if best < 0 || math.IsInf(largest, 0) || w.isNoise(best) {
		return -1
	}
	i := w.planned[j]
	if w.seen[i] == j+1 && magnitude(w.x[i]) >= diagonalPreference*largest {
		return i
	}
	return best
}

// isNoise reports whether x[row] is lost in the rounding of the terms that made it.
func (w *luWork[T]) isNoise(row int32) bool {
	level, bound := magnitude(w.x[row])/noise(len(w.x)), 0.0
	for _, k := range w.steps {
		bound += magnitude(w.x[w.rows[k]])
	}
	if level > bound/diagonalPreference {
		return false
	}
	terms := 0.0
	for _, k := range w.steps {
		ind, val := w.l.column(k)
		for p, i := range ind {
			if i == row {
				terms += magnitude(val[p] * w.x[w.rows[k]])
			}
		}
	}
	return level <= terms
}

// noise is the relative rounding error to expect in a pivot of an n×n matrix.
func noise(n int) float64 { return 0x1p-52 * (2 + math.Sqrt(float64(n))) }

// store appends the current column to L and U as step k.
func (w *luWork[T]) store(k, j, pivot int32) {
	// The column that counted on this pivot row gets the row that j leaves unused.
	other, spare := w.planner[pivot], w.planned[j]
	w.planned[other], w.planner[spare] = spare, other

	w.rows[k], w.step[pivot], w.inverse[k] = pivot, k, 1/w.x[pivot]
	for _, e := range w.steps {
		w.u.add(e, w.x[w.rows[e]])
	}
	for _, i := range w.fresh {
		if i != pivot {
			w.l.add(i, w.x[i]*w.inverse[k])
		}
	}
	w.u.endColumn()
	w.l.endColumn()
	w.search[k] = int32(len(w.fresh) - 1)
}

// prune shortens later searches: where U(e, k) and L(k, e) are both entries, the
// rows of column e that are not yet pivots can be reached through column k.
func (w *luWork[T]) prune(pivot int32) {
	for _, e := range w.steps {
		if w.pruned[e] {
			continue
		}
		ind, val := w.l.column(e)
		if !slices.Contains(ind, pivot) {
			continue
		}
		kept := int32(0)
		for p, i := range ind {
			if w.step[i] >= 0 {
				ind[p], ind[kept], val[p], val[kept] = ind[kept], i, val[kept], val[p]
				kept++
			}
		}
		w.search[e], w.pruned[e] = kept, true
	}
}

// solve overwrites b, which has a row for each inner unknown, with A⁻¹ b.
func (f *lu[T]) solve(ctx context.Context, b block[T]) error {
	x := newBlock[T](b.rows, b.cols)
	for k, i := range f.rows {
		out, scale := x.row(int32(k)), fromReal[T](f.scale[i])
		for c, v := range b.row(i - f.border) {
			out[c] = v * scale
		}
	}
	for k := range int32(b.rows) {
		if k%1024 == 0 && ctx.Err() != nil {
			return ctx.Err()
		}
		ind, val := f.l.column(k)
		xk := x.row(k)
		for p, i := range ind {
			subtractMultiple(x.row(f.step[i]), val[p], xk)
		}
	}
	for k := int32(b.rows) - 1; k >= 0; k-- {
		if k%1024 == 0 && ctx.Err() != nil {
			return ctx.Err()
		}
		xk := b.row(f.columns[k] - f.border)
		for c, v := range x.row(k) {
			xk[c] = v * f.inverse[k]
		}
		ind, val := f.u.column(k)
		for p, e := range ind {
			subtractMultiple(x.row(e), val[p], xk)
		}
	}
	return nil
}

func subtractMultiple[T scalar](y []T, alpha T, x []T) {
	y = y[:len(x)]
	for c, v := range x {
		y[c] -= alpha * v
	}
}
