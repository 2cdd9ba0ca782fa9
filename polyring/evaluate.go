package polyring

import (
	"slices"

	"github.com/algent/algent/polyring/internal/kernel"
)

// A transform evaluates at an aligned range that the twiddle tables reach. Any
// other aligned range within a block is c times such a one, and is reached by a
// twist: the change from a(t) to a(c·t). A polynomial that is longer than the
// range is first folded, which reduces it modulo the polynomial of the range.

// nearPoints is how far the tables grow just to avoid twists. Set by BenchmarkRationalDegree.
const nearPoints = 1 << 14

// Evaluate fills dst with the values of a at the points from start on. len(dst)
// is a TransformLength that divides start, and 16 must divide p-1.
func (r *Ring) Evaluate(dst []Elem, a Poly, start int) {
	r.prepareRange(start, len(dst))
	evaluator{Ring: r, width: 1}.evaluate(dst, a, start)
}

// Interpolate replaces values at the points from start on by the coefficients
// of the polynomial that takes them. It has the requirements of Evaluate.
func (r *Ring) Interpolate(values []Elem, start int) {
	r.prepareRange(start, len(values))
	evaluator{Ring: r, width: 1}.interpolate(values, start)
}

func (r *Ring) prepareRange(start, n int) {
	if r.block < kernel.MinTransform || n != TransformLength(n) || start%n != 0 {
		panic("polyring: a transform needs 16 to divide p-1, and an aligned TransformLength")
	}
	r.reach(max(n, min(start+n, nearPoints)))
}

// evaluator moves between coefficients and values, each of width words. The
// ring's tables must reach the length of a range, or a block.
type evaluator struct {
	*Ring
	width int
	crew  *crew // may be nil
}

// locate returns the node of the transform tree for n points from start on, and
// the factor by which they differ from that node's points.
func (e evaluator) locate(start, n int) (node int, factor Elem) {
	offset := start & (e.tabled() - 1)
	return offset >> log2(n), e.point(start - offset)
}

// evaluate may have dst be a itself.
func (e evaluator) evaluate(dst, a []Elem, start int) {
	if len(dst) > e.block*e.width && len(a) == len(dst) && &a[0] == &dst[0] {
		e.splitBlocks(slices.Collect(slices.Chunk(dst, e.block*e.width)), start)
		return
	}
	for part := range slices.Chunk(dst, e.block*e.width) {
		n := len(part) / e.width
		coefficients := a
		if len(a) != len(part) {
			e.fold(part, a, start)
			coefficients = part
		}
		node, factor := e.locate(start, n)
		if factor != e.one {
			e.twist(part, coefficients, factor, e.one)
			coefficients = part
		}
		e.transform(part, coefficients, node)
		start += n
	}
}

func (e evaluator) interpolate(values []Elem, start int) {
	n := len(values) / e.width
	if n > e.block {
		e.joinBlocks(slices.Collect(slices.Chunk(values, e.block*e.width)), start)
		return
	}
	node, factor := e.locate(start, n)
	e.untransform(values, values, node)
	if factor != e.one {
		factor = e.Inv(factor)
	}
	e.twist(values, values, factor, e.inversePowers[log2(n)])
}

// joinBlocks interpolates on several blocks. Each gives the polynomial modulo
// t^block - z, and Newton's divided differences in t^block join them.
func (e evaluator) joinBlocks(blocks [][]Elem, start int) {
	z := e.blockPowers(start, len(blocks))
	for i, b := range blocks {
		e.interpolate(b, start+i*e.block)
		for j := range i {
			scale := e.Inv(e.Sub(z[i], z[j]))
			e.combine(b, blocks[j], scale, e.Neg(scale))
		}
	}
	for i := len(blocks) - 2; i >= 0; i-- {
		for j := i; j < len(blocks)-1; j++ {
			e.combine(blocks[j], blocks[j+1], e.one, e.Neg(z[i]))
		}
	}
}

