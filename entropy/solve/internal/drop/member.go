package drop

import (
	"fmt"

	"github.com/algent/algent/entropy/solve/internal/orbit"
	"github.com/algent/algent/entropy/solve/internal/variety"
	"github.com/algent/algent/internal/expr"
	"github.com/algent/algent/internal/meter"
	"github.com/algent/algent/polyring"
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
}

func (f *Family) newMember(at *variety.Point, v *view, work *meter.Meter) *member {
	m := &member{family: f, view: v, at: at}
	m.Member = orbit.Member{Map: f.programs, View: v.View, Ring: v.path.Ring, Field: at.Field, Meter: work, Leaf: m.leaf}
	return m
}

func (m *member) leaf(n *expr.Node, step int) orbit.Number {
	f, path := m.family, m.view.path
	steps := m.Ring.FromInt(int64(step))
	switch n.Op {
	case expr.Time:
		return m.Plus(m.start(path.GenericClock().Time), steps, m.Value(f.frame.Step, 0))
	case expr.Index:
		return m.Plus(m.start(path.GenericClock().Index), steps, orbit.Scalar(m.Ring.One()))
	case expr.Function:
		return orbit.Scalar(path.Parameter(fmt.Sprint(n.Name, " ", step+n.K)))
	case expr.Geometric:
		return m.geometric(n, int64(step))
	}
	symbol := f.symbols[n]
	if symbol < f.Unknowns+len(f.Constants) {
		return orbit.Varying(m.at.Variable(symbol))
	}
	return orbit.Scalar(m.view.slice.Values[symbol])
}

func (m *member) start(generic polyring.Elem) orbit.Number {
	if start := m.family.frame.Start; start != nil {
		return m.Value(start, 0)
	}
	return orbit.Scalar(generic)
}

// geometric returns q^n. From a generic start, the first power of a q that varies
// is no rational function of q, and is taken as an independent constant.
func (m *member) geometric(n *expr.Node, step int64) orbit.Number {
	base := m.Value(n.Args[0], 0)
	if start := m.family.frame.Start; start != nil {
		return m.Power(base, start.Value.Num().Int64()+step)
	}
	if _, isFixed := base.Scalar(); isFixed {
		return m.Power(base, m.view.path.GenericClock().Exponent+step)
	}
	first := m.view.path.Parameter(fmt.Sprint("power ", m.family.powers[n]))
	return m.Times(orbit.Scalar(first), m.Power(base, step))
}
