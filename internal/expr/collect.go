package expr

import (
	"errors"
	"maps"
	"slices"

	"github.com/algent/algent/polyring/mpoly"
)

// ErrExpansion reports formulas that grow too large when multiplied out.
var ErrExpansion = errors.New("the equations are too large when multiplied out")

// maxWork bounds the products of terms in all expansions of one graph.
const maxWork = 600_000

// Poly is a polynomial in chosen leaves whose coefficients are formulas, none
// of them zero.
type Poly map[mpoly.Monomial]*Node

// Monomials returns the monomials in ascending lexicographic order.
func (a Poly) Monomials() []mpoly.Monomial { return slices.Sorted(maps.Keys(a)) }

// Degree returns the total degree, and -1 for zero.
func (a Poly) Degree() int {
	degree := -1
	for m := range a {
		degree = max(degree, m.Degree())
	}
	return degree
}

func (a Poly) lead() mpoly.Monomial { return slices.Max(slices.Collect(maps.Keys(a))) }

// Fraction is a quotient of polynomials.
type Fraction struct{ Num, Den Poly }

// Collect writes n as a fraction in the given leaves. Where the denominator
// divides the numerator, or there is one leaf, it is in lowest terms.
func (g *Graph) Collect(n *Node, leaves []*Node) Fraction {
	var kinds Uses
	for _, leaf := range leaves {
		kinds |= 1 << leaf.Op
	}
	one := Poly{"": g.Int(1)}
	constant := func(n *Node) Fraction {
		if g.IsZero(n) {
			return Fraction{Poly{}, one}
		}
		return Fraction{Poly{"": n}, one}
	}
	type part struct {
		Fraction
		depends bool
	}
	f := Fold([]*Node{n}, kinds, func(n *Node, args []part) part {
		if i := slices.Index(leaves, n); i >= 0 {
			return part{Fraction{Poly{mpoly.Unit(i): g.Int(1)}, one}, true}
		}
		if !slices.ContainsFunc(args, func(p part) bool { return p.depends }) {
			return part{constant(n), false}
		}
		return part{g.combine(n, args[0].Fraction, args[len(args)-1].Fraction), true}
	})[0].Fraction
	return g.cancel(f, len(leaves) == 1)
}

func (g *Graph) combine(n *Node, a, b Fraction) Fraction {
	switch n.Op {
	case Add, Sub:
		if !maps.Equal(a.Den, b.Den) {
			a, b.Num = Fraction{g.times(a.Num, b.Den), g.times(a.Den, b.Den)}, g.times(b.Num, a.Den)
		}
		g.spend(len(a.Num) / 32)
		sum, sign := maps.Clone(a.Num), g.Int(1)
		if n.Op == Sub {
			sign = g.Int(-1)
		}
		g.addMultiple(sum, sign, "", b.Num)
		return Fraction{sum, a.Den}
	case Mul:
		return Fraction{g.times(a.Num, b.Num), g.times(a.Den, b.Den)}
	case Div:
		if b.Num.Degree() == 0 {
			return Fraction{g.times(g.times(a.Num, b.Den), Poly{"": g.Div(g.Int(1), b.Num[""])}), a.Den}
		}
		return Fraction{g.times(a.Num, b.Den), g.times(a.Den, b.Num)}
	case Pow:
		for range n.K - 1 {
			a = Fraction{g.times(a.Num, b.Num), g.times(a.Den, b.Den)}
		}
		return a
	default:
		Fail(errors.New("the unknown of a root may not be under another root or a power of n"))
		return Fraction{}
	}
}

func (g *Graph) spend(work int) {
	if g.work += work; g.work > maxWork {
		Fail(ErrExpansion)
	}
}

// addMultiple adds c·m·b to a in place.
func (g *Graph) addMultiple(a Poly, c *Node, m mpoly.Monomial, b Poly) {
	g.spend(len(b))
	for _, k := range b.Monomials() {
		term, place := g.Mul(c, b[k]), k.Times(m)
		if old := a[place]; old == nil {
			a[place] = term
		} else if a[place] = g.Add(old, term); g.IsZero(a[place]) {
			delete(a, place)
		}
	}
}

func (g *Graph) times(a, b Poly) Poly {
	if len(a) > 1 && len(b) > 1 {
		g.spend(8 * len(a) * len(b)) // these products make new nodes
	}
	product := Poly{}
	for _, m := range a.Monomials() {
		g.addMultiple(product, a[m], m, b)
	}
	return product
}

func (g *Graph) divMod(a, b Poly) (quotient, remainder Poly) {
	quotient, remainder = Poly{}, maps.Clone(a)
	for lead := b.lead(); len(remainder) > 0; {
		g.spend(len(remainder))
		top := remainder.lead()
		m, divides := top.Over(lead)
		if !divides {
			break
		}
		quotient[m] = g.Div(remainder[top], b[lead])
		g.addMultiple(remainder, g.Neg(quotient[m]), m, b)
	}
	return quotient, remainder
}

func (g *Graph) cancel(f Fraction, univariate bool) Fraction {
	if f.Den.Degree() == 0 && f.Den[""].Is(1) {
		return f
	}
	common := f.Den
	_, rest := g.divMod(f.Num, common)
	for univariate && len(rest) > 0 {
		_, next := g.divMod(common, rest)
		common, rest = rest, next
	}
	if len(rest) > 0 || common.Degree() == 0 && f.Den.Degree() > 0 {
		return f
	}
	num, _ := g.divMod(f.Num, common)
	den, _ := g.divMod(f.Den, common)
	if den.Degree() == 0 {
		den = Poly{"": g.Int(1)}
		num, _ = g.divMod(f.Num, f.Den)
	}
	return Fraction{num, den}
}
