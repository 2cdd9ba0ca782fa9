package mpoly

import (
	"fmt"
	"math/big"
	"slices"
	"strings"
)

// Style says how to write a polynomial.
type Style struct {
	Names     []string // of the symbols, in order
	Ascending bool     // by total degree; the default is descending lexicographic
	LaTeX     bool
	// Trailing is how many of the first symbols are written last in a product,
	// as variables follow parameters.
	Trailing int
}

// Format writes a; unless the style is LaTeX, in the system language.
func (s Style) Format(a Poly) string {
	if len(a) == 0 {
		return "0"
	}
	monomials := a.Monomials()
	if s.Ascending {
		slices.SortStableFunc(monomials, func(m, k Monomial) int { return m.Degree() - k.Degree() })
	}
	var text strings.Builder
	for i, m := range monomials {
		switch negative := a[m].Sign() < 0; {
		case negative && i == 0:
			text.WriteString("-")
		case negative:
			text.WriteString(" - ")
		case i > 0:
			text.WriteString(" + ")
		}
		text.WriteString(s.term(new(big.Rat).Abs(a[m]), m))
	}
	return text.String()
}

func (s Style) term(c *big.Rat, m Monomial) string {
	var factors []string
	if number := c.Num().String(); s.LaTeX && !c.IsInt() {
		factors = append(factors, fmt.Sprintf(`\tfrac{%s}{%s}`, number, c.Denom()))
	} else if number != "1" || m == "" {
		factors = append(factors, number)
	}
	exponents := m.Exponents(len(s.Names))
	for k := range s.Names {
		if i := (k + s.Trailing) % len(s.Names); exponents[i] > 0 {
			factors = append(factors, s.Power(s.Names[i], exponents[i]))
		}
	}
	if s.LaTeX || c.IsInt() {
		return s.Product(factors)
	}
	return s.Product(factors) + "/" + c.Denom().String()
}

// Power writes base^e for a base that needs no brackets.
func (s Style) Power(base string, e int) string {
	switch {
	case e == 1:
		return base
	case s.LaTeX:
		return fmt.Sprintf("{%s}^{%d}", base, e)
	}
	return fmt.Sprintf("%s^%d", base, e)
}

// Product joins factors.
func (s Style) Product(factors []string) string {
	if s.LaTeX {
		return strings.Join(factors, " ")
	}
	return strings.Join(factors, "*")
}

// Factor writes a as one factor of a product.
func (s Style) Factor(a Poly) string {
	if len(a) > 1 {
		return "(" + s.Format(a) + ")"
	}
	return s.Format(a)
}
