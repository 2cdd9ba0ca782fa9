package drop

import (
	"fmt"

	"github.com/algent/algent/internal/expr"
	"github.com/algent/algent/polyring"
	"github.com/algent/algent/polyring/tower"
)

// number is the value of a formula at a member. Most are the same in every lane,
// and are then kept as one element of F_p.
type number struct {
	varies  bool
	scalar  polyring.Elem
	element tower.Element
}

func varying(element tower.Element) number { return number{varies: true, element: element} }

// occurrence is a formula at a step, counted from 0.
type occurrence struct {
	node *expr.Node
	step int
}

func (m *member) elementOf(a number) tower.Element {
	if a.varies {
		return a.element
	}
	return m.field.Constant(a.scalar)
}

func (m *member) coefficients(p formulas, step int) []number {
	values := make([]number, len(p.coefficients))
	for i, n := range p.coefficients {
		values[i] = m.value(n, step)
	}
	return values
}

func (m *member) value(n *expr.Node, step int) number {
	if !n.Has(expr.Steps) {
		step = 0
	}
	value, ok := m.known[occurrence{n, step}]
	if !ok {
		value = m.compute(n, step)
		m.known[occurrence{n, step}] = value
	}
	return value
}

func (m *member) compute(n *expr.Node, step int) number {
	r := m.slice.Ring
	switch n.Op {
	case expr.Number:
		value, _ := r.FromRat(n.Value) // the primes divide no denominator
		return number{scalar: value}
	case expr.Parameter, expr.Root:
		symbol := m.symbols[n]
		if symbol < m.Unknowns+len(m.Constants) {
			return varying(m.at.Variable(symbol))
		}
		return number{scalar: m.slice.Values[symbol]}
	case expr.Time:
		elapsed := m.times(number{scalar: r.FromInt(int64(step))}, m.value(m.frame.Step, 0))
		return m.plus(m.start(m.path.GenericClock().Time), r.One(), elapsed)
	case expr.Index:
		return m.plus(m.start(m.path.GenericClock().Index), r.FromInt(int64(step)), number{scalar: r.One()})
	case expr.Function:
		return number{scalar: m.path.Parameter(fmt.Sprint(n.Name, " ", step+n.K))}
	case expr.Geometric:
		return m.geometric(n, step)
	case expr.Pow:
		return m.power(m.value(n.Args[0], step), int64(n.K))
	}
	a, b := m.value(n.Args[0], step), m.value(n.Args[1], step)
	switch n.Op {
	case expr.Add:
		return m.plus(a, r.One(), b)
	case expr.Sub:
		return m.plus(a, r.Neg(r.One()), b)
	case expr.Mul:
		return m.times(a, b)
	default:
		return m.times(a, m.power(b, -1))
	}
}

func (m *member) start(generic polyring.Elem) number {
	if m.frame.Start == nil {
		return number{scalar: generic}
	}
	return m.value(m.frame.Start, 0)
}

// geometric returns q^n. From a generic start, the first power of a q that varies
// is no rational function of q, and is taken as an independent constant.
func (m *member) geometric(n *expr.Node, step int) number {
	base := m.value(n.Args[0], 0)
	switch {
	case m.frame.Start != nil:
		return m.power(base, m.frame.Start.Value.Num().Int64()+int64(step))
	case base.varies:
		first := number{scalar: m.path.Parameter(fmt.Sprint("power ", m.powers[n]))}
		return m.times(first, m.power(base, int64(step)))
	}
	return m.power(base, m.path.GenericClock().Exponent+int64(step))
}

// plus returns a + c·b.
func (m *member) plus(a number, c polyring.Elem, b number) number {
	if a.varies || b.varies {
		return varying(m.field.Plus(m.elementOf(a), c, m.elementOf(b)))
	}
	return number{scalar: m.slice.Add(a.scalar, m.slice.Mul(c, b.scalar))}
}

func (m *member) times(a, b number) number {
	switch {
	case a.varies && b.varies:
		return varying(m.field.Mul(a.element, b.element))
	case a.varies:
		return varying(m.field.Scale(b.scalar, a.element))
	case b.varies:
		return varying(m.field.Scale(a.scalar, b.element))
	}
	return number{scalar: m.slice.Mul(a.scalar, b.scalar)}
}

func (m *member) power(a number, exponent int64) number {
	switch {
	case exponent < 0 && (a.varies || a.scalar == 0):
		return m.power(varying(m.field.Inv(m.elementOf(a))), -exponent)
	case exponent < 0:
		return m.power(number{scalar: m.slice.Inv(a.scalar)}, -exponent)
	case a.varies:
		return varying(m.field.Pow(a.element, int(exponent)))
	}
	return number{scalar: m.slice.Pow(a.scalar, uint64(exponent))}
}
