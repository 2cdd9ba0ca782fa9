package kernel

import "math/bits"

// A polynomial modulo x^2n - w^2 is known by its remainders modulo x^n - w and
// x^n + w, which are low + w·high and low - w·high of its two halves. That is a
// layer of butterflies. Repeated down the tree of Twiddles it leaves the values
// at the roots. A pass does several layers on one trip through memory, and the
// leaves are the last layers, which lie inside two vectors.

// MinTransform is the shortest transform, in words.
const MinTransform = 16

// cachedTransform is the length from which a transform works depth first, so
// that most passes run in the first-level cache. Set by BenchmarkKernels.
const cachedTransform = 1 << 12

// Transform is a number-theoretic transform of polynomials whose coefficients
// are Width words: 1, or MatrixWidth for four polynomials at once.
//
// Lengths are powers of two, at least MinTransform. For c coefficients at a
// node, Table has (node+1)·c/2 entries. dst may be src.
type Transform struct {
	Modulus Modulus
	Table   *Twiddles
	Width   int
}

// Pass is the top layers of a node of n words, which they cut into 2^Layers
// parts. It treats only the columns From to To of each part, which are
// multiples of WidestVector, so that several workers can share it.
type Pass struct {
	Node, Layers int
	From, To     int
}

// nextLayers is how many of the layers that are left go in one pass. It avoids
// leaving a single one, whose pass would do little for its trip.
func nextLayers(left int) int {
	if left == passLayers+1 && passLayers > 2 {
		return 2
	}
	return min(left, passLayers)
}

// layersAbove is the number of layers from n words down to nodes of the given size.
func layersAbove(n, size int) int {
	return bits.TrailingZeros(uint(n)) - bits.TrailingZeros(uint(size))
}

// Forward sets dst to the values of src at the leaves below the given node.
// Input is in [0, 4p) and output in [0, p).
func (t *Transform) Forward(dst, src []Elem, node int) {
	n := len(dst)
	left := layersAbove(n, min(n, 2*lanes))
	if n > cachedTransform {
		layers := nextLayers(left)
		part := n >> layers
		t.forwardPass(dst, src, part, part, layers, node)
		for i := range 1 << layers {
			below := dst[i*part:][:part]
			t.Forward(below, below, node<<layers+i)
		}
		return
	}
	for part := n; left > 0; src = dst {
		layers := nextLayers(left)
		part >>= layers
		t.forwardPass(dst, src, part, part, layers, node)
		node <<= layers
		left -= layers
	}
	t.forwardLeaves(dst, src, node)
}

// Inverse undoes Forward up to a factor, the number of coefficients, given the
// table of inverse roots. Input and output are in [0, 2p).
func (t *Transform) Inverse(dst, src []Elem, node int) {
	n := len(dst)
	part := min(n, 2*lanes)
	left := layersAbove(n, part)
	if n > cachedTransform {
		layers := nextLayers(left)
		part = n >> layers
		for i := range 1 << layers {
			t.Inverse(dst[i*part:][:part], src[i*part:], node<<layers+i)
		}
		t.inversePass(dst, part, part, layers, node)
		return
	}
	t.inverseLeaves(dst, src, node<<left)
	for left > 0 {
		layers := nextLayers(left)
		left -= layers
		t.inversePass(dst, part, part, layers, node<<left)
		part <<= layers
	}
}

// ForwardPass begins Forward, which the parts then finish at their own nodes.
func (t *Transform) ForwardPass(dst, src []Elem, p Pass) {
	t.forwardPass(dst[p.From:], src[p.From:], p.To-p.From, len(dst)>>p.Layers, p.Layers, p.Node)
}

// InversePass ends Inverse, which the parts have begun at their own nodes.
func (t *Transform) InversePass(a []Elem, p Pass) {
	t.inversePass(a[p.From:], p.To-p.From, len(a)>>p.Layers, p.Layers, p.Node)
}

// nodesIn is how many nodes of the given size, a power of two, begin in n words.
func nodesIn(n, size int) int { return (n + size - 1) >> bits.TrailingZeros(uint(size)) }

// forwardPass treats the first columns of every part of consecutive nodes.
func (t *Transform) forwardPass(dst, src []Elem, columns, part, layers, node int) {
	nodes := nodesIn(len(dst), part<<layers)
	roots, quotients := &t.Table.roots[0], &t.Table.quotients[0]
	switch {
	case !vectorized():
		t.forwardTwin(dst, src, columns, part, layers, node)
	case layers == 1:
		forward2(t.Modulus, columns, &dst[0], &src[0], node, roots, quotients, part, nodes)
	case layers == 2:
		forward4(t.Modulus, columns, &dst[0], &src[0], node, roots, quotients, part, nodes)
	default:
		forward8(t.Modulus, columns, &dst[0], &src[0], node, roots, quotients, part, nodes)
	}
}

func (t *Transform) inversePass(a []Elem, columns, part, layers, node int) {
	nodes := nodesIn(len(a), part<<layers)
	roots, quotients := &t.Table.roots[0], &t.Table.quotients[0]
	switch {
	case !vectorized():
		t.inverseTwin(a, columns, part, layers, node)
	case layers == 1:
		inverse2(t.Modulus, columns, &a[0], &a[0], node, roots, quotients, part, nodes)
	case layers == 2:
		inverse4(t.Modulus, columns, &a[0], &a[0], node, roots, quotients, part, nodes)
	default:
		inverse8(t.Modulus, columns, &a[0], &a[0], node, roots, quotients, part, nodes)
	}
}

// forwardLeaves also reduces fully.
func (t *Transform) forwardLeaves(dst, src []Elem, node int) {
	roots, quotients := &t.Table.roots[0], &t.Table.quotients[0]
	switch {
	case !vectorized():
		t.forwardTwin(dst, src, t.Width, t.Width, layersAbove(2*lanes, t.Width), node)
		p := Elem(t.Modulus.P)
		for i, x := range dst {
			x = min(x, x-2*p)
			dst[i] = min(x, x-p)
		}
	case t.Width == 1:
		forwardLeaves1(t.Modulus, len(dst), &dst[0], &src[0], node, roots, quotients)
	default:
		forwardLeaves4(t.Modulus, len(dst), &dst[0], &src[0], node, roots, quotients)
	}
}

func (t *Transform) inverseLeaves(dst, src []Elem, node int) {
	roots, quotients := &t.Table.roots[0], &t.Table.quotients[0]
	switch {
	case !vectorized():
		copy(dst, src)
		t.inverseTwin(dst, t.Width, t.Width, layersAbove(2*lanes, t.Width), node)
	case t.Width == 1:
		inverseLeaves1(t.Modulus, len(dst), &dst[0], &src[0], node, roots, quotients)
	default:
		inverseLeaves4(t.Modulus, len(dst), &dst[0], &src[0], node, roots, quotients)
	}
}
