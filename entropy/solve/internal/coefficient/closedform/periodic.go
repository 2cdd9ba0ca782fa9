package closedform

import (
	"slices"

	"github.com/algent/algent/entropy/solve/internal/coefficient/recurrence"
	"github.com/algent/algent/polyring"
	"github.com/algent/algent/polyring/formula"
)

// member writes each function as a product with one factor for each period.
func (m *multiplicative) member(powers []power) []string {
	w := m.fresh()
	unity := w.newSymbol(recurrence.Algebraic, w.newName("w", false))
	common := 1 // the order of unity
	var periods []int
	for _, p := range powers {
		periods = append(periods, p.period)
		if p.period > 2 {
			common = polyring.IntLCM(common, p.period)
		}
	}
	slices.Sort(periods)
	periods = slices.Compact(periods)
	root := func(period int) formula.Formula {
		if period <= 2 {
			return formula.Int(-1)
		}
		return formula.Name(unity.Name).To(common / period)
	}
	var sums []formula.Formula
	for _, period := range slices.Backward(periods) {
		var sum formula.Formula
		sum, powers = m.fourierSum(powers, period, root(period))
		sums = slices.Insert(sums, 0, sum)
	}
	var settings []string
	for i, function := range m.functions {
		var factors []formula.Formula
		for _, period := range periods {
			factors = append(factors, m.periodic(m.values(powers, i, period), root(period)))
		}
		settings = append(settings, m.define(function, formula.Product(append(factors, sums...)...)))
	}
	if common > 1 {
		settings = append(settings, w.define(unity.Sequence, w.root(cyclotomic(common, unity), unity)))
	}
	return append(settings, m.definitions...)
}

// fourierSum writes 1 + c1·root^n + c2·root^(2n) + ..., which is shorter, for the
// powers of a single function that together are any sequence of the period, up to
// a constant factor. It returns 1 if they are not, and the powers that remain.
func (m *multiplicative) fourierSum(powers []power, period int, root formula.Formula) (formula.Formula, []power) {
	isPart := func(p power) bool {
		grows := slices.ContainsFunc(p.exponents[len(p.exponents)/2:], func(e int) bool { return e != 0 })
		return p.isFree && !grows && period%p.period == 0
	}
	parts := slices.DeleteFunc(slices.Clone(powers), func(p power) bool { return !isPart(p) })
	if len(m.functions) > 1 || period == 1 || len(parts) != period {
		return formula.Int(1), powers
	}
	terms := []formula.Formula{formula.Int(1)}
	for j, p := range parts[1:] {
		terms = append(terms, formula.Product(p.base, powerOf(root, j+1, formula.Name(m.Index))))
	}
	return formula.Sum(terms...), slices.DeleteFunc(slices.Clone(powers), func(p power) bool { return isPart(p) && p.period > 1 })
}

// powerOf writes root^(multiple·exponent).
func powerOf(root formula.Formula, multiple int, exponent formula.Formula) formula.Formula {
	return formula.Power(root, formula.Product(formula.Int(multiple), exponent))
}

// values returns, for each residue, the product of the powers of one period.
func (m *multiplicative) values(powers []power, function, period int) []formula.Formula {
	values := make([]formula.Formula, period)
	for residue := range values {
		var factors []formula.Formula
		for _, p := range powers {
			if p.period != period {
				continue
			}
			alpha, beta := p.at(function, residue)
			factors = append(factors, p.base.To(alpha))
			if beta != 0 {
				factors = append(factors, m.toIndex(p.base.To(beta)))
			}
		}
		values[residue] = formula.Product(factors...)
	}
	return values
}

// periodic writes the sequence that takes the values in turn. The mean of the
// powers of a root of unity to the n - r is 1 where n is r, and else 0.
func (m *multiplicative) periodic(values []formula.Formula, root formula.Formula) formula.Formula {
	if len(values) == 1 {
		return values[0]
	}
	terms := []formula.Formula{formula.Int(1)}
	for residue, value := range values {
		if value.IsOne() {
			continue
		}
		exponent := formula.Name(m.Index)
		if residue > 0 {
			exponent = formula.Sum(exponent, formula.Int(-residue))
		}
		powers := []formula.Formula{formula.Int(1)}
		for j := 1; j < len(values); j++ {
			powers = append(powers, powerOf(root, j, exponent))
		}
		excess := formula.Product(formula.Sum(value, formula.Int(-1)), formula.Sum(powers...))
		terms = append(terms, formula.Quotient(excess, formula.Int(len(values))))
	}
	return formula.Sum(terms...)
}
