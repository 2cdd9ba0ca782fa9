package zpoly

import "math/big"

// WithLargestRoot returns, of irreducible polynomials, the one that has the
// largest real root, or false if none has a real root above 1.
func WithLargestRoot(irreducibles []Poly) (Poly, bool) {
	const bits = 128 // roots that are closer count as equal
	var best Poly
	largest := new(big.Int).Lsh(big.NewInt(1), bits)
	for _, f := range irreducibles {
		root, ok := f.LargestRoot(bits)
		if ok && root.Cmp(largest) > 0 {
			best = f
			largest = root
		}
	}
	return best, best != nil
}
