package drop

import (
	"fmt"

	"github.com/algent/algent/entropy/solve/internal/orbit"
	"github.com/algent/algent/entropy/solve/internal/variety"
	"github.com/algent/algent/internal/expr"
	"github.com/algent/algent/internal/meter"
	"github.com/algent/algent/polyring"
	"github.com/algent/algent/polyring/tower"
)

// A view is one choice of the random constants in the conditions.
type view struct {
	*orbit.View
	slice variety.Slice
	path  *expr.Point // of the start and the arbitrary functions
}

func (f *Family) newView(slice variety.Slice, tops int) *view {
	return &view{
		View:  f.programs.NewView(slice.Field, slice.Rand, tops),
		slice: slice,
		path:  &expr.Point{Ring: slice.Ring.Ring, Seed: slice.Rand.Uint64(), Path: slice.Rand.Uint64()},
	}
}

// A member is the general member of a variety, at many values of its free variables,
// under one view.
type member struct {
	orbit.Member
	family *Family
	view   *view
	at     *variety.Point
	mixing [][]polyring.Elem // of the space
}

func (s *Search) newMember(at *variety.Point, v *view, work *meter.Meter) *member {
	f := s.Family
	m := &member{family: f, view: v, at: at, mixing: s.Solver.Mixing}
	m.Member = orbit.Member{Map: f.programs, View: v.View, Ring: v.path.Ring, Field: at.Field, Meter: work, Leaf: m.leaf}
	return m
}

func (m *member) leaf(n *expr.Node, step int) orbit.Number {
	f, path := m.family, m.view.path
	switch n.Op {
	case expr.Time:
		return m.Clock(f.frame, n, step, orbit.Scalar(path.GenericClock().Time))
	case expr.Index:
		return m.Clock(f.frame, n, step, orbit.Scalar(path.GenericClock().Index))
	case expr.Function:
		return orbit.Scalar(path.Parameter(fmt.Sprint(n.Name, " ", step+n.K)))
	case expr.Geometric:
		return m.Clock(f.frame, n, step, m.firstPower(n))
	}
	symbol := f.symbols[n]
	if m.mixing != nil && symbol < f.Unknowns {
		var sum tower.Element
		for variable, weight := range m.mixing[symbol] {
			sum = m.Field.Plus(sum, weight, m.at.Variable(variable))
		}
		return orbit.Varying(sum)
	}
	if m.mixing == nil && symbol < f.Unknowns+len(f.Constants) {
		return orbit.Varying(m.at.Variable(symbol))
	}
	return orbit.Scalar(m.view.slice.Values[symbol])
}

// firstPower returns q^n at a generic start. If q varies that is no rational function of q,
// and is taken as an independent constant.
func (m *member) firstPower(n *expr.Node) orbit.Number {
	base := m.Value(n.Args[0], 0)
	if _, isFixed := base.Scalar(); isFixed {
		return m.Power(base, m.view.path.GenericClock().Exponent)
	}
	return orbit.Scalar(m.view.path.Parameter(fmt.Sprint("power ", m.family.powers[n])))
}
