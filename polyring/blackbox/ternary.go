package blackbox

import (
	"slices"

	"github.com/algent/algent/polyring"
)

// Ternary is a form in three coordinates, as a polynomial in t: the monomial
// X_0^a·X_1^b·X_2^c is t^(b·Stride + c). Sums and products of such polynomials are those of
// the forms, as long as the degree stays below the stride.
type Ternary struct {
	Poly           polyring.Poly
	Degree, Stride int
}

// Linear returns the form with three given coefficients, for a stride of at least 2.
func Linear(coefficients []polyring.Elem, stride int) Ternary {
	form := make(polyring.Poly, stride+1)
	form[0] = coefficients[0]
	form[stride] = coefficients[1]
	form[1] = coefficients[2]
	return Ternary{Poly: form.Trim(), Degree: 1, Stride: stride}
}

// Sparse returns the terms of a form whose degree is at most MaxDegree.
func (f Ternary) Sparse() Sparse {
	terms := termMap{}
	for k, coefficient := range f.Poly {
		if coefficient != 0 {
			b, c := k/f.Stride, k%f.Stride
			terms[Monomial{uint8(f.Degree - b - c), uint8(b), uint8(c)}] = coefficient
		}
	}
	return terms.sorted()
}

// OnLine returns the form at (1, a + b·t, t).
func (f Ternary) OnLine(r *polyring.Ring, a, b polyring.Elem) polyring.Poly {
	return f.withMiddle(r, polyring.Poly{a, b})
}

// sheared returns the form at (X_0, X_1 + a·X_0 + b·X_2, X_2).
func (f Ternary) sheared(r *polyring.Ring, a, b polyring.Elem) Ternary {
	f.Poly = f.withMiddle(r, Linear([]polyring.Elem{a, r.One(), b}, f.Stride).Poly)
	return f
}

// withMiddle puts a polynomial for X_1, by Horner's rule.
func (f Ternary) withMiddle(r *polyring.Ring, middle polyring.Poly) (sum polyring.Poly) {
	for _, row := range slices.Backward(f.rows()) {
		sum = r.Sum(r.Product(sum, middle), row)
	}
	return sum
}

// rows returns the form at (1, z, t).
func (f Ternary) rows() bivariate {
	var rows bivariate
	for row := range slices.Chunk(f.Poly, f.Stride) {
		rows = append(rows, row.Trim())
	}
	return rows
}

// affineDegree returns the degree at X_0 = 1.
func (f Ternary) affineDegree() int {
	degree := 0
	for b, row := range f.rows() {
		if len(row) > 0 {
			degree = max(degree, b+row.Degree())
		}
	}
	return degree
}

// divide returns the form without a factor, and how often it had it.
func (f Ternary) divide(r *polyring.Ring, factor Ternary) (rest Ternary, multiplicity int) {
	for ; f.Degree >= factor.Degree; multiplicity++ {
		quotient, remainder := r.DivMod(f.Poly, factor.Poly)
		next := Ternary{Poly: quotient, Degree: f.Degree - factor.Degree, Stride: f.Stride}
		if len(remainder) > 0 || next.affineDegree() > next.Degree {
			break
		}
		f = next
	}
	return f, multiplicity
}
