package recurrence

import (
	"errors"

	"github.com/algent/algent/internal/expr"
	"github.com/algent/algent/internal/meter"
	"github.com/algent/algent/polyring"
	"github.com/algent/algent/polyring/tower"
)

// ErrNoValue reports a rule that cannot be solved in F_p at the chosen point.
var ErrNoValue = errors.New("a recurrence has no solution modulo the prime")

// Vector holds one quantity at many points. Each place in it is a lane.
type Vector = tower.Element

// Lanes is the setting of a solution: so many points, a power of two, modulo a prime.
type Lanes struct {
	Ring   *polyring.Ring
	Count  int
	Budget *meter.Meter
}

// Compute returns what some arithmetic gives in each lane, and pays for it. It fails if that divided by zero.
func (l Lanes) Compute(work func(*tower.Field) Vector) Vector {
	k := tower.New(l.Ring.Field, l.Count)
	defer k.Release()
	result := make(Vector, l.Count)
	copy(result, work(k))
	if k.Unlucky() {
		expr.Fail(polyring.ErrUnlucky)
	}
	l.Budget.Charge(k.TakeWork())
	return result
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
	if coefficients[r.degree()].IsZero() {
		expr.Fail(ErrNoValue)
	}
	if r.degree() == 1 {
		return s.Compute(func(k *tower.Field) Vector { return k.Mul(k.Neg(coefficients[0]), k.Inv(coefficients[1])) })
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
func (s *Solution) Evaluate(p Poly) Vector {
	values := make([]Vector, len(p.Symbols))
	for i, symbol := range p.Symbols {
		values[i] = s.Value(symbol)
	}
	return s.Compute(func(k *tower.Field) Vector { return p.At(s.Ring.Field, k, values) })
}

// At returns the value of p in a tower on a prime, given those of its symbols.
func (p Poly) At(prime polyring.Field, k *tower.Field, values []tower.Element) (sum tower.Element) {
	for _, m := range p.Terms.Monomials() {
		term := k.One()
		for i, e := range m.Exponents(0) {
			if e > 0 {
				term = k.Mul(term, k.Pow(values[i], e))
			}
		}
		c, ok := prime.FromRat(p.Terms[m])
		if !ok {
			expr.Fail(ErrNoValue)
		}
		sum = k.Plus(sum, c, term)
	}
	return sum
}
