package coefficient

import (
	"math/rand/v2"
	"slices"

	"github.com/algent/algent/entropy/solve/internal/coefficient/recurrence"
	"github.com/algent/algent/entropy/solve/internal/orbit"
	"github.com/algent/algent/internal/expr"
	"github.com/algent/algent/internal/meter"
	"github.com/algent/algent/internal/ratmap"
	"github.com/algent/algent/polyring"
	"github.com/algent/algent/polyring/tower"
)

// longestAnalysis is beyond the last step that an analysis goes to unasked.
const longestAnalysis = 512

// A member is a random member of a family modulo one prime.
type member struct {
	*model
	chain   recurrence.Chain
	horizon int // no later value is asked for
	point   *expr.Point
	rng     *rand.Rand
	budget  *meter.Meter
	free    map[recurrence.Symbol]polyring.Elem // the values drawn so far
}

func (m *model) memberAt(point *expr.Point, chain recurrence.Chain, budget *meter.Meter) *member {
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
func (m *member) another(point *expr.Point, budget *meter.Meter) *member {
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

// mapAt returns the map at a solution, under a new view. Its field must be released.
func (m *member) mapAt(solution *recurrence.Solution) *orbit.Member {
	r := m.point.Ring
	leaf := func(n *expr.Node, step int) orbit.Number {
		value := solution.Value(m.symbols[n].Shifted(step))
		if slices.Min(value) == slices.Max(value) {
			return orbit.Scalar(value[0])
		}
		return orbit.Varying(value)
	}
	return &orbit.Member{
		Map:   m.programs,
		View:  m.programs.NewView(r.Field, m.rng, 1),
		Ring:  r,
		Field: tower.New(r.Field, solution.Count),
		Meter: m.budget,
		Leaf:  leaf,
	}
}

// coefficients returns those of a program at a step, for a solution in one lane.
func (m *member) coefficients(p *ratmap.Program, solution *recurrence.Solution, step int) []polyring.Elem {
	at := m.mapAt(solution)
	defer at.Field.Release()
	var values []polyring.Elem
	for _, c := range at.Coefficients(p, step) {
		value, _ := c.Scalar() // as all are in one lane
		values = append(values, value)
	}
	if at.Field.Unlucky() {
		expr.Fail(expr.ErrDivisionByZero)
	}
	return values
}
