package series

import (
	"slices"

	"github.com/algent/algent/polyring"
	"github.com/algent/algent/polyring/tower"
)

// Series is a power of ε times known terms, plus unknown higher ones. It belongs
// to the Ring that made it. The zero value is exactly zero.
type Series struct {
	inexact bool // false only for the exact zero
	order   Order
	terms   []polyring.Elem // the first is not zero; each takes Ring.width places
}

// IsZero reports whether a is exactly zero, as a multiple by zero is.
func (a Series) IsZero() bool { return !a.inexact }

// Order returns the order of a. If no term of a is known it returns false, and
// the order is only a lower bound.
func (a Series) Order() (order Order, known bool) { return a.order, len(a.terms) > 0 }

// Over returns a/ε^k.
func (a Series) Over(k Order) Series {
	a.order = a.order.Minus(k)
	return a
}

// Ring is the series over the field F_p[α]/(modulus), whose elements are
// polynomials in α. It is not safe for concurrent use.
type Ring struct {
	base    *polyring.Ring
	vectors polyring.Vectors
	modulus polyring.Poly
	width   int             // the degree of the modulus
	spare   []polyring.Elem // zeros, from which short series are cut
	tower   *tower.Field    // of a TowerRing, which then has the storage
}

// NewRing returns the series over the field that a monic irreducible modulus
// defines. One of degree 1 gives F_p itself.
func NewRing(base *polyring.Ring, modulus polyring.Poly) *Ring {
	return &Ring{base: base, vectors: base.Vectors(), modulus: modulus, width: modulus.Degree()}
}

// Width is the degree of the field over F_p.
func (r *Ring) Width() int { return r.width }

// New returns the series with the given ascending terms, and zeros after them,
// known modulo ε^precision.
func (r *Ring) New(terms []polyring.Poly, precision int) Series {
	places := r.zeros(precision * r.width)
	for i, term := range terms[:min(len(terms), precision)] {
		copy(places[i*r.width:], r.base.Remainder(term, r.modulus))
	}
	return r.normal(Order{}, places)
}

// Known returns how many terms of a are known, from the first that is not zero.
func (r *Ring) Known(a Series) int { return len(a.terms) / r.width }

// Truncate returns a with at most n known terms.
func (r *Ring) Truncate(a Series, n int) Series {
	a.terms = a.terms[:min(len(a.terms), n*r.width)]
	return a
}

// Term returns the coefficient of ε^k in a series whose order is not negative,
// or false if that is not known. The result must not be changed.
func (r *Ring) Term(a Series, k int) (polyring.Poly, bool) {
	index := k - a.order.AtMost(k+1)
	switch {
	case a.IsZero() || index < 0:
		return nil, true
	case index >= r.Known(a):
		return nil, false
	}
	return polyring.Poly(a.terms[index*r.width:][:r.width]).Trim(), true
}

// Scale returns c·a.
func (r *Ring) Scale(c polyring.Elem, a Series) Series {
	switch c {
	case 0:
		return Series{}
	case r.base.One():
		return a
	}
	scaled := r.zeros(len(a.terms))
	r.vectors.Scale(scaled, a.terms, c)
	a.terms = scaled
	return a
}

// Sum returns a + b.
func (r *Ring) Sum(a, b Series) Series { return r.combine(r.base.One(), a, r.base.One(), b) }

// Difference returns a - b.
func (r *Ring) Difference(a, b Series) Series {
	return r.combine(r.base.One(), a, r.base.Neg(r.base.One()), b)
}

// combine returns s·a + t·b for nonzero s and t.
func (r *Ring) combine(s polyring.Elem, a Series, t polyring.Elem, b Series) Series {
	switch {
	case b.IsZero():
		return r.Scale(s, a)
	case a.IsZero():
		return r.Scale(t, b)
	case a.order.Compare(b.order) > 0:
		return r.combine(t, b, s, a)
	}
	// So many places of a come before b begins.
	alone := b.order.Minus(a.order).AtMost(r.Known(a)) * r.width
	if alone == len(a.terms) {
		return r.Scale(s, a)
	}
	sum := r.zeros(min(len(a.terms), alone+len(b.terms)))
	if alone > 0 {
		r.vectors.Scale(sum[:alone], a.terms, s)
	}
	r.vectors.Combine2(sum[alone:], a.terms[alone:], b.terms, s, t)
	return r.normal(a.order, sum)
}

// normal moves leading zeros into the order.
func (r *Ring) normal(order Order, terms []polyring.Elem) Series {
	first := slices.IndexFunc(terms, func(c polyring.Elem) bool { return c != 0 })
	if first < 0 {
		first = len(terms)
	}
	if first < r.width {
		return Series{inexact: true, order: order, terms: terms}
	}
	zeros := first / r.width
	return Series{inexact: true, order: order.Plus(NewOrder(zeros)), terms: terms[zeros*r.width:]}
}

// zeros returns n zeros. Most series are short and brief, so they share allocations.
func (r *Ring) zeros(n int) []polyring.Elem {
	const shared, longest = 1024, 64
	if r.tower != nil {
		return r.tower.Zeros(n)
	}
	if n > longest {
		return make([]polyring.Elem, n)
	}
	if n > len(r.spare) {
		r.spare = make([]polyring.Elem, shared)
	}
	cut := r.spare[:n:n]
	r.spare = r.spare[n:]
	return cut
}
