package coefficient

import (
	"slices"

	"github.com/algent/algent/entropy/solve/internal/coefficient/recurrence"
	"github.com/algent/algent/polyring"
)

// A series is ε^order times its known terms, the first of which is not zero in
// all lanes. With no terms it is only known to be O(ε^order).
type series struct {
	order  int64
	terms  []polyring.Elem // by power of ε, then by power of θ, then by lane
	isZero bool            // exactly
}

// An algebra is series in ε over F_p[θ]/(modulus), in many lanes at once. The
// lanes hold generic members of one family, so a series has one order in all.
type algebra struct {
	recurrence.Lanes
	modulus []recurrence.Vector // the lower coefficients of a monic polynomial
	ones    recurrence.Vector
}

func newAlgebra(lanes recurrence.Lanes, modulus []recurrence.Vector) algebra {
	return algebra{Lanes: lanes, modulus: modulus, ones: lanes.Fill(lanes.Ring.One())}
}

// termSize is the number of places that one power of ε takes.
func (k algebra) termSize() int { return len(k.modulus) * k.Count }

func (k algebra) known(a series) int { return len(a.terms) / k.termSize() }

// part returns vector number i of some terms.
func (k algebra) part(terms []polyring.Elem, i int) recurrence.Vector {
	return terms[i*k.Count:][:k.Count]
}

// normal moves leading zeros into the order.
func (k algebra) normal(order int64, terms []polyring.Elem) series {
	for len(terms) > 0 && recurrence.IsZero(terms[:k.termSize()]) {
		terms = terms[k.termSize():]
		order++
	}
	return series{order: order, terms: terms}
}

// start returns value + slope·ε + O(ε^precision), with the value given by its
// powers of θ.
func (k algebra) start(value []recurrence.Vector, slope polyring.Elem, precision int) series {
	terms := make([]polyring.Elem, (precision+1)*k.termSize())
	copy(terms, slices.Concat(value...))
	copy(terms[k.termSize():], k.Fill(slope))
	a := k.normal(0, terms)
	a.terms = a.terms[:precision*k.termSize()]
	return a
}

func (k algebra) Scale(c recurrence.Vector, a series) series {
	if a.isZero || recurrence.IsZero(c) {
		return series{isZero: true}
	}
	if slices.Equal(c, k.ones) {
		return a
	}
	parts := len(a.terms) / k.Count
	k.Charge(parts)
	terms := make([]polyring.Elem, len(a.terms))
	for i := range parts {
		k.Ring.Vectors().Product(k.part(terms, i), k.part(a.terms, i), c)
	}
	return series{order: a.order, terms: terms}
}

func (k algebra) Sum(a, b series) series { return k.plus(a, k.Ring.One(), b) }

func (k algebra) Difference(a, b series) series { return k.plus(a, k.Ring.FromInt(-1), b) }

// plus returns a + c·b.
func (k algebra) plus(a series, c polyring.Elem, b series) series {
	if b.isZero {
		return a
	}
	order := b.order
	end := b.order + int64(k.known(b))
	if !a.isZero {
		order = min(order, a.order)
		end = min(end, a.order+int64(k.known(a)))
	}
	terms := make([]polyring.Elem, int(end-order)*k.termSize())
	k.Charge(2 * len(terms) / k.Count)
	if !a.isZero && a.order < end {
		copy(terms[int(a.order-order)*k.termSize():], a.terms)
	}
	if b.order < end {
		overlap := terms[int(b.order-order)*k.termSize():]
		k.Ring.Vectors().Combine2(overlap, overlap, b.terms, k.Ring.One(), c)
	}
	return k.normal(order, terms)
}

func (k algebra) Product(a, b series) series {
	if a.isZero || b.isZero {
		return series{isZero: true}
	}
	vectors := k.Ring.Vectors()
	width := len(k.modulus)
	known := min(k.known(a), k.known(b))
	k.Charge(known * (known + 3) / 2 * width * width)
	terms := make([]polyring.Elem, known*k.termSize())
	wide := make([]polyring.Elem, (2*width-1)*k.Count) // one term, before θ is reduced
	for n := range known {
		clear(wide)
		for i := range (n + 1) * width {
			power := i % width
			partner := (n - i/width) * width
			for j := range width {
				sum := k.part(wide, power+j)
				vectors.Dot(sum, k.part(a.terms, i), k.part(b.terms, partner+j), sum, k.ones)
			}
		}
		for top := 2*width - 2; top >= width; top-- {
			for j, c := range k.modulus {
				rest := k.part(wide, top-width+j)
				vectors.Cross(rest, rest, k.ones, k.part(wide, top), c)
			}
		}
		copy(terms[n*k.termSize():], wide[:k.termSize()])
	}
	return k.normal(a.order+b.order, terms)
}

// norm returns the product, over all the roots θ of the modulus, of one term.
func (k algebra) norm(term []polyring.Elem) recurrence.Vector {
	width := len(k.modulus)
	if width == 1 {
		return term[:k.Count]
	}
	k.Budget.Charge(recurrence.CostOfInverse, k.Count, width)
	norms := make(recurrence.Vector, k.Count)
	modulus := make([]polyring.Elem, width+1)
	modulus[width] = k.Ring.One()
	element := make([]polyring.Elem, width)
	for lane := range norms {
		for j := range width {
			modulus[j] = k.modulus[j][lane]
			element[j] = k.part(term, j)[lane]
		}
		norms[lane] = k.Ring.Resultant(modulus, element)
	}
	return norms
}
