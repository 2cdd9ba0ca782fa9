package mpoly

import (
	"math/big"
	"slices"

	"github.com/algent/algent/polyring/zpoly"
)

// Factoring sets every symbol but one to a huge power of two, and factors over
// Z. The coefficients of a true factor then stand side by side in the digits of
// the integers. Each factor read off this way is checked by division.

// maxPackedBits bounds those integers, and with them the time.
const maxPackedBits = 1 << 14

// Factors returns the distinct primitive irreducible factors of a nonzero
// polynomial, or zpoly.ErrTooHard.
func (a Poly) Factors() ([]Poly, error) {
	var factors []Poly
	take := func(f Poly) {
		for q, ok := a.Div(f); ok; q, ok = a.Div(f) {
			a = q
		}
		factors = append(factors, f)
	}
	for i := range a.Degrees() {
		if _, ok := a.Div(Symbol(i)); ok {
			take(Symbol(i))
		}
	}
	for len(a) > 1 {
		_, a = a.Primitive()
		found, err := a.factorsInMainSymbol()
		if err != nil {
			return nil, err
		}
		for _, f := range found {
			take(f)
		}
	}
	return factors, nil
}

type packing struct {
	degrees []int
	main    int
	width   uint
}

// factorsInMainSymbol returns the factors that contain a symbol of highest degree.
func (a Poly) factorsInMainSymbol() ([]Poly, error) {
	p := packing{degrees: a.Degrees()}
	p.main = slices.Index(p.degrees, slices.Max(p.degrees))
	bits := 0
	for _, c := range a {
		bits = max(bits, c.Num().BitLen())
	}
	// The widths vary, because powers of two can split a polynomial that
	// symbols do not, as 4 splits x^2 - y.
	for _, extra := range []int{16, 17, 19, 23, 25, 29, 30} {
		p.width = uint(bits + extra)
		if p.bits() > maxPackedBits {
			break
		}
		images, err := p.pack(a).Factor()
		if err != nil {
			return nil, err
		}
		var factors []Poly
		for _, image := range images {
			if f := p.unpackDivisor(image.Base, a); f != nil {
				factors = append(factors, f)
			}
		}
		if len(factors) == len(images) {
			return factors, nil
		}
	}
	return nil, zpoly.ErrTooHard
}

func (p packing) bits() int {
	bits := 1
	for i, d := range p.degrees {
		if i != p.main && d > 0 {
			bits = min(bits*(d+1), maxPackedBits)
		}
	}
	if bits == 1 {
		return 0 // nothing is packed
	}
	return bits * int(p.width)
}

func (p packing) pack(a Poly) zpoly.Poly {
	image := make(zpoly.Poly, p.degrees[p.main]+1)
	for i := range image {
		image[i] = new(big.Int)
	}
	for m, c := range a {
		exponents, place := m.Exponents(len(p.degrees)), 0
		for i, d := range slices.Backward(p.degrees) {
			if i != p.main {
				place = place*(d+1) + exponents[i]
			}
		}
		sum := image[exponents[p.main]]
		sum.Add(sum, new(big.Int).Lsh(c.Num(), uint(place)*p.width))
	}
	return image
}

// unpackDivisor reads a divisor of a from its primitive image, which may have
// lost a small integer factor.
func (p packing) unpackDivisor(image zpoly.Poly, a Poly) Poly {
	const mostLost = 1 << 10
	if p.bits() == 0 {
		return p.unpack(image)
	}
	for lost := int64(1); lost <= mostLost; lost++ {
		scaled := image.Scale(big.NewInt(lost))
		if slices.ContainsFunc(scaled, func(c *big.Int) bool { return zpoly.Digits(c, p.width).Bits() > int(p.width)-8 }) {
			continue
		}
		if f := p.unpack(scaled); f != nil {
			if _, ok := a.Div(f); ok {
				return f
			}
		}
	}
	return nil
}

func (p packing) unpack(image zpoly.Poly) Poly {
	f := Poly{}
	for e, c := range image {
		digits := zpoly.Poly{c}
		if p.bits() > 0 {
			digits = zpoly.Digits(c, p.width)
		}
		for place, digit := range digits {
			exponents := make([]int, len(p.degrees))
			for i, d := range p.degrees {
				if exponents[i] = e; i != p.main {
					exponents[i], place = place%(d+1), place/(d+1)
				}
			}
			if place > 0 {
				return nil
			}
			if digit.Sign() != 0 {
				f[NewMonomial(exponents...)] = new(big.Rat).SetInt(digit)
			}
		}
	}
	_, f = f.Primitive()
	return f
}
