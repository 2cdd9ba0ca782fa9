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
	g         *expr.Graph
	variables []*expr.Node
	paired    bool         // each variable has a denominator of its own, which comes before it
	atoms     []*expr.Node // forms; the first are the homogeneous coordinates
	index     map[*expr.Node]int
	work      int
}

func (m *Map) newHomogenizer() *homogenizer {
	h := &homogenizer{g: m.frame.Graph, variables: m.frame.Variables, index: map[*expr.Node]int{}}
	for _, x := range m.coordinates {
		h.atom(x)
	}
	return h
}

// homogenize returns forms of one degree whose ratios to the first are the
// images. That first form is one over the atoms to the powers common.
func (h *homogenizer) homogenize(images []*expr.Node) (common map[int]int, forms []*expr.Node) {
	return h.overCommon(h.factor(append([]*expr.Node{h.g.Int(1)}, images...)))
}

// factor writes formulas in the affine variables as products of atoms.
func (h *homogenizer) factor(formulas []*expr.Node) []factored {
	return expr.Fold(formulas, expr.Variables, func(n *expr.Node, args []factored) factored {
		if !n.Has(expr.Variables) {
			return factored{constant: n}
		}
		switch n.Op {
		case expr.Variable:
			i := slices.Index(h.variables, n)
			if h.paired {
				return h.product(map[int]int{2 * i: -1, 2*i + 1: 1})
			}
			return h.product(map[int]int{0: -1, 1 + i: 1})
		case expr.Mul:
			return h.times(args[0], args[1], 1)
		case expr.Div:
			return h.times(args[0], args[1], -1)
		case expr.Pow:
			return h.times(h.product(nil), args[0], n.K)
		case expr.Sub:
			return h.join(h.g.Sub, args)
		default:
			return h.join(h.g.Add, args)
		}
	})
}

// join returns the sum or the difference of two terms.
func (h *homogenizer) join(operation func(a, b *expr.Node) *expr.Node, terms []factored) factored {
	common, polynomials := h.overCommon(terms)
	sum := operation(polynomials[0], polynomials[1])
	switch {
	case h.g.IsZero(sum):
		return factored{constant: h.g.Int(0)}
	case !sum.Has(expr.Variables):
		return factored{constant: sum, powers: common}
	}
	return h.times(h.product(common), h.product(map[int]int{h.atom(sum): 1}), 1)
}

func (h *homogenizer) product(powers map[int]int) factored {
	return factored{constant: h.g.Int(1), powers: powers}
}

func (h *homogenizer) atom(n *expr.Node) int {
	if _, ok := h.index[n]; !ok {
		h.index[n] = len(h.atoms)
		h.atoms = append(h.atoms, n)
	}
	return h.index[n]
}

func (h *homogenizer) charge(atoms int) {
	h.work += atoms
	if h.work > maxAtomWork {
		expr.Fail(errors.New("the map has too many factors to put over one denominator"))
	}
}

// times returns a·b^k.
func (h *homogenizer) times(a, b factored, k int) factored {
	constant := h.g.Mul(a.constant, h.g.Pow(b.constant, k))
	h.charge(len(a.powers) + len(b.powers))
	powers := map[int]int{}
	maps.Copy(powers, a.powers)
	for atom, e := range b.powers {
		power := powers[atom] + k*e
		if max(power, -power) > maxAtomPower {
			expr.Fail(errors.New("the degree of the map is too high"))
		}
		powers[atom] = power
		if power == 0 {
			delete(powers, atom)
		}
	}
	return factored{constant: constant, powers: powers}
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
