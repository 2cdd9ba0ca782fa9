package expr

import (
	"fmt"
	"testing"
)

// symbolicMatrix has zeros on its diagonal, so that elimination must pivot.
func symbolicMatrix(g *Graph, n int) [][]*Node {
	rows := make([][]*Node, n)
	for i := range rows {
		for j := range n + 1 {
			rows[i] = append(rows[i], g.Leaf(Parameter, fmt.Sprint(i, " ", j), 0))
		}
		if n > 1 {
			rows[i][i+1] = g.Int(0)
		}
	}
	return rows
}

func TestThreeKernelsAgree(t *testing.T) {
	for n := 1; n <= maxMinors; n++ {
		g := NewGraph()
		rows := symbolicMatrix(g, n)
		minors := g.Kernel(rows)
		traces := g.kernelByTraces(rows)
		eliminated := g.Eliminate(rows)
		for k := range minors {
			proportional := g.IsZero(g.Sub(g.Mul(minors[k], eliminated[0]), g.Mul(minors[0], eliminated[k])))
			if !g.IsZero(g.Sub(minors[k], traces[k])) || !proportional || g.IsZero(eliminated[0]) {
				t.Errorf("dimension %d: entry %d differs", n, k)
			}
		}
		for _, row := range rows {
			if !g.IsZero(g.dot(row, func(k int) *Node { return minors[k] })) {
				t.Errorf("dimension %d: the minors are not in the kernel", n)
			}
		}
	}
}

func TestDiffOfAQuotient(t *testing.T) {
	g := NewGraph()
	x := g.Leaf(Variable, "x", 0)
	below := g.Add(x, g.Int(1))
	got := g.Diff(x, g.Div(g.Pow(x, 3), below))[0]
	want := g.Div(g.Mul(g.Pow(x, 2), g.Add(g.Mul(g.Int(2), x), g.Int(3))), g.Pow(below, 2))
	if !g.IsZero(g.Sub(got, want)) || g.IsZero(got) {
		t.Error("wrong derivative")
	}
}
