package orbit

import (
	"github.com/algent/algent/internal/expr"
	"github.com/algent/algent/internal/ratmap"
	"github.com/algent/algent/polyring"
	"github.com/algent/algent/polyring/tower"
)

// Number is the value of a formula at a member. Most are the same in every lane, and
// are then kept as one element of F_p.
type Number struct {
	varies  bool
	scalar  polyring.Elem
	element tower.Element
}

// Scalar returns the number that is c in every lane.
func Scalar(c polyring.Elem) Number { return Number{scalar: c} }

// Varying returns an element of the member's field.
func Varying(element tower.Element) Number { return Number{varies: true, element: element} }

// Scalar returns the value in every lane, or false if that may differ between them.
func (a Number) Scalar() (polyring.Elem, bool) { return a.scalar, !a.varies }

// In returns the number as an element of the member's field.
func (a Number) In(field *tower.Field) tower.Element {
	if a.varies {
		return a.element
	}
	return field.Constant(a.scalar)
}

// occurrence is a formula at a step.
type occurrence struct {
	node *expr.Node
	step int
}

// Value returns that of a formula without variables, at a step counted from 0.
func (m *Member) Value(n *expr.Node, step int) Number {
	if !n.Has(expr.Steps) {
		step = 0
	}
	if m.known == nil {
		m.known = map[occurrence]Number{}
	}
	value, ok := m.known[occurrence{n, step}]
	if !ok {
		value = m.compute(n, step)
		m.known[occurrence{n, step}] = value
	}
	return value
}

func (m *Member) compute(n *expr.Node, step int) Number {
	r := m.Ring
	argument := func(i int) Number { return m.Value(n.Args[i], step) }
	switch n.Op {
	case expr.Number:
		value, _ := r.FromRat(n.Value) // the primes divide no denominator
		return Scalar(value)
	case expr.Add:
		return m.Plus(argument(0), r.One(), argument(1))
	case expr.Sub:
		return m.Plus(argument(0), r.Neg(r.One()), argument(1))
	case expr.Mul:
		return m.Times(argument(0), argument(1))
	case expr.Div:
		return m.Times(argument(0), m.Power(argument(1), -1))
	case expr.Pow:
		return m.Power(argument(0), int64(n.K))
	}
	return m.Leaf(n, step)
}

// Plus returns a + c·b.
func (m *Member) Plus(a Number, c polyring.Elem, b Number) Number {
	if a.varies || b.varies {
		return Varying(m.Field.Plus(a.In(m.Field), c, b.In(m.Field)))
	}
	return Scalar(m.Ring.Add(a.scalar, m.Ring.Mul(c, b.scalar)))
}

// Times returns a·b.
func (m *Member) Times(a, b Number) Number {
	switch {
	case a.varies && b.varies:
		return Varying(m.Field.Mul(a.element, b.element))
	case a.varies:
		return Varying(m.Field.Scale(b.scalar, a.element))
	case b.varies:
		return Varying(m.Field.Scale(a.scalar, b.element))
	}
	return Scalar(m.Ring.Mul(a.scalar, b.scalar))
}

// Power returns a^exponent. A negative power of zero makes the field unlucky.
func (m *Member) Power(a Number, exponent int64) Number {
	switch {
	case exponent < 0 && (a.varies || a.scalar == 0):
		return m.Power(Varying(m.Field.Inv(a.In(m.Field))), -exponent)
	case exponent < 0:
		return m.Power(Scalar(m.Ring.Inv(a.scalar)), -exponent)
	case a.varies:
		return Varying(m.Field.Pow(a.element, int(exponent)))
	}
	return Scalar(m.Ring.Pow(a.scalar, uint64(exponent)))
}

// Clock returns t, n or a power q^n at a step, given its first value from a generic start.
func (m *Member) Clock(frame ratmap.Frame, n *expr.Node, step int, first Number) Number {
	if n.Op == expr.Geometric {
		base := m.Value(n.Args[0], 0)
		if frame.Start != nil {
			first = m.Power(base, frame.Start.Value.Num().Int64())
		}
		return m.Times(first, m.Power(base, int64(step)))
	}
	if frame.Start != nil {
		first = m.Value(frame.Start, 0)
	}
	stride := Scalar(m.Ring.One())
	if n.Op == expr.Time {
		stride = m.Value(frame.Step, 0)
	}
	return m.Plus(first, m.Ring.FromInt(int64(step)), stride)
}
