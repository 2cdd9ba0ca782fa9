package pattern

import (
	"errors"
	"slices"

	"github.com/algent/algent/internal/expr"
)

// ErrObstructed reports a member whose pattern does not continue along all the directions
// that its equations allow at first order. It is then a singular point of its family, or
// exists only modulo its prime.
var ErrObstructed = errors.New("the member does not move smoothly with its degrees")

// An obstruction is ErrObstructed, with the first step whose equations fail.
type obstruction struct{ step int }

func (obstruction) Error() string { return ErrObstructed.Error() }

func (obstruction) Unwrap() error { return ErrObstructed }

// A solver moves a pattern along its family. It never changes.
type solver[T any] struct {
	*pattern[T]
	// unknowns are the values that may move, in the order in which they are solved for.
	unknowns []int
	// The chosen equations, by their places among the residuals, determine the dependent
	// values. The other equations must follow from them.
	chosen, dependent []int
	// ranks counts the chosen equations in the first 0, 1, 2, ... steps.
	ranks []int
}

// slopes returns the derivatives of the residuals by some values, a row for each
// residual. A difference over a step of π^k gives them exactly modulo π^k.
func (p *pattern[T]) slopes(values []T, at trial[T], by []int) [][]T {
	k := p.precision()
	twice := p.at(2 * k)
	rows := make([][]T, len(at.residuals))
	for _, c := range by {
		moved := slices.Clone(values)
		moved[c] = twice.sum(moved[c], twice.shifted(p.small(1), k))
		for i, change := range twice.Difference(p.equations(moved).residuals, at.residuals) {
			rows[i] = append(rows[i], p.shifted(change, -k))
		}
	}
	return rows
}

// newSolver chooses the equations and the dependent values, at the precision 1.
func newSolver[T any](p *pattern[T], unknowns []int) solver[T] {
	s := solver[T]{pattern: p, unknowns: unknowns}
	at := p.equations(p.values)
	rows := p.slopes(p.values, at, unknowns)
	span := echelon[T]{algebra: p.algebra}
	next := 0
	for _, end := range at.ends {
		for ; next < end; next++ {
			if span.add(rows[next]) {
				s.chosen = append(s.chosen, next)
			}
		}
		s.ranks = append(s.ranks, len(s.chosen))
	}
	for _, pivot := range span.pivots {
		s.dependent = append(s.dependent, unknowns[pivot])
	}
	return s
}

// through returns the solver without the steps after so many.
func (s solver[T]) through(steps int) solver[T] {
	shorter := *s.pattern
	shorter.stages = s.stages[:steps]
	rank := s.ranks[steps]
	return solver[T]{pattern: &shorter, unknowns: s.unknowns, chosen: s.chosen[:rank], dependent: s.dependent[:rank], ranks: s.ranks[:steps+1]}
}

// tangents returns the chosen equations to first order, solved for the dependent values.
func (s solver[T]) tangents() echelon[T] {
	rows := s.slopes(s.values, s.equations(s.values), s.unknowns)
	span := echelon[T]{algebra: s.algebra}
	for _, i := range s.chosen {
		span.add(rows[i])
	}
	return span
}

// deflated is for equations that count their family twice, as a² = 0 does. Their derivative
// along a random direction that they allow at first order then vanishes all along the family,
// and counts it once. That direction moves with the member, so it is solved for too.
func (s solver[T]) deflated() solver[T] {
	span := s.tangents()
	slopes := s.randoms(len(s.unknowns))
	var added []int
	for i, pivot := range span.pivots {
		slopes[pivot] = s.small(0)
		for j, weight := range span.rows[i] {
			if j != pivot {
				slopes[pivot] = s.difference(slopes[pivot], s.times(weight, slopes[j]))
			}
		}
		added = append(added, len(s.values)+s.unknowns[pivot])
	}
	return newSolver(s.along(s.unknowns, slopes), append(added, s.unknowns...))
}

// steadied keeps the moving coordinates after the first so many at their values, and asks that
// to first order the equations do not depend on them.
func (s solver[T]) steadied(count int) solver[T] {
	return newSolver(s.along(s.unknowns[count:], s.randoms(s.Moving-count)), s.unknowns[:count])
}

// along returns the pattern with one more direction, in which some of the values have slopes.
func (p *pattern[T]) along(places []int, slopes []T) *pattern[T] {
	longer := *p
	longer.values = slices.Concat(p.values, slices.Repeat([]T{p.small(0)}, len(p.values)))
	for i, place := range places {
		longer.values[len(p.values)+place] = slopes[i]
	}
	return &longer
}

// determined returns the dependent coordinates.
func (s solver[T]) determined() []int {
	return slices.DeleteFunc(slices.Clone(s.dependent), func(c int) bool { return c >= s.Moving })
}

// doubled takes one step of Newton's method, after π^k times a change has been added to each
// free coordinate. The precision k is then 2k.
func (s solver[T]) doubled(change func() T) solver[T] {
	k := s.precision()
	twice := s.at(2 * k)
	values := slices.Clone(s.values)
	for _, c := range s.unknowns {
		if change != nil && c < s.Moving && !slices.Contains(s.dependent, c) {
			values[c] = twice.sum(values[c], twice.shifted(change(), k))
		}
	}
	at := s.equations(values)
	rows := s.slopes(values, at, s.dependent)
	span := echelon[T]{algebra: s.algebra}
	for _, i := range s.chosen {
		span.add(append(rows[i], s.shifted(at.residuals[i], -k)))
	}
	for i, pivot := range span.pivots {
		c := s.dependent[pivot]
		values[c] = twice.difference(values[c], twice.shifted(span.rows[i][len(s.dependent)], k))
	}
	at = s.equations(values)
	if first := slices.IndexFunc(at.residuals, func(residual T) bool { return !twice.isZero(residual) }); first >= 0 {
		step, _ := slices.BinarySearch(at.ends, first+1)
		expr.Fail(obstruction{step: step})
	}
	s.pattern = s.refined(values, at)
	return s
}

// obstructedStep solves the equations for random changes of the free coordinates, to a low
// order. It returns the first step whose equations fail, or -1.
func (s solver[T]) obstructedStep() int {
	const order = 4
	err := expr.Try(func() {
		for s.precision() < order {
			s = s.doubled(func() T { return s.randoms(1)[0] })
		}
	})
	first := obstruction{step: -1}
	if !errors.As(err, &first) {
		expr.Check(err)
	}
	return first.step
}
