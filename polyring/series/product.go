package series

import "github.com/algent/algent/polyring"

// longestPlainProduct is the most places for which a plain double loop is used
// instead of a product of polynomials. BenchmarkProduct times both sides of it.
const longestPlainProduct = 10

// Product returns a·b.
func (r *Ring) Product(a, b Series) Series {
	if a.IsZero() || b.IsZero() {
		return Series{}
	}
	places := min(len(a.terms), len(b.terms))
	product := Series{inexact: true, order: a.order.Plus(b.order)}
	if r.width == 1 {
		product.terms = r.lowProduct(a.terms[:places], b.terms[:places])
	} else {
		product.terms = r.extensionProduct(a.terms[:places], b.terms[:places])
	}
	return product
}

// lowProduct multiplies two polynomials of one length, and keeps that length.
func (r *Ring) lowProduct(a, b []polyring.Elem) []polyring.Elem {
	low := r.zeros(len(a))
	if len(a) > longestPlainProduct {
		copy(low, r.base.Product(a, b))
		return low
	}
	f := r.base.Field
	for i, x := range a {
		for j, y := range b[:len(a)-i] {
			low[i+j] = f.Add(low[i+j], f.Mul(x, y))
		}
	}
	return low
}

// extensionProduct spaces the terms out, so that one long product keeps their
// products apart, and then reduces each by the modulus.
func (r *Ring) extensionProduct(a, b []polyring.Elem) []polyring.Elem {
	n := len(a) / r.width
	stride := 2*r.width - 1
	spaced := func(terms []polyring.Elem) []polyring.Elem {
		wide := r.zeros(n * stride)
		for i := range n {
			copy(wide[i*stride:], terms[i*r.width:][:r.width])
		}
		return wide
	}
	wide := r.lowProduct(spaced(a), spaced(b))
	f := r.base.Field
	product := wide[:0]
	for i := range n {
		term := wide[i*stride:][:stride]
		for top := stride - 1; top >= r.width; top-- {
			lower := term[top-r.width:]
			for j, c := range r.modulus[:r.width] {
				lower[j] = f.Sub(lower[j], f.Mul(c, term[top]))
			}
		}
		product = append(product, term[:r.width]...)
	}
	return product
}

// Inverse returns 1/a, for a series with a known term. It has as many.
//
// It is Newton's iteration: if b is right to k terms, b·(2 - a·b) is right to 2k.
func (r *Ring) Inverse(a Series) Series {
	unit := a.Over(a.order)
	inverse := Series{inexact: true, terms: r.zeros(len(a.terms))}
	if r.width == 1 {
		inverse.terms[0] = r.base.Inv(a.terms[0])
	} else {
		first, _ := r.base.InverseMod(polyring.Poly(a.terms[:r.width]).Trim(), r.modulus)
		copy(inverse.terms, first)
	}
	for right := 1; right < r.Known(a); right *= 2 {
		// The terms of b·(2 - a·b) after those that were right are those of -a·b·b.
		b := r.Truncate(inverse, 2*right)
		next := r.Product(r.Product(unit, b), b).terms[right*r.width:]
		r.vectors.Scale(b.terms[right*r.width:], next, r.base.Neg(r.base.One()))
	}
	return inverse.Over(a.order)
}
