package expr

import (
	"errors"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"
)

// plainDet is Gaussian elimination over Q. It overwrites the matrix.
func plainDet(m [][]*big.Rat) *big.Rat {
	det := big.NewRat(1, 1)
	for i := range m {
		pivot := slices.IndexFunc(m[i:], func(row []*big.Rat) bool { return row[i].Sign() != 0 })
		if pivot < 0 {
			return new(big.Rat)
		}
		if pivot > 0 {
			m[i], m[i+pivot] = m[i+pivot], m[i]
			det.Neg(det)
		}
		det.Mul(det, m[i][i])
		for _, row := range m[i+1:] {
			ratio := new(big.Rat).Quo(row[i], m[i][i])
			for k := range row {
				row[k] = new(big.Rat).Sub(row[k], new(big.Rat).Mul(ratio, m[i][k]))
			}
		}
	}
	return det
}

func TestDetAgreesWithElimination(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	for trial := range 90 {
		size := 1 + trial%(maxMinors+3) // both methods
		g := NewGraph()
		nodes := make([][]*Node, size)
		numbers := make([][]*big.Rat, size)
		for i := range size {
			for range size {
				entry := big.NewRat(rng.Int64N(5)-2, 1+rng.Int64N(3))
				nodes[i] = append(nodes[i], g.Number(entry))
				numbers[i] = append(numbers[i], entry)
			}
		}
		got := g.Det(nodes).Value
		want := plainDet(numbers)
		if got.Cmp(want) != 0 {
			t.Errorf("trial %d, size %d: got %v, want %v", trial, size, got, want)
		}
	}
}

func randomFormula(g *Graph, rng *rand.Rand, leaves []*Node, depth int) *Node {
	if depth == 0 {
		return leaves[rng.IntN(len(leaves))]
	}
	a := randomFormula(g, rng, leaves, depth-1)
	b := randomFormula(g, rng, leaves, rng.IntN(depth))
	choices := []*Node{g.Add(a, b), g.Sub(a, b), g.Mul(a, b), g.Pow(a, 2)}
	if !g.IsZero(b) {
		choices = append(choices, g.Div(a, b))
	}
	return choices[rng.IntN(len(choices))]
}

// plainFormula writes a polynomial out term by term.
func plainFormula(g *Graph, p Poly, leaves []*Node) *Node {
	sum := g.Int(0)
	for m, term := range p {
		for i, e := range m.Exponents(0) {
			term = g.Mul(term, g.Pow(leaves[i], e))
		}
		sum = g.Add(sum, term)
	}
	return sum
}

func TestCollectKeepsTheValue(t *testing.T) {
	rng := rand.New(rand.NewPCG(3, 4))
	for trial := range 100 {
		g := NewGraph()
		leaves := []*Node{g.Leaf(Variable, "x", 0), g.Leaf(Variable, "y", 0), g.Leaf(Parameter, "a", 0), g.Int(3)}
		chosen := leaves[:1+trial%2]
		formula := randomFormula(g, rng, leaves, 4)
		f := g.Collect(formula, chosen)
		collected := g.Div(plainFormula(g, f.Num, chosen), plainFormula(g, f.Den, chosen))
		values, ok := NewTape(formula, collected).Rational(RationalPoint{Seed: rng.Uint64()})
		if !ok || values[0].Cmp(values[1]) != 0 {
			t.Errorf("trial %d: the formula and its collected form have the values %v", trial, values)
		}
		for _, c := range f.Num {
			if g.IsZero(c) || slices.Contains(Walk(nil, c), chosen[0]) {
				t.Errorf("trial %d: a coefficient is zero or holds the leaf", trial)
			}
		}
	}
}

func TestCollectCancelsInOneLeaf(t *testing.T) {
	g := NewGraph()
	x := g.Leaf(Variable, "x", 0)
	a := g.Leaf(Parameter, "a", 0)
	f := g.Collect(g.Div(g.Sub(g.Pow(x, 3), g.Pow(a, 3)), g.Sub(g.Pow(x, 2), g.Pow(a, 2))), []*Node{x})
	if f.Num.Degree() != 2 || f.Den.Degree() != 1 {
		t.Errorf("(x^3 - a^3)/(x^2 - a^2) has degrees %d over %d", f.Num.Degree(), f.Den.Degree())
	}
}

func TestCollectStopsAtItsBudget(t *testing.T) {
	g := NewGraph()
	x := g.Leaf(Variable, "x", 0)
	y := g.Leaf(Variable, "y", 0)
	err := func() (err error) {
		defer Catch(&err)
		g.Collect(g.Pow(g.Add(g.Add(x, y), g.Int(1)), 1000), []*Node{x, y})
		return nil
	}()
	if !errors.Is(err, ErrExpansion) {
		t.Errorf("got %v, want %v", err, ErrExpansion)
	}
}
