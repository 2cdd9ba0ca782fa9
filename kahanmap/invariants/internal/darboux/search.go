package darboux

import (
	"cmp"
	"math"
	"slices"

	"github.com/algent/algent/kahanmap/invariants/internal/sample"
	"github.com/algent/algent/polyring"
	"github.com/algent/algent/polyring/linear"
)

// MaxPeriod is how far an orbit is followed to see whether the map is periodic.
const MaxPeriod = 1000

// Limits on the parts of the search whose size the degree does not fix.
const (
	maxPencilTests       = 60   // circuits of one degree
	maxQuotientMonomials = 250  // in each side of a density
	maxBeyondMonomials   = 5e4  // of a degree beyond that of the search
	maxBeyondUnknowns    = 3500 // in one system of equations there
	circuitBudget        = 2e9  // for each of the two kinds of test at one degree
)

// effort says how many circuits have their ratios examined.
type effort struct{ reorderings, circuits int }

// A ratio beyond the degree of the search is dear to fit and long to print, so a
// much wider look for one of lower degree pays.
var (
	quickLook    = effort{reorderings: 12, circuits: 40}
	thoroughLook = effort{reorderings: 200, circuits: 200}
)

// Limits say how far a search goes.
type Limits struct {
	Degree int
	// Fits, if set, lets it go to a higher degree for an integral that orbits have
	// shown. It says whether equations in so many unknowns fit in memory.
	Fits     func(unknowns float64) bool
	Progress func(degree int)
}

// Flip is two spaces with opposite cofactors. The ratio of a member of each
// changes sign at every step, so its square is an integral.
type Flip struct{ Plus, Minus *Space }

// Findings are what a search found.
type Findings struct {
	Sample *sample.Sample
	// Pencils are spaces whose ratios, with those of the flips, give Count
	// independent integrals.
	Pencils []*Space
	Flips   []Flip
	Count   int
	// Shown is how many independent integrals the relations of an orbit prove to
	// exist. No more than that have at most the degree of the search.
	Shown int
	// Most is how many independent integrals the map could have.
	Most int
	// Period is that of the map, or 0 if it has none up to MaxPeriod.
	Period int
	// Density and SignedDensity are nil if none was found. The second changes sign.
	Density, SignedDensity *Density

	witness []sample.Monomial // among which the relations showed most
}

// Slopes returns the span of the integrals' gradients at a state, in the form of
// sample.Slopes.
func (found *Findings) Slopes(at sample.State) *linear.Echelon {
	s := found.Sample
	span := linear.NewEchelon(s.Field)
	for _, space := range found.Pencils {
		addRatios(s, span, space, space, at)
	}
	for _, flip := range found.Flips {
		addRatios(s, span, flip.Minus, flip.Plus, at)
	}
	return span
}

// addRatios adds the gradients of the members of one space over the first of
// another. It returns the highest degree at which one was new, or -1.
func addRatios(s *sample.Sample, span *linear.Echelon, above, below *Space, at sample.State) (degree int) {
	degree = -1
	denominator := s.Slopes(below.Member(0), at)
	for i := range above.Basis {
		if span.Add(sample.AddMultiple(s.Field, s.Slopes(above.Member(i), at), -1, denominator)) {
			degree = above.Degree(i)
		}
	}
	return degree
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
	h.Shown = max(h.Shown, h.Count)
	return &h.Findings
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
		h.witness = h.monomials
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

func (h *search) listRatios(circuits []circuit, look effort) {
	h.Sample.Meter.Within(circuitBudget, func() {
		for _, c := range circuits[:min(len(circuits), look.circuits)] {
			if len(c) <= maxRatioSize {
				h.ratios = append(h.ratios, c.ratios(h.Sample)...)
			}
		}
	})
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

func (h *search) findDensities(degree int) {
	if h.Density != nil {
		return
	}
	h.Density = h.densityOfDegree(degree, false)
	if h.SignedDensity == nil {
		h.SignedDensity = h.densityOfDegree(degree, true)
	}
}

func (h *search) densityOfDegree(degree int, negated bool) *Density {
	product := productDensity(h.Sample, h.Pencils, negated)
	if product != nil && product.degree() <= degree {
		return product
	}
	for _, k := range []int{1, -1} {
		space := h.space(signed{cofactor: jacobianPower(k), negated: negated})
		if space != nil {
			return &Density{Spaces: []*Space{space.upTo(space.Degree(0))}, Exponents: []int{-k}}
		}
	}
	return nil
}

func (h *search) findLastDensities() {
	last := func(negated bool) *Density {
		product := productDensity(h.Sample, h.Pencils, negated)
		if product == nil {
			product = logarithmicDensity(h.Sample, negated)
		}
		if product != nil || h.unrelated == nil {
			return product
		}
		return quotientDensity(h.Sample, h.unrelated, negated)
	}
	if h.Density == nil {
		h.Density = last(false)
	}
	if h.Density == nil && h.SignedDensity == nil {
		h.SignedDensity = last(true)
	}
}

// Spaces returns every space that the findings use, once.
func (found *Findings) Spaces() (spaces []*Space) {
	all := slices.Clone(found.Pencils)
	for _, flip := range found.Flips {
		all = append(all, flip.Plus, flip.Minus)
	}
	for _, d := range []*Density{found.Density, found.SignedDensity} {
		if d != nil {
			all = append(all, d.Spaces...)
		}
	}
	for _, space := range all {
		if !slices.Contains(spaces, space) {
			spaces = append(spaces, space)
		}
	}
	return spaces
}

// Confirm reports whether another sample gives the same period and the same spaces,
// and shows the integrals that were not found.
func (found *Findings) Confirm(other *sample.Sample) bool {
	if found.Shown > found.Count && findRelations(other, found.witness).codimension != found.Shown {
		return false
	}
	return period(other) == found.Period && found.SameSpaces(other)
}

// SameSpaces reports whether every space has the same dimension on another sample.
func (found *Findings) SameSpaces(other *sample.Sample) bool {
	return !slices.ContainsFunc(found.Spaces(), func(space *Space) bool {
		_, same := space.On(other)
		return !same
	})
}
