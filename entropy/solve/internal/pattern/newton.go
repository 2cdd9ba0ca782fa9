package pattern

import (
	"errors"
	"slices"
)

// ErrObstructed reports a member whose pattern does not continue along all the directions
// that its equations allow at first order. It is then a singular point of its family, or
// exists only modulo its prime.
var ErrObstructed = errors.New("the member does not move smoothly with its degrees")

// A solver moves a pattern along its family.
type solver[T any] struct {
	*pattern[T]
	// The equations, by their places among the residuals, determine the dependent
	// coordinates. The other equations must follow from them.
	equations, dependent []int
	// ranks counts those equations in the first 0, 1, 2, ... steps.
	ranks []int
}

// slopes returns the derivatives of the residuals by some coordinates, a row for each
// residual. A difference over a step of π^k gives them exactly modulo π^k.
func (p *pattern[T]) slopes(values []T, at trial[T], coordinates []int) [][]T {
	k := p.precision()
	twice := p.at(2 * k)
	rows := make([][]T, len(at.residuals))
	for _, c := range coordinates {
		moved := slices.Clone(values)
		moved[c] = twice.sum(moved[c], twice.shifted(p.small(1), k))
		for i, residual := range p.try(moved).residuals {
			rows[i] = append(rows[i], p.shifted(twice.difference(residual, at.residuals[i]), -k))
		}
	}
	return rows
}

func (m *Model) moving() (coordinates []int) {
	for c := range m.Moving {
		coordinates = append(coordinates, c)
	}
	return coordinates
}

// newSolver chooses the equations and the dependent coordinates, at the precision 1.
func newSolver[T any](p *pattern[T]) *solver[T] {
	s := &solver[T]{pattern: p}
	at := p.try(p.values)
	rows := p.slopes(p.values, at, p.moving())
	span := echelon[T]{algebra: p.algebra}
	next := 0
	for _, end := range at.ends {
		for ; next < end; next++ {
			if span.add(rows[next]) {
				s.equations = append(s.equations, next)
			}
		}
		s.ranks = append(s.ranks, len(s.equations))
	}
	s.dependent = span.pivots
	return s
}

// keep drops the steps after so many, with their equations.
func (s *solver[T]) keep(steps int) {
	rank := s.ranks[steps]
	s.stages = s.stages[:steps]
	s.ranks = s.ranks[:steps+1]
	s.equations = s.equations[:rank]
	s.dependent = s.dependent[:rank]
}

// double takes one step of Newton's method. The values are those of the pattern, with the
// free ones given to twice its precision.
func (s *solver[T]) double(values []T) {
	k := s.precision()
	twice := s.at(2 * k)
	at := s.try(values)
	rows := s.slopes(values, at, s.dependent)
	span := echelon[T]{algebra: s.algebra}
	for _, i := range s.equations {
		span.add(append(rows[i], s.shifted(at.residuals[i], -k)))
	}
	values = slices.Clone(values)
	for i, pivot := range span.pivots {
		c := s.dependent[pivot]
		values[c] = twice.difference(values[c], twice.shifted(span.rows[i][len(s.dependent)], k))
	}
	s.accept(values)
}
