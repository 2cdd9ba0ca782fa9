package polyring

import "github.com/algent/algent/polyring/internal/kernel"

// The points of a ring are an order of all nonzero elements. Block 0 is the
// roots of unity that one transform reaches, in bit-reversed order, and block b
// is block 0 times g^b for a primitive root g. So transforms longer than p-1
// allows still exist, which lets many primes serve where otherwise a handful would.
//
// A range of points is aligned if its length is a power of two that divides its
// start. Such a range is the first points of the ring, times its own first point.

// listedPoints is how many points a ring keeps in a list.
const listedPoints = 1 << 9

// Points fills dst with the ring's evaluation points from number start on. The
// first p-1 points are distinct.
func (r *Ring) Points(dst []Elem, start int) {
	r.findRoots()
	for len(dst) > 0 {
		offset := start % len(r.firstPoints)
		n := min(len(dst), len(r.firstPoints)-offset)
		r.mod.Scale(dst[:n], r.firstPoints[offset:], r.point(start-offset))
		dst = dst[n:]
		start += n
	}
}

// point returns the point with the given number.
func (r *Ring) point(number int) Elem {
	x := r.Pow(r.primitive, uint64(number>>len(r.roots)))
	for k, rest := 0, number&(r.block-1); rest > 0; k, rest = k+1, rest/2 {
		if rest%2 == 1 {
			x = r.Mul(x, r.roots[k])
		}
	}
	return x
}

// findRoots prepares the points, which many rings never need.
func (r *Ring) findRoots() {
	if r.roots != nil {
		return
	}
	r.primitive = r.generator()
	r.roots = make([]Elem, log2(r.block))
	root := r.Pow(r.primitive, uint64(r.mod.P-1)/uint64(r.block))
	for k := len(r.roots) - 1; k >= 0; k-- {
		r.roots[k] = root
		root = r.Mul(root, root)
	}
	r.firstPoints = kernel.Make(min(listedPoints, r.block))
	r.firstPoints[0] = r.one
	for n := 1; n < len(r.firstPoints); n *= 2 {
		r.mod.Scale(r.firstPoints[n:2*n], r.firstPoints, r.roots[log2(n)])
	}
}

// tabled is how many points the twiddle tables reach.
func (r *Ring) tabled() int { return 2 * r.forward.Len() }

// reach extends the twiddle tables to the first n points, or to a whole block.
func (r *Ring) reach(n int) {
	n = min(n, r.block)
	if n <= r.tabled() {
		return
	}
	r.findRoots()
	r.forward.Reserve(powerAbove(n) / 2)
	r.inverse.Reserve(powerAbove(n) / 2)
	for r.tabled() < n {
		root := r.point(r.tabled())
		r.forward.Double(r.mod, root)
		r.inverse.Double(r.mod, r.Inv(root))
	}
}

// tableMemory is the most bytes that reach takes on its way to n points,
// counting the tables that it outgrows.
func tableMemory(n int) int64 { return 2 * kernel.GrowthFootprint(powerAbove(min(n, maxBlock)), 2) }
