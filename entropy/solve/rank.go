package solve

import (
	"cmp"
	"math/big"
	"slices"

	"github.com/algent/algent/entropy"
	"github.com/algent/algent/internal/ratmap"
	"github.com/algent/algent/kahanmap"
	"github.com/algent/algent/polyring"
	"github.com/algent/algent/polyring/mpoly"
)

// Degeneracy is a plain reason for polynomial growth. It is empty if there is none.
type Degeneracy string

// The kinds of Degeneracy.
const (
	// Linear is a map of degree 1.
	Linear Degeneracy = "linear"
	// FallsApart is a map in which some variables go their way without the others, at every
	// step or at every few.
	FallsApart Degeneracy = "falls apart"
)

// degeneracy returns that of a member, if its growth is polynomial.
func degeneracy(member *kahanmap.System, analysis *entropy.Result) Degeneracy {
	if analysis.Verdict != entropy.Polynomial {
		return ""
	}
	if !slices.ContainsFunc(analysis.Degrees, func(d *big.Int) bool { return d.Cmp(big.NewInt(1)) > 0 }) {
		return Linear
	}
	if fallsApart(ratmap.Of(member)) {
		return FallsApart
	}
	return ""
}

// fallsApart reports whether no iterate has all its coordinates depend on all the variables, as
// far as the dependences of one step tell. By Wielandt's bound, iterate N² is as good as any later one.
func fallsApart(m *ratmap.Map) bool {
	needs := dependences(m)
	n := len(needs)
	for i := range needs {
		reached := []int{i}
		for range n * n {
			var next []int
			for _, j := range reached {
				next = append(next, needs[j]...)
			}
			slices.Sort(next)
			reached = slices.Compact(next)
		}
		if len(reached) < n {
			return true
		}
	}
	return false
}

// dependences returns the variables that each image depends on, or nil if the map cannot be drawn.
func dependences(m *ratmap.Map) [][]int {
	in, err := m.NewSource(0, "dependences").Draw()
	if err != nil {
		return nil
	}
	r := in.Point.Ring
	coefficients, err := in.Schedule(m.Pointwise).At(0)
	if err != nil {
		return nil
	}
	machine := ratmap.NewMachine(m.Pointwise, r.Field, 1+m.Dimension())
	// Point j+1 differs from point 0 in variable j.
	points := [][]polyring.Elem{slices.Repeat([]polyring.Elem{r.One()}, 1+m.Dimension())}
	for j, x := range in.Random(m.Dimension()) {
		points = append(points, slices.Repeat([]polyring.Elem{x}, 1+m.Dimension()))
		points[j+1][j+1] = r.Random(in.Rand)
	}
	images := machine.Run(coefficients, points)
	needs := make([][]int, m.Dimension())
	for i, image := range images[1:] {
		for j := range needs {
			if r.Mul(image[j+1], images[0][0]) != r.Mul(image[0], images[0][j+1]) {
				needs[i] = append(needs[i], j)
			}
		}
	}
	return needs
}

// richer orders families of polynomial growth: the degenerate ones last, and else by their
// order of growth, the degree of their map and their width.
func richer(a, b Family) int {
	rank := map[Degeneracy]int{FallsApart: 1, Linear: 2}
	return cmp.Or(
		rank[a.Degenerate]-rank[b.Degenerate],
		b.Analysis.Growth.Order-a.Analysis.Growth.Order,
		b.Analysis.Degrees[1].Cmp(a.Analysis.Degrees[1]),
		a.Codimension-b.Codimension,
		-slices.CompareFunc(a.Analysis.Degrees, b.Analysis.Degrees, (*big.Int).Cmp),
	)
}

// putRichestFirst sorts the polynomial families, each still after those that it was found in.
func (c *Classification) putRichestFirst() {
	var order []int
	var place func(i int)
	place = func(i int) {
		if i >= 0 && !slices.Contains(order, i) {
			place(c.Families[i].Within)
			order = append(order, i)
		}
	}
	all := mpoly.Interval(0, len(c.Families))
	polynomial := slices.DeleteFunc(slices.Clone(all), func(i int) bool { return c.Families[i].Analysis.Verdict != entropy.Polynomial })
	slices.SortStableFunc(polynomial, func(i, j int) int { return richer(c.Families[i], c.Families[j]) })
	for _, i := range append(polynomial, all...) {
		place(i)
	}
	before := slices.Clone(c.Families)
	for k, i := range order {
		c.Families[k] = before[i]
		c.Families[k].Within = slices.Index(order, before[i].Within)
	}
}
