// Package mpoly is sparse polynomials over Q in named symbols. It serves
// formulas that people read, so it is plain rather than fast.
package mpoly

import (
	"cmp"
	"maps"
	"math/big"
	"slices"
	"strings"

	"github.com/algent/algent/polyring/zpoly"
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

func (m Monomial) join(k Monomial, sign int) (Monomial, bool) {
	exponents := m.Exponents(len(k))
	for i, e := range k.Exponents(0) {
		if exponents[i] += sign * e; exponents[i] < 0 {
			return "", false
		}
	}
	return NewMonomial(exponents...), true
}

// Unit returns the monomial that is symbol number i.
func Unit(i int) Monomial { return NewMonomial(append(make([]int, i), 1)...) }

// Poly maps monomials to nonzero coefficients, which are never changed.
type Poly map[Monomial]*big.Rat

// Constant returns the polynomial c.
func Constant(c *big.Rat) Poly {
	if c.Sign() == 0 {
		return Poly{}
	}
	return Poly{"": c}
}

// Symbol returns symbol number i.
func Symbol(i int) Poly { return Poly{Unit(i): big.NewRat(1, 1)} }

// Monomials returns the monomials in descending lexicographic order.
func (a Poly) Monomials() []Monomial {
	return slices.SortedFunc(maps.Keys(a), func(m, k Monomial) int { return cmp.Compare(k, m) })
}

func (a Poly) lead() Monomial {
	var lead Monomial
	for m := range a {
		lead = max(lead, m)
	}
	return lead
}

// Degrees returns the degree in each symbol, up to the last one that occurs.
func (a Poly) Degrees() []int {
	var degrees []int
	for m := range a {
		exponents := m.Exponents(len(degrees))
		for i, d := range degrees {
			exponents[i] = max(exponents[i], d)
		}
		degrees = exponents
	}
	return degrees
}

// Equal reports whether a and b are the same polynomial.
func (a Poly) Equal(b Poly) bool {
	return maps.EqualFunc(a, b, func(x, y *big.Rat) bool { return x.Cmp(y) == 0 })
}

// addMultiple adds c·m·b to a in place.
func (a Poly) addMultiple(c *big.Rat, m Monomial, b Poly) {
	for k, d := range b {
		k = k.Times(m)
		sum := new(big.Rat).Mul(c, d)
		if old := a[k]; old != nil {
			sum.Add(sum, old)
		}
		if a[k] = sum; sum.Sign() == 0 {
			delete(a, k)
		}
	}
}

// Plus returns a + c·b.
func (a Poly) Plus(c *big.Rat, b Poly) Poly {
	sum := Poly{}
	maps.Copy(sum, a)
	sum.addMultiple(c, "", b)
	return sum
}

// Mul returns a·b.
func (a Poly) Mul(b Poly) Poly {
	product := Poly{}
	for m, c := range a {
		product.addMultiple(c, m, b)
	}
	return product
}

// Div returns a/b, or false if b does not divide a.
func (a Poly) Div(b Poly) (Poly, bool) {
	quotient, rest, lead := Poly{}, maps.Clone(a), b.lead()
	room, fits := NewMonomial(a.Degrees()...).Over(NewMonomial(b.Degrees()...))
	for len(rest) > 0 {
		top := rest.lead()
		m, divides := top.Over(lead)
		if _, inside := room.Over(m); !fits || !divides || !inside {
			return nil, false
		}
		quotient[m] = new(big.Rat).Quo(rest[top], b[lead])
		rest.addMultiple(new(big.Rat).Neg(quotient[m]), m, b)
	}
	return quotient, true
}

// Primitive splits a nonzero a into a number and a polynomial with coprime
// integer coefficients, the leading one positive.
func (a Poly) Primitive() (*big.Rat, Poly) {
	monomials := a.Monomials()
	slices.Reverse(monomials)
	coefficients := make([]*big.Rat, len(a))
	for i, m := range monomials {
		coefficients[i] = a[m]
	}
	primitive := Poly{}
	for i, c := range zpoly.FromRats(coefficients).Primitive() {
		primitive[monomials[i]] = new(big.Rat).SetInt(c)
	}
	return new(big.Rat).Quo(a[monomials[0]], primitive[monomials[0]]), primitive
}

// Coefficients returns a as a polynomial in the first symbol, ascending.
func (a Poly) Coefficients() []Poly {
	var coefficients []Poly
	for m, c := range a {
		exponents := m.Exponents(1)
		e := exponents[0]
		for len(coefficients) <= e {
			coefficients = append(coefficients, Poly{})
		}
		exponents[0] = 0
		coefficients[e][NewMonomial(exponents...)] = c
	}
	return coefficients
}

// Univariate returns a as a polynomial in the first symbol.
func Univariate(a zpoly.Poly) Poly {
	b := Poly{}
	for i, c := range a {
		if c.Sign() != 0 {
			b[NewMonomial(i)] = new(big.Rat).SetInt(c)
		}
	}
	return b
}
