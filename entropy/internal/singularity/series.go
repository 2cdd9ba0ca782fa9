package singularity

import (
	"math"
	"math/big"
	"math/bits"

	"github.com/algent/algent/polyring"
)

// order is an integer that stays out of the heap while it is small.
type order struct {
	small int64
	large *big.Int
}

const smallBits = 61

func (a order) big() *big.Int {
	if a.large != nil {
		return a.large
	}
	return big.NewInt(a.small)
}

// plus returns a + sign·b.
func (a order) plus(sign int64, b order) order {
	if sum := a.small + sign*b.small; a.large == nil && b.large == nil && max(sum, -sum) < 1<<smallBits {
		return order{small: sum}
	}
	sum := new(big.Int).Mul(big.NewInt(sign), b.big())
	if sum.Add(sum, a.big()); sum.BitLen() <= smallBits {
		return order{small: sum.Int64()}
	}
	return order{large: sum}
}

// above returns a - b, or a huge number of its sign.
func (a order) above(b order) int {
	d := a.plus(-1, b)
	if d.large != nil {
		return d.large.Sign() * math.MaxInt32
	}
	return int(min(max(d.small, -math.MaxInt32), math.MaxInt32))
}

// series is ε^order times its known terms, the first of which is not zero. With
// no terms it is only known to be O(ε^order), which is no order.
type series struct {
	order     order
	terms     []polyring.Elem // an element of the field takes width places
	exactZero bool
}

// algebra is series over F_p[a]/(modulus), a field in which the germ has a point.
type algebra struct {
	r       *polyring.Ring
	modulus polyring.Poly
	width   int
	work    *int64
}

func (k algebra) known(a series) int { return len(a.terms) / k.width }

func (k algebra) truncate(a series, n int) series {
	a.terms = a.terms[:min(len(a.terms), n*k.width)]
	return a
}

// normal moves leading zeros into the order.
func (k algebra) normal(o order, terms []polyring.Elem) series {
	zeros := 0
	for zeros < len(terms) && terms[zeros] == 0 {
		zeros++
	}
	zeros /= k.width
	return series{order: o.plus(1, order{small: int64(zeros)}), terms: terms[zeros*k.width:]}
}

func (k algebra) spend(places int) { *k.work += int64(40 + places) }

// padded returns the first n places of a, in storage that may be written.
func padded(a polyring.Poly, n int) []polyring.Elem {
	if len(a) >= n {
		return a[:n]
	}
	return append(a, make([]polyring.Elem, n-len(a))...)
}

func (k algebra) Scale(c polyring.Elem, a series) series {
	switch k.spend(len(a.terms)); {
	case c == 0 || a.exactZero:
		return series{exactZero: true}
	case c == k.r.One():
		return a
	}
	return series{order: a.order, terms: padded(k.r.Scale(c, a.terms), len(a.terms))}
}

func (k algebra) Difference(a, b series) series { return k.Sum(a, k.Scale(k.r.Neg(k.r.One()), b)) }

func (k algebra) Sum(a, b series) series {
	if a.exactZero || !b.exactZero && a.order.above(b.order) > 0 {
		a, b = b, a
	}
	shift := b.order.above(a.order)
	if k.spend(len(a.terms)); b.exactZero || shift >= k.known(a) {
		return a
	}
	terms := append([]polyring.Elem(nil), k.truncate(a, shift+k.known(b)).terms...)
	overlap := terms[shift*k.width:]
	for i, c := range b.terms[:len(overlap)] {
		overlap[i] = k.r.Add(overlap[i], c)
	}
	return k.normal(a.order, terms)
}

func (k algebra) Product(a, b series) series {
	if a.exactZero || b.exactZero {
		return series{exactZero: true}
	}
	n, stride := min(k.known(a), k.known(b)), 2*k.width-1
	k.spend(n * stride * (bits.Len(uint(n)) + 2*k.width))
	product := series{order: a.order.plus(1, b.order)}
	if k.width == 1 {
		product.terms = padded(k.r.Product(a.terms[:n], b.terms[:n]), n)
		return product
	}
	// Spacing the terms out keeps their products apart in one long product.
	spread := func(s series) polyring.Poly {
		wide := make(polyring.Poly, n*stride)
		for i := range n {
			copy(wide[i*stride:], s.terms[i*k.width:][:k.width])
		}
		return wide.Trim()
	}
	wide := padded(k.r.Product(spread(a), spread(b)), n*stride)
	product.terms = wide[:0]
	for i := range n {
		term := wide[i*stride:][:stride]
		for top := stride - 1; top >= k.width; top-- {
			for j, c := range k.modulus[:k.width] {
				term[top-k.width+j] = k.r.Sub(term[top-k.width+j], k.r.Mul(c, term[top]))
			}
		}
		product.terms = append(product.terms, term[:k.width]...)
	}
	return product
}
