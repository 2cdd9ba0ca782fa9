package kernel

// A pair is two consecutive words, and a 2x2 matrix is four: its two columns.
// Slices of them are a whole number of the widest vectors.
const (
	PairWidth   = 2
	MatrixWidth = 4
	// WidestVector is the most words in a vector of any set.
	WidestVector = 16
)

// Zip sets dst to the pairs (a[i], b[i]).
func (m Modulus) Zip(dst, a, b []Elem) {
	n := 0
	if vectorized() {
		n = len(a) & -lanes
		zip(m, n, &dst[0], &a[0], &b[0])
	}
	for i := n; i < len(a); i++ {
		dst[2*i], dst[2*i+1] = a[i], b[i]
	}
}

// image returns the product of a matrix and the column (x, y).
func (m Modulus) image(a *[MatrixWidth]Elem, x, y Elem) (Elem, Elem) {
	return m.Reduce(wide(a[0], x) + wide(a[2], y)), m.Reduce(wide(a[1], x) + wide(a[3], y))
}

// MapPairs multiplies each pair by its own matrix.
func (m Modulus) MapPairs(pairs, matrices []Elem) {
	if vectorized() {
		mapPairs(m, len(pairs), &pairs[0], &matrices[0])
		return
	}
	for i := 0; i+1 < len(pairs); i += PairWidth {
		pairs[i], pairs[i+1] = m.image((*[MatrixWidth]Elem)(matrices[2*i:]), pairs[i], pairs[i+1])
	}
}

// Compose sets dst to the products a·b of matrices.
func (m Modulus) Compose(dst, a, b []Elem) {
	if vectorized() {
		compose(m, len(dst), &dst[0], &a[0], &b[0])
		return
	}
	for i := 0; i < len(dst); i += MatrixWidth {
		left, right := [MatrixWidth]Elem(a[i:]), [MatrixWidth]Elem(b[i:])
		product := (*[MatrixWidth]Elem)(dst[i:])
		product[0], product[1] = m.image(&left, right[0], right[1])
		product[2], product[3] = m.image(&left, right[2], right[3])
	}
}

// Eliminate does the steps from, from+1, ... of rational interpolation. Pair i
// is (pivot[i], other[i]), and belongs to the point x[i], which is the first
// word of pair i of points. Step j replaces every later pair by
//
//	(pivot[j]·other - other[j]·pivot, (x - x[j])·pivot)
//
// and leaves rubbish in the earlier ones. It stops before step to, which is not
// the last pair's, or before a step with pivot[j] = 0, and returns that step.
//
// The pairs are signed words in (-p, p), a range that a signed Montgomery
// reduction keeps with no correction.
func (m Modulus) Eliminate(pairs, points []Elem, from, to int) int {
	if vectorized() {
		return eliminate(m, len(pairs), &pairs[0], &points[0], PairWidth*from, PairWidth*to) / PairWidth
	}
	points = points[:len(pairs)]
	j := from
	for ; j < to && pairs[2*j] != 0; j++ {
		keep, remove := signed(pairs[2*j]), signed(pairs[2*j+1])
		root := points[2*j]
		for i := 2*j + 3; i < len(pairs); i += PairWidth {
			pivot, other := signed(pairs[i-1]), signed(pairs[i])
			pairs[i-1] = m.reduceSigned(keep*other - remove*pivot)
			pairs[i] = m.reduceSigned(signed(points[i-1]-root) * pivot)
		}
	}
	return j
}

func signed(a Elem) int64 { return int64(int32(a)) }

// reduceSigned maps x with |x| ≤ 2p^2 to x/2^32 mod p in (-p, p).
func (m Modulus) reduceSigned(x int64) Elem {
	return Elem((x + signed(Elem(x)*Elem(m.negInv))*int64(m.P)) >> 32)
}
