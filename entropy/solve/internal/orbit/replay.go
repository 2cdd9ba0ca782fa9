package orbit

import (
	"cmp"
	"errors"

	"github.com/algent/algent/polyring"
	"github.com/algent/algent/polyring/series"
	"github.com/algent/algent/polyring/tower"
)

// Fractions are functions of a member with one denominator, lane by lane.
type Fractions struct {
	Tops   []tower.Element
	Bottom tower.Element
}

// replay returns the germ of the orbit after some of its stages.
func (o Orbit) replay(m *Member, precision, stages int) (germ, error) {
	g, err := newGerm(m, o.surface, o.first, precision)
	for i := 0; i < stages && err == nil; i++ {
		g, err = o.stages[i].follow(g)
	}
	return g, err
}

// follow takes a germ through the stage, and keeps the crossings that belong to it.
func (s stage) follow(g germ) (germ, error) {
	m := g.member
	var err error
	for i, r := range s.jacobian {
		if r.split > 0 && err == nil {
			g, err = r.narrow(g, g.run(m.Jacobian[i].Program)[0])
		}
	}
	if err != nil {
		return g, err
	}
	g = g.mapped()
	if s.cancelled.split > 0 {
		g, err = s.cancelled.narrow(g, g.mixed(m.Tops[0]))
	}
	return g.cancelled(s.cancelled.order), cmp.Or(m.Settle(), err)
}

// narrow keeps the crossings at which a series has the order that was read.
func (r reading) narrow(g germ, a series.Series) (germ, error) {
	if _, err := g.term(a, r.split-1); err != nil {
		return g, err
	}
	for _, p := range g.partition(a, r.split) {
		if p.order == min(r.order, r.split) {
			return g.restricted(p.crossings), nil
		}
	}
	return g, polyring.ErrUnlucky
}

// LeadingTerm vanishes where more cancels in the last step of the orbit than in general.
// It is the size of the new centre, if the old one has size 1, as a norm over the crossings
// and the roots in the member's field.
func (o Orbit) LeadingTerm(m *Member) (Fractions, error) {
	return asPlanned(o.leadingTerm(m, o.precision))
}

// asPlanned blames a lack of terms on chance, since they were enough when the record was made.
func asPlanned(f Fractions, err error) (Fractions, error) {
	if errors.Is(err, errFewTerms) {
		err = polyring.ErrUnlucky
	}
	return f, err
}

func (o Orbit) leadingTerm(m *Member, precision int) (Fractions, error) {
	last := len(o.stages) - 1
	before, err := o.replay(m, precision, last)
	if err != nil {
		return Fractions{}, err
	}
	after, err := o.stages[last].follow(before)
	if err != nil {
		return Fractions{}, err
	}
	size, err := before.restricted(after.field.Modulus()).size()
	if err != nil {
		return Fractions{}, err
	}
	f := Fractions{Bottom: m.Field.Pow(size, m.Forms.Degree)}
	for _, weights := range m.Tops {
		top, err := after.centre(weights)
		if err != nil {
			return Fractions{}, err
		}
		f.Tops = append(f.Tops, after.field.Norm(top))
	}
	return f, m.Settle()
}

// size returns the norm of the bottom form at the centre.
func (g germ) size() (tower.Element, error) {
	size, err := g.centre(g.member.Bottom)
	return g.field.Norm(size), err
}

// LeadingJacobians vanishes where a confined orbit is still contracted. It is the product
// of the leading terms of J along it, at centres of size 1.
func (o Orbit) LeadingJacobians(m *Member) (Fractions, error) {
	return asPlanned(o.leadingJacobians(m))
}

func (o Orbit) leadingJacobians(m *Member) (Fractions, error) {
	g, err := o.replay(m, o.readingPrecision, 0)
	germs := []germ{g}
	for i := 0; i < len(o.stages) && err == nil; i++ {
		g, err = o.stages[i].follow(g)
		germs = append(germs, g)
	}
	if err != nil {
		return Fractions{}, err
	}
	k := m.Field
	top, bottom := k.One(), k.One()
	for i, s := range o.stages {
		at := germs[i].restricted(g.field.Modulus())
		size, err := at.size()
		for j, factor := range m.Jacobian {
			term, missing := at.term(at.run(factor.Program)[0], s.jacobian[j].order)
			if err = cmp.Or(err, missing); err != nil {
				return Fractions{}, err
			}
			above, below := tower.Element(at.field.Norm(term)), k.Pow(size, factor.Program.Degree)
			if factor.Exponent < 0 {
				above, below = below, above
			}
			power := max(factor.Exponent, -factor.Exponent)
			top = k.Mul(top, k.Pow(above, power))
			bottom = k.Mul(bottom, k.Pow(below, power))
		}
	}
	return Fractions{Tops: []tower.Element{top}, Bottom: bottom}, m.Settle()
}
