package polyring

import "slices"

// Poly is a polynomial by ascending coefficients, without leading zeros. The
// zero polynomial is empty. Operations never change their arguments.
type Poly []Elem

// Degree returns the degree, and -1 for zero.
func (a Poly) Degree() int { return len(a) - 1 }

// Trim drops leading zeros.
func (a Poly) Trim() Poly {
	for len(a) > 0 && a[len(a)-1] == 0 {
		a = a[:len(a)-1]
	}
	return a
}

func (a Poly) lead() Elem { return a[len(a)-1] }

// low is a modulo t^n.
func (a Poly) low(n int) Poly { return a[:min(n, len(a))].Trim() }

// high is the quotient of a by t^n.
func (a Poly) high(n int) Poly { return a[min(n, len(a)):] }

// Combine returns s·a + t·b.
func (r *Ring) Combine(s Elem, a Poly, t Elem, b Poly) Poly {
	if len(a) < len(b) {
		return r.Combine(t, b, s, a)
	}
	sum := make(Poly, len(a))
	r.mod.Combine2(sum[:len(b)], a, b, s, t)
	r.mod.Scale(sum[len(b):], a[len(b):], s)
	return sum.Trim()
}

// Sum returns a + b.
func (r *Ring) Sum(a, b Poly) Poly { return r.Combine(r.one, a, r.one, b) }

// Difference returns a - b.
func (r *Ring) Difference(a, b Poly) Poly { return r.Combine(r.one, a, r.Neg(r.one), b) }

// Scale returns s·a.
func (r *Ring) Scale(s Elem, a Poly) Poly { return r.Combine(s, a, 0, nil) }

// Monic returns a divided by its leading coefficient, and zero for zero.
func (r *Ring) Monic(a Poly) Poly {
	if len(a) == 0 {
		return nil
	}
	return r.Scale(r.Inv(a.lead()), a)
}

// Dilate returns a(c·t).
func (r *Ring) Dilate(a Poly, c Elem) Poly {
	a = slices.Clone(a)
	evaluator{Ring: r, width: 1}.twistRun(a, a, c, r.one)
	return a.Trim()
}

// Derivative returns da/dt.
func (r *Ring) Derivative(a Poly) Poly {
	d := slices.Clone(a.high(1))
	exponent := r.one
	for i := range d {
		d[i] = r.Mul(d[i], exponent)
		exponent = r.Add(exponent, r.one)
	}
	return d.Trim()
}

// At returns a(x).
func (r *Ring) At(a Poly, x Elem) Elem {
	var value Elem
	for _, c := range slices.Backward(a) {
		value = r.Add(r.Mul(value, x), c)
	}
	return value
}
