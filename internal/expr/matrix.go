package expr

import (
	"cmp"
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
	minors := Minors(rows, g.Int(1), func(n *Node) bool { return n.Is(0) }, g.addProduct)
	kernel := make([]*Node, len(rows)+1)
	all := ColumnSet(1)<<len(kernel) - 1
	for k := range kernel {
		kernel[k] = cmp.Or(minors[all&^(1<<k)], g.Int(0))
		if k%2 == 1 {
			kernel[k] = g.Neg(kernel[k])
		}
	}
	return kernel
}

// A ColumnSet has bit k set if it holds column k.
type ColumnSet uint64

// Minors returns the maximal minors of some rows, and leaves out those that have no term.
// It adds one row at a time, by Laplace's expansion along it. The function add returns
// sum ± minor·entry, where a sum begins as the zero value of T.
func Minors[T any](rows [][]T, one T, isZero func(T) bool, add func(sum, minor, entry T, subtract bool) T) map[ColumnSet]T {
	minors := map[ColumnSet]T{0: one}
	for _, row := range rows {
		larger := map[ColumnSet]T{}
		for _, set := range slices.Sorted(maps.Keys(minors)) {
			for k, entry := range row {
				joined := set | 1<<k
				if joined == set || isZero(entry) {
					continue
				}
				columnsToTheRight := bits.OnesCount64(uint64(set >> k))
				larger[joined] = add(larger[joined], minors[set], entry, columnsToTheRight%2 == 1)
			}
		}
		minors = larger
	}
	return minors
}

func (g *Graph) addProduct(sum, a, b *Node, subtract bool) *Node {
	sum = cmp.Or(sum, g.Int(0))
	if subtract {
		return g.Sub(sum, g.Mul(a, b))
	}
	return g.Add(sum, g.Mul(a, b))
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
//
// Let A be the last N columns, and c_k the sum of its principal minors of size
// k. From c_0 = 1 and M_0 = 0, the matrices M_k = c_(k-1)·I - A·M_(k-1) give
// c_k = trace(A·M_k)/k, which is Newton's identity. At the end c_N is the
// determinant and M_N the adjugate, and Cramer's rule gives the kernel.
func (g *Graph) kernelByTraces(rows [][]*Node) []*Node {
	n := len(rows)
	adjugate := g.zeroMatrix(n) // M_k
	product := g.zeroMatrix(n)  // A·M_k
	coefficient := g.Int(1)     // c_k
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
	n := len(rows)
	m := make([][]*Node, n)
	for i, row := range rows {
		m[i] = slices.Clone(row)
	}
	// The pivot of row i is in column i+1. Rows are cross-multiplied, not divided.
	for i := range n {
		found := slices.IndexFunc(m[i:], func(row []*Node) bool { return !g.VanishesSometimes(row[i+1]) })
		if found < 0 {
			found = slices.IndexFunc(m[i:], func(row []*Node) bool { return !g.IsZero(row[i+1]) })
		}
		if found < 0 {
			return nil
		}
		m[i], m[i+found] = m[i+found], m[i]
		for _, row := range m[i+1:] {
			entry := row[i+1]
			if entry.Is(0) {
				continue
			}
			for k := range row {
				row[k] = g.Sub(g.Mul(m[i][i+1], row[k]), g.Mul(entry, m[i][k]))
			}
		}
	}
	return g.substituteBack(m)
}

// substituteBack solves triangular rows from the last one up. Where it would
// divide one entry by a pivot, it multiplies all the others.
func (g *Graph) substituteBack(m [][]*Node) []*Node {
	kernel := slices.Repeat([]*Node{g.Int(0)}, len(m)+1)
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
