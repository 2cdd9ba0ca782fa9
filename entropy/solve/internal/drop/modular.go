package drop

import (
	"slices"

	"github.com/algent/algent/entropy/solve/internal/variety"
	"github.com/algent/algent/polyring"
	"github.com/algent/algent/polyring/ideal"
)

// A condition is a norm over the sheets of a variety, so its zeros give the free variables of
// a member and not its sheet. The exact search takes all the sheets as candidates. In a modular
// space there are dozens, so the condition is solved again with other free variables, and only
// the members that both solutions allow are kept.

// solveModular finds the zeros of a condition on the variety itself.
func (s *Search) solveModular(c condition, codimension int) []*variety.Variety {
	v := s.Variety
	dimension := v.Dimension() - codimension
	values := polyring.TransformLength(1) // on a line in the reference slice, which comes first
	below := func(solver *variety.Solver, slice variety.Slice, chart *variety.Variety) (ideal.Points, error) {
		search := *s
		search.Solver, search.Variety = solver, chart
		slice.Open = chart.Free[dimension:]
		z := &zeros{Search: &search, condition: c, open: slice.Open, values: values}
		points, err := z.points(slice, s.covered)
		if solver == s.Solver {
			values = z.values
		}
		return points, err
	}
	find := func(solver *variety.Solver, slice variety.Slice) (ideal.Points, error) {
		points, err := below(solver, slice, v)
		var turned ideal.Points
		if err == nil && points.Count() > 0 && v.Sheets() > 1 {
			turned, err = below(solver, slice, v.Turned())
		}
		if err != nil {
			return ideal.Points{}, err
		}
		return v.Above(slice, points, turned)
	}
	known := s.covered
	// From codimension 3 on, a Gröbner basis needs all the larger components, to remove them.
	if v.Dimension() <= 2 {
		known = slices.Concat(known, s.Elsewhere)
	}
	found, err := s.Solver.Project(dimension, find, known, s.Workers)
	s.noteGap(c.step, codimension, err)
	s.covered = append(s.covered, found...)
	return found
}
