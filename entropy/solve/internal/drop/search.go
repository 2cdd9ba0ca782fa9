package drop

import (
	"errors"
	"slices"

	"github.com/algent/algent/entropy/solve/internal/variety"
	"github.com/algent/algent/polyring/tower"
)

// planLanes is how many values of the free variables decide whether a function is zero.
const planLanes = 8

// planShare is into how many parts the allowance of a task is cut to plan an orbit.
const planShare = 8

// fractions are functions of the free variables with one bottom, lane by lane.
type fractions struct {
	tops   []tower.Element
	bottom tower.Element
}

// A condition is a rational function of the free variables for each view. Off the
// zeros of the earlier conditions it has no pole that all views share.
type condition struct {
	step int // the first at which its zeros can have a drop
	// atPoint reports that, if the map is planar and birational, it says only that a
	// point is one of the finitely many base points. That is two equations.
	atPoint  bool
	cancels  bool // the forms cancel along its orbit at its step, also for the general member
	evaluate func(*member) (fractions, error)
}

// Budget is the work that a search may do: on one task, and in all.
type Budget struct{ Task, Total int64 }

// Gap is a part of a search that was not finished.
type Gap struct {
	Step        int // the first that is affected
	Codimension int // within the variety; 0 for any
	Cause       error
}

// Search looks for drops within one variety. It is not safe for concurrent use.
type Search struct {
	Family  *Family
	Solver  *variety.Solver
	Variety *variety.Variety // of positive dimension
	Depth   int
	// Planar reports that the map is planar and birational.
	Planar  bool
	Budget  Budget
	Workers int // at least 1; they have no effect on the result
	Gaps    []Gap

	conditions []condition
	// covered holds the varieties of values of the free variables whose preimages have been returned.
	covered []*variety.Variety
}

// Step returns varieties that, with those of the earlier steps and the Gaps, hold
// every member with a drop by this step. Many hold no such member. It must be
// called for the steps 1 to Depth in turn.
func (s *Search) Step(step int) []*variety.Variety {
	if step == 1 {
		s.plan()
	}
	var found []*variety.Variety
	for codimension := 1; codimension <= s.Variety.Dimension(); codimension++ {
		for _, c := range s.conditions {
			if c.step == step && (codimension <= 2 || !s.Planar || !c.atPoint) {
				found = append(found, s.solve(c, codimension)...)
			}
		}
	}
	return found
}

func (s *Search) startTask(share int64) {
	s.Solver.Allow(min(s.Budget.Task/share, s.Budget.Total-s.Solver.Spent()))
}

func (s *Search) gapIn(codimension int) int {
	return slices.IndexFunc(s.Gaps, func(g Gap) bool { return g.Codimension == codimension })
}

// noteGap keeps the first gap of each codimension, if the cause is not nil.
func (s *Search) noteGap(step, codimension int, cause error) {
	gap := Gap{Step: step, Codimension: codimension, Cause: cause}
	i := s.gapIn(codimension)
	switch {
	case cause == nil:
	case i < 0:
		s.Gaps = append(s.Gaps, gap)
	case step < s.Gaps[i].Step:
		s.Gaps[i] = gap
	}
}

// share returns into how many parts the allowance of a task is cut. Later steps are
// harder than one that has failed, and without a proof in view the high codimensions
// are not worth much.
func (s *Search) share(codimension int) int64 {
	const afterFailure, withoutProof = 16, 8
	share := int64(1)
	if s.gapIn(codimension) >= 0 {
		share *= afterFailure
	}
	if !s.Planar && codimension > 2 {
		share *= withoutProof
	}
	return share
}

func (s *Search) solve(c condition, codimension int) []*variety.Variety {
	s.startTask(s.share(codimension))
	zeros := &zeros{Search: s, condition: c}
	components, err := s.Solver.Components(variety.Set{Ambient: s.Variety.Free, Points: zeros.points}, codimension, s.covered)
	s.noteGap(c.step, codimension, err)
	s.covered = append(s.covered, components...)
	var found []*variety.Variety
	for _, x := range components {
		s.startTask(1)
		over, err := s.Solver.Preimage(s.Variety, x)
		s.noteGap(c.step, codimension, err)
		found = append(found, over...)
	}
	return found
}

// plan lists the conditions. The first say that the chain fails, that a coefficient
// is undefined, or that the map is not dominant. Elsewhere the germs are regular.
func (s *Search) plan() {
	add := func(value func(*member) tower.Element) { s.conditions = append(s.conditions, vanishing(value)) }
	for i := range s.Variety.Chain {
		add(func(m *member) tower.Element { return m.at.Initials[i] })
	}
	firstSteps := 1
	if s.Family.Unsteady != nil {
		firstSteps = s.Depth
	}
	var orbits []condition
	for first := range firstSteps {
		for _, n := range s.Family.denominators {
			add(func(m *member) tower.Element { return m.elementOf(m.value(n, first)) })
		}
		if s.Family.jacobian.Program != nil {
			add(func(m *member) tower.Element { return m.onLine(s.Family.jacobian, first, 1).At(0) })
		}
		for _, factor := range s.Family.factors {
			orbits = append(orbits, s.planOrbits(origin{factor: factor, step: first})...)
		}
	}
	// A resultant says that the degree of the map falls, and is smaller than a norm
	// over all the crossings if the forms are quadratic and J does not factor.
	cancelsAtOnce := func(c condition) bool { return c.step == 1 && c.cancels }
	if s.Family.forms.Degree == 2 && len(s.Family.factors) < 3 && s.Gaps == nil && !slices.ContainsFunc(orbits, cancelsAtOnce) {
		orbits = slices.DeleteFunc(orbits, func(c condition) bool { return c.step == 1 })
		add((*member).resultantOnLine)
	}
	s.conditions = append(s.conditions, orbits...)
}

// vanishing is the condition that a regular function vanishes, before any step.
func vanishing(value func(*member) tower.Element) condition {
	return condition{step: 1, evaluate: func(m *member) (fractions, error) {
		return fractions{tops: []tower.Element{m.field.Norm(value(m))}, bottom: m.field.One()}, nil
	}}
}

// planOrbits goes as deep as it can, and leaves a gap from there.
func (s *Search) planOrbits(o origin) []condition {
	s.startTask(planShare)
	var best []condition
	var failure error
	reached := o.step
	precision := firstPrecision
	for depth := s.Depth; depth > reached; {
		conditions, err := variety.Retry(func() ([]condition, error) { return s.orbits(o, depth, precision) })
		switch {
		case err == nil:
			best, reached = conditions, depth
		case errors.Is(err, errPrecision) && precision < mostPrecision:
			precision *= 2
		default:
			depth = o.step + (depth-o.step)*2/3
			failure = err
			s.startTask(planShare)
			precision = firstPrecision
		}
	}
	s.noteGap(reached+1, 0, failure)
	return best
}

func (s *Search) orbits(o origin, depth, precision int) ([]condition, error) {
	slice := s.Solver.ReferenceSlice(nil)
	chart, err := s.Variety.Chart(slice)
	if err != nil {
		return nil, err
	}
	m := s.Family.newMember(chart.AtRandom(planLanes), s.Family.newView(slice, 1), slice.Spend)
	defer m.field.Release()
	g, err := m.newGerm(o, precision)
	if err != nil {
		return nil, err
	}
	p := &planner{depth: depth}
	err = p.follow(g, orbit{origin: o})
	return p.conditions, err
}
