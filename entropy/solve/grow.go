package solve

import (
	"context"
	"errors"
	"math/rand/v2"
	"slices"

	"github.com/algent/algent/entropy/solve/internal/pattern"
	"github.com/algent/algent/entropy/solve/internal/sieve"
	"github.com/algent/algent/entropy/solve/internal/variety"
	"github.com/algent/algent/internal/expr"
	"github.com/algent/algent/internal/meter"
	"github.com/algent/algent/polyring"
	"github.com/algent/algent/polyring/mpoly"
)

// A pattern has at most so many steps, and none whose polynomials pass this many
// coefficients in all, unless they come right after the hurdle of the sieve.
const mostPatternSteps, mostPatternSize = 11, 40_000

var (
	errSpecial = errors.New("it needs special values of the other parameters")
	errFast    = errors.New("its degrees grow fast")
)

// A growth takes a member modulo a small prime to the family through it.
type growth struct {
	*setting
	solver    *variety.Solver
	point     *pattern.Point
	involved  []int                   // the symbols that the relations have
	degree    int                     // of the relations
	relations map[uint32][]mpoly.Poly // modulo each prime
}

// patternDegrees returns the first degrees of a member, as far as it is cheap to follow them.
func (s *setting) patternDegrees(degrees []int) []int {
	forms, _ := s.family.Map.Exact() // the family has compiled them
	steps := 1
	for steps < min(mostPatternSteps, len(degrees)-1) {
		if steps > s.sieve.Hurdle.Step && forms.Size()*forms.Degree*degrees[steps] > mostPatternSize {
			break
		}
		steps++
	}
	return degrees[:steps+1]
}

// grow returns varieties among which is the largest family through a seed that has the first
// steps of its pattern. The steady part of that family is the members that have the pattern
// whatever the other parameters are. Its relations are often far shorter.
func (s *setting) grow(seed *pattern.Seed, steps int, onlySteady bool, solver *variety.Solver) (found []*variety.Variety, err error) {
	g := &growth{setting: s, solver: solver, relations: map[uint32][]mpoly.Poly{}}
	constants := len(s.family.Constants)
	isOther := func(symbol int) bool { return symbol >= s.family.Unknowns+constants }
	if slices.ContainsFunc(seed.Dependent()[:seed.Ranks()[steps]], isOther) {
		return nil, errSpecial
	}
	steady := 0
	if onlySteady {
		steady = s.family.Unknowns + constants
	}
	switch g.point, err = seed.Lift(steps, steady); {
	case err != nil:
		return nil, err
	case slices.ContainsFunc(g.point.Dependent, isOther):
		return nil, errSpecial
	case len(g.point.Dependent) == constants:
		return nil, errFast
	}
	if err := expr.Try(g.findDegree); err != nil {
		return nil, err
	}
	// The family is real, and what is left is only to write it down.
	solver.Allow(solver.Left() + growthFactor*solver.Spent())
	return solver.Components(s.space.Zeros(g.modulo), len(g.point.Dependent)-constants, nil)
}

// findDegree raises that of the relations until they leave little besides the family.
func (g *growth) findDegree() {
	r := polyring.NewRing(g.space.Field(0))
	if g.sieve.IsFast(expr.Must(g.degreesAt(expr.Must(g.point.Modulo(r)), g.solver.Rand, g.solver.Meter))) {
		expr.Fail(errFast)
	}
	arc := expr.Must(g.model.ArcThrough(g.point, r, g.solver.Rand, g.solver.Meter))
	for dependent, free := range expr.Must(arc.Arguments()) {
		g.involved = append(append(g.involved, dependent), free...)
	}
	slices.Sort(g.involved)
	g.involved = slices.Compact(g.involved)
	fit := arc.NewFit(g.involved)
	dimension := g.family.Unknowns + len(g.family.Constants) - len(g.point.Dependent)
	for before, isEnough := 0, false; !isEnough; {
		expr.Check(fit.Raise())
		sheets := expr.Must(g.solver.Count(fit.Relations, g.point.Dependent))
		isTight := sheets == g.point.Sheets() || sheets == before || len(g.point.Dependent) == 1
		isEnough = isTight && expr.Must(g.solver.Dimension(fit.Relations)) == dimension
		before = sheets
	}
	g.degree = fit.Degree
	g.relations[r.Prime()] = fit.Relations
}

// modulo returns the relations modulo a prime.
func (g *growth) modulo(r *polyring.Ring) (relations []mpoly.Poly, err error) {
	defer expr.Catch(&err)
	if _, ok := g.relations[r.Prime()]; !ok {
		fit := expr.Must(g.model.ArcThrough(g.point, r, g.solver.Rand, g.solver.Meter)).NewFit(g.involved)
		for fit.Degree < g.degree {
			expr.Check(fit.Raise())
		}
		g.relations[r.Prime()] = fit.Relations
	}
	return g.relations[r.Prime()], nil
}

// degreesAt returns those of a member of a place, until they are fast or long.
func (s *setting) degreesAt(place pattern.Place, rng *rand.Rand, work *meter.Meter) ([]int, error) {
	more := func(degrees []int) bool {
		return degrees[len(degrees)-1] > 0 && !sieve.IsLong(degrees) && !s.sieve.IsFast(degrees)
	}
	return s.model.Degrees(place.Smallest(), more, rng, work)
}

// adopt adds those of some grown varieties that are new and have polynomial growth.
func (t *tree) adopt(ctx context.Context, grown []*variety.Variety) error {
	for _, v := range grown {
		n := &node{variety: v, parent: t.root, number: 1 + len(t.nodes)}
		if t.isInsideClosed(n) {
			continue
		}
		t.examine(ctx, n, t.analysis.Memory)
		if n.isPolynomial() {
			t.add(n)
		}
	}
	return ctx.Err()
}
