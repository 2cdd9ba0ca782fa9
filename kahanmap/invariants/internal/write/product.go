// Package write turns lifted Darboux polynomials into the formulas that an author
// would print: it factors them, chooses the simplest independent ratios, and
// writes those in powers of the step size.
//
// The symbols of every polynomial are a model's coordinates, then its constants.
package write

import (
	"math/big"
	"slices"

	"github.com/algent/algent/polyring/mpoly"
)

// maxFactoredTerms bounds the polynomials that are factored.
const maxFactoredTerms = 700

// A power has an irreducible base, scaled by Writer.normalize, and any exponent but 0.
type power struct {
	base     mpoly.Poly
	exponent int
}

// A product is a number times powers of distinct bases.
type product struct {
	number *big.Rat
	powers []power
}

func productOf(powers ...power) product { return product{number: big.NewRat(1, 1), powers: powers} }

// times returns a·b^k.
func (a product) times(b product, k int) product {
	result := product{number: new(big.Rat).Set(a.number), powers: slices.Clone(a.powers)}
	for range k {
		result.number.Mul(result.number, b.number)
	}
	for range -k {
		result.number.Quo(result.number, b.number)
	}
	for _, p := range b.powers {
		place := slices.IndexFunc(result.powers, func(q power) bool { return q.base.Equal(p.base) })
		if place < 0 {
			place = len(result.powers)
			result.powers = append(result.powers, power{base: p.base})
		}
		result.powers[place].exponent += k * p.exponent
	}
	result.powers = slices.DeleteFunc(result.powers, func(p power) bool { return p.exponent == 0 })
	return result
}

// terms returns how many terms the bases have.
func (a product) terms() int {
	terms := 0
	for _, p := range a.powers {
		terms += len(p.base)
	}
	return terms
}

// length estimates how long the product is in print.
func (a product) length() int {
	const bitsOfTerm = 8 // what a sign and a monomial weigh against digits
	length := 0
	for _, p := range a.powers {
		for _, c := range p.base {
			length += bitsOfTerm + c.Num().BitLen() + c.Denom().BitLen()
		}
	}
	return length
}

func (a product) exponentOf(base mpoly.Poly) int {
	for _, p := range a.powers {
		if p.base.Equal(base) {
			return p.exponent
		}
	}
	return 0
}

// factor splits a nonzero polynomial as far as that is affordable.
func (w *Writer) factor(p mpoly.Poly) product {
	if len(p) <= maxFactoredTerms {
		if bases, err := p.Factors(); err == nil {
			return w.divideOut(p, bases)
		}
	}
	return w.withoutMonomial(p)
}

// withoutMonomial takes out only the symbols that divide a polynomial.
func (w *Writer) withoutMonomial(p mpoly.Poly) product {
	var symbols []mpoly.Poly
	for i, degree := range p.Degrees() {
		if degree > 0 {
			symbols = append(symbols, mpoly.Symbol(i))
		}
	}
	return w.divideOut(p, symbols)
}

// divideOut writes p as powers of the bases, and of what is left.
func (w *Writer) divideOut(p mpoly.Poly, bases []mpoly.Poly) product {
	var result product
	for _, base := range bases {
		factor := power{base: w.normalize(base)}
		for quotient, ok := p.Div(factor.base); ok; quotient, ok = p.Div(factor.base) {
			p = quotient
			factor.exponent++
		}
		if factor.exponent > 0 {
			result.powers = append(result.powers, factor)
		}
	}
	rest := w.normalize(p)
	if len(rest.Degrees()) > 0 {
		result.powers = append(result.powers, power{base: rest, exponent: 1})
	}
	first := p.Monomials()[0]
	result.number = new(big.Rat).Quo(p[first], rest[first])
	return result
}

// normalize scales a polynomial so that its lowest power of h has coprime integer
// coefficients, and its first printed term is positive.
func (w *Writer) normalize(p mpoly.Poly) mpoly.Poly {
	lowest := w.limit(p)
	content, _ := lowest.Primitive()
	content.Abs(content)
	if lowest[w.ordered(lowest)[0]].Sign() < 0 {
		content.Neg(content)
	}
	return mpoly.Poly{}.Plus(content.Inv(content), p)
}

// limit returns the terms with the lowest power of h.
func (w *Writer) limit(p mpoly.Poly) mpoly.Poly {
	if w.step < 0 {
		return p
	}
	lowest := mpoly.Poly{}
	least := 0
	for m, c := range p {
		exponent := w.stepPart(m).Degree()
		if len(lowest) == 0 || exponent < least {
			least = exponent
			lowest = mpoly.Poly{}
		}
		if exponent == least {
			lowest[m] = c
		}
	}
	return lowest
}

// dominant returns what is left of a polynomial in the limit that gives the ODE. If
// h is a number, that is its terms of lowest degree, since h scales with the variables.
func (w *Writer) dominant(p mpoly.Poly) mpoly.Poly {
	if w.step >= 0 || !w.model.Map.Kahan {
		return w.limit(p)
	}
	return w.groups(p, func(m mpoly.Monomial) mpoly.Monomial { return mpoly.NewMonomial(w.coordinatePart(m).Degree()) })[0]
}

// joined multiplies out the pairs of factors in which terms cancel, since authors
// write 1 - x² and not (1 - x)(1 + x).
func (w *Writer) joined(a product) product {
	for i, p := range a.powers {
		for _, q := range a.powers[:i] {
			if p.exponent != q.exponent || min(len(p.base), len(q.base)) < 2 || len(p.base)+len(q.base) > maxRefactoredTerms {
				continue
			}
			both := p.base.Mul(q.base)
			if len(both) < len(p.base)+len(q.base)-1 {
				return w.joined(a.times(productOf(p, q), -1).times(w.divideOut(both, nil), p.exponent))
			}
		}
	}
	return a
}

// hasVariables reports whether the numerator of a product depends on the variables.
func (w *Writer) hasVariables(a product) bool {
	isVariable := func(degree int) bool { return degree > 0 }
	return slices.ContainsFunc(a.powers, func(p power) bool {
		degrees := p.base.Degrees()
		return p.exponent > 0 && slices.ContainsFunc(degrees[:min(len(degrees), w.model.Variables())], isVariable)
	})
}

func whole(p mpoly.Poly) mpoly.Poly { return p }

// degree returns that of a polynomial in the coordinates.
func (w *Writer) degree(p mpoly.Poly) int {
	degree := 0
	for m := range p {
		degree = max(degree, w.coordinatePart(m).Degree())
	}
	return degree
}

// degrees returns those of the numerator and the denominator, with a part of each
// base in its place.
func (w *Writer) degrees(a product, part func(mpoly.Poly) mpoly.Poly) (above, below int) {
	for _, p := range a.powers {
		degree := p.exponent * w.degree(part(p.base))
		above += max(degree, 0)
		below += max(-degree, 0)
	}
	return above, below
}
