package mpoly

import (
	"slices"
	"strings"
	"unicode/utf8"
)

// Monomial holds one exponent, as a rune, for each symbol in turn, without
// trailing zeros. Strings thus compare in lexicographic term order.
type Monomial string

// NewMonomial returns the monomial with the given exponents, each below 55,000.
func NewMonomial(exponents ...int) Monomial {
	runes := make([]rune, len(exponents))
	for i, e := range exponents {
		runes[i] = rune(e)
	}
	return Monomial(strings.TrimRight(string(runes), "\x00"))
}

// Unit returns the monomial that is symbol number i.
func Unit(i int) Monomial { return NewMonomial(append(make([]int, i), 1)...) }

// Exponents returns the exponents of at least the first n symbols.
func (m Monomial) Exponents(n int) []int {
	exponents := make([]int, 0, max(n, len(m)))
	for _, e := range m {
		exponents = append(exponents, int(e))
	}
	return exponents[:max(n, len(exponents))]
}

// Degree returns the total degree.
func (m Monomial) Degree() int {
	total := 0
	for _, e := range m {
		total += int(e)
	}
	return total
}

// Times returns m·k.
func (m Monomial) Times(k Monomial) Monomial {
	product, _ := m.join(k, 1)
	return product
}

// Over returns m/k, or false if k does not divide m.
func (m Monomial) Over(k Monomial) (Monomial, bool) { return m.join(k, -1) }

// join adds sign times the exponents of k, and reports whether none is negative.
func (m Monomial) join(k Monomial, sign rune) (Monomial, bool) {
	var storage [64]byte
	joined := storage[:0]
	for _, e := range k {
		var own rune
		if m != "" {
			first, width := utf8.DecodeRuneInString(string(m))
			own = first
			m = m[width:]
		}
		if own+sign*e < 0 {
			return "", false
		}
		joined = utf8.AppendRune(joined, own+sign*e)
	}
	joined = append(joined, m...)
	return Monomial(strings.TrimRight(string(joined), "\x00")), true
}

// UpTo returns the monomials in some symbols up to a degree, ascending in that, or nil if they are more than the most.
func UpTo(symbols []int, degree, most int) []Monomial {
	monomials := []Monomial{""}
	for _, symbol := range symbols {
		for i := 0; i < len(monomials); i++ {
			if monomials[i].Degree() < degree {
				monomials = append(monomials, monomials[i].Times(Unit(symbol)))
			}
			if len(monomials) > most {
				return nil
			}
		}
	}
	slices.SortStableFunc(monomials, func(m, k Monomial) int { return m.Degree() - k.Degree() })
	return monomials
}

// Interval returns the numbers of the symbols from one up to, but without, another.
func Interval(from, to int) (symbols []int) {
	for symbol := from; symbol < to; symbol++ {
		symbols = append(symbols, symbol)
	}
	return symbols
}
