package darboux

import (
	"cmp"
	"math"
	"slices"

	"github.com/algent/algent/kahanmap/invariants/internal/sample"
	"github.com/algent/algent/polyring/linear"
)

// MaxPeriod is how far an orbit is followed to see whether the map is periodic.
const MaxPeriod = 1000

// Limits on the parts of the search whose size the degree does not fix.
const (
	maxPencilTests = 60  // circuits of one degree
	circuitBudget  = 2e9 // for each of the two kinds of test at one degree
)

// Limits say how far a search goes.
type Limits struct {
	Degree int
	// Fits, if set, lets it go to a higher degree for an integral that orbits have
	// shown. It says whether equations in so many unknowns fit in memory.
	Fits     func(unknowns float64) bool
	Progress func(degree int)
}

type search struct {
	Findings
	limits      Limits
	reflections sample.Reflections
	base        sample.State    // where independence is tested
	known       *linear.Echelon // the gradients of the integrals there
	solved      map[signed]*Space
	monomials   []sample.Monomial // up to the degree at hand
	unrelated   []sample.Monomial // some of those, which have no relation on an orbit
	growing     []*relations      // those of each degree that showed more integrals than before
	ratios      []*ratio          // not yet fitted, by degree
}

// Search raises the degree until it has all that the map can have, or meets the limit.
func Search(s *sample.Sample, limits Limits) *Findings {
	h := &search{limits: limits, reflections: s.Reflections(), base: s.Move(0).From, known: linear.NewEchelon(s.Field)}
	h.Sample = s
	h.Most = s.Variables()
	h.Period = period(s)
	if !s.Clocked() && h.Period == 0 {
		h.Most-- // N integrals would confine an orbit to finitely many points
	}
	for _, degree := range degreesUpTo(limits.Degree, len(s.Coordinates())) {
		if h.Count >= h.Most && h.Density != nil {
			break
		}
		limits.Progress(degree)
		h.monomials = s.Monomials(degree)
		h.solved = map[signed]*Space{}
		if h.Count < h.Most {
			h.findIntegrals(degree)
		}
		h.findDensities(degree)
	}
	h.findFlips()
	if limits.Fits != nil {
		h.fitBeyond()
	}
	h.findLastDensities()
	h.settleShown()
	return &h.Findings
}

// settleShown counts the integrals found and those that the relations show together.
// One that was found may have a higher degree than any relation, so the larger of
// the two counts would not do.
func (h *search) settleShown() {
	h.Shown = h.Count
	if h.witness != nil && h.Count < h.Most {
		span := h.Slopes(h.witness.start)
		h.witness.addGradients(h.Sample, span)
		h.Shown = span.Rank()
	}
	if h.Period > 0 {
		h.Shown = h.Most
	}
}

// degreesUpTo lists the degrees to try. Each includes the lower ones, so once the
// equations are large it pays to skip those that add few monomials.
func degreesUpTo(most, symbols int) (degrees []int) {
	const (
		cheapTerms = 300
		leastRise  = 1.3
	)
	above := math.Inf(1)
	for degree := most; degree > 0; degree-- {
		terms := sample.CountMonomials(symbols, degree)
		if terms <= cheapTerms || terms*leastRise <= above {
			degrees = append(degrees, degree)
			above = terms
		}
	}
	slices.Reverse(degrees)
	return degrees
}

func period(s *sample.Sample) (period int) {
	if s.Clocked() {
		return 0
	}
	s.OnRandomOrbit(func(orbit *sample.Orbit) {
		for i := 0; i < MaxPeriod && period == 0; i++ {
			if slices.Equal(orbit.Move(i).To.Values, orbit.Move(0).From.Values) {
				period = i + 1
			}
		}
	})
	return period
}

// space returns the Darboux polynomials of a cofactor at the degree at hand, or nil.
func (h *search) space(c signed) *Space {
	space, ok := h.solved[c]
	if !ok {
		space = newSpace(h.Sample, c, h.monomials, h.reflections)
		h.solved[c] = space
	}
	return space
}

