package lift

import (
	"slices"

	"github.com/algent/algent/internal/expr"
	"github.com/algent/algent/kahanmap/invariants/internal/sample"
	"github.com/algent/algent/polyring"
	"github.com/algent/algent/polyring/linear"
)

const (
	maxConstantDegree = 60     // of a coefficient, in the parameters
	spareDegrees      = 3      // by which all parameters together may need more than a line in them
	maxListed         = 150000 // monomials in the constants
	maxUnknowns       = 700    // in one ansatz, at its pivots
)

// shaper chooses the terms of each member of the basis, modulo the first prime.
type shaper struct {
	*table
	numbers []sample.Monomial // in the constants; a basis of the algebraic numbers
	shapes  []ansatz
	// The spans of the members so far: by their u_j at entry 0, and by their
	// coefficients at h = 0.
	chosen, limits *linear.Echelon
	atLimit        []polyring.Elem // the constants of entry 0, with h = 0
	// spare holds members that are new, but add nothing at h = 0.
	spare []member
}

type member struct {
	shape        ansatz
	heads, limit []polyring.Elem
}

func newShaper(t *table, numbers []sample.Monomial) *shaper {
	f := t.base.Field
	h := &shaper{table: t, numbers: numbers, chosen: linear.NewEchelon(f), limits: linear.NewEchelon(f)}
	h.atLimit = slices.Clone(t.entry(0).constants)
	if t.base.Step >= 0 && !t.hasMovingRoots() {
		h.atLimit[t.base.Step] = 0
	}
	return h
}

// chooseShapes returns an ansatz with a single solution for each member of a basis,
// by degree in the coordinates, and perhaps for those of a second basis.
func chooseShapes(t *table, numbers []sample.Monomial) []ansatz {
	var levels, degrees []int // how many members have at most each degree in the coordinates, and what they need
	line := t.line()
	for i, pivot := range t.pivots {
		if i+1 == len(t.pivots) || t.space.Support[t.pivots[i+1]].Degree() > t.space.Support[pivot].Degree() {
			levels = append(levels, i+1)
			degrees = append(degrees, line.degreeNeeded(i+1))
		}
	}
	if sample.CountMonomials(len(t.base.Parameters), slices.Max(degrees)) > maxListed {
		t.base.Meter.GiveUp()
	}
	byLevel := newShaper(t, numbers)
	for k, rows := range levels {
		byLevel.fill(rows, degrees[k]+spareDegrees)
	}
	overall := degrees[len(degrees)-1]
	if overall == slices.Max(degrees) {
		return byLevel.shapes
	}
	// Cancelling the highest terms has made some coefficients longer, as it does for
	// the two biquadratics of a QRT map. So members that keep them are offered too.
	whole := newShaper(t, numbers)
	whole.fill(len(t.pivots), overall+spareDegrees)
	return slices.Concat(byLevel.shapes, whole.shapes)
}

// hasMovingRoots reports whether an algebraic number depends on the parameters.
func (t *table) hasMovingRoots() bool {
	return slices.ContainsFunc(t.base.Roots, func(root *expr.Node) bool { return root.Has(expr.Parameters) })
}

// line returns a table whose only constant is the distance along a random line in
// the parameters. It is nil if an algebraic number would change along that.
func (t *table) line() *table {
	s := t.base
	if t.hasMovingRoots() {
		return nil
	}
	direction := s.Instance.Random(len(s.Parameters))
	draw := func() (*sample.Sample, []polyring.Elem) {
		moved, distance := s.Along(direction)
		return moved, []polyring.Elem{distance}
	}
	return &table{base: s, space: t.space, pivots: t.pivots, patience: plainPatience, draw: draw}
}

// degreeNeeded returns the least degree at which a line's table has a polynomial
// basis for its first rows. All the parameters together need at least that, so a
// hopeless case is known before any monomials are listed.
func (t *table) degreeNeeded(rows int) int {
	const guess = 12 // without a line
	if t == nil {
		return guess
	}
	if len(t.base.Parameters) == 0 {
		return 0
	}
	f := t.base.Field
	span := linear.NewEchelon(f)
	var powers []sample.Monomial
	for degree := range maxConstantDegree {
		if sample.CountMonomials(len(t.base.Parameters), degree) > maxListed {
			break
		}
		powers = append(powers, sample.Monomial{degree})
		p := problem{table: t, rows: rows, ansatz: slices.Repeat(ansatz{powers}, len(t.space.Support))}
		for _, solution := range p.solve(func(heads []polyring.Elem) bool { return !span.Spans(heads) }) {
			span.Add(sample.Pick(p.ansatz.at(f, solution, t.entry(0).constants), t.pivots[:rows]))
		}
		if span.Rank() == rows {
			return degree
		}
	}
	t.base.Meter.GiveUp()
	return 0
}

// fill adds members, those of lowest degree in the parameters first, until they
// span the first rows.
func (h *shaper) fill(rows, mostDegree int) {
	s := h.base
	g := newGrading(s, h.space.Support)
	h.spare = nil
	for degree := 0; degree <= mostDegree && len(h.shapes) < rows; degree++ {
		if sample.CountMonomials(len(s.Parameters), degree) > maxListed {
			break
		}
		var found []member
		for _, weight := range g.extend(degree, h.numbers, h.pivots[:rows]) {
			found = append(found, h.members(rows, g.ansatz(weight))...)
		}
		slices.SortStableFunc(found, func(a, b member) int { return slices.Compare(h.bulk(a.shape), h.bulk(b.shape)) })
		for _, m := range found {
			if h.limits.Spans(m.limit) {
				h.spare = append(h.spare, m)
			} else {
				h.take(m)
			}
		}
	}
	for _, m := range h.spare {
		h.take(m)
	}
	if len(h.shapes) < rows {
		s.Meter.GiveUp()
	}
}

