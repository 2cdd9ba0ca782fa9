package polyring

import "slices"

// DivMod returns the quotient and remainder of a by b.
//
// Reversing both turns the quotient into a power series, and Newton's iteration
// inverts a series at the cost of a few products.
func (r *Ring) DivMod(a, b Poly) (quotient, remainder Poly) {
	if len(b) == 0 {
		panic("polyring: division by the zero polynomial")
	}
	n := len(a) - len(b) + 1
	if n <= 0 {
		return nil, a
	}
	if min(n, len(b)) < r.cutoffs.newton {
		return r.longDivision(a, b)
	}
	series := r.Product(reversed(a, len(a)).low(n), r.reciprocal(reversed(b, len(b)), n))
	quotient = reversed(series, n)
	keep := b.Degree()
	return quotient, r.Difference(a.low(keep), r.Product(quotient.low(keep), b.low(keep)).low(keep))
}

// Quotient returns the quotient of a by b.
func (r *Ring) Quotient(a, b Poly) Poly {
	drop := max(0, 2*b.Degree()-a.Degree()) // these terms reach only the remainder
	if drop > b.Degree() {
		drop = 0
	}
	quotient, _ := r.DivMod(a.high(drop), b.high(drop))
	return quotient
}

// Remainder returns a modulo b.
func (r *Ring) Remainder(a, b Poly) Poly {
	_, remainder := r.DivMod(a, b)
	return remainder
}

func (r *Ring) longDivision(a, b Poly) (quotient, remainder Poly) {
	work := slices.Clone(a) // the quotient grows in it from the top
	inverse := b.lead()
	if inverse != r.one {
		inverse = r.Inv(inverse)
	}
	n := b.Degree()
	for i := len(a) - len(b); i >= 0; i-- {
		c := r.Mul(work[i+n], inverse)
		r.mod.Combine2(work[i:i+n], work[i:], b, r.one, r.Neg(c))
		work[i+n] = c
	}
	return work[n:], work[:n:n].Trim()
}

// reciprocal returns 1/a modulo t^n, for a(0) ≠ 0. If a·g = 1 + t^k·e, then
// g - t^k·e·g is right to twice as many terms.
func (r *Ring) reciprocal(a Poly, n int) Poly {
	if n == 1 {
		return Poly{r.Inv(a[0])}
	}
	half := (n + 1) / 2
	known := r.reciprocal(a, half)
	defect := r.Product(a.low(n), known).low(n).high(half)
	result := make(Poly, n)
	copy(result, known)
	copy(result[half:], r.Scale(r.Neg(r.one), r.Product(defect, known)))
	return result.Trim()
}

// reversed returns the first n coefficients of a, last first.
func reversed(a Poly, n int) Poly {
	b := make(Poly, n)
	copy(b, a)
	slices.Reverse(b)
	return b.Trim()
}
