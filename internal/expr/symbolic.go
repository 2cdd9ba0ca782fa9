package expr

import (
	"cmp"
	"math/big"
	"slices"

	"github.com/algent/algent/polyring/mpoly"
)

// Expander multiplies formulas out for people to read. Every leaf, root and
// power of n becomes one symbol.
//
// It needs no gcd. A denominator is kept as a product of atoms, which are the
// factors of whatever has been divided by, and a numerator is reduced by trying
// to divide it by each atom below it.
type Expander struct {
	Symbols  []*Node      // symbol i of the polynomials; grows as more are met
	Atoms    []mpoly.Poly // the primitive denominators met so far
	MaxTerms int
	work     int
}

// Quotient is Num over the product of the expander's atoms to the powers Den.
type Quotient struct {
	Num mpoly.Poly
	Den []int
}

// Expand multiplies the formulas out, or returns ErrExpansion.
func (e *Expander) Expand(roots ...*Node) (quotients []Quotient, err error) {
	defer Catch(&err)
	return Fold(roots, Everything, func(n *Node, args []Quotient) Quotient {
		q := e.expand(n, args)
		if len(q.Num) > e.MaxTerms {
			Fail(ErrExpansion)
		}
		return q
	}), nil
}

func (e *Expander) expand(n *Node, args []Quotient) Quotient {
	switch n.Op {
	case Number:
		return Quotient{Num: mpoly.Constant(n.Value)}
	case Add:
		return e.plus(args[0], 1, args[1])
	case Sub:
		return e.plus(args[0], -1, args[1])
	case Mul:
		return e.cancel(e.times(args[0], args[1]))
	case Div:
		return e.cancel(e.times(args[0], e.invert(args[1])))
	case Pow:
		power := args[0]
		for range n.K - 1 {
			power = e.times(power, args[0])
		}
		return power
	default:
		if !slices.Contains(e.Symbols, n) {
			e.Symbols = append(e.Symbols, n)
		}
		return Quotient{Num: mpoly.Symbol(slices.Index(e.Symbols, n))}
	}
}

// Work is counted in operations on one term.
const (
	workPerTerm   = 100 // allowed, for each of MaxTerms
	copiesPerWork = 8   // terms that are only copied cost less
)

func (e *Expander) spend(work int) {
	e.work += work
	if e.work > workPerTerm*e.MaxTerms {
		Fail(ErrExpansion)
	}
}

func (e *Expander) mul(a, b mpoly.Poly) mpoly.Poly {
	e.spend(len(a) * len(b))
	return a.Mul(b)
}

// padded copies powers, with a zero for each atom that was met since.
func (e *Expander) padded(powers []int) []int {
	return append(slices.Clone(powers), make([]int, len(e.Atoms)-len(powers))...)
}

func (e *Expander) times(a, b Quotient) Quotient {
	den := e.padded(a.Den)
	for i, k := range b.Den {
		den[i] += k
	}
	return Quotient{Num: e.mul(a.Num, b.Num), Den: den}
}

// over returns the numerator of a when it is written over den.
func (e *Expander) over(a Quotient, den []int) mpoly.Poly {
	for i, k := range e.padded(a.Den) {
		for range den[i] - k {
			a.Num = e.mul(a.Num, e.Atoms[i])
		}
	}
	return a.Num
}

func (e *Expander) plus(a Quotient, sign int64, b Quotient) Quotient {
	den := e.padded(a.Den)
	for i, k := range b.Den {
		den[i] = max(den[i], k)
	}
	e.spend(len(a.Num)/copiesPerWork + len(b.Num))
	num := e.over(a, den).Plus(big.NewRat(sign, 1), e.over(b, den))
	return e.cancel(Quotient{Num: num, Den: den})
}

// invert factors the numerator where that is affordable, so that more cancels.
func (e *Expander) invert(a Quotient) Quotient {
	if len(a.Num) == 0 {
		Fail(ErrDivisionByZero)
	}
	scale, rest := a.Num.Primitive()
	inverse := Quotient{Num: mpoly.Constant(scale.Inv(scale))}
	for i, k := range a.Den {
		for range k {
			inverse.Num = e.mul(inverse.Num, e.Atoms[i])
		}
	}
	for i := 0; len(rest.Degrees()) > 0; i++ {
		if i == len(e.Atoms) {
			factors, err := rest.Factors()
			if err != nil {
				factors = []mpoly.Poly{rest}
			}
			e.Atoms = append(e.Atoms, factors...)
		}
		inverse.Den = e.padded(inverse.Den)
		for {
			q, ok := rest.Div(e.Atoms[i])
			if !ok {
				break
			}
			rest = q
			inverse.Den[i]++
		}
	}
	return inverse
}

// cancel divides out the atoms that the numerator holds.
func (e *Expander) cancel(a Quotient) Quotient {
	for i := range a.Den {
		for ; a.Den[i] > 0; a.Den[i]-- {
			e.spend(len(a.Num))
			q, ok := a.Num.Div(e.Atoms[i])
			if !ok {
				break
			}
			a.Num = q
		}
	}
	return a
}

// FromPolynomial undoes an Expander. The first few symbols are the variables: it makes one
// coefficient for each monomial in those, and no powers of them, as programs have none.
func (g *Graph) FromPolynomial(a mpoly.Poly, symbols []*Node, variables int) *Node {
	coefficients := Poly{}
	for _, monomial := range a.Monomials() {
		exponents := monomial.Exponents(len(symbols))
		term := g.Number(a[monomial])
		for i, power := range exponents[variables:] {
			term = g.Mul(term, g.Pow(symbols[variables+i], power))
		}
		key := mpoly.NewMonomial(exponents[:variables]...)
		coefficients[key] = g.Add(cmp.Or(coefficients[key], g.Int(0)), term)
	}
	sum := g.Int(0)
	for _, monomial := range coefficients.Monomials() {
		product := g.Int(1)
		for i, power := range monomial.Exponents(0) {
			for range power {
				product = g.Mul(product, symbols[i])
			}
		}
		sum = g.Add(sum, g.Mul(coefficients[monomial], product))
	}
	return sum
}
