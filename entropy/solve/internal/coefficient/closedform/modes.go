package closedform

import (
	"slices"

	"github.com/algent/algent/entropy/solve/internal/coefficient/recurrence"
	"github.com/algent/algent/polyring/mpoly"
)

// simplify uses the equations of the algebraic numbers, so that zero shows.
func (s *linearSolution) simplify(a fraction) fraction {
	s.budget.Charge(recurrence.CostOfFactoring, len(a.num.Terms), len(a.den.Terms))
	if s.period > 1 {
		a = modulo(a, s.cyclotomic, s.unity)
	}
	for _, c := range s.roots {
		for _, name := range c.names {
			a = modulo(a, c.polynomial.Substitute(variable, name.Poly(), recurrence.Int(1)), name)
		}
	}
	return a.reduced()
}

// modulo lowers the degree in x, above and below, by the equation p = 0.
func modulo(a fraction, p poly, x symbol) fraction {
	degree := p.Degree(x)
	initial := p.Coefficients(x)[degree]
	lower := func(q poly) poly {
		top := q.Degree(x)
		if top < degree {
			return q.Mul(initial)
		}
		return q.Mul(initial).Sub(q.Coefficients(x)[top].Mul(x.Poly().Pow(top - degree)).Mul(p))
	}
	for max(a.num.Degree(x), a.den.Degree(x)) >= degree {
		a = fraction{num: lower(a.num), den: lower(a.den)}
	}
	return a
}

// add joins modes of equal base.
func (s *linearSolution) add(sum modes, added ...mode) modes {
	sum = slices.Clone(sum)
	for _, m := range added {
		i := slices.IndexFunc(sum, func(other mode) bool { return s.simplify(other.base.add(m.base.neg())).isZero() })
		if i < 0 {
			sum = append(sum, m)
		} else {
			sum[i].amplitude = s.simplify(sum[i].amplitude.add(m.amplitude))
		}
	}
	return slices.DeleteFunc(sum, func(m mode) bool { return m.amplitude.isZero() })
}

func (s *linearSolution) shift(m mode, k int) mode {
	num := m.amplitude.num.Shifted(k)
	if k != 0 && !num.IsZero() {
		num = num.Substitute(s.n, s.n.Poly().Add(recurrence.Int(k)), recurrence.Int(1))
	}
	m.amplitude = s.simplify(fraction{num: num, den: m.amplitude.den}.mul(m.base.pow(k)))
	return m
}

func constantMode(amplitude fraction) modes {
	return modes{{base: whole(recurrence.Int(1)), amplitude: amplitude}}
}

// evaluate puts the solutions so far into a polynomial.
func (s *linearSolution) evaluate(p poly) modes {
	var sum modes
	for _, monomial := range p.Terms.Monomials() {
		term := constantMode(whole(poly{Terms: mpoly.Constant(p.Terms[monomial])}))
		for i, e := range monomial.Exponents(0) {
			for range e {
				term = s.multiply(term, s.value(p.Symbols[i]))
			}
		}
		sum = s.add(sum, term...)
	}
	return sum
}

func (s *linearSolution) multiply(a, b modes) modes {
	var product modes
	for _, x := range a {
		for _, y := range b {
			m := mode{base: s.simplify(x.base.mul(y.base)), amplitude: s.simplify(x.amplitude.mul(y.amplitude))}
			if x.base.isOne() || y.base.isOne() {
				m.turns = x.turns + y.turns
			}
			product = s.add(product, m)
		}
	}
	return product
}

func (s *linearSolution) value(x symbol) modes {
	if x.Kind == recurrence.Clock {
		return s.clock(x)
	}
	solution, ok := s.solved[x.Sequence]
	if !ok {
		return constantMode(whole(x.Poly()))
	}
	var shifted modes
	for _, m := range solution {
		shifted = append(shifted, s.shift(m, x.Shift))
	}
	return shifted
}

// clock returns n, a power of n, or t as its value at n = 0 plus n steps.
func (s *linearSolution) clock(x symbol) modes {
	if x.Name == s.Index {
		return constantMode(whole(s.n.Poly()))
	}
	next := s.nextOf(x)
	step := next.add(whole(x.Poly().Neg())).reduced()
	if step.num.Has(recurrence.Clock) {
		return modes{{base: next.div(whole(x.Poly())).reduced(), amplitude: whole(recurrence.Int(1))}}
	}
	start := sequence{Kind: recurrence.Parameter, Name: " start"}.At(0)
	elapsed := step.mul(whole(s.n.Poly()))
	s.starts[start] = whole(x.Poly()).add(elapsed.neg())
	return constantMode(whole(start.Poly()).add(elapsed))
}

// nextOf returns the value of a clock a step later.
func (w *writer) nextOf(x symbol) fraction {
	return solved(w.Clocks[slices.IndexFunc(w.Clocks, func(p poly) bool { return p.Leader().Sequence == x.Sequence })])
}

// apply returns the amplitude of P(S) on a mode.
func (s *linearSolution) apply(characteristic []poly, m mode) fraction {
	image := whole(poly{})
	for k, c := range characteristic {
		image = s.simplify(image.add(s.shift(m, k).amplitude.mul(whole(c))))
	}
	return image
}

// particular solves P(S)a = forcing by long division, the highest term first.
// Where the forcing holds an arbitrary function, that must leave no remainder.
func (s *linearSolution) particular(characteristic []poly, forcing modes) (modes, bool) {
	var found modes
	for _, m := range forcing {
		rest := m.amplitude
		earliest := earliestShift(rest.num)
		for !rest.isZero() {
			var ok bool
			if m.amplitude, ok = s.leadingPart(characteristic, m.base, rest, earliest); !ok {
				return nil, false
			}
			found = s.add(found, m)
			rest = s.simplify(rest.add(s.apply(characteristic, m).neg()))
		}
	}
	return found, true
}

func earliestShift(p poly) int {
	earliest := 0
	for _, x := range p.Symbols {
		earliest = min(earliest, x.Shift)
	}
	return earliest
}

// leadingPart returns an amplitude that P(S) takes to the highest term of rest,
// and lower ones.
func (s *linearSolution) leadingPart(characteristic []poly, base, rest fraction, earliest int) (fraction, bool) {
	order := len(characteristic) - 1
	top := slices.IndexFunc(rest.num.Symbols, isFunction)
	if top >= 0 {
		x := rest.num.Symbols[top]
		c := rest.num.Coefficients(x)
		if len(c) > 2 || x.Shift-order < earliest || c[1].Degree(s.n) > 0 || slices.ContainsFunc(c[1].Symbols, isFunction) {
			return fraction{}, false
		}
		part := fraction{num: c[1].Mul(x.Shifted(-order).Poly()), den: rest.den.Mul(characteristic[order])}
		return s.simplify(part.div(base.pow(order))), true
	}
	degree := rest.num.Degree(s.n)
	leading := func(a fraction) fraction { return fraction{num: a.num.Coefficients(s.n)[degree], den: a.den} }
	for multiplicity := range order + 1 {
		trial := whole(s.n.Poly().Pow(degree + multiplicity))
		image := s.apply(characteristic, mode{base: base, amplitude: trial})
		if !image.isZero() && image.num.Degree(s.n) == degree {
			return s.simplify(trial.mul(leading(rest)).div(leading(image))), true
		}
	}
	return fraction{}, false
}