// bulk orders shapes by their number of terms. Of the multiples of one member by
// algebraic numbers, it puts first the one that has none in its first term.
func (h *shaper) bulk(shape ansatz) []int {
	first := slices.Concat(shape...)[0]
	return []int{shape.size(), first[len(h.base.Parameters):].Degree()}
}

func (h *shaper) take(m member) {
	if h.chosen.Add(m.heads) {
		h.limits.Add(m.limit)
		h.shapes = append(h.shapes, m.shape)
	}
}

func (h *shaper) isNew(heads []polyring.Elem) bool {
	padded := make([]polyring.Elem, len(h.pivots))
	copy(padded, heads)
	return !h.chosen.Spans(padded)
}

// members returns new members with few terms that fit an ansatz.
func (h *shaper) members(rows int, a ansatz) (found []member) {
	f := h.base.Field
	p := problem{table: h.table, rows: rows, ansatz: a}
	if p.heads().size() > maxUnknowns {
		h.base.Meter.GiveUp()
	}
	solutions := p.solve(h.isNew)
	shorten(f, solutions)
	for _, solution := range solutions {
		heads := sample.Pick(a.at(f, solution, h.entry(0).constants), h.pivots)
		if !h.isNew(heads) {
			continue
		}
		narrow := a.keep(solution)
		if len(solutions) > 1 && len(problem{table: h.table, rows: rows, ansatz: narrow}.solve(anything)) != 1 {
			found = append(found, h.membersOfEchelon(rows, narrow)...)
			continue
		}
		found = append(found, member{shape: narrow, heads: heads, limit: a.at(f, solution, h.atLimit)})
	}
	return found
}

// membersOfEchelon splits an ansatz that has several solutions. No other solution
// fits within the terms of a row of their reduced echelon form.
func (h *shaper) membersOfEchelon(rows int, a ansatz) (found []member) {
	f := h.base.Field
	solutions := problem{table: h.table, rows: rows, ansatz: a}.solve(anything)
	linear.Reduce(f, solutions)
	for _, solution := range solutions {
		heads := sample.Pick(a.at(f, solution, h.entry(0).constants), h.pivots)
		found = append(found, member{shape: a.keep(solution), heads: heads, limit: a.at(f, solution, h.atLimit)})
	}
	return found
}

func anything([]polyring.Elem) bool { return true }

// grading files the monomials in the constants by weight. The terms of one member
// all have the same weight, which leaves few monomials for each coefficient.
type grading struct {
	s         *sample.Sample
	columns   []polyring.Elem // the weights of the support
	constants []polyring.Elem
	byWeight  map[polyring.Elem][]sample.Monomial
}

func newGrading(s *sample.Sample, support []sample.Monomial) *grading {
	g := &grading{s: s, byWeight: map[polyring.Elem][]sample.Monomial{}}
	coordinates, constants := s.Weights()
	g.constants = constants
	for _, m := range support {
		g.columns = append(g.columns, g.weigh(m, coordinates))
	}
	return g
}

func (g *grading) weigh(m sample.Monomial, weights []polyring.Elem) (weight polyring.Elem) {
	f := g.s.Field
	for i, e := range m {
		if e > 0 {
			weight = f.Add(weight, f.Mul(f.FromInt(int64(e)), weights[i]))
		}
	}
	return weight
}

// extend files the monomials of one more degree in the parameters. It returns the
// weights of the members that have a term at a pivot and one of that degree.
func (g *grading) extend(degree int, numbers []sample.Monomial, pivots []int) (weights []polyring.Elem) {
	f := g.s.Field
	parameters := sample.Homogeneous(len(g.s.Parameters), degree)
	g.s.Meter.ChargeListing(len(parameters) * len(numbers))
	var grown []polyring.Elem
	isGrown := map[polyring.Elem]bool{}
	for _, p := range parameters {
		for _, number := range numbers {
			m := slices.Concat(p, number)
			weight := g.weigh(m, g.constants)
			g.byWeight[weight] = append(g.byWeight[weight], m)
			if !isGrown[weight] {
				isGrown[weight] = true
				grown = append(grown, weight)
			}
		}
	}
	seen := map[polyring.Elem]bool{}
	for _, weight := range grown {
		for _, column := range g.columns {
			total := f.Add(weight, column)
			reaches := func(pivot int) bool { return len(g.byWeight[f.Sub(total, g.columns[pivot])]) > 0 }
			if !seen[total] && slices.ContainsFunc(pivots, reaches) {
				weights = append(weights, total)
			}
			seen[total] = true
		}
	}
	return weights
}

func (g *grading) ansatz(weight polyring.Elem) ansatz {
	a := make(ansatz, len(g.columns))
	for column, own := range g.columns {
		a[column] = g.byWeight[g.s.Field.Sub(weight, own)]
	}
	return a
}
