package closedform

import (
	"fmt"
	"slices"

	"github.com/algent/algent/entropy/solve/internal/coefficient/recurrence"
	"github.com/algent/algent/polyring/mpoly"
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
			common = lcm(common, p.period)
		}
	}
	slices.Sort(periods)
	periods = slices.Compact(periods)
	root := func(period int) string {
		if period <= 2 {
			return "(-1)"
		}
		return asBase(mpoly.Style{}.Power(unity.Name, common/period))
	}
	var sums []string
	for _, period := range slices.Backward(periods) {
		var sum string
		sum, powers = m.fourierSum(powers, period, root(period))
		sums = slices.Insert(sums, 0, sum)
	}
	var settings []string
	for i, function := range m.functions {
		var factors []string
		for _, period := range periods {
			factors = append(factors, m.periodic(m.values(powers, i, period), root(period)))
		}
		settings = append(settings, m.define(function, product(append(factors, sums...)...)))
	}
	if common > 1 {
		settings = append(settings, unity.Name+" = "+w.root(cyclotomic(common, unity), unity))
	}
	return append(settings, m.definitions...)
}

// fourierSum writes 1 + c1·root^n + c2·root^(2n) + ..., which is shorter, for the
// powers of a single function that together are any sequence of the period, up to
// a constant factor. It returns 1 if they are not, and the powers that remain.
func (m *multiplicative) fourierSum(powers []power, period int, root string) (string, []power) {
	isPart := func(p power) bool {
		grows := slices.ContainsFunc(p.exponents[len(p.exponents)/2:], func(e int) bool { return e != 0 })
		return p.isFree && !grows && period%p.period == 0
	}
	parts := slices.DeleteFunc(slices.Clone(powers), func(p power) bool { return !isPart(p) })
	if len(m.functions) > 1 || period == 1 || len(parts) != period {
		return "1", powers
	}
	terms := []string{"1"}
	for j, p := range parts[1:] {
		terms = append(terms, p.base+"*"+powerOf(root, j+1, m.Index))
	}
	return sum(terms), slices.DeleteFunc(slices.Clone(powers), func(p power) bool { return isPart(p) && p.period > 1 })
}

// powerOf writes root^(multiple·exponent).
func powerOf(root string, multiple int, exponent string) string {
	if multiple == 1 {
		return root + "^" + exponent
	}
	return fmt.Sprintf("%s^(%d*%s)", root, multiple, exponent)
}

// values returns, for each residue, the product of the powers of one period.
func (m *multiplicative) values(powers []power, function, period int) []string {
	values := make([]string, period)
	for residue := range values {
		var factors []string
		for _, p := range powers {
			if p.period != period {
				continue
			}
			alpha, beta := p.at(function, residue)
			factors = append(factors, raise(p.base, alpha))
			if beta != 0 {
				factors = append(factors, asBase(raise(p.base, beta))+"^"+m.Index)
			}
		}
		values[residue] = product(factors...)
	}
	return values
}

func raise(base string, e int) string {
	switch {
	case e == 0:
		return "1"
	case e == 1:
		return base
	case e < 0:
		return fmt.Sprintf("%s^(%d)", asBase(base), e)
	}
	return fmt.Sprintf("%s^%d", asBase(base), e)
}

// periodic writes the sequence that takes the values in turn. The mean of the
// powers of a root of unity to the n - r is 1 where n is r, and else 0.
func (m *multiplicative) periodic(values []string, root string) string {
	if len(values) == 1 {
		return values[0]
	}
	terms := []string{"1"}
	for residue, value := range values {
		if value == "1" {
			continue
		}
		exponent := m.Index
		if residue > 0 {
			exponent = fmt.Sprintf("(%s - %d)", m.Index, residue)
		}
		powers := []string{"1"}
		for j := 1; j < len(values); j++ {
			powers = append(powers, powerOf(root, j, exponent))
		}
		terms = append(terms, fmt.Sprintf("(%s - 1)*(%s)/%d", value, sum(powers), len(values)))
	}
	return sum(terms)
}
