package drop

import (
	"errors"
	"slices"

	"github.com/algent/algent/polyring/ideal"
	"github.com/algent/algent/polyring/tower"
)

// The orders of J and of F along a germ are read once, at the general member, and
// every later evaluation follows that record.
//
// Along a germ, the Jacobian determinant of the reduced iterate has as its order
// the sum of the orders of J, less N+1 times that of the cancelled orders. Once that
// excess is zero the hypersurface has come back as a hypersurface: it is confined.
// Any later drop along it would also be an earlier drop along another germ, so the
// orbit ends there. This holds for a member too unless the leading term of some J
// vanishes, which is one last condition.

// Series start with so many terms, and double up to the most.
const firstPrecision, mostPrecision = 4, 1 << 10

var errPrecision = errors.New("a singular orbit needs too many terms of its series")

// reading is the order of a series along an orbit.
type reading struct {
	order int
	exact bool // else the order is only a lower bound
	// splits is how many terms tell this orbit from the others that it was with, or 0.
	splits int
}

// stage is one step of an orbit.
type stage struct{ jacobian, forms reading }

// origin is the crossings of the line with one factor of J, before some step.
type origin struct {
	factor formulas
	step   int // from 0
}

// orbit is the record of some of the crossings of an origin.
type orbit struct {
	origin origin
	stages []stage
}

// excess returns a lower bound on the order of the iterate's Jacobian determinant,
// and whether that is its value.
func (o orbit) excess(dimension int) (excess int, exact bool) {
	exact = true
	for _, s := range o.stages {
		excess += s.jacobian.order - (dimension+1)*s.forms.order
		exact = exact && s.jacobian.exact
	}
	return excess, exact
}

func readingOf(parts []part, i int) reading {
	r := reading{order: parts[i].order, exact: parts[i].exact}
	if len(parts) > 1 {
		r.splits = parts[min(i, len(parts)-2)].order + 1
	}
	return r
}

// planner lists the conditions of the orbits of one origin.
type planner struct {
	depth      int
	conditions []condition
}

// follow goes through the next step of a germ, and on from there.
func (p *planner) follow(g germ, o orbit) error {
	jacobianParts := g.partition(g.run(g.member.jacobian)[0], g.precision)
	for i := range jacobianParts {
		g, _ := g.restricted(jacobianParts[i])
		image := g.run(g.member.forms)
		parts := g.partition(g.mix(g.member.tops[0], image), g.precision)
		if err := g.member.settle(); err != nil {
			return err
		}
		for j, part := range parts {
			if !part.exact {
				return errPrecision
			}
			g, image := g.restricted(part, image...)
			next := stage{jacobian: readingOf(jacobianParts, i), forms: readingOf(parts, j)}
			longer := orbit{origin: o.origin, stages: append(slices.Clip(o.stages), next)}
			if err := p.record(g.advanced(image, part.order), longer); err != nil {
				return err
			}
		}
	}
	return nil
}

// record takes an orbit whose last step has led to the germ.
func (p *planner) record(g germ, o orbit) error {
	// An orbit that has not ended is still contracted, and so in the plane it is at a point.
	regular := o.stages[len(o.stages)-1].forms.order == 0
	p.conditions = append(p.conditions, condition{
		step:     g.step,
		atPoint:  regular && len(o.stages) > 1,
		cancels:  !regular,
		evaluate: o.leadingTerm,
	})
	switch excess, exact := o.excess(g.member.Map.Dimension()); {
	case g.step >= p.depth:
		return nil
	case excess > 0:
		return p.follow(g, o)
	case !exact:
		return errPrecision
	}
	p.conditions = append(p.conditions, condition{step: g.step + 1, evaluate: o.leadingJacobians})
	return nil
}

// precision returns how many terms it takes to follow the record.
func (o orbit) precision(jacobians bool) int {
	var cancelled, most int
	for _, s := range o.stages {
		most = max(most, cancelled+s.jacobian.splits, cancelled+s.forms.order+1)
		if jacobians {
			most = max(most, cancelled+s.jacobian.order+1)
		}
		cancelled += s.forms.order
	}
	return most
}

// narrowed returns the germ of the orbit that has a reading of the series a, and
// the same for some other series.
func (g germ) narrowed(r reading, a tower.Poly, along ...tower.Poly) (germ, []tower.Poly, error) {
	if r.splits == 0 {
		return g, along, nil
	}
	parts := g.partition(a, r.splits)
	i := slices.IndexFunc(parts, func(p part) bool { return p.order == min(r.order, r.splits) })
	if i < 0 {
		return g, nil, ideal.ErrUnlucky
	}
	g, along = g.restricted(parts[i], along...)
	return g, along, nil
}

// leadingTerm is the condition that more cancels in the last step of the orbit.
func (o orbit) leadingTerm(m *member) (fractions, error) { return o.replay(m, false) }

// leadingJacobians is the condition that a confined orbit is still contracted.
func (o orbit) leadingJacobians(m *member) (fractions, error) { return o.replay(m, true) }

func (o orbit) replay(m *member, jacobians bool) (fractions, error) {
	g, err := m.newGerm(o.origin, o.precision(jacobians))
	if err != nil {
		return fractions{}, err
	}
	// The condition's bottom and tops ride along as the terms of a series.
	value := tower.Poly{g.field.One(), g.field.One()}
	for i, s := range o.stages {
		var along []tower.Poly
		if jacobians || s.jacobian.splits > 0 {
			jacobian := g.run(m.jacobian)[0]
			if g, along, err = g.narrowed(s.jacobian, jacobian, value, jacobian); err != nil {
				return fractions{}, err
			}
			value = along[0]
		}
		if jacobians {
			value = tower.Poly{g.field.Mul(value[0], g.scale(m.jacobian.Degree)), g.field.Mul(value[1], along[1].At(s.jacobian.order))}
		}
		image := g.run(m.forms)
		if !jacobians && i == len(o.stages)-1 {
			value = tower.Poly{g.scale(m.forms.Degree)}
			for _, weights := range m.tops {
				value = append(value, g.mix(weights, image).At(s.forms.order))
			}
		}
		if s.forms.splits > 0 {
			if g, along, err = g.narrowed(s.forms, g.mix(m.tops[0], image), append(image, value)...); err != nil {
				return fractions{}, err
			}
			image, value = along[:len(image)], along[len(image)]
		}
		g = g.advanced(image, s.forms.order)
		if err := m.settle(); err != nil {
			return fractions{}, err
		}
	}
	norms := fractions{bottom: g.field.Norm(value[0])}
	for _, top := range value[1:] {
		norms.tops = append(norms.tops, g.field.Norm(top))
	}
	return norms, nil
}
