package solve

import "math/big"

// A birational map of the plane is an isometry of a hyperbolic space, in which the
// images of a line after i and j steps are at distance arccosh d_|i-j|. Unless the
// growth is exponential they lie on a sphere or a horosphere, and then d_|i-j| - 1
// is the squared distance of two points of a Euclidean space. The steps between
// those points have as their inner products half the second differences of d_|n|,
// so the Toeplitz matrix of these is positive semidefinite.

// provingStep returns the least step, up to a limit, through which the degrees of a
// birational map of the plane prove its growth exponential, or 0.
func provingStep(degrees []*big.Int, limit int) int {
	var differences []*big.Int
	for n := range min(len(degrees)-1, limit) {
		sum := new(big.Int).Add(degrees[n+1], degrees[max(n-1, 1-n)])
		differences = append(differences, sum.Sub(sum, new(big.Int).Lsh(degrees[n], 1)))
	}
	// The matrix is factored as L·D·Lᵀ, a row at a time; row n needs the degree at step n+1.
	var lower [][]*big.Rat
	var diagonal []*big.Rat
	for n := range differences {
		row := make([]*big.Rat, n+1)
		lower = append(lower, row)
		for j := range row {
			rest := new(big.Rat).SetInt(differences[n-j])
			for k, pivot := range diagonal[:j] {
				product := new(big.Rat).Mul(row[k], lower[j][k])
				rest.Sub(rest, product.Mul(product, pivot))
			}
			switch {
			case j == n && rest.Sign() >= 0:
				diagonal = append(diagonal, rest)
			case j == n, diagonal[j].Sign() == 0 && rest.Sign() != 0:
				return n + 1
			case rest.Sign() == 0:
				row[j] = rest
			default:
				row[j] = rest.Quo(rest, diagonal[j])
			}
		}
	}
	return 0
}
