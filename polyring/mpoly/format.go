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
	// Trailing is how many of the first symbols are written last in a product,
	// as variables follow parameters.
	Trailing int
}

// Format writes a in the system language.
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
		negative := a[m].Sign() < 0
		switch {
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
	number := c.Num().String()
	if number != "1" || m == "" {
		factors = append(factors, number)
	}
	exponents := m.Exponents(len(s.Names))
	for k := range s.Names {
		i := (k + s.Trailing) % len(s.Names)
		if exponents[i] > 0 {
			factors = append(factors, s.Power(s.Names[i], exponents[i]))
		}
	}
	if c.IsInt() {
		return s.Product(factors)
	}
	return s.Product(factors) + "/" + c.Denom().String()
}

// Power writes base^e for a base that needs no brackets.
func (Style) Power(base string, e int) string {
	if e == 1 {
		return base
	}
	return fmt.Sprintf("%s^%d", base, e)
}

// Product joins factors.
func (Style) Product(factors []string) string { return strings.Join(factors, "*") }

// Factor writes a as one factor of a product.
func (s Style) Factor(a Poly) string {
	if len(a) > 1 {
		return "(" + s.Format(a) + ")"
	}
	return s.Format(a)
}
