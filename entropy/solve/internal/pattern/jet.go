package pattern

import (
	"math/big"
	"slices"

	"github.com/algent/algent/internal/meter"
	"github.com/algent/algent/polyring"
)

// The costs of handling one coefficient of a polynomial, and one element of F_p in a product.
const coefficientCost, elementCost = 60, 8

// jets is the power series in t, cut off at the precision, whose terms are polynomials in z
// modulo a squarefree one. So a number stands for one series at each root z. It is held as
// its terms side by side, without zeros at the end.
type jets struct {
	base    *polyring.Ring
	modulus polyring.Poly // monic
	terms   int
	meter   *meter.Meter
}

// width is the room of one term.
func (r jets) width() int { return r.modulus.Degree() }

func (r jets) precision() int { return r.terms }

func (r jets) withPrecision(precision int) ring[polyring.Poly] {
	r.terms = precision
	return r
}

func (r jets) bytes() int { return int(polyring.VectorMemory(r.terms * r.width())) }

func (r jets) cut(a polyring.Poly) polyring.Poly { return a[:min(len(a), r.terms*r.width())].Trim() }

func (r jets) integer(n *big.Int) polyring.Poly { return polyring.Poly{r.base.FromBig(n)}.Trim() }

func (r jets) sum(a, b polyring.Poly) polyring.Poly { return r.base.Sum(r.cut(a), r.cut(b)) }

func (r jets) difference(a, b polyring.Poly) polyring.Poly {
	return r.base.Difference(r.cut(a), r.cut(b))
}

func (r jets) isZero(a polyring.Poly) bool { return len(r.cut(a)) == 0 }

func (r jets) roughInverse(a polyring.Poly) (polyring.Poly, bool) {
	first := a[:min(len(a), r.width())].Trim()
	if len(first) <= 1 {
		if len(first) == 0 {
			return nil, false
		}
		return polyring.Poly{r.base.Inv(first[0])}, true
	}
	r.meter.Charge(r.width(), coefficientCost+r.width())
	return r.base.InverseMod(first, r.modulus)
}

func (r jets) shifted(a polyring.Poly, k int) polyring.Poly {
	if k < 0 {
		return r.cut(a[min(len(a), -k*r.width()):])
	}
	return r.cut(append(make(polyring.Poly, k*r.width()), a...))
}

// convolve writes each polynomial as one in a single variable, with room enough to keep
// the powers of s, t and z in the product apart.
func (r jets) convolve(a, b []polyring.Poly) []polyring.Poly {
	width := r.width()
	termsOf := func(polynomial []polyring.Poly) (most int) {
		for _, c := range polynomial {
			most = max(most, (len(r.cut(c))+width-1)/width)
		}
		return max(most, 1)
	}
	terms := termsOf(a) + termsOf(b) - 1
	wide := 2*width - 1
	slot := terms * wide
	packed := func(polynomial []polyring.Poly) polyring.Poly {
		all := make(polyring.Poly, slot*len(polynomial))
		for i, c := range polynomial {
			c = r.cut(c)
			if width == 1 {
				copy(all[i*slot:], c)
				continue
			}
			for k := 0; k*width < len(c); k++ {
				copy(all[i*slot+k*wide:][:width], c[k*width:])
			}
		}
		return all.Trim()
	}
	product := make([]polyring.Poly, len(a)+len(b)-1)
	r.meter.Charge(len(product), coefficientCost+slot*(elementCost+width/elementCost))
	all := r.base.Product(packed(a), packed(b))
	for i := range product {
		product[i] = r.reduced(all[min(len(all), i*slot):min(len(all), i*slot+min(terms, r.terms)*wide)])
	}
	return product
}

// reduced closes up the terms of a product, in place, dividing each by the modulus.
func (r jets) reduced(spaced polyring.Poly) polyring.Poly {
	width := r.width()
	if width == 1 {
		return spaced.Trim()
	}
	vectors := r.base.Vectors()
	end := 0
	for term := range slices.Chunk(spaced, 2*width-1) {
		for top := len(term) - 1; top >= width; top-- {
			lower := term[top-width : top]
			vectors.Combine2(lower, lower, r.modulus, r.base.One(), r.base.Neg(term[top]))
		}
		end += copy(spaced[end:], term[:min(len(term), width)])
	}
	return spaced[:end].Trim()
}
