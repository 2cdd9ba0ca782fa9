package coefficient

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"

	"github.com/algent/algent/entropy/solve/internal/coefficient/recurrence"
	"github.com/algent/algent/internal/expr"
	"github.com/algent/algent/polyring"
)

// A rational function is recovered from a power of two of samples, which
// includes a few to spare.
const (
	fewestLanes  = 16
	mostLanes    = 2048
	spareSamples = 4
)

// longestAnalysis is beyond the last step that an analysis goes to unasked.
const longestAnalysis = 512

var (
	errUnlucky = errors.New("the random choices were not generic")
	errDegree  = fmt.Errorf("its orbit has a degree above %d in the coefficients", mostLanes/2)
)

// A member is a random member of a family modulo one prime.
type member struct {
	*model
	chain   recurrence.Chain
	horizon int // no later value is asked for
	point   *expr.Point
	rng     *rand.Rand
	budget  *recurrence.Budget
	free    map[recurrence.Symbol]polyring.Elem // the values drawn so far
}

func (m *model) memberAt(point *expr.Point, chain recurrence.Chain, budget *recurrence.Budget) *member {
	return &member{
		model:   m,
		chain:   chain,
		horizon: longestAnalysis,
		point:   point,
		rng:     rand.New(rand.NewPCG(point.Path, point.Seed)),
		budget:  budget,
		free:    map[recurrence.Symbol]polyring.Elem{},
	}
}

// another returns a member of the same family.
func (m *member) another(point *expr.Point, budget *recurrence.Budget) *member {
	other := m.memberAt(point, m.chain, budget)
	other.horizon = m.horizon
	return other
}

// findRoots fails with recurrence.ErrNoValue if a rule needs a root that F_p lacks.
func findRoots(chain recurrence.Chain, solution *recurrence.Solution) {
	for _, p := range chain.Relations() {
		solution.Value(p.Leader())
	}
}

func (m *member) random() polyring.Elem { return m.point.Ring.Random(m.rng) }

func (m *member) value(s recurrence.Symbol) polyring.Elem {
	if _, ok := m.free[s]; !ok {
		m.free[s] = m.valueAt(m.point, s)
	}
	return m.free[s]
}

func (m *member) lanes(count int) recurrence.Lanes {
	return recurrence.Lanes{Ring: m.point.Ring, Count: count, Budget: m.budget}
}

// solution returns the member itself, in one lane.
func (m *member) solution() *recurrence.Solution {
	return m.chain.Solve(m.lanes(1), m.horizon, func(s recurrence.Symbol) recurrence.Vector { return recurrence.Vector{m.value(s)} })
}

// A line is a line of members: each free value is origin + slope·τ. Its lanes
// are the ring's first points τ.
type line struct {
	*member
	place    func(recurrence.Symbol) (origin, slope polyring.Elem)
	solution *recurrence.Solution
}

func (m *member) newLine(lanes int, place func(recurrence.Symbol) (origin, slope polyring.Elem)) *line {
	l := &line{member: m, place: place}
	l.sample(lanes)
	return l
}

// generalLine moves all the unknowns at once, so it meets every condition.
func (m *member) generalLine() *line {
	slopes := map[recurrence.Symbol]polyring.Elem{}
	return m.newLine(fewestLanes, func(s recurrence.Symbol) (origin, slope polyring.Elem) {
		if s.IsUnknown() && slopes[s] == 0 {
			slopes[s] = m.random()
		}
		return m.value(s), slopes[s]
	})
}

func (l *line) sample(count int) {
	lanes := l.lanes(count)
	points := make(recurrence.Vector, count)
	lanes.Ring.Points(points, 0)
	l.solution = l.chain.Solve(lanes, l.horizon, func(s recurrence.Symbol) recurrence.Vector {
		origin, slope := l.place(s)
		return lanes.Plus(lanes.Fill(origin), slope, points)
	})
}

// zeros returns the numerator, in τ, of a function on the line. It takes more
// lanes until they suffice, and fails with errDegree if the most do not.
func (l *line) zeros(function func(*recurrence.Solution) recurrence.Vector) polyring.Poly {
	for {
		if numerator, ok := l.fit(function(l.solution)); ok {
			return numerator
		}
		if l.solution.Count == mostLanes {
			expr.Fail(errDegree)
		}
		l.sample(2 * l.solution.Count)
	}
}

// fit returns the numerator of the fraction that takes the values, or false if
// they are too few to be sure. The first n points are the roots of τ^n - 1. A
// lane that divided by zero only adds a factor above and below.
func (l *line) fit(values recurrence.Vector) (numerator polyring.Poly, ok bool) {
	r := l.point.Ring
	for n := fewestLanes; n <= len(values); n *= 2 {
		l.budget.Charge(recurrence.CostOfFit, n)
		interpolant := slices.Clone(values[:n])
		r.Interpolate(interpolant, 0)
		modulus := make(polyring.Poly, n+1)
		modulus[0] = r.FromInt(-1)
		modulus[n] = r.One()
		num, den := r.Reconstruct(polyring.Poly(interpolant).Trim(), modulus, n/2)
		if len(num)+len(den) <= n-spareSamples {
			return r.Quotient(num, r.GCD(num, den)), true
		}
	}
	return nil, false
}

// drops returns the squarefree polynomial in τ that vanishes where more cancels
// on a whole surface at a step. Two germs share those zeros and no others.
func (l *line) drops(e surface, step, precision int) polyring.Poly {
	r := l.point.Ring
	var common polyring.Poly
	for range 2 {
		common = r.GCD(common, l.zeros(func(s *recurrence.Solution) recurrence.Vector {
			l.checkMemory(s.Count * precision * len(e.equation) * l.exact.Registers())
			return l.signal(e.cross(s, l.m.Dimension(), precision, l.rng), s, step)
		}))
		if len(common) == 0 {
			expr.Fail(errUnlucky)
		}
		if common.Degree() == 0 {
			return common
		}
	}
	return r.Squarefree(common)
}

// without removes from a squarefree polynomial the zeros of a relation. It
// leaves it alone if the relation holds on the whole line, or is too large.
func (l *line) without(drops polyring.Poly, relation recurrence.Poly) polyring.Poly {
	r := l.point.Ring
	zeros, ok := l.fit(l.solution.Evaluate(relation))
	if !ok || len(zeros) == 0 {
		return drops
	}
	return r.Quotient(drops, r.GCD(drops, zeros))
}