// take keeps a space if its ratios give a new integral.
func (h *search) take(space *Space) {
	if space == nil {
		return
	}
	degree := addRatios(h.Sample, h.known, space, space, h.base)
	if degree < 0 {
		return
	}
	h.Pencils = slices.DeleteFunc(h.Pencils, func(old *Space) bool { return old.cofactor == space.cofactor })
	h.Pencils = append(h.Pencils, space.upTo(degree))
	h.Count = h.known.Rank()
}

// cofactors returns those that need no orbit: the usual ones, and any that served before.
func (h *search) cofactors() []signed {
	var list []signed
	for _, k := range []jacobianPower{0, 1, 2} {
		list = append(list, signed{cofactor: k}, signed{cofactor: k, negated: true})
	}
	for _, space := range h.Pencils {
		if !slices.Contains(list, space.cofactor) {
			list = append(list, space.cofactor)
		}
	}
	return list
}

func (h *search) findIntegrals(degree int) {
	s := h.Sample
	relations := findRelations(s, h.monomials)
	grew := relations.codimension > h.Shown
	if grew {
		h.growing = append(h.growing, relations)
		h.witness = relations
	}
	h.Shown = max(h.Shown, relations.codimension)
	if relations.span.Rank() <= maxQuotientMonomials {
		h.unrelated = sample.Pick(h.monomials, relations.span.Pivots())
	}
	for _, c := range h.cofactors() {
		if h.Count < h.Shown {
			h.take(h.space(c))
		}
	}
	if h.Count < h.Shown {
		circuits := relations.circuits(s, quickLook.reorderings)
		s.Meter.Within(circuitBudget, func() { h.tryPencils(circuits) })
		if h.Count < h.Shown && (grew || len(h.ratios) == 0) {
			h.listRatios(circuits, quickLook)
		}
	}
	h.fitRatios(degree)
}

func (h *search) tryPencils(circuits []circuit) {
	s := h.Sample
	for _, c := range circuits[:min(len(circuits), maxPencilTests)] {
		recipe := signed{cofactor: &pencil{circuit: c}}
		small := newSpace(s, recipe, c, h.reflections)
		if small != nil && addRatios(s, h.known.Clone(), small, small, h.base) >= 0 {
			// The budget is for the tests, and must not cut short what they found.
			s.Meter.Unmetered(func() { h.take(h.space(recipe)) })
		}
		if h.Count >= h.Shown {
			return
		}
	}
}

// findFlips pairs each cofactor that has polynomials with its negative.
func (h *search) findFlips() {
	s := h.Sample
	partners := slices.Clone(h.Pencils)
	for _, d := range []*Density{h.Density, h.SignedDensity} {
		if d != nil {
			partners = append(partners, d.Spaces...)
		}
	}
	partners = append(partners, newSpace(s, signed{cofactor: jacobianPower(0)}, h.monomials[:1], nil))
	slices.SortStableFunc(partners, func(a, b *Space) int { return cmp.Compare(a.Degree(0), b.Degree(0)) })
	for _, plus := range partners {
		opposite := signed{cofactor: plus.cofactor.cofactor, negated: !plus.cofactor.negated}
		minus := h.space(opposite)
		if minus == nil {
			continue
		}
		if addRatios(s, linear.NewEchelon(s.Field), minus.upTo(minus.Degree(0)), plus, h.base) < 0 {
			break // a clock changes sign, so a flip is only an integral times that
		}
		// One flip times the integrals gives all others, so a second must add an integral.
		degree := addRatios(s, h.known, minus, plus, h.base)
		if degree >= 0 || h.Flips == nil {
			h.Flips = append(h.Flips, Flip{Plus: plus, Minus: minus.upTo(max(degree, minus.Degree(0)))})
		}
	}
	h.Count = h.known.Rank()
}
