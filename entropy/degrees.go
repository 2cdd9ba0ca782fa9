package entropy

import (
	"math/big"

	"github.com/algent/algent/entropy/internal/growth"
)

// FirstDifference returns the first step at which both sequences have a term and
// the terms differ, or -1.
func FirstDifference(a, b []*big.Int) int {
	for n := range min(len(a), len(b)) {
		if a[n].Cmp(b[n]) != 0 {
			return n
		}
	}
	return -1
}

// DegreesAgree reports whether one sequence begins with the other.
func DegreesAgree(a, b []*big.Int) bool { return FirstDifference(a, b) < 0 }

// Log2Degree returns the logarithm of a degree, which may be too large for a float64.
func Log2Degree(degree *big.Int) float64 { return growth.Log2(degree) }
