package ratmap

import (
	"math/rand/v2"

	"github.com/algent/algent/internal/expr"
	"github.com/algent/algent/polyring"
)

// Instance is a map over one F_p, with values for its generic parameters. It is
// not safe for concurrent use.
type Instance struct {
	*Map
	Point *expr.Point
	Rand  *rand.Rand
	clock *expr.Binding
	start expr.Clock
	step  polyring.Elem // by which time advances
}

// At returns the instance at a point, or nil if a coefficient has no value
// there or vanishes without cause.
func (m *Map) At(point *expr.Point) *Instance {
	in := &Instance{Map: m, Point: point, Rand: rand.New(rand.NewPCG(point.Seed, point.Path))}
	var ok bool
	in.clock, ok = m.clock.Bind(point)
	if !ok || !in.Refresh() {
		return nil
	}
	binding, ok := m.Pointwise.tape.Bind(point)
	if !ok {
		return nil
	}
	values, ok := binding.At(point.GenericClock())
	for i, c := range m.Pointwise.coefficients {
		// A periodic coefficient, such as 1 - (-1)^n, has cause.
		if !ok || values[i] == 0 && !c.Is(0) && !c.Has(expr.Geometrics) {
			return nil
		}
	}
	return in
}

// Refresh takes in changes to the point's Set. It returns false if the step or
// the start is then undefined, or a discretization would divide by a zero step.
func (in *Instance) Refresh() bool {
	if !in.clock.Refresh() {
		return false
	}
	values, _ := in.clock.At(expr.Clock{})
	in.step = values[0]
	in.start = in.Point.GenericClock()
	start := in.frame.Start
	if start != nil {
		in.start = expr.Clock{Time: values[1], Index: values[1]}
		if start.Op == expr.Number {
			in.start.Exponent = start.Value.Num().Int64()
		}
	}
	return in.step != 0 || in.frame.Reach == 0
}

// Clock returns the time and index at which step k begins.
func (in *Instance) Clock(k int) expr.Clock {
	r := in.Point.Ring
	steps := r.FromInt(int64(k))
	return expr.Clock{
		Time:     r.Add(in.start.Time, r.Mul(steps, in.step)),
		Index:    r.Add(in.start.Index, steps),
		Exponent: in.start.Exponent + int64(k),
	}
}

// Random returns n random nonzero elements.
func (in *Instance) Random(n int) []polyring.Elem { return in.Point.Ring.Randoms(in.Rand, n) }
