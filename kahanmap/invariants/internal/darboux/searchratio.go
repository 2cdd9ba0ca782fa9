package darboux

import (
	"cmp"
	"slices"

	"github.com/algent/algent/kahanmap/invariants/internal/sample"
	"github.com/algent/algent/polyring"
)

// This is the part of a search that lists the ratios of circuits and fits the best.

const (
	maxBeyondMonomials = 5e4  // of a degree beyond that of the search
	maxBeyondUnknowns  = 3500 // in one system of equations there
)

// effort says how many circuits have their ratios examined.
type effort struct{ reorderings, circuits int }

// A ratio beyond the degree of the search is dear to fit and long to print, so a
// much wider look for one of lower degree pays.
var (
	quickLook    = effort{reorderings: 12, circuits: 40}
	thoroughLook = effort{reorderings: 200, circuits: 200}
)

func (h *search) listRatios(circuits []circuit, look effort) {
	h.Sample.Meter.Within(circuitBudget, func() {
		for _, c := range circuits[:min(len(circuits), look.circuits)] {
			if len(c) <= maxRatioSize {
				h.ratios = append(h.ratios, c.ratios(h.Sample)...)
			}
		}
	})
}

// fitRatios uses up the ratios of at most a degree, and keeps what is new.
func (h *search) fitRatios(degree int) {
	slices.SortStableFunc(h.ratios, func(a, b *ratio) int { return cmp.Compare(a.degree, b.degree) })
	traces := map[*sample.Monomial]*trace{} // by the start of the circuit
	for len(h.ratios) > 0 && h.ratios[0].degree <= degree && h.Count < h.Most {
		q := h.ratios[0]
		h.ratios = h.ratios[1:]
		t, ok := traces[&q.circuit[0]]
		if !ok {
			t = newTrace(h.Sample, q.circuit, h.base, h.levelDirection())
			traces[&q.circuit[0]] = t
		}
		if t == nil || !q.variesOn(t) {
			continue
		}
		before := h.Count
		monomials := h.monomialsToFit(q.degree)
		if monomials != nil && q.fit(h.Sample, monomials, h.reflections) {
			h.take(newSpace(h.Sample, signed{cofactor: q}, monomials, h.reflections))
		}
		if h.Count > before {
			clear(traces)
		} else {
			// Others of this degree would cost as much, and fail for the same cause.
			h.ratios = slices.DeleteFunc(h.ratios, func(other *ratio) bool { return other.degree == q.degree })
		}
	}
}

// monomialsToFit returns those for a ratio of a degree, or nil if they are too many.
func (h *search) monomialsToFit(degree int) []sample.Monomial {
	if degree <= h.monomials[len(h.monomials)-1].Degree() {
		return h.monomials
	}
	return h.affordable(degree, 2)
}

// levelDirection returns a random direction at the base in which no known integral changes.
func (h *search) levelDirection() []polyring.Elem {
	f := h.Sample.Field
	direction := make([]polyring.Elem, h.Sample.Variables())
	for _, vector := range h.known.NullSpace(len(direction)) {
		f.Vectors().Combine2(direction, direction, vector, f.One(), f.Random(h.Sample.Rand))
	}
	f.Vectors().Product(direction, direction, h.base.Values) // slopes are derivatives times the point
	return direction
}

// fitBeyond goes after integrals that orbits show, but whose degree is too high
// for the search.
func (h *search) fitBeyond() {
	for _, relations := range h.growing {
		if relations.codimension > h.Count {
			h.listRatios(relations.circuits(h.Sample, thoroughLook.reorderings), thoroughLook)
		}
	}
	h.fitRatios(maxRatioDegree)
	if h.Count < h.Shown {
		h.tryOneDegreeMore()
	}
}

// tryOneDegreeMore solves for the cofactors ±J alone, which takes half the unknowns
// of a ratio. The integrals of a Somos recurrence are just that far out of reach.
func (h *search) tryOneDegreeMore() {
	monomials := h.affordable(h.limits.Degree+1, 1)
	for _, negated := range []bool{false, true} {
		if monomials != nil && h.Count < h.Shown {
			h.take(newSpace(h.Sample, signed{cofactor: jacobianPower(1), negated: negated}, monomials, h.reflections))
		}
	}
}

// affordable returns the monomials of a degree beyond the search, or nil if so many
// unknown polynomials in one class of them would be too much.
func (h *search) affordable(degree, polynomials int) []sample.Monomial {
	s := h.Sample
	if sample.CountMonomials(len(s.Coordinates()), degree) > maxBeyondMonomials {
		return nil
	}
	monomials := s.Monomials(degree)
	tooLarge := func(class []int) bool {
		unknowns := polynomials * len(class)
		return unknowns > maxBeyondUnknowns || !h.limits.Fits(float64(unknowns))
	}
	if slices.ContainsFunc(h.reflections.Split(monomials), tooLarge) {
		return nil
	}
	return monomials
}
