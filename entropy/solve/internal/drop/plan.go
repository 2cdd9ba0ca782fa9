package drop

import (
	"slices"

	"github.com/algent/algent/entropy/solve/internal/orbit"
	"github.com/algent/algent/polyring"
	"github.com/algent/algent/polyring/tower"
)

// planLanes is how many values of the free variables decide whether a function is zero.
const planLanes = 8

// planShare is into how many parts the allowance of a task is cut to plan an orbit.
const planShare = 8

// A condition is a rational function of the free variables for each view. Off the
// zeros of the earlier conditions it has no pole that all views share.
type condition struct {
	step int // the first at which its zeros can have a drop
	// atPoint reports that, if the map is planar and birational, it says only that a
	// point is one of the finitely many base points. That is two equations.
	atPoint  bool
	cancels  bool // the forms cancel along its orbit at its step, also for the general member
	evaluate func(*member) (orbit.Fractions, error)
}

// plan lists the conditions. The first say that the chain fails, that a coefficient
// is undefined, or that the map is not dominant. Elsewhere the germs are regular.
func (s *Search) plan() {
	f := s.Family
	add := func(value func(*member) tower.Element) { s.conditions = append(s.conditions, vanishing(value)) }
	for i := 0; i < len(s.Variety.Chain) && !s.Solver.IsModular(); i++ {
		add(func(m *member) tower.Element { return m.at.Initials[i] })
	}
	firstSteps := 1
	if f.Unsteady != nil {
		firstSteps = s.Depth
	}
	var orbits []condition
	for first := range firstSteps {
		for _, n := range f.denominators {
			add(func(m *member) tower.Element { return m.Value(n, first).In(m.Field) })
		}
		if f.jacobian != nil {
			add(func(m *member) tower.Element { return m.AtPoint(f.jacobian, first) })
		}
		for _, factor := range f.factors {
			orbits = append(orbits, s.follow(orbit.Start(orbit.ZerosOf(factor, first), first))...)
		}
	}
	// A resultant says that the degree of the map falls, and is smaller than a norm
	// over all the crossings if the forms are quadratic and J does not factor.
	cancelsAtOnce := func(c condition) bool { return c.step == 1 && c.cancels }
	if f.programs.Forms.Degree == 2 && len(f.factors) < 3 && s.Gaps == nil && !slices.ContainsFunc(orbits, cancelsAtOnce) {
		orbits = slices.DeleteFunc(orbits, func(c condition) bool { return c.step == 1 })
		add((*member).Resultant)
	}
	s.conditions = append(s.conditions, orbits...)
}

// vanishing is the condition that a regular function vanishes, before any step.
func vanishing(value func(*member) tower.Element) condition {
	return condition{step: 1, evaluate: func(m *member) (orbit.Fractions, error) {
		return orbit.Fractions{Tops: []tower.Element{m.Field.Norm(value(m))}, Bottom: m.Field.One()}, nil
	}}
}

// follow returns the conditions along an orbit as deep as it can, and leaves a gap from there.
func (s *Search) follow(start orbit.Orbit) (conditions []condition) {
	s.startTask(planShare)
	for open := []orbit.Orbit{start}; len(open) > 0; open = open[1:] {
		o := open[0]
		switch {
		case o.Step() >= s.Depth:
		case o.IsConfined(s.Family.programs):
			stillContracted := func(m *member) (orbit.Fractions, error) { return o.LeadingJacobians(&m.Member) }
			conditions = append(conditions, condition{step: o.Step() + 1, evaluate: stillContracted})
		default:
			longer, err := polyring.Retry(func() ([]orbit.Orbit, error) { return s.extend(o) })
			if err != nil {
				s.noteGap(o.Step()+1, 0, err)
				continue
			}
			for _, next := range longer {
				conditions = append(conditions, moreCancels(next))
			}
			open = append(open, longer...)
		}
	}
	return conditions
}

// moreCancels is the condition for a drop at the last step of an orbit. After its first
// step an orbit that has not ended is contracted, and so in the plane it is at a point.
func moreCancels(o orbit.Orbit) condition {
	return condition{
		step:     o.Step(),
		atPoint:  o.Length() > 1 && !o.Cancels(),
		cancels:  o.Cancels(),
		evaluate: func(m *member) (orbit.Fractions, error) { return o.LeadingTerm(&m.Member) },
	}
}

func (s *Search) extend(o orbit.Orbit) ([]orbit.Orbit, error) {
	slice := s.Solver.ReferenceSlice(nil)
	chart, err := s.Variety.Chart(slice)
	if err != nil {
		return nil, err
	}
	m := s.newMember(chart.AtRandom(planLanes), s.Family.newView(slice, 1), s.Solver.Meter)
	defer m.Field.Release()
	return o.Extend(&m.Member)
}
