package lift

import (
	"cmp"
	"slices"

	"github.com/algent/algent/kahanmap/invariants/internal/sample"
	"github.com/algent/algent/polyring"
	"github.com/algent/algent/polyring/linear"
)

// A member of the space is Σ u_j·(basis vector j), where u_j is its coefficient at
// pivot j. So the unknowns are the terms of the few u_j, and every other column
// only constrains them: its values at the entries must be those of a polynomial
// that the ansatz allows. Columns are taken one by one, the cheapest first, and
// most guesses die at the first or second.

// problem is an ansatz for the span of the first rows of a table's bases.
type problem struct {
	*table
	rows   int
	ansatz ansatz
}

// heads returns the part of the ansatz at the pivots.
func (p problem) heads() ansatz { return sample.Pick(p.ansatz, p.pivots[:p.rows]) }

func (a ansatz) size() int {
	size := 0
	for _, monomials := range a {
		size += len(monomials)
	}
	return size
}

// contributions returns what each unknown adds to a column at an entry.
func (p problem) contributions(e entry, column int) (row []polyring.Elem) {
	f := p.base.Field
	for j, monomials := range p.heads() {
		values := sample.Row(f, monomials, e.constants)
		f.Vectors().Scale(values, values, e.basis[j][column])
		row = append(row, values...)
	}
	return row
}

func anything([]polyring.Elem) bool { return true }

// solve returns a basis of the members that fit the ansatz. It gives up, with nil,
// as soon as no candidate that is left is wanted, judging by its u_j at entry 0.
func (p problem) solve(wanted func(heads []polyring.Elem) bool) [][]polyring.Elem {
	f := p.base.Field
	first := p.entry(0)
	heads := p.heads()
	var columns []int
	for _, column := range sample.Nonzero(first.basis[:p.rows]...) {
		if !slices.Contains(p.pivots, column) {
			columns = append(columns, column)
		}
	}
	slices.SortStableFunc(columns, func(a, b int) int { return cmp.Compare(len(p.ansatz[a]), len(p.ansatz[b])) })
	isWanted := func(unknowns []polyring.Elem) bool { return wanted(heads.at(f, unknowns, first.constants)) }
	constraints := linear.NewEchelon(f)
	for _, column := range columns {
		if p.constrain(constraints, column) && !slices.ContainsFunc(constraints.NullSpace(heads.size()), isWanted) {
			return nil
		}
	}
	candidates := constraints.NullSpace(heads.size())
	if !slices.ContainsFunc(candidates, isWanted) {
		return nil
	}
	return p.complete(candidates)
}

// constrain adds what a column demands of the unknowns, and reports whether any of it was new.
func (p problem) constrain(constraints *linear.Echelon, column int) bool {
	s := p.base
	own := p.ansatz[column]
	before := constraints.Rank()
	unknowns := p.heads().size()
	equations := linear.NewEchelon(s.Field)
	idle := 0
	for i := 0; idle < p.patience && constraints.Rank() < unknowns; i++ {
		e := p.entry(i)
		row := slices.Concat(sample.Row(s.Field, own, e.constants), p.contributions(e, column))
		idle++
		if !s.Add(equations, row) {
			continue
		}
		// A cleared row that is free of the column's own terms is a constraint.
		if len(polyring.Poly(row[:len(own)]).Trim()) > 0 || s.Add(constraints, slices.Clone(row[len(own):])) {
			idle = 0
		}
	}
	return constraints.Rank() > before
}

// complete interpolates every column of the candidates.
func (p problem) complete(candidates [][]polyring.Elem) [][]polyring.Elem {
	f := p.base.Field
	solutions := make([][]polyring.Elem, len(candidates))
	for column, own := range p.ansatz {
		if len(own) == 0 {
			continue
		}
		interpolants := p.base.Span(p.patience, func(i int) []polyring.Elem {
			e := p.entry(i)
			row := sample.Row(f, own, e.constants)
			contributions := p.contributions(e, column)
			for _, unknowns := range candidates {
				row = append(row, f.Neg(f.Inner(contributions, unknowns)))
			}
			return row
		}).NullSpace(len(own) + len(candidates))
		if len(interpolants) != len(candidates) {
			return nil
		}
		for k, interpolant := range interpolants {
			solutions[k] = append(solutions[k], interpolant[:len(own)]...)
		}
	}
	return solutions
}

// shorten subtracts multiples of solutions from one another while that removes terms.
func shorten(f polyring.Field, solutions [][]polyring.Elem) {
	for changed := true; changed; {
		changed = false
		for i, a := range solutions {
			for j, b := range solutions {
				if i != j && cancelMost(f, a, b) {
					changed = true
				}
			}
		}
	}
}

// cancelMost subtracts from a the multiple of b that cancels the most terms, if
// those are more than it brings in.
func cancelMost(f polyring.Field, a, b []polyring.Elem) bool {
	var shared []int
	brought := 0
	for k, x := range b {
		switch {
		case x == 0:
		case a[k] == 0:
			brought++
		default:
			shared = append(shared, k)
		}
	}
	if len(shared) <= brought {
		return false
	}
	cancelled := map[polyring.Elem]int{}
	var best polyring.Elem
	for _, k := range shared {
		multiple := f.Mul(a[k], f.Inv(b[k]))
		cancelled[multiple]++
		if cancelled[multiple] > cancelled[best] {
			best = multiple
		}
	}
	if cancelled[best] <= brought {
		return false
	}
	f.Vectors().Combine2(a, a, b, f.One(), f.Neg(best))
	return true
}
