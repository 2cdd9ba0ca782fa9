package tower

import "slices"

// Poly is a polynomial over a Field, by ascending coefficients. Division and all
// that rests on it need it without leading zeros.
type Poly []Element

// Degree returns the degree, and -1 for zero.
func (a Poly) Degree() int { return len(a) - 1 }

// Trim drops leading zeros.
func (a Poly) Trim() Poly {
	for len(a) > 0 && a[len(a)-1].IsZero() {
		a = a[:len(a)-1]
	}
	return a
}

// At returns the coefficient of a power, which may be above the degree.
func (a Poly) At(power int) Element {
	if power < len(a) {
		return a[power]
	}
	return nil
}

// Sum returns a + b, which may have leading zeros.
func (k *Field) Sum(a, b Poly) Poly { return termwise(a, b, k.Add) }

// Difference returns a - b, which may have leading zeros.
func (k *Field) Difference(a, b Poly) Poly { return termwise(a, b, k.Sub) }

func termwise(a, b Poly, join func(x, y Element) Element) Poly {
	joined := make(Poly, max(len(a), len(b)))
	for i := range joined {
		joined[i] = join(a.At(i), b.At(i))
	}
	return joined
}

// Times returns c·a.
func (k *Field) Times(c Element, a Poly) Poly { return k.Product(Poly{c}, a, len(a)) }

// Product returns the terms of a·b of a degree below the bound.
func (k *Field) Product(a, b Poly, bound int) Poly {
	product := make(Poly, max(0, min(bound, len(a)+len(b)-1)))
	for i, x := range a[:min(len(a), len(product))] {
		for j, y := range b[:min(len(b), len(product)-i)] {
			product[i+j] = k.addProduct(product[i+j], x, y)
		}
	}
	return product
}

// Monic returns a divided by its leading coefficient, and zero for zero.
func (k *Field) Monic(a Poly) Poly {
	if len(a) == 0 || k.isMonic(a) {
		return a
	}
	last := a.Degree()
	return append(k.Times(k.Inv(a[last]), a[:last]), k.ones)
}

func (k *Field) isMonic(a Poly) bool { return slices.Equal(a[a.Degree()], k.ones) }

// DivMod returns the quotient and the remainder of a by a nonzero b.
func (k *Field) DivMod(a, b Poly) (quotient, remainder Poly) {
	degree := b.Degree()
	if len(a) <= degree {
		return nil, a.Trim()
	}
	var inverse Element
	if !k.isMonic(b) {
		inverse = k.Inv(b[degree])
	}
	remainder = make(Poly, len(a))
	for i, c := range a {
		remainder[i] = k.copyOf(c, len(c))
	}
	quotient = make(Poly, len(a)-degree)
	for i := range slices.Backward(quotient) {
		quotient[i] = remainder[i+degree]
		if inverse != nil {
			quotient[i] = k.Mul(quotient[i], inverse)
		}
		opposite := k.Neg(quotient[i])
		for j, c := range b[:degree] {
			remainder[i+j] = k.addProduct(remainder[i+j], opposite, c)
		}
	}
	return quotient.Trim(), remainder[:degree].Trim()
}

// GCD returns the monic greatest common divisor, and zero for two zeros.
func (k *Field) GCD(a, b Poly) Poly {
	for len(b) > 1 {
		_, rest := k.DivMod(a, b)
		a, b = b, rest
	}
	if len(b) == 1 {
		return Poly{k.ones}
	}
	return k.Monic(a)
}

// Squarefree returns the product of the distinct factors of a nonzero polynomial.
func (k *Field) Squarefree(a Poly) Poly {
	derivative := make(Poly, a.Degree())
	for i := range derivative {
		derivative[i] = k.Scale(k.prime.FromInt(int64(i+1)), a[i+1])
	}
	squarefree, _ := k.DivMod(a, k.GCD(a, derivative))
	return squarefree
}

// Resultant returns the product of the values of b at the roots of a nonzero a,
// times the leading coefficient of a to the degree of b.
func (k *Field) Resultant(a, b Poly) Element {
	resultant := k.ones
	for b.Degree() > 0 {
		_, rest := k.DivMod(a, b)
		if len(rest) == 0 {
			return nil
		}
		resultant = k.Mul(resultant, k.Pow(b[b.Degree()], a.Degree()-rest.Degree()))
		if a.Degree()*b.Degree()%2 == 1 {
			resultant = k.Neg(resultant)
		}
		a, b = b, rest
	}
	return k.Mul(resultant, k.Pow(b.At(0), a.Degree()))
}

// inverseMod keeps factor·a = rest and its predecessor true modulo m.
func (k *Field) inverseMod(a, m Poly) (Poly, bool) {
	lastRest, rest := m, a
	lastFactor, factor := Poly{}, Poly{k.ones}
	for rest.Degree() > 0 {
		quotient, remainder := k.DivMod(lastRest, rest)
		lastRest, rest = rest, remainder
		lastFactor, factor = factor, k.Difference(lastFactor, k.Product(quotient, factor, len(m)))
	}
	if len(rest) == 0 {
		return nil, false
	}
	return k.Times(k.Inv(rest[0]), factor), true
}
