package expr

import (
	"maps"
	"math/bits"
	"slices"
)

// maxMinors is the most rows for which cofactors, at a cost of 2^N, are cheapest.
const maxMinors = 6

// Kernel returns the signed maximal minors of an N x (N+1) matrix, a vector that
// the matrix takes to zero. It does not divide, and its first entry is the
// determinant of the last N columns.
func (g *Graph) Kernel(rows [][]*Node) []*Node {
	if len(rows) > maxMinors {
		return g.kernelByTraces(rows)
	}
	minors := map[uint]*Node{0: g.Int(1)} // by the set of columns
	for _, row := range rows {
		next := map[uint]*Node{}
		for _, set := range slices.Sorted(maps.Keys(minors)) {
			for k, entry := range row {
				if set>>k&1 == 1 {
					continue
				}
				if next[set|1<<k] == nil {
					next[set|1<<k] = g.Int(0)
				}
				join := g.Add
				if bits.OnesCount(set>>k)%2 == 1 {
					join = g.Sub
				}
				next[set|1<<k] = join(next[set|1<<k], g.Mul(minors[set], entry))
			}
		}
		minors = next
	}
	kernel := make([]*Node, len(rows)+1)
	for k := range kernel {
		if kernel[k] = minors[(1<<len(kernel)-1)^1<<k]; k%2 == 1 {
			kernel[k] = g.Neg(kernel[k])
		}
	}
	return kernel
}

// Det returns the determinant of a square matrix.
func (g *Graph) Det(rows [][]*Node) *Node {
	bordered := make([][]*Node, len(rows))
	for i, row := range rows {
		bordered[i] = append([]*Node{g.Int(0)}, row...)
	}
	return g.Kernel(bordered)[0]
}

// kernelByTraces is the method of Faddeev and LeVerrier, at a cost of N^4.
func (g *Graph) kernelByTraces(rows [][]*Node) []*Node {
	n := len(rows)
	adjugate, product := g.zeroMatrix(n), g.zeroMatrix(n)
	coefficient := g.Int(1)
	for k := 1; k <= n; k++ {
		for i := range n {
			for j := range n {
				adjugate[i][j] = g.Neg(product[i][j])
			}
			adjugate[i][i] = g.Add(adjugate[i][i], coefficient)
		}
		trace := g.Int(0)
		for i := range n {
			for j := range n {
				product[i][j] = g.dot(rows[i][1:], func(l int) *Node { return adjugate[l][j] })
			}
			trace = g.Add(trace, product[i][i])
		}
		coefficient = g.Div(trace, g.Int(k))
	}
	kernel := []*Node{coefficient}
	for _, row := range adjugate {
		kernel = append(kernel, g.Neg(g.dot(row, func(l int) *Node { return rows[l][0] })))
	}
	return kernel
}

func (g *Graph) zeroMatrix(n int) [][]*Node {
	m := make([][]*Node, n)
	for i := range m {
		m[i] = slices.Repeat([]*Node{g.Int(0)}, n)
	}
	return m
}

func (g *Graph) dot(row []*Node, column func(int) *Node) *Node {
	sum := g.Int(0)
	for l, entry := range row {
		sum = g.Add(sum, g.Mul(entry, column(l)))
	}
	return sum
}

// Eliminate returns a multiple of Kernel(rows) at a cost of N^3, or nil if the
// last N columns are singular. The multiple has a high degree, which matters to
// polynomials but not to values.
func (g *Graph) Eliminate(rows [][]*Node) []*Node {
	n, m := len(rows), make([][]*Node, len(rows))
	for i, row := range rows {
		m[i] = slices.Clone(row)
	}
	for i := range n {
		found := slices.IndexFunc(m[i:], func(row []*Node) bool { return !g.IsZero(row[i+1]) })
		if found < 0 {
			return nil
		}
		m[i], m[i+found] = m[i+found], m[i]
		for _, row := range m[i+1:] {
			entry := row[i+1]
			for k := 0; k <= n && !entry.Is(0); k++ {
				row[k] = g.Sub(g.Mul(m[i][i+1], row[k]), g.Mul(entry, m[i][k]))
			}
		}
	}
	kernel := slices.Repeat([]*Node{g.Int(0)}, n+1)
	kernel[0] = g.Int(1)
	for i, row := range slices.Backward(m) {
		solved := g.Neg(g.dot(row, func(k int) *Node { return kernel[k] }))
		for k := range kernel {
			kernel[k] = g.Mul(kernel[k], row[i+1])
		}
		kernel[i+1] = solved
	}
	return kernel
}
