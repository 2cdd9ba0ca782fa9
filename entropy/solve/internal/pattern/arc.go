package pattern

import (
	"math/rand/v2"
	"slices"

	"github.com/algent/algent/internal/expr"
	"github.com/algent/algent/internal/meter"
	"github.com/algent/algent/internal/ratmap"
	"github.com/algent/algent/polyring"
	"github.com/algent/algent/polyring/linear"
	"github.com/algent/algent/polyring/mpoly"
)

func (m *Model) patternAt(place Place, rng *rand.Rand, work *meter.Meter) *pattern[polyring.Poly] {
	numbers := jets{base: place.Ring, modulus: place.Modulus, terms: 1, meter: work}
	return &pattern[polyring.Poly]{Model: m, algebra: algebra[polyring.Poly]{numbers}, values: place.Values, rng: rng}
}

// Degrees returns those of the members of a place, which must all have the same, for as
// long as more is true of them. It fails with ratmap.ErrNotDominant if their map is not,
// and with expr.ErrDivisionByZero if the formulas give none.
func (m *Model) Degrees(place Place, more func(degrees []int) bool, rng *rand.Rand, work *meter.Meter) (degrees []int, err error) {
	defer expr.Catch(&err)
	p := m.patternAt(place, rng, work)
	switch rank := p.jacobianRank(); {
	case rank == 0 && !m.m.Kahan:
		return nil, expr.ErrDivisionByZero // other formulas for the same equations may still give a map
	case rank <= m.m.Dimension():
		return nil, ratmap.ErrNotDominant
	}
	if degrees = p.read(more); degrees == nil {
		return nil, polyring.ErrUnlucky
	}
	return degrees, nil
}

// jacobianRank returns that of the forms at a random point.
func (p *pattern[T]) jacobianRank() int {
	e := newEvaluator(p.Model, p.algebra, p.values)
	point := p.randoms(p.m.Dimension() + 1)
	span := echelon[T]{algebra: p.algebra}
	for range point {
		var line [][]T
		for _, x := range point {
			line = append(line, []T{x, p.randoms(1)[0]})
		}
		var slopes []T
		for _, x := range e.image(line, 0) {
			slopes = append(slopes, x[1])
		}
		span.add(slopes)
	}
	return len(span.rows)
}

// An Arc is a random curve of members with one pattern, through each member of a place.
// It is known to as many terms as have been asked for.
type Arc struct {
	solver solver[polyring.Poly]
	place  Place
	meter  *meter.Meter
}

// NewArc starts an arc at members with the given first degrees.
func (m *Model) NewArc(place Place, degrees []int, rng *rand.Rand, work *meter.Meter) (a *Arc, err error) {
	defer expr.Catch(&err)
	p := m.patternAt(place, rng, work)
	p.readDegrees(degrees)
	return &Arc{solver: newSolver(p, mpoly.Interval(0, m.Moving)), place: place, meter: work}, nil
}

// ArcThrough starts an arc at a point, modulo a prime.
func (m *Model) ArcThrough(point *Point, r *polyring.Ring, rng *rand.Rand, work *meter.Meter) (a *Arc, err error) {
	defer expr.Catch(&err)
	a = expr.Must(m.NewArc(expr.Must(point.Modulo(r)), point.degrees, rng, work))
	if point.steady > 0 {
		a.solver = a.solver.steadied(point.steady)
	}
	for range point.deflations {
		a.solver = a.solver.deflated()
	}
	if len(a.Dependent()) != len(point.Dependent) {
		return nil, ErrObstructed
	}
	return a, nil
}

// Ranks returns how many independent equations the first 0, 1, 2, ... steps give.
func (a *Arc) Ranks() []int { return a.solver.ranks }

// Dependent returns the coordinates that the others determine.
func (a *Arc) Dependent() []int { return a.solver.determined() }

// size is the number of elements of F_p that are known of each coordinate.
func (a *Arc) size() int { return a.solver.precision() * a.place.Modulus.Degree() }

// double gives the free coordinates as many random terms again, and solves for the others.
func (a *Arc) double() {
	a.solver = a.solver.doubled(func() polyring.Poly { return a.place.Ring.Randoms(a.solver.rng, a.size()) })
}

// Arguments returns, for each dependent coordinate, the free ones that it depends on.
func (a *Arc) Arguments() (arguments map[int][]int, err error) {
	defer expr.Catch(&err)
	// A derivative may vanish at the first member, but hardly to this order along the arc.
	const terms = 4
	for a.solver.precision() < terms {
		a.double()
	}
	s := a.solver
	span := s.tangents()
	arguments = map[int][]int{}
	for i, pivot := range span.pivots {
		if dependent := s.unknowns[pivot]; dependent < s.Moving {
			arguments[dependent] = nil
			for j, slope := range span.rows[i] {
				if j != pivot && !s.isZero(slope) {
					arguments[dependent] = append(arguments[dependent], s.unknowns[j])
				}
			}
		}
	}
	return arguments, nil
}

// scaling returns random weights w for some coordinates x, such that the direction w·x is tangent
// to the family. The coordinates must include the arguments of each dependent one among them.
func (a *Arc) scaling(coordinates []int) map[int]polyring.Elem {
	for a.solver.precision() < len(coordinates)+spareTerms {
		a.double()
	}
	s, r := a.solver, a.place.Ring
	span := s.tangents()
	equations := linear.NewMatrix(1, len(coordinates))
	for i, pivot := range span.pivots {
		if !slices.Contains(coordinates, s.unknowns[pivot]) {
			continue
		}
		terms := linear.NewMatrix(a.size(), len(coordinates))
		for j, c := range coordinates {
			for k, term := range s.times(span.rows[i][slices.Index(s.unknowns, c)], s.values[c]) {
				terms[k][j] = term
			}
		}
		equations = append(equations, terms...)
	}
	weights := map[int]polyring.Elem{}
	for _, vector := range linear.NullSpace(r.Field, equations) {
		factor := r.Random(s.rng)
		for j, c := range coordinates {
			weights[c] = r.Add(weights[c], r.Mul(factor, vector[j]))
		}
	}
	return weights
}
