// Package depth tells how many degrees prove that a map of the plane grows exponentially.
package depth

import "math/big"

// A birational map of the plane is an isometry of a hyperbolic space, in which the
// images of a line after i and j steps are at distance arccosh d_|i-j|. Unless the
// growth is exponential they lie on a sphere or a horosphere, and then d_|i-j| - 1
// is the squared distance of two points of a Euclidean space. The steps between
// those points have as their inner products half the second differences of d_|n|,
// so the Toeplitz matrix of these is positive semidefinite.

// mostSteps is how many degrees are tried.
const mostSteps = 100

// Big returns small degrees as ProvingStep takes them.
func Big(degrees []int) (large []*big.Int) {
	for _, d := range degrees {
		large = append(large, big.NewInt(int64(d)))
	}
	return large
}

// ProvingStep returns the least step through which the degrees of a birational map of the
// plane prove its growth exponential, or 0.
func ProvingStep(degrees []*big.Int) int {
	var differences []*big.Int
	for n := range min(len(degrees)-1, mostSteps) {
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

// Ceiling returns the first step at which degrees pass d_2n ≤ 4·d_n - 3, which is the triangle
// inequality in that space, and the right side there. No polynomial member of a family with
// these degrees has more at that step. It returns zeros if they never pass it.
func Ceiling(degrees []*big.Int) (step int, ceiling *big.Int) {
	for n := 1; 2*n < len(degrees); n++ {
		ceiling = new(big.Int).Lsh(degrees[n], 2)
		if degrees[2*n].Cmp(ceiling.Sub(ceiling, big.NewInt(3))) > 0 {
			return 2 * n, ceiling
		}
	}
	return 0, new(big.Int)
}
