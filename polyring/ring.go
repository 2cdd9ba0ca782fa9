package polyring

import (
	"math/bits"

	"github.com/algent/algent/polyring/internal/kernel"
)

// maxBlock bounds the twiddle tables. Set by BenchmarkRationalDegree.
const maxBlock = 1 << 20

// Ring is F_p[t]. It is not safe for concurrent use.
type Ring struct {
	Field
	block            int // the longest single transform
	primitive        Elem
	forward, inverse kernel.Twiddles
	unity            []Elem   // roots of unity in bit-reversed order
	inversePowers    [31]Elem // of two
	scratch          []Elem
	cutoffs          cutoffs
}

// cutoffs are the sizes from which the fast algorithms take over.
type cutoffs struct {
	transform int // the shorter factor, by BenchmarkProduct
	newton    int // the quotient and the divisor, by BenchmarkDivMod
	halfGCD   int // the degree to remove, by BenchmarkGCD
	euclid    int // the degree of a gcd's input, by BenchmarkGCD
	direct    int // points, by BenchmarkRationalDegree
}

// NewRing returns the polynomials over f.
func NewRing(f Field) *Ring {
	r := &Ring{
		Field:   f,
		block:   min(maxBlock, 1<<bits.TrailingZeros32(f.mod.P-1)),
		cutoffs: cutoffs{transform: 14, newton: 400, halfGCD: 96, euclid: 10000, direct: 300},
	}
	r.inversePowers[0] = f.one
	half := f.FromInt(int64(f.mod.P+1) / 2)
	for i := 1; i < len(r.inversePowers); i++ {
		r.inversePowers[i] = f.Mul(r.inversePowers[i-1], half)
	}
	return r
}

// reach extends the tables to the first n points of a block.
func (r *Ring) reach(n int) {
	if n <= len(r.unity) {
		return
	}
	if r.unity == nil {
		r.primitive, r.unity = r.generator(), []Elem{r.one}
	}
	room := 2 << log2(max(n-1, 1))
	r.unity = append(kernel.Make[Elem](room)[:0], r.unity...)
	r.forward.Reserve(room / 2)
	r.inverse.Reserve(room / 2)
	for size := len(r.unity); size < n; size *= 2 {
		root := r.Pow(r.primitive, uint64(r.mod.P-1)/uint64(2*size))
		r.unity = r.unity[:2*size]
		r.mod.Scale(r.unity[size:], r.unity[:size], root)
		if size == 1 {
			root = r.one
		}
		r.forward.Double(r.mod, root)
		r.inverse.Double(r.mod, r.Inv(root))
	}
}

// transform evaluates a in place at the points from start on, within block 0.
func (r *Ring) transform(a []Elem, start int) {
	r.reach(start + len(a))
	r.mod.Forward(a, start>>log2(len(a)), &r.forward)
}

// untransform is the inverse of transform.
func (r *Ring) untransform(a []Elem, start int) {
	r.reach(start + len(a))
	r.mod.Inverse(a, start>>log2(len(a)), &r.inverse)
	r.mod.Scale(a, a, r.inversePowers[log2(len(a))])
}

// work returns n elements of scratch space, valid until the next call.
func (r *Ring) work(n int) []Elem {
	if n > len(r.scratch) {
		r.scratch = kernel.Make[Elem](n)
	}
	return r.scratch[:n]
}

// log2 rounds down.
func log2(n int) int { return bits.Len(uint(n)) - 1 }

// TransformLength returns the least length, n or more, that Evaluate and
// Interpolate accept.
func TransformLength(n int) int {
	return 2 << log2(max(n, kernel.MinTransform)-1)
}
