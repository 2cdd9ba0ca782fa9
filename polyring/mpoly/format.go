package mpoly

import (
	"math/big"
	"slices"
	"strconv"
	"strings"

	"github.com/algent/algent/polyring/formula"
)

// Style says how to write a polynomial.
type Style struct {
	Names     []string // of the symbols, in order
	Ascending bool     // by total degree; the default is descending lexicographic
	// Trailing is how many of the first symbols are written last in a product,
	// as variables follow parameters.
	Trailing int
}

// Format writes a in the system language.
func (s Style) Format(a Poly) string { return s.Formula(a).String() }

// Formula is Format for a polynomial that becomes part of a larger formula.
func (s Style) Formula(a Poly) formula.Formula {
	monomials := a.Monomials()
	if s.Ascending {
		slices.SortStableFunc(monomials, func(m, k Monomial) int { return m.Degree() - k.Degree() })
	}
	terms := make([]formula.Formula, len(monomials))
	for i, m := range monomials {
		terms[i] = s.term(a[m], m)
	}
	return formula.Sum(terms...)
}

func (s Style) term(c *big.Rat, m Monomial) formula.Formula {
	factors := []formula.Formula{formula.Integer(c.Num())}
	exponents := m.Exponents(len(s.Names))
	for k := range s.Names {
		i := (k + s.Trailing) % len(s.Names)
		if exponents[i] > 0 {
			factors = append(factors, formula.Name(s.Names[i]).To(exponents[i]))
		}
	}
	return formula.Quotient(formula.Product(factors...), formula.Integer(c.Denom()))
}

// Power writes base^e for a base that needs no brackets.
//
// Deprecated: Use [formula.Power].
func (Style) Power(base string, e int) string {
	return formula.Power(formula.Name(base), formula.Name(strconv.Itoa(e))).String()
}

// Product joins factors.
//
// Deprecated: Use [formula.Product].
func (Style) Product(factors []string) string { return strings.Join(factors, "*") }

// Factor writes a as one factor of a product.
//
// Deprecated: Use [Style.Formula].
func (s Style) Factor(a Poly) string { return s.Formula(a).AsFactor().String() }
