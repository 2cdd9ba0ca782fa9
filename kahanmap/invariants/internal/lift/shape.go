package lift

import (
	"cmp"
	"slices"

	"github.com/algent/algent/internal/meter"
	"github.com/algent/algent/kahanmap/invariants/internal/sample"
	"github.com/algent/algent/polyring"
	"github.com/algent/algent/polyring/linear"
)

// A member of the space is a polynomial in the coordinates. We want members whose
// coefficients are short polynomials in the parameters, and at first know only the
// space's basis at any values of those. The shape of a member is the list of terms
// that it has. Once the shape is known the numbers follow by linear algebra, so this
// file finds shapes, modulo the first prime.
//
// Some words. The heads of a member are its coefficients at the pivots of the basis, at
// one fixed value of the parameters: members are independent exactly if their heads
// are. Its limit is its coefficients at h = 0. A level is the part of the space up to
// some degree in the coordinates, which the first rows of the basis span.
//
// The search is greedy. For each degree in the parameters in turn, it solves for all
// members of that degree, one weight at a time, and takes those that are independent of
// the members so far, the shortest first. So the degrees are the least that a basis can
// have. A member that adds nothing at h = 0 is held in reserve, and taken only if the
// degrees run out, since it would repeat an invariant of the ODE.

const (
	spareDegrees = 3   // by which all parameters together may need more than a line in them
	maxUnknowns  = 700 // in one ansatz, at its pivots
)

// A level is the span of the first rows of the basis.
type level struct {
	rows int
	// degree is what its members need at least, in the parameters.
	degree int
}

// levels returns one for each degree in the coordinates that a row has.
func (t *table) levels() []level {
	degreeOf := func(row int) int { return t.space.Support[t.pivots[row]].Degree() }
	line := t.line()
	var levels []level
	for rows := 1; rows <= len(t.pivots); rows++ {
		if rows == len(t.pivots) || degreeOf(rows) > degreeOf(rows-1) {
			levels = append(levels, level{rows: rows, degree: line.degreeNeeded(rows)})
		}
	}
	return levels
}

// chooseShapes returns an ansatz with a single solution for each member of a basis,
// level by level, and perhaps for those of a second basis.
func chooseShapes(t *table, numbers []sample.Monomial) []ansatz {
	levels := t.levels()
	whole := levels[len(levels)-1]
	hardest := slices.MaxFunc(levels, func(a, b level) int { return a.degree - b.degree })
	if !t.canList(hardest.degree) {
		meter.GiveUp()
	}
	byLevel := newShaper(t, numbers)
	for _, l := range levels {
		byLevel.fill(l)
	}
	if hardest.degree == whole.degree {
		return byLevel.shapes
	}
	// Cancelling the highest terms has made some coefficients longer, as it does for
	// the two biquadratics of a QRT map. So members that keep them are offered too.
	atOnce := newShaper(t, numbers)
	atOnce.fill(whole)
	return slices.Concat(byLevel.shapes, atOnce.shapes)
}

// A shaper collects the shapes of one basis.
type shaper struct {
	*table
	numbers []sample.Monomial // in the constants; a basis of the algebraic numbers
	atLimit []polyring.Elem   // the constants of entry 0, with h = 0

	shapes        []ansatz
	heads, limits *linear.Echelon // the spans of those of the members so far
}

// A candidate is a member that might join the basis.
type candidate struct {
	shape        ansatz
	heads, limit []polyring.Elem
}

func newShaper(t *table, numbers []sample.Monomial) *shaper {
	f := t.base.Field
	s := &shaper{table: t, numbers: numbers, heads: linear.NewEchelon(f), limits: linear.NewEchelon(f)}
	s.atLimit = slices.Clone(t.entry(0).constants)
	if t.base.Step >= 0 && !t.hasMovingRoots() {
		s.atLimit[t.base.Step] = 0
	}
	return s
}

// fill adds members until they span a level.
func (s *shaper) fill(l level) {
	grades := newGrading(s.base, s.space.Support)
	var reserve []candidate
	for degree := 0; degree <= l.degree+spareDegrees && s.canList(degree) && len(s.shapes) < l.rows; degree++ {
		var found []candidate
		for _, weight := range grades.extend(degree, s.numbers, s.pivots[:l.rows]) {
			found = append(found, s.candidates(l, grades.ansatz(weight))...)
		}
		slices.SortStableFunc(found, s.shorter)
		for _, c := range found {
			if s.limits.Spans(c.limit) {
				reserve = append(reserve, c)
			} else {
				s.take(c)
			}
		}
	}
	for _, c := range reserve {
		s.take(c)
	}
	if len(s.shapes) < l.rows {
		meter.GiveUp()
	}
}

// shorter orders candidates by their number of terms. Of the multiples of one member by
// algebraic numbers, it puts first the one that has none in its first term.
func (s *shaper) shorter(a, b candidate) int {
	numbersInFirstTerm := func(c candidate) int {
		first := slices.Concat(c.shape...)[0]
		return first[len(s.base.Parameters):].Degree()
	}
	return cmp.Or(a.shape.size()-b.shape.size(), numbersInFirstTerm(a)-numbersInFirstTerm(b))
}

// take adds a candidate, unless it depends on the members so far.
func (s *shaper) take(c candidate) {
	if s.heads.Add(c.heads) {
		s.limits.Add(c.limit)
		s.shapes = append(s.shapes, c.shape)
	}
}

// isNew takes the heads of a member of any level.
func (s *shaper) isNew(heads []polyring.Elem) bool {
	padded := make([]polyring.Elem, len(s.pivots))
	copy(padded, heads)
	return !s.heads.Spans(padded)
}

// candidates returns new members with few terms that fit an ansatz.
func (s *shaper) candidates(l level, a ansatz) (found []candidate) {
	p := problem{table: s.table, rows: l.rows, ansatz: a}
	if p.heads().size() > maxUnknowns {
		meter.GiveUp()
	}
	solutions := p.solve(s.isNew)
	shorten(s.base.Field, solutions)
	for _, solution := range solutions {
		c := s.candidateOf(a, solution)
		switch {
		case !s.isNew(c.heads):
		case len(solutions) == 1:
			found = append(found, c)
		default:
			found = append(found, s.separated(l, c)...)
		}
	}
	return found
}

// separated returns candidates that are each the only member of their shape, as further
// primes need them to be. If others fit the shape of c, it takes the rows of their reduced
// echelon form: no other solution fits within the terms of such a row.
func (s *shaper) separated(l level, c candidate) (found []candidate) {
	solutions := problem{table: s.table, rows: l.rows, ansatz: c.shape}.solve(anything)
	if len(solutions) == 1 {
		return []candidate{c}
	}
	linear.Reduce(s.base.Field, solutions)
	for _, solution := range solutions {
		found = append(found, s.candidateOf(c.shape, solution))
	}
	return found
}

func (s *shaper) candidateOf(a ansatz, solution []polyring.Elem) candidate {
	f := s.base.Field
	coefficients := a.at(f, solution, s.entry(0).constants)
	return candidate{shape: a.keep(solution), heads: sample.Pick(coefficients, s.pivots), limit: a.at(f, solution, s.atLimit)}
}
