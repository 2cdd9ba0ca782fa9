package pattern

import (
	"math/rand/v2"
	"slices"

	"github.com/algent/algent/internal/expr"
	"github.com/algent/algent/internal/meter"
	"github.com/algent/algent/polyring"
)

func (m *Model) patternAt(place Place, rng *rand.Rand, work *meter.Meter) *pattern[polyring.Poly] {
	numbers := jets{base: place.Ring, modulus: place.Modulus, terms: 1, meter: work}
	return &pattern[polyring.Poly]{Model: m, algebra: algebra[polyring.Poly]{numbers}, values: place.Values, rng: rng}
}

// Degrees returns those of the members of a place, which must all have the same, for as
// long as more is true of them. It fails with expr.ErrDivisionByZero if they have no map.
func (m *Model) Degrees(place Place, more func(degrees []int) bool, rng *rand.Rand, work *meter.Meter) (degrees []int, err error) {
	defer expr.Catch(&err)
	if degrees = m.patternAt(place, rng, work).read(more); degrees == nil {
		return nil, expr.ErrDivisionByZero
	}
	return degrees, nil
}

// An Arc is a random curve of members with one pattern, through each member of a place.
// It is known to as many terms as have been asked for.
type Arc struct {
	solver *solver[polyring.Poly]
	place  Place
	meter  *meter.Meter
}

// NewArc starts an arc at members with the given first degrees.
func (m *Model) NewArc(place Place, degrees []int, rng *rand.Rand, work *meter.Meter) (a *Arc, err error) {
	defer expr.Catch(&err)
	p := m.patternAt(place, rng, work)
	p.readDegrees(degrees)
	return &Arc{solver: newSolver(p), place: place, meter: work}, nil
}

// Ranks returns how many independent equations the first 0, 1, 2, ... steps give.
func (a *Arc) Ranks() []int { return a.solver.ranks }

// Dependent returns the coordinates that the others determine.
func (a *Arc) Dependent() []int { return a.solver.dependent }

// size is the number of elements of F_p that are known of each coordinate.
func (a *Arc) size() int { return a.solver.precision() * a.place.Modulus.Degree() }

// double gives the free coordinates as many random terms again, and solves for the others.
func (a *Arc) double() {
	s := a.solver
	values := slices.Clone(s.values)
	for c := range s.Moving {
		if !slices.Contains(s.dependent, c) {
			values[c] = append(make(polyring.Poly, a.size()), a.place.Ring.Randoms(s.rng, a.size())...)
			copy(values[c], s.values[c])
		}
	}
	s.double(values)
}

// Arguments returns, for each dependent coordinate, the free ones that it depends on.
func (a *Arc) Arguments() (arguments map[int][]int, err error) {
	defer expr.Catch(&err)
	// A derivative may vanish at the first member, but hardly to this order along the arc.
	const terms = 4
	s := a.solver
	for s.precision() < terms {
		a.double()
	}
	rows := s.slopes(s.values, s.try(s.values), s.moving())
	span := echelon[polyring.Poly]{algebra: s.algebra}
	for _, i := range s.equations {
		span.add(rows[i])
	}
	arguments = map[int][]int{}
	for i, pivot := range span.pivots {
		arguments[pivot] = slices.DeleteFunc(s.moving(), func(c int) bool { return c == pivot || s.isZero(span.rows[i][c]) })
	}
	return arguments, nil
}
