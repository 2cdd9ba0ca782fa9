package sample

import (
	"math/bits"
	"slices"

	"github.com/algent/algent/internal/expr"
	"github.com/algent/algent/polyring"
	"github.com/algent/algent/polyring/linear"
)

// A symmetry of the map takes Darboux polynomials to others. So a basis can be
// made of polynomials that each symmetry merely rescales, and one large system of
// equations falls apart into several small ones.

// maxSignVariables bounds the search for reflections, which tries all 2^N.
const maxSignVariables = 12

// Reflections generate the changes of sign that take orbits to orbits, forwards or
// backwards. Each is the set of variables that it negates, as bits.
type Reflections []uint

// Reflections finds those of the map.
func (s *Sample) Reflections() (generators Reflections) {
	if s.Variables() > maxSignVariables {
		return nil
	}
	group := []uint{0}
	for negated := uint(1); negated < 1<<s.Variables(); negated++ {
		if slices.Contains(group, negated) {
			continue
		}
		if !s.keepsMoves(negated, false) && (s.Clocked() || !s.keepsMoves(negated, true)) {
			continue
		}
		generators = append(generators, negated)
		for _, other := range group {
			group = append(group, other^negated)
		}
	}
	return generators
}

func (s *Sample) keepsMoves(negated uint, backwards bool) bool {
	reflect := func(state State) State {
		state.Values = slices.Clone(state.Values)
		for i := range s.Variables() {
			if negated>>i&1 == 1 {
				state.Values[i] = s.Field.Neg(state.Values[i])
			}
		}
		return state
	}
	for i := range s.Patience() {
		from, to := s.Move(i).From, s.Move(i).To
		if backwards {
			from, to = to, from
		}
		image, ok := s.Next(reflect(from))
		if !ok || !slices.Equal(image.Values, reflect(to).Values) {
			return false
		}
	}
	return true
}

// Class returns the set of generators that negate a monomial, as bits.
func (r Reflections) Class(m Monomial) uint {
	var odd, class uint
	for i, e := range m[:min(len(m), maxSignVariables)] {
		odd |= uint(e&1) << i
	}
	for i, negated := range r {
		class |= uint(bits.OnesCount(odd&negated)&1) << i
	}
	return class
}

// Split returns the places of the monomials in each class.
func (r Reflections) Split(monomials []Monomial) [][]int {
	classes := make([][]int, 1<<len(r))
	for place, m := range monomials {
		class := r.Class(m)
		classes[class] = append(classes[class], place)
	}
	return classes
}

// Weights gives each coordinate and constant a weight w, such that scaling every
// symbol by λ^w commutes with the map. They are a random combination, modulo the
// prime, of all the scalings that the formulas show. So two monomials have the
// same weight only if every scaling treats them alike.
func (s *Sample) Weights() (coordinates, constants []polyring.Elem) {
	w := weigher{f: s.Field, symbols: slices.Concat(s.Coordinates(), s.Constants()), conditions: linear.NewEchelon(s.Field)}
	weights := expr.Fold(s.formulas, expr.Everything, w.weigh)
	if s.Map.Kahan {
		w.balanceEquations(s.Model, weights)
	} else {
		for i, x := range s.Frame.Variables {
			w.equate(weights[i], w.unit(x))
		}
	}
	for _, clock := range s.Clocks {
		if clock.Op == expr.Time {
			w.equate(w.unit(clock), weights[len(weights)-1]) // that of the step
		}
	}
	sum := w.unit(nil)
	for _, scaling := range w.conditions.NullSpace(len(sum)) {
		s.Field.Vectors().Combine2(sum, sum, scaling, s.Field.One(), s.Field.Random(s.Rand))
	}
	split := len(s.Coordinates())
	return sum[:split], sum[split:]
}

// weigher writes the weight of a formula as a combination of those of the
// symbols, and collects the conditions under which it has one.
type weigher struct {
	f          polyring.Field
	symbols    []*expr.Node
	conditions *linear.Echelon
}

// unit is the weight of a symbol, and zero for anything else.
func (w weigher) unit(n *expr.Node) []polyring.Elem {
	weight := make([]polyring.Elem, len(w.symbols))
	place := slices.Index(w.symbols, n)
	if place >= 0 {
		weight[place] = w.f.One()
	}
	return weight
}

func (w weigher) equate(a, b []polyring.Elem) { w.conditions.Add(AddMultiple(w.f, a, -1, b)) }

func (w weigher) weigh(n *expr.Node, args [][]polyring.Elem) []polyring.Elem {
	zero := w.unit(nil)
	switch n.Op {
	case expr.Add, expr.Sub:
		w.equate(args[0], args[1])
		return args[0]
	case expr.Mul:
		return AddMultiple(w.f, args[0], 1, args[1])
	case expr.Div:
		return AddMultiple(w.f, args[0], -1, args[1])
	case expr.Pow:
		return AddMultiple(w.f, zero, n.K, args[0])
	case expr.Root:
		for k, coefficient := range n.Args {
			if !coefficient.Is(0) {
				w.equate(args[k], AddMultiple(w.f, zero, len(args)-k, w.unit(n)))
			}
		}
	case expr.Geometric:
		w.equate(args[0], zero)
		w.equate(w.unit(n), zero)
	case expr.Index, expr.Function:
		w.equate(w.unit(n), zero)
	}
	return w.unit(n)
}

// balanceEquations gives all terms of Kahan's equation for x the weight of x.
func (w weigher) balanceEquations(m *Model, weights [][]polyring.Elem) {
	homogeneous := append([]*expr.Node{nil}, m.Frame.Variables...)
	place := 0
	for i, equation := range m.bilinear {
		for j, row := range equation {
			for k, coefficient := range row {
				if !coefficient.Is(0) {
					product := AddMultiple(w.f, w.unit(homogeneous[j]), 1, w.unit(homogeneous[k]))
					w.equate(AddMultiple(w.f, weights[place], 1, product), w.unit(homogeneous[i+1]))
				}
				place++
			}
		}
	}
}
