package expr

import (
	"errors"
	"fmt"
	"maps"
	"slices"

	"github.com/algent/algent/polyring/mpoly"
)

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

// Formula undoes Collect.
func (g *Graph) Formula(a Poly, leaves []*Node) *Node {
	sum := g.Int(0)
	for _, monomial := range a.Monomials() {
		term := a[monomial]
		for i, power := range monomial.Exponents(0) {
			term = g.Mul(term, g.Pow(leaves[i], power))
		}
		sum = g.Add(sum, term)
	}
	return sum
}

func (a Poly) lead() mpoly.Monomial { return slices.Max(slices.Collect(maps.Keys(a))) }

// Fraction is a quotient of polynomials.
type Fraction struct{ Num, Den Poly }

// Collect writes n as a fraction in the given leaves. Where the denominator
// divides the numerator, or there is one leaf, it is in lowest terms.
//
// It does the arithmetic of fractions from the leaves up. A subformula without
// the chosen leaves stays whole, as a coefficient, and IsZero tells when a
// coefficient has cancelled.
func (g *Graph) Collect(n *Node, leaves []*Node) Fraction {
	var kinds Uses
	for _, leaf := range leaves {
		kinds |= 1 << leaf.Op
	}
	one := constantPoly(g.Int(1))
	type part struct {
		value     Fraction
		hasLeaves bool
	}
	whole := Fold([]*Node{n}, kinds, func(n *Node, args []part) part {
		switch {
		case slices.Contains(leaves, n):
			symbol := Poly{mpoly.Unit(slices.Index(leaves, n)): g.Int(1)}
			return part{value: Fraction{Num: symbol, Den: one}, hasLeaves: true}
		case slices.ContainsFunc(args, func(p part) bool { return p.hasLeaves }):
			return part{value: g.combine(n, args[0].value, args[len(args)-1].value), hasLeaves: true}
		case g.IsZero(n):
			return part{value: Fraction{Num: Poly{}, Den: one}}
		default:
			return part{value: Fraction{Num: constantPoly(n), Den: one}}
		}
	})[0]
	return g.cancel(whole.value, len(leaves) == 1)
}

func constantPoly(c *Node) Poly { return Poly{"": c} }

// combine applies the operation of n to its first and last arguments.
func (g *Graph) combine(n *Node, a, b Fraction) Fraction {
	switch n.Op {
	case Add:
		return g.addFractions(a, 1, b)
	case Sub:
		return g.addFractions(a, -1, b)
	case Mul:
		return g.multiplyFractions(a, b)
	case Div:
		if b.Num.Degree() > 0 {
			return g.multiplyFractions(a, Fraction{Num: b.Den, Den: b.Num})
		}
		num := g.Times(a.Num, b.Den)
		inverse := constantPoly(g.Div(g.Int(1), b.Num[""]))
		return Fraction{Num: g.Times(num, inverse), Den: a.Den}
	case Pow:
		power := a
		for range n.K - 1 {
			power = g.multiplyFractions(power, a)
		}
		return power
	case Call:
		Fail(fmt.Errorf("cannot solve for what is inside %s(...)", n.Name))
		return Fraction{}
	default:
		Fail(errors.New("the unknown of a root may not be under another root or a power of n"))
		return Fraction{}
	}
}

// addFractions returns a + sign·b.
func (g *Graph) addFractions(a Fraction, sign int, b Fraction) Fraction {
	added := b.Num
	sum := a
	if !maps.Equal(a.Den, b.Den) {
		sum = g.multiplyFractions(a, Fraction{Num: b.Den, Den: b.Den})
		added = g.Times(b.Num, a.Den)
	}
	g.budget.chargeTerms(costOfCopy, len(sum.Num))
	sum.Num = maps.Clone(sum.Num)
	g.AddMultiple(sum.Num, g.Int(sign), "", added)
	return sum
}

func (g *Graph) multiplyFractions(a, b Fraction) Fraction {
	return Fraction{Num: g.Times(a.Num, b.Num), Den: g.Times(a.Den, b.Den)}
}

// AddMultiple adds c·m·b to a in place.
func (g *Graph) AddMultiple(a Poly, c *Node, m mpoly.Monomial, b Poly) {
	g.budget.chargeTerms(costOfTerm, len(b))
	for _, k := range b.Monomials() {
		term := g.Mul(c, b[k])
		place := k.Times(m)
		old, ok := a[place]
		if !ok {
			a[place] = term
			continue
		}
		a[place] = g.Add(old, term)
		if g.IsZero(a[place]) {
			delete(a, place)
		}
	}
}

// Times returns a·b.
func (g *Graph) Times(a, b Poly) Poly {
	if len(a) > 1 && len(b) > 1 {
		g.budget.chargeTerms(costOfProduct, len(a)*len(b))
	}
	product := Poly{}
	for _, m := range a.Monomials() {
		g.AddMultiple(product, a[m], m, b)
	}
	return product
}

// divMod divides until the leading term of b no longer divides that of the
// remainder. The remainder is zero exactly if b divides a.
func (g *Graph) divMod(a, b Poly) (quotient, remainder Poly) {
	quotient = Poly{}
	remainder = maps.Clone(a)
	lead := b.lead()
	for len(remainder) > 0 {
		g.budget.chargeTerms(costOfTerm, len(remainder))
		top := remainder.lead()
		m, divides := top.Over(lead)
		if !divides {
			break
		}
		quotient[m] = g.Div(remainder[top], b[lead])
		g.AddMultiple(remainder, g.Neg(quotient[m]), m, b)
	}
	return quotient, remainder
}

// cancel removes the denominator if it divides the numerator. In one leaf it
// removes their greatest common divisor, which Euclid's algorithm finds.
func (g *Graph) cancel(f Fraction, univariate bool) Fraction {
	if f.Den.Degree() == 0 && f.Den[""].Is(1) {
		return f
	}
	// A periodic coefficient such as 1 + (-1)^n is no divisor, though it is not zero.
	divides := func(a Poly) bool { return !g.VanishesSometimes(a[a.lead()]) }
	common := f.Den
	if !divides(common) {
		return f
	}
	_, rest := g.divMod(f.Num, common)
	for univariate && len(rest) > 0 && divides(rest) {
		_, next := g.divMod(common, rest)
		common, rest = rest, next
	}
	coprime := common.Degree() == 0 && f.Den.Degree() > 0
	if len(rest) > 0 || coprime {
		return f
	}
	num, _ := g.divMod(f.Num, common)
	den, _ := g.divMod(f.Den, common)
	if den.Degree() == 0 {
		den = constantPoly(g.Int(1))
		num, _ = g.divMod(f.Num, f.Den)
	}
	return Fraction{Num: num, Den: den}
}
