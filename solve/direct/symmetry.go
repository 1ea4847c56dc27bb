package direct

import (
	"math"
	"slices"
)

// rowSigns returns the signs that make diag(sign)·A symmetric at every shift, if
// there are any. The first unknown of each connected part has the sign +1.
func rowSigns(a *matrix) (sign []int8, ok bool) {
	n := a.size()
	// opposed[k] tells whether entry k is the negative of its mirror image.
	opposed, anyOpposed := make([]bool, len(a.ind)), false
	next := slices.Clone(a.ptr[:n]) // each row's first entry left of the diagonal not yet met
	for i := range int32(n) {
		for k := next[i]; k < a.ptr[i+1]; k++ {
			j := a.ind[k]
			if j == i {
				continue
			}
			mirror := next[j]
			if j < i || mirror == a.ptr[j+1] || a.ind[mirror] != i {
				return nil, false
			}
			next[j]++
			if !(alike(a.g[k], a.g[mirror]) && alike(a.c[k], a.c[mirror])) {
				if !(alike(a.g[k], -a.g[mirror]) && alike(a.c[k], -a.c[mirror])) {
					return nil, false
				}
				opposed[k], opposed[mirror], anyOpposed = true, true, true
			}
		}
	}
	if !anyOpposed {
		return slices.Repeat([]int8{1}, n), true
	}
	return spreadSigns(a, opposed)
}

// alike allows for a few roundings.
func alike(x, y float64) bool { return x == y || math.Abs(x-y) <= 0x1p-51*math.Abs(x) }

// spreadSigns gives the two ends of each opposed entry different signs, and those of the others one sign.
func spreadSigns(a *matrix, opposed []bool) (sign []int8, ok bool) {
	sign = make([]int8, a.size())
	var todo []int32
	for root := range sign {
		if sign[root] != 0 {
			continue
		}
		for sign[root], todo = 1, append(todo, int32(root)); len(todo) > 0; {
			i := todo[len(todo)-1]
			todo = todo[:len(todo)-1]
			for k := a.ptr[i]; k < a.ptr[i+1]; k++ {
				j, want := a.ind[k], sign[i]
				if opposed[k] {
					want = -want
				}
				if sign[j] == 0 {
					sign[j], todo = want, append(todo, j)
				} else if sign[j] != want {
					return nil, false
				}
			}
		}
	}
	return sign, true
}

// The ranks of unknowns. Eliminating a branch current before its nodes turns the
// branch into an admittance, so the pivots are those of nodal analysis, which are
// safe at low frequencies too. A constraint, such as a voltage source, has no
// pivot until its nodes are gone.
const (
	rankBranch = iota
	rankNode
	rankConstraint
)

// ranks tells the kinds of unknown apart by the row signs and the diagonal. It
// returns nil if all are of one kind.
func ranks(a *matrix, sign []int8) []uint8 {
	n, negated := a.size(), slices.Contains(sign, -1)
	rank, nodeDiagonal := make([]uint8, n), 0.0
	for i := range int32(n) {
		d, c := a.diagonal(i)
		if d == 0 {
			d = c
		}
		if nodeDiagonal == 0 && d != 0 {
			nodeDiagonal = math.Copysign(1, d)
		}
		switch {
		case d == 0 && (!negated || sign[i] < 0):
			rank[i] = rankConstraint
		case sign[i] < 0 || !negated && d*nodeDiagonal < 0:
			rank[i] = rankBranch
		default:
			rank[i] = rankNode
		}
	}
	if !slices.ContainsFunc(rank, func(r uint8) bool { return r != rank[0] }) {
		return nil
	}
	// Where the branch rows came negated, a node that only branches touch looks like a constraint.
	for i := 0; !negated && i < n; i++ {
		isBranch := func(j int32) bool { return rank[j] == rankBranch }
		if rank[i] == rankConstraint && slices.ContainsFunc(a.ind[a.ptr[i]:a.ptr[i+1]], isBranch) {
			rank[i] = rankNode
		}
	}
	return rank
}
