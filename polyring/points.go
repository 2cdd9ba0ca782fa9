package polyring

import (
	"slices"

	"github.com/algent/algent/polyring/internal/kernel"
)

// The points of a ring are an order of all nonzero elements. Block 0 is the
// roots of unity that one transform reaches, and block b is block 0 times g^b
// for a primitive root g. So transforms longer than p-1 allows still exist,
// which lets many primes serve where otherwise a handful would.

// Points fills dst with the ring's evaluation points from number start on. The
// first p-1 points are distinct.
func (r *Ring) Points(dst []Elem, start int) {
	for len(dst) > 0 {
		offset := start % r.block
		n := min(len(dst), r.block-offset)
		r.reach(offset + n)
		r.mod.Scale(dst[:n], r.unity[offset:], r.blockShift(start))
		dst, start = dst[n:], start+n
	}
}

func (r *Ring) blockShift(point int) Elem {
	r.reach(1)
	return r.Pow(r.primitive, uint64(point/r.block))
}

func (r *Ring) checkRange(start, n int) {
	if r.block < kernel.MinTransform || n != TransformLength(n) || start%n != 0 {
		panic("polyring: a transform needs 16 to divide p-1, and an aligned TransformLength")
	}
}

// Evaluate fills dst with the values of a at the points from start on. len(dst)
// is a TransformLength that divides start, and 16 must divide p-1.
func (r *Ring) Evaluate(dst []Elem, a Poly, start int) {
	r.checkRange(start, len(dst))
	for part := range slices.Chunk(dst, r.block) {
		offset, shift := start%r.block, r.blockShift(start)
		r.reach(offset + len(part))
		r.fold(part, a, r.Pow(r.Mul(shift, r.unity[offset]), uint64(len(part))))
		r.twist(part, shift)
		r.transform(part, offset)
		start += len(part)
	}
}

// fold sets dst to a modulo t^len(dst) - z.
func (r *Ring) fold(dst, a []Elem, z Elem) {
	n := len(dst)
	clear(dst[copy(dst, a):])
	for power := z; len(a) > n; power = r.Mul(power, z) {
		a = a[n:]
		part := dst[:min(n, len(a))]
		r.mod.Combine2(part, part, a, r.one, power)
	}
}

// twist replaces a(t) by a(c·t).
func (r *Ring) twist(a []Elem, c Elem) {
	if c == r.one {
		return
	}
	var tile [256]Elem
	powers, stride := tile[:min(len(tile), len(a))], r.one
	for i := range powers {
		powers[i], stride = stride, r.Mul(stride, c)
	}
	for part := range slices.Chunk(a, len(tile)) {
		r.mod.Product(part, part, powers)
		r.mod.Scale(powers, powers, stride)
	}
}

// Interpolate replaces values at the points from start on by the coefficients
// of the polynomial that takes them. It has the requirements of Evaluate.
func (r *Ring) Interpolate(values []Elem, start int) {
	r.checkRange(start, len(values))
	if len(values) <= r.block {
		r.untransform(values, start%r.block)
		if start >= r.block {
			r.twist(values, r.Inv(r.blockShift(start)))
		}
		return
	}
	// Each block gives the polynomial modulo t^block - z; Newton's divided
	// differences in t^block join them.
	blocks := slices.Collect(slices.Chunk(values, r.block))
	z := make([]Elem, len(blocks))
	for i, b := range blocks {
		r.Interpolate(b, start+i*r.block)
		z[i] = r.Pow(r.blockShift(start+i*r.block), uint64(r.block))
		for j := range i {
			scale := r.Inv(r.Sub(z[i], z[j]))
			r.mod.Combine2(b, b, blocks[j], scale, r.Neg(scale))
		}
	}
	for i := len(blocks) - 2; i >= 0; i-- {
		for j := i; j < len(blocks)-1; j++ {
			r.mod.Combine2(blocks[j], blocks[j], blocks[j+1], r.one, r.Neg(z[i]))
		}
	}
}
