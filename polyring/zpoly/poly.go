package zpoly

import (
	"math/big"
	"math/bits"
	"slices"

	"github.com/algent/algent/polyring"
)

// Poly is a polynomial by ascending coefficients, without leading zeros.
// Operations never change their arguments, so coefficients may be shared.
type Poly []*big.Int

// New returns the polynomial with the given ascending coefficients.
func New(coefficients ...int64) Poly {
	a := make(Poly, len(coefficients))
	for i, c := range coefficients {
		a[i] = big.NewInt(c)
	}
	return a.Trim()
}

func zeros(n int) Poly {
	a := make(Poly, n)
	values := make([]big.Int, n)
	for i := range a {
		a[i] = &values[i]
	}
	return a
}

// Degree returns the degree, and -1 for zero.
func (a Poly) Degree() int { return len(a) - 1 }

// Lead returns the leading coefficient of a nonzero polynomial.
func (a Poly) Lead() *big.Int { return a[len(a)-1] }

// Trim drops leading zeros.
func (a Poly) Trim() Poly {
	for len(a) > 0 && a.Lead().Sign() == 0 {
		a = a[:len(a)-1]
	}
	return a
}

// Bits is the length of the largest coefficient.
func (a Poly) Bits() int {
	most := 0
	for _, c := range a {
		most = max(most, c.BitLen())
	}
	return most
}

// Equal reports whether a and b are the same polynomial.
func (a Poly) Equal(b Poly) bool {
	return slices.EqualFunc(a, b, func(x, y *big.Int) bool { return x.Cmp(y) == 0 })
}

// Reverse returns t^deg(a)·a(1/t).
func (a Poly) Reverse() Poly {
	b := slices.Clone(a)
	slices.Reverse(b)
	return b.Trim()
}

func (a Poly) each(f func(z, c *big.Int)) Poly {
	b := zeros(len(a))
	for i, c := range a {
		f(b[i], c)
	}
	return b.Trim()
}

// Scale returns s·a.
func (a Poly) Scale(s *big.Int) Poly { return a.each(func(z, c *big.Int) { z.Mul(c, s) }) }

// Neg returns -a.
func (a Poly) Neg() Poly { return a.each(func(z, c *big.Int) { z.Neg(c) }) }

// Add returns a + b.
func (a Poly) Add(b Poly) Poly {
	if len(a) < len(b) {
		a, b = b, a
	}
	sum := slices.Clone(a)
	for i, c := range b {
		sum[i] = new(big.Int).Add(a[i], c)
	}
	return sum.Trim()
}

// Sub returns a - b.
func (a Poly) Sub(b Poly) Poly { return a.Add(b.Neg()) }

// Mul returns a·b, by one product of integers that hold the coefficients side by side.
func (a Poly) Mul(b Poly) Poly {
	if len(a) == 0 || len(b) == 0 {
		return nil
	}
	width := uint(a.Bits() + b.Bits() + bits.Len(uint(min(len(a), len(b)))) + 2)
	product := zeros(len(a) + len(b) - 1)
	unpack(product, new(big.Int).Mul(pack(a, width), pack(b, width)), width)
	return product
}

// pack returns a(2^width).
func pack(a Poly, width uint) *big.Int {
	if len(a) == 1 {
		return a[0]
	}
	half := len(a) / 2
	x := new(big.Int).Lsh(pack(a[half:], width), uint(half)*width)
	return x.Add(x, pack(a[:half], width))
}

// unpack sets dst to the balanced digits of x in base 2^width.
func unpack(dst Poly, x *big.Int, width uint) {
	if len(dst) == 1 {
		dst[0].Set(x)
		return
	}
	half := len(dst) / 2
	shift := uint(half) * width
	high := new(big.Int).Rsh(x, shift-1)
	high.Add(high, big.NewInt(1))
	high.Rsh(high, 1) // rounded to the nearest
	low := new(big.Int).Lsh(high, shift)
	unpack(dst[:half], low.Sub(x, low), width)
	unpack(dst[half:], high, width)
}

// Div returns a/b, or false if b does not divide a in Z[t].
func (a Poly) Div(b Poly) (Poly, bool) {
	if len(a) < len(b) {
		return nil, len(a) == 0
	}
	quotient := zeros(len(a) - len(b) + 1)
	var sum, term, remainder big.Int
	for i := a.Degree(); i >= 0; i-- {
		sum.Set(a[i])
		k := i - b.Degree()
		for j := max(k+1, 0); j <= min(i, quotient.Degree()); j++ {
			sum.Sub(&sum, term.Mul(quotient[j], b[i-j]))
		}
		remainder.Set(&sum)
		if k >= 0 {
			quotient[k].QuoRem(&sum, b.Lead(), &remainder)
		}
		if remainder.Sign() != 0 {
			return nil, false
		}
	}
	return quotient, true
}

// Content returns the positive gcd of the coefficients.
func (a Poly) Content() *big.Int {
	content := new(big.Int)
	for _, c := range a {
		content.GCD(nil, nil, content, c)
	}
	return content
}

// Shrink returns a/s for an s that divides every coefficient.
func (a Poly) Shrink(s *big.Int) Poly { return a.each(func(z, c *big.Int) { z.Quo(c, s) }) }

// Primitive returns a without its content and with a positive leading coefficient.
func (a Poly) Primitive() Poly {
	content := a.Content()
	if len(a) > 0 && a.Lead().Sign() < 0 {
		content.Neg(content)
	}
	return a.Shrink(content)
}

// Derivative returns da/dt.
func (a Poly) Derivative() Poly {
	var d Poly
	for i := 1; i < len(a); i++ {
		d = append(d, new(big.Int).Mul(a[i], big.NewInt(int64(i))))
	}
	return d
}

// FromRats returns the polynomial with the given coefficients times their
// least common denominator.
func FromRats(coefficients []*big.Rat) Poly {
	common := big.NewInt(1)
	for _, c := range coefficients {
		g := new(big.Int).GCD(nil, nil, common, c.Denom())
		common.Mul(common, g.Quo(c.Denom(), g))
	}
	a := zeros(len(coefficients))
	for i, c := range coefficients {
		a[i].Quo(common, c.Denom())
		a[i].Mul(a[i], c.Num())
	}
	return a.Trim()
}

func (a Poly) image(f polyring.Field) polyring.Poly {
	b := make(polyring.Poly, len(a))
	for i, c := range a {
		b[i] = f.FromBig(c)
	}
	return b.Trim()
}

func preimage(f polyring.Field, a polyring.Poly) Poly {
	b := zeros(len(a))
	for i, c := range a {
		b[i].SetInt64(int64(f.Residue(c)))
	}
	return b
}
