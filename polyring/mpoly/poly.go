package mpoly

import (
	"cmp"
	"maps"
	"math/big"
	"slices"

	"github.com/algent/algent/polyring/zpoly"
)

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
		symbol := 0
		for _, e := range m {
			if symbol == len(degrees) {
				degrees = append(degrees, 0)
			}
			degrees[symbol] = max(degrees[symbol], int(e))
			symbol++
		}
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
		place := k.Times(m)
		sum := productPlus(c, d, a[place])
		if sum.Sign() == 0 {
			delete(a, place)
		} else {
			a[place] = sum
		}
	}
}

// productPlus returns x·y + z, where a nil z is zero. Integers, the usual case,
// are spared the gcd that every operation on fractions takes.
func productPlus(x, y, z *big.Rat) *big.Rat {
	result := new(big.Rat)
	if x.IsInt() && y.IsInt() && (z == nil || z.IsInt()) {
		integer := result.SetInt64(0).Num().Mul(x.Num(), y.Num())
		if z != nil {
			integer.Add(integer, z.Num())
		}
		return result
	}
	result.Mul(x, y)
	if z != nil {
		result.Add(result, z)
	}
	return result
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

// Div returns a/b, or false if the nonzero b does not divide a.
func (a Poly) Div(b Poly) (Poly, bool) {
	// Each term of a true quotient divides room, which ends a failure early.
	room, fits := NewMonomial(a.Degrees()...).Over(NewMonomial(b.Degrees()...))
	if !fits && len(a) > 0 {
		return nil, false
	}
	lead := b.lead()
	quotient := Poly{}
	for rest := maps.Clone(a); len(rest) > 0; {
		top := rest.lead()
		m, divides := top.Over(lead)
		_, inside := room.Over(m)
		if !divides || !inside {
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
func (a Poly) Coefficients() []Poly { return a.CoefficientsIn(0) }

// CoefficientsIn returns a as a polynomial in one symbol, ascending.
func (a Poly) CoefficientsIn(symbol int) []Poly {
	var coefficients []Poly
	for m, c := range a {
		exponents := m.Exponents(symbol + 1)
		e := exponents[symbol]
		for len(coefficients) <= e {
			coefficients = append(coefficients, Poly{})
		}
		exponents[symbol] = 0
		coefficients[e][NewMonomial(exponents...)] = c
	}
	return coefficients
}

func (a Poly) leadingCoefficientIn(symbol int) Poly {
	coefficients := a.CoefficientsIn(symbol)
	return coefficients[len(coefficients)-1]
}

// DerivativeBy returns the derivative by one symbol.
func (a Poly) DerivativeBy(symbol int) Poly {
	derivative := Poly{}
	for m, c := range a {
		if lower, ok := m.Over(Unit(symbol)); ok {
			e := m.Exponents(0)[symbol]
			derivative[lower] = productPlus(c, big.NewRat(int64(e), 1), nil)
		}
	}
	return derivative
}

func (a Poly) hasNoSymbol() bool { return len(a) <= 1 && a.lead() == "" }
