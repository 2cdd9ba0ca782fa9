package recurrence

import (
	"errors"
	"slices"

	"github.com/algent/algent/internal/expr"
	"github.com/algent/algent/internal/meter"
	"github.com/algent/algent/polyring"
)

// ErrNoValue reports a rule that cannot be solved in F_p at the chosen point.
var ErrNoValue = errors.New("a recurrence has no solution modulo the prime")

// Vector holds one quantity at many points. Each place in it is a lane.
type Vector = []polyring.Elem

// Lanes is arithmetic on vectors of one length. It never changes its arguments.
type Lanes struct {
	Ring   *polyring.Ring
	Count  int
	Budget *meter.Meter
}

// Charge pays for so many operations on vectors.
func (l Lanes) Charge(operations int) {
	l.Budget.Charge(CostOfCall+CostOfLane*l.Count, operations)
}

// Fill returns x in every lane.
func (l Lanes) Fill(x polyring.Elem) Vector { return slices.Repeat(Vector{x}, l.Count) }

// Mul returns a·b.
func (l Lanes) Mul(a, b Vector) Vector {
	l.Charge(2)
	product := make(Vector, l.Count)
	l.Ring.Vectors().Product(product, a, b)
	return product
}

// Plus returns a + c·b.
func (l Lanes) Plus(a Vector, c polyring.Elem, b Vector) Vector {
	l.Charge(2)
	sum := make(Vector, l.Count)
	l.Ring.Vectors().Combine2(sum, a, b, l.Ring.One(), c)
	return sum
}

// Pow returns a^k, for k ≥ 1.
func (l Lanes) Pow(a Vector, k int) Vector {
	if k == 1 {
		return a
	}
	half := l.Pow(a, k/2)
	if k%2 == 0 {
		return l.Mul(half, half)
	}
	return l.Mul(l.Mul(half, half), a)
}

// Div returns a/b, with zero where b is zero. One inversion serves all lanes.
func (l Lanes) Div(a, b Vector) Vector {
	l.Budget.Charge(CostOfInverse + CostOfCall*l.Count)
	f := l.Ring.Field
	quotient := make(Vector, l.Count)
	product := f.One()
	for i, x := range b {
		if x != 0 {
			quotient[i] = f.Mul(a[i], product)
			product = f.Mul(product, x)
		}
	}
	inverse := f.Inv(product)
	for i, x := range slices.Backward(b) {
		if x != 0 {
			quotient[i] = f.Mul(quotient[i], inverse)
			inverse = f.Mul(inverse, x)
		}
	}
	return quotient
}

// IsZero reports whether every lane is zero.
func IsZero(a Vector) bool {
	return !slices.ContainsFunc(a, func(x polyring.Elem) bool { return x != 0 })
}

// Solution is a solution of a chain modulo a prime in each lane. It works out a
// value when it is first asked for, and fails with ErrNoValue if there is none.
type Solution struct {
	Lanes
	// Free lists the free symbols that have been needed so far.
	Free   []Symbol
	chain  Chain
	origin int // the shift of the first free values
	choose func(Symbol) Vector
	values map[Symbol]Vector
}

// Solve returns the solution whose free values are those that choose gives. They
// are the first ones, unless the chain is rational only backwards; then they are
// those from the horizon on, and only earlier values should be asked for.
func (c Chain) Solve(lanes Lanes, horizon int, choose func(Symbol) Vector) *Solution {
	s := &Solution{Lanes: lanes, chain: c, choose: choose, values: map[Symbol]Vector{}}
	if c.runsBackwards() {
		s.origin = horizon
	}
	return s
}

// Value returns the value of a symbol.
func (s *Solution) Value(symbol Symbol) Vector {
	if value, ok := s.values[symbol]; ok {
		return value
	}
	r, shift, ok := s.chain.readingFor(symbol.Shifted(-s.origin))
	if ok {
		s.values[symbol] = s.solve(r, shift+s.origin)
	} else {
		s.values[symbol] = s.choose(symbol)
		s.Free = append(s.Free, symbol)
	}
	return s.values[symbol]
}

func (s *Solution) solve(r reading, shift int) Vector {
	coefficients := make([]Vector, len(r.coefficients))
	for k, c := range r.coefficients {
		coefficients[k] = s.Evaluate(c.Shifted(shift))
	}
	if IsZero(coefficients[r.degree()]) {
		expr.Fail(ErrNoValue)
	}
	if r.degree() == 1 {
		negated := s.Plus(s.Fill(0), s.Ring.FromInt(-1), coefficients[0])
		return s.Div(negated, coefficients[1])
	}
	value := make(Vector, s.Count)
	for lane := range value {
		s.Budget.Charge(CostOfFit, r.degree(), r.degree())
		equation := make(polyring.Poly, len(coefficients))
		for k, c := range coefficients {
			equation[k] = c[lane]
		}
		roots := s.Ring.Roots(equation.Trim())
		if len(roots) == 0 {
			expr.Fail(ErrNoValue)
		}
		value[lane] = roots[0]
	}
	return value
}

// Evaluate returns the value of a polynomial.
func (s *Solution) Evaluate(p Poly) Vector { return s.Lanes.Evaluate(p, s.Value) }

// Evaluate returns the value of a polynomial, given those of its symbols.
func (l Lanes) Evaluate(p Poly, value func(Symbol) Vector) Vector {
	values := make([]Vector, len(p.Symbols))
	for i, symbol := range p.Symbols {
		values[i] = value(symbol)
	}
	one := l.Fill(l.Ring.One())
	sum := l.Fill(0)
	for _, m := range p.Terms.Monomials() {
		term := one
		for i, e := range m.Exponents(0) {
			if e > 0 {
				term = l.Mul(term, l.Pow(values[i], e))
			}
		}
		c, ok := l.Ring.FromRat(p.Terms[m])
		if !ok {
			expr.Fail(ErrNoValue)
		}
		sum = l.Plus(sum, c, term)
	}
	return sum
}
