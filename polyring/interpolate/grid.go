package interpolate

import (
	"math"
	"math/rand/v2"

	"github.com/algent/algent/polyring"
	"github.com/algent/algent/polyring/mpoly"
)

// A polynomial of total degree D is determined by its values at the nodes of a grid whose
// indices add up to D or less. Newton's divided differences need only the nodes with lower
// indices, so they can be taken along one axis after another, as on a full grid.

// A Grid is the nodes for the dense polynomials in the first symbols, modulo one prime.
type Grid struct {
	f    polyring.Field
	axes [][]polyring.Elem
	// Indices has those of each node as the exponents of a monomial, by ascending degree. So
	// the first nodes serve for a lower degree.
	Indices []mpoly.Monomial
}

// NewGrid returns random nodes for a total degree.
func NewGrid(f polyring.Field, symbols, degree int, rng *rand.Rand) *Grid {
	g := &Grid{f: f}
	for range symbols {
		g.axes = append(g.axes, f.Randoms(rng, degree+1))
	}
	g.Indices = mpoly.UpTo(mpoly.Interval(0, symbols), degree, math.MaxInt)
	return g
}

// Node returns the value of each symbol at a node.
func (g *Grid) Node(number int) (values []polyring.Elem) {
	for symbol, index := range g.Indices[number].Exponents(len(g.axes)) {
		values = append(values, g.axes[symbol][index])
	}
	return values
}

// Interpolate takes a vector of values for each node up to some degree. It overwrites each
// with the coefficients of the monomial that is the node's index.
func (g *Grid) Interpolate(vectors [][]polyring.Elem) {
	f, v := g.f, g.f.Vectors()
	g.eachLine(vectors, func(line [][]polyring.Elem, x []polyring.Elem) {
		for k := 1; k < len(line); k++ {
			for i := len(line) - 1; i >= k; i-- {
				scale := f.Inv(f.Sub(x[i], x[i-k]))
				v.Combine2(line[i], line[i], line[i-1], scale, f.Neg(scale))
			}
		}
	})
	g.eachLine(vectors, func(line [][]polyring.Elem, x []polyring.Elem) {
		for k := len(line) - 2; k >= 0; k-- {
			for i := k; i < len(line)-1; i++ {
				v.Combine2(line[i], line[i], line[i+1], f.One(), f.Neg(x[k]))
			}
		}
	})
}

// eachLine visits the vectors along every line of nodes, one axis after another.
func (g *Grid) eachLine(vectors [][]polyring.Elem, visit func(line [][]polyring.Elem, axis []polyring.Elem)) {
	at := map[mpoly.Monomial][]polyring.Elem{}
	for i, vector := range vectors {
		at[g.Indices[i]] = vector
	}
	for symbol, axis := range g.axes {
		for _, start := range g.Indices[:len(vectors)] {
			if start.Exponents(len(g.axes))[symbol] > 0 {
				continue
			}
			var line [][]polyring.Elem
			for m := start; at[m] != nil; m = m.Times(mpoly.Unit(symbol)) {
				line = append(line, at[m])
			}
			visit(line, axis)
		}
	}
}