// splitBlocks undoes joinBlocks, step by step.
func (e evaluator) splitBlocks(blocks [][]Elem, start int) {
	z := e.blockPowers(start, len(blocks))
	for i := range len(blocks) - 1 {
		for j := len(blocks) - 2; j >= i; j-- {
			e.combine(blocks[j], blocks[j+1], e.one, z[i])
		}
	}
	for i, b := range slices.Backward(blocks) {
		for j := i - 1; j >= 0; j-- {
			e.combine(b, blocks[j], e.Sub(z[i], z[j]), e.one)
		}
		e.evaluate(b, b, start+i*e.block)
	}
}

// blockPowers returns the value of t^block on each of so many blocks.
func (e evaluator) blockPowers(start, count int) []Elem {
	z := make([]Elem, count)
	for i := range z {
		z[i] = e.Pow(e.point(start+i*e.block), uint64(e.block))
	}
	return z
}

// combine sets a = s·a + t·b.
func (e evaluator) combine(a, b []Elem, s, t Elem) {
	e.crew.split(len(a), func(from, to int) { e.mod.Combine2(a[from:to], a[from:], b[from:], s, t) })
}

// fold sets dst to a modulo the polynomial t^n - z that vanishes at the n points from start on.
func (e evaluator) fold(dst, a []Elem, start int) {
	n := len(dst)
	if len(a) <= n {
		clear(dst[copy(dst, a):])
		return
	}
	z := e.Pow(e.point(start), uint64(n/e.width))
	e.crew.split(n, func(from, to int) {
		sum := dst[from:to]
		rest := a[from:]
		copy(sum, rest)
		power := e.one
		for ; len(rest) >= 3*n+len(sum); rest = rest[3*n:] {
			first := e.Mul(power, z)
			second := e.Mul(first, z)
			power = e.Mul(second, z)
			e.mod.Combine4(sum, sum, rest[n:], rest[2*n:], rest[3*n:], e.one, first, second, power)
		}
		for len(rest) > n {
			rest = rest[n:]
			power = e.Mul(power, z)
			e.mod.Combine2(sum[:min(len(sum), len(rest))], sum, rest, e.one, power)
		}
	})
}

// twist sets dst to scale·a(c·t). The words of a may be in [0, 2p).
func (e evaluator) twist(dst, a []Elem, c, scale Elem) {
	if !e.crew.shares(len(dst)) {
		e.twistRun(dst, a, c, scale)
		return
	}
	e.crew.split(len(dst), func(from, to int) {
		e.twistRun(dst[from:to], a[from:], c, e.Mul(scale, e.Pow(c, uint64(from/e.width))))
	})
}

// twistRun multiplies by a short tile of the powers of c, which moves along.
func (e evaluator) twistRun(dst, a []Elem, c, scale Elem) {
	if c == e.one {
		e.mod.Scale(dst, a, scale)
		return
	}
	var tile [512]Elem
	for i := range e.width {
		tile[i] = scale
	}
	stride := c // to the power of the coefficients in the tile
	for n := e.width; n < min(len(tile), len(dst)); n *= 2 {
		e.mod.Scale(tile[n:2*n], tile[:], stride)
		stride = e.Mul(stride, stride)
	}
	for from := 0; from < len(dst); from += len(tile) {
		if from > 0 {
			e.mod.Scale(tile[:], tile[:], stride)
		}
		e.mod.Product(dst[from:min(from+len(tile), len(dst))], a[from:], tile[:])
	}
}

// transform takes coefficients to the values at a node.
func (e evaluator) transform(dst, src []Elem, node int) {
	t := kernel.Transform{Modulus: e.mod, Table: &e.forward, Width: e.width}
	if e.crew.shares(len(dst)) {
		e.crew.forward(t, dst, src, node)
		return
	}
	t.Forward(dst, src, node)
}

// untransform takes the values at a node to the coefficients times their
// number, as words in [0, 2p).
func (e evaluator) untransform(dst, src []Elem, node int) {
	t := kernel.Transform{Modulus: e.mod, Table: &e.inverse, Width: e.width}
	if e.crew.shares(len(dst)) {
		e.crew.inverse(t, dst, src, node)
		return
	}
	t.Inverse(dst, src, node)
}
