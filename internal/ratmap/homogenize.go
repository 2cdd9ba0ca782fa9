package ratmap

import (
	"errors"
	"maps"
	"slices"

	"github.com/algent/algent/internal/expr"
)

// A rational function is kept as a constant times powers of polynomials, the
// atoms. Only a sum makes a new atom, and it first takes out what its terms
// have in common, so few factors appear that are not really there.

const (
	maxAtomPower = 1 << 20
	maxAtomWork  = 500_000 // atoms handled, in all
)

type factored struct {
	constant *expr.Node
	powers   map[int]int // by atom; no zeros
}

type homogenizer struct {
	g     *expr.Graph
	atoms []*expr.Node
	index map[*expr.Node]int
	work  int
}

// homogenize returns forms of one degree whose ratios are the images.
func homogenize(g *expr.Graph, variables, coordinates, images []*expr.Node) []*expr.Node {
	h := homogenizer{g: g, index: map[*expr.Node]int{}}
	for _, x := range coordinates {
		h.atom(x)
	}
	parts := expr.Fold(append([]*expr.Node{g.Int(1)}, images...), expr.Variables, func(n *expr.Node, args []factored) factored {
		switch {
		case !n.Has(expr.Variables):
			return factored{constant: n}
		case n.Op == expr.Variable:
			return factored{g.Int(1), map[int]int{0: -1, 1 + slices.Index(variables, n): 1}}
		case n.Op == expr.Mul:
			return h.times(args[0], args[1], 1)
		case n.Op == expr.Div:
			return h.times(args[0], args[1], -1)
		case n.Op == expr.Pow:
			return h.times(factored{constant: g.Int(1)}, args[0], n.K)
		}
		common, terms := h.overCommon(args)
		sum := g.Add(terms[0], terms[1])
		if n.Op == expr.Sub {
			sum = g.Sub(terms[0], terms[1])
		}
		switch {
		case g.IsZero(sum):
			return factored{constant: g.Int(0)}
		case !sum.Has(expr.Variables):
			return factored{sum, common}
		}
		return h.times(factored{g.Int(1), common}, factored{g.Int(1), map[int]int{h.atom(sum): 1}}, 1)
	})
	_, forms := h.overCommon(parts)
	return forms
}

func (h *homogenizer) atom(n *expr.Node) int {
	if _, ok := h.index[n]; !ok {
		h.index[n], h.atoms = len(h.atoms), append(h.atoms, n)
	}
	return h.index[n]
}

// times returns a·b^k.
func (h *homogenizer) times(a, b factored, k int) factored {
	product := factored{h.g.Mul(a.constant, h.g.Pow(b.constant, k)), map[int]int{}}
	if h.work += len(a.powers) + len(b.powers); h.work > maxAtomWork {
		expr.Fail(errors.New("the map has too many factors to put over one denominator"))
	}
	maps.Copy(product.powers, a.powers)
	for atom, e := range b.powers {
		switch product.powers[atom] += k * e; {
		case product.powers[atom] == 0:
			delete(product.powers, atom)
		case max(product.powers[atom], -product.powers[atom]) > maxAtomPower:
			expr.Fail(errors.New("the degree of the map is too high"))
		}
	}
	return product
}

// overCommon writes the parts as one product of powers times polynomials.
func (h *homogenizer) overCommon(parts []factored) (common map[int]int, polynomials []*expr.Node) {
	all := map[int]int{}
	for _, part := range parts {
		maps.Copy(all, part.powers)
	}
	common = map[int]int{}
	polynomials = slices.Repeat([]*expr.Node{h.g.Int(1)}, len(parts))
	for _, atom := range slices.Sorted(maps.Keys(all)) {
		least := maxAtomPower
		for _, part := range parts {
			least = min(least, part.powers[atom])
		}
		if least != 0 {
			common[atom] = least
		}
		for i, part := range parts {
			polynomials[i] = h.g.Mul(polynomials[i], h.power(h.atoms[atom], part.powers[atom]-least))
		}
	}
	for i, part := range parts {
		polynomials[i] = h.g.Mul(part.constant, polynomials[i])
	}
	return common, polynomials
}

// power squares and multiplies, as programs have no power instruction.
func (h *homogenizer) power(base *expr.Node, k int) *expr.Node {
	if k == 0 {
		return h.g.Int(1)
	}
	half := h.power(base, k/2)
	if k%2 == 1 {
		return h.g.Mul(h.g.Mul(half, half), base)
	}
	return h.g.Mul(half, half)
}
