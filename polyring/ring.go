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
	block         int      // the longest single transform
	inversePowers [31]Elem // of two
	cutoffs       cutoffs
	scratch       []Elem

	// These are filled in by reach.
	primitive        Elem
	roots            []Elem // roots[k] is point number 2^k, a root of unity of order 2^(k+1)
	firstPoints      []Elem
	forward, inverse kernel.Twiddles

	// These are made by the first search for a degree that needs them.
	leaf          *leafTables
	directPoints  []Elem   // the first points, as Eliminate takes them
	sampleBuffers [][]Elem // by worker
}

// cutoffs are the sizes from which the fast algorithms take over.
type cutoffs struct {
	transform int // the shorter factor, by BenchmarkProduct
	newton    int // the quotient and the divisor, by BenchmarkDivMod
	halfGCD   int // the degree to remove, by BenchmarkGCD
	euclid    int // the degree of a gcd's input, by BenchmarkGCD
	direct    int // points, by BenchmarkRationalDegree
	shared    int // words that are worth sharing among workers, by BenchmarkSearchDegree
	putOff    int // words of a transform that helpers may finish later, by BenchmarkSearchDegree
}

// NewRing returns the polynomials over f.
func NewRing(f Field) *Ring {
	r := &Ring{
		Field:   f,
		block:   min(maxBlock, 1<<bits.TrailingZeros32(f.mod.P-1)),
		cutoffs: cutoffs{transform: 14, newton: 400, halfGCD: 96, euclid: 10000, direct: 240, shared: 1 << 15, putOff: 1 << 13},
	}
	r.inversePowers[0] = f.one
	half := f.FromInt(int64(f.mod.P+1) / 2)
	for i := 1; i < len(r.inversePowers); i++ {
		r.inversePowers[i] = f.Mul(r.inversePowers[i-1], half)
	}
	return r
}

// work returns n elements of scratch space, valid until the next call.
func (r *Ring) work(n int) []Elem {
	if n > cap(r.scratch) {
		r.scratch = kernel.Make(n)
	}
	return r.scratch[:n]
}

// log2 rounds down.
func log2(n int) int { return bits.Len(uint(n)) - 1 }

// powerAbove returns the least power of two that is n or more, for n ≥ 1.
func powerAbove(n int) int { return 1 << bits.Len(uint(n-1)) }

// roundUp returns the least multiple of a power of two that is n or more.
func roundUp(n, power int) int { return (n + power - 1) & -power }

// TransformLength returns the least length, n or more, that Evaluate and
// Interpolate accept.
func TransformLength(n int) int { return powerAbove(max(n, kernel.MinTransform)) }
