package lift

import (
	"slices"

	"github.com/algent/algent/internal/expr"
	"github.com/algent/algent/internal/meter"
	"github.com/algent/algent/kahanmap/invariants/internal/sample"
	"github.com/algent/algent/polyring"
	"github.com/algent/algent/polyring/linear"
)

// Restricted to a line in the parameters, a member of some degree in them is one of at
// most that degree in the distance along the line. So the degree that a basis needs on a
// random line is a lower bound, which costs little and shows a hopeless case at once.

const (
	maxConstantDegree = 60     // of a coefficient, in the parameters
	maxListed         = 150000 // monomials in the constants
)

// canList reports whether the monomials up to a degree in the parameters are few enough.
func (t *table) canList(degree int) bool {
	return sample.CountMonomials(len(t.base.Parameters), degree) <= maxListed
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

// degreeNeeded returns the least degree at which the table of a line has a polynomial
// basis for its first rows. Without a line it guesses.
func (t *table) degreeNeeded(rows int) int {
	const guess = 12
	if t == nil {
		return guess
	}
	if len(t.base.Parameters) == 0 {
		return 0
	}
	f := t.base.Field
	span := linear.NewEchelon(f)
	isNew := func(heads []polyring.Elem) bool { return !span.Spans(heads) }
	var powers []sample.Monomial
	for degree := 0; degree < maxConstantDegree && t.canList(degree); degree++ {
		powers = append(powers, sample.Monomial{degree})
		everywhere := slices.Repeat(ansatz{powers}, len(t.space.Support))
		for _, solution := range (problem{table: t, rows: rows, ansatz: everywhere}).solve(isNew) {
			coefficients := everywhere.at(f, solution, t.entry(0).constants)
			span.Add(sample.Pick(coefficients, t.pivots[:rows]))
		}
		if span.Rank() == rows {
			return degree
		}
	}
	meter.GiveUp()
	return 0
}
