package darboux

import (
	"cmp"
	"slices"

	"github.com/algent/algent/kahanmap/invariants/internal/sample"
	"github.com/algent/algent/polyring"
	"github.com/algent/algent/polyring/linear"
)

// A circuit is a set of monomials among which a random orbit has exactly one
// relation, up to a factor. It names that relation for every orbit and sample.
type circuit []sample.Monomial

// maxReordered bounds the monomials of relations that are worth reordering.
const maxReordered = 150

// relations are those of one random orbit among a list of monomials.
type relations struct {
	monomials []sample.Monomial
	start     sample.State
	span      *linear.Echelon // of the monomials' values along the orbit
	// codimension is that of the set on which they all vanish.
	codimension int
}

func orbitSpan(s *sample.Sample, orbit *sample.Orbit, monomials []sample.Monomial) *linear.Echelon {
	return s.Span(s.Patience(), func(i int) []polyring.Elem { return sample.Row(s.Field, monomials, orbit.Move(i).From.Values) })
}

func findRelations(s *sample.Sample, monomials []sample.Monomial) *relations {
	r := &relations{monomials: monomials}
	s.OnRandomOrbit(func(orbit *sample.Orbit) {
		r.start = orbit.Move(0).From
		r.span = orbitSpan(s, orbit, monomials)
		// To ask that a relation's derivative vanish too is one more condition, and
		// the number of independent ones is the rank of the relations' gradients.
		withSlopes := r.span.Clone()
		for i := range s.Variables() {
			s.Add(withSlopes, sample.SlopeRow(s.Field, monomials, r.start.Values, i))
		}
		r.codimension = withSlopes.Rank() - r.span.Rank()
	})
	return r
}

// addGradients adds those of the relations at the start of the orbit, as slopes.
func (r *relations) addGradients(s *sample.Sample, span *linear.Echelon) {
	slopes := make([][]polyring.Elem, s.Variables())
	for i := range slopes {
		slopes[i] = sample.SlopeRow(s.Field, r.monomials, r.start.Values, i)
	}
	for _, relation := range r.span.NullSpace(len(r.monomials)) {
		gradient := make([]polyring.Elem, len(slopes))
		for i, row := range slopes {
			gradient[i] = s.Field.Inner(relation, row)
		}
		span.Add(gradient)
	}
}

// circuits returns some circuits of the relations, the smallest first. Each order
// of the monomials gives a basis of circuits, and it tries so many random ones.
func (r *relations) circuits(s *sample.Sample, reorderings int) []circuit {
	basis := r.span.NullSpace(len(r.monomials))
	if len(basis) == 0 {
		return nil
	}
	var supports [][]int
	for _, relation := range basis {
		supports = append(supports, sample.Nonzero(relation))
	}
	order := sample.Nonzero(basis...)
	for round := 0; round < reorderings && len(basis) > 1 && len(order) <= maxReordered; round++ {
		s.Rand.Shuffle(len(order), func(i, j int) { order[i], order[j] = order[j], order[i] })
		var rows [][]polyring.Elem
		for _, relation := range basis {
			rows = append(rows, sample.Pick(relation, order))
		}
		linear.Reduce(s.Field, rows)
		for _, row := range rows {
			supports = append(supports, slices.Sorted(slices.Values(sample.Pick(order, sample.Nonzero(row)))))
		}
	}
	slices.SortFunc(supports, func(a, b []int) int { return cmp.Or(len(a)-len(b), slices.Compare(a, b)) })
	var circuits []circuit
	for _, support := range slices.CompactFunc(supports, slices.Equal) {
		monomials := sample.Pick(r.monomials, support)
		if !shareFactor(monomials) {
			circuits = append(circuits, monomials)
		}
	}
	return circuits
}

// shareFactor reports whether the relation is a smaller one times a coordinate.
func shareFactor(monomials []sample.Monomial) bool {
	for i := range monomials[0] {
		if !slices.ContainsFunc(monomials, func(m sample.Monomial) bool { return m[i] == 0 }) {
			return true
		}
	}
	return false
}

// through returns the coefficients of the relation on the orbit of a state, or
// nil if that orbit is too special.
func (c circuit) through(s *sample.Sample, start sample.State) (coefficients []polyring.Elem) {
	s.OnOrbit(start, func(orbit *sample.Orbit) {
		basis := orbitSpan(s, orbit, c).NullSpace(len(c))
		if len(basis) == 1 {
			coefficients = basis[0]
		}
	})
	return coefficients
}

// pencil is the cofactor of a relation that has the form P - c·Q, and so is itself
// a Darboux polynomial.
type pencil struct{ circuit circuit }

func (p *pencil) on(s *sample.Sample) multiplier {
	member := func() sample.Polynomial {
		start := s.At(s.Instance.Random(s.Variables()), 0)
		return sample.Polynomial{Support: p.circuit, Coefficients: p.circuit.through(s, start)}
	}
	first, second := member(), member()
	if first.Coefficients == nil || second.Coefficients == nil {
		return nil
	}
	num, den := multiplierOf(s, first)(s.Move(0))
	otherNum, otherDen := multiplierOf(s, second)(s.Move(0))
	if s.Field.Mul(num, otherDen) != s.Field.Mul(den, otherNum) {
		return nil
	}
	return multiplierOf(s, first)
}
