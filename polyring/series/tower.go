package series

import (
	"github.com/algent/algent/polyring"
	"github.com/algent/algent/polyring/tower"
)

// TowerRing is the series over a field of package tower. If that is a product of fields,
// the order of a series is the least over its factors. It is not safe for concurrent use.
type TowerRing struct{ ring Ring }

// NewTowerRing returns the series over a tower on the prime of base.
func NewTowerRing(base *polyring.Ring, field *tower.Field) *TowerRing {
	return &TowerRing{Ring{base: base, vectors: base.Vectors(), width: field.Size(), tower: field}}
}

// New returns ε^order times the given terms, plus unknown higher ones.
func (r *TowerRing) New(order Order, terms tower.Poly) Series {
	width := r.ring.width
	places := r.ring.zeros(len(terms) * width)
	for i, term := range terms {
		copy(places[i*width:], term)
	}
	return r.ring.normal(order, places)
}

// Terms returns the known terms, from the first that is not zero. They must not be changed.
func (r *TowerRing) Terms(a Series) tower.Poly {
	width := r.ring.width
	terms := make(tower.Poly, r.ring.Known(a))
	for i := range terms {
		terms[i] = a.terms[i*width:][:width:width]
	}
	return terms
}

// Term returns the coefficient of ε^k, or false if that is not known.
func (r *TowerRing) Term(a Series, k int) (tower.Element, bool) {
	term, known := r.ring.Term(a, k)
	if len(term) == 0 {
		return nil, known
	}
	return tower.Element(term[:r.ring.width]), true
}

// Truncate returns a with at most n known terms.
func (r *TowerRing) Truncate(a Series, n int) Series { return r.ring.Truncate(a, n) }

// Sum returns a + b.
func (r *TowerRing) Sum(a, b Series) Series { return r.ring.Sum(a, b) }

// Difference returns a - b.
func (r *TowerRing) Difference(a, b Series) Series { return r.ring.Difference(a, b) }

// Scale returns c·a.
func (r *TowerRing) Scale(c polyring.Elem, a Series) Series { return r.ring.Scale(c, a) }

// Times returns c·a for an element of the tower.
func (r *TowerRing) Times(c tower.Element, a Series) Series {
	if a.IsZero() || c.IsZero() {
		return Series{}
	}
	if r.ring.Known(a) == 1 {
		return r.single(a.order, r.ring.tower.Mul(c, a.terms))
	}
	return r.New(a.order, r.ring.tower.Times(c, r.Terms(a)))
}

// Product returns a·b.
func (r *TowerRing) Product(a, b Series) Series {
	if a.IsZero() || b.IsZero() {
		return Series{}
	}
	known := min(r.ring.Known(a), r.ring.Known(b))
	order := a.order.Plus(b.order)
	if width := r.ring.width; known == 1 {
		return r.single(order, r.ring.tower.Mul(a.terms[:width], b.terms[:width]))
	}
	return r.New(order, r.ring.tower.Product(r.Terms(a), r.Terms(b), known))
}

// single is New for one term, which is the usual case and needs no copy.
func (r *TowerRing) single(order Order, term tower.Element) Series {
	if len(term) < r.ring.width {
		return r.New(order, tower.Poly{term})
	}
	return r.ring.normal(order, term)
}
