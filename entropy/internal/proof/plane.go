package proof

import (
	"fmt"
	"math"
	"math/big"
	"strings"

	"github.com/algent/algent/entropy/internal/growth"
)

// A birational map of the plane acts linearly on the classes of curves on all the
// blow-ups of the plane at once, the Picard-Manin space, and keeps their
// intersection form. By the Hodge index theorem that form has one positive
// direction, so the classes of square 1 are a hyperbolic space, and the map is an
// isometry of it that moves points by at least log λ.
//
// Let L_i be the image of the class of a line under i steps. If the map is
// stationary then L_i·L_j = d_|i-j|, so the degrees give the distance between any
// two of the L_i. Each test here is a fact of geometry about such an orbit.

const cremonaPremise = "The map is birational and planar"

// belowLehmer is just below Lehmer's number 1.1762808..., as a fraction.
const (
	lehmerNumerator   = 117_628
	lehmerDenominator = 100_000
	belowLehmer       = float64(lehmerNumerator) / lehmerDenominator
)

// longestList is how many characters of numbers an argument spells out.
const longestList = 60

var one = big.NewInt(1)

// byDoubling shows that λ > 1. If λ = 1 the orbit lies on a sphere or a
// horosphere, where sqrt(d_|i-j| - 1) is a Euclidean distance. The triangle
// inequality then gives d_2n - 1 ≤ 4(d_n - 1).
func byDoubling(degrees []*big.Int) Theorem {
	for n := 1; 2*n < len(degrees); n++ {
		most := new(big.Int).Lsh(degrees[n], 2)
		most.Sub(most, big.NewInt(3))
		if degrees[2*n].Cmp(most) > 0 {
			argument := fmt.Sprintf("%s, and d_%d = %s > 4 d_%d - 3 = %s, so the entropy is positive.",
				cremonaPremise, 2*n, degrees[2*n], n, most)
			return Theorem{Entropy: Positive, Argument: argument, LastStep: 2 * n}
		}
	}
	return Theorem{}
}

// byLehmer shows that λ = 1, for an autonomous map. Always λ^n ≤ d_n, and no λ
// lies strictly between 1 and Lehmer's number (Blanc and Cantat).
func byLehmer(degrees []*big.Int) Theorem {
	for n := 1; n < len(degrees); n++ {
		if growth.Log2(degrees[n]) > float64(n)*math.Log2(belowLehmer)+1 {
			continue // far from it, which spares the exact powers
		}
		exponent := big.NewInt(int64(n))
		power := new(big.Rat).SetFrac(
			new(big.Int).Exp(big.NewInt(lehmerNumerator), exponent, nil),
			new(big.Int).Exp(big.NewInt(lehmerDenominator), exponent, nil))
		if new(big.Rat).SetInt(degrees[n]).Cmp(power) < 0 {
			argument := fmt.Sprintf("%s, and d_%d = %s < %v^%[2]d = %[5]s, so the dynamical degree is below Lehmer's number. "+
				"For an autonomous map it is then 1 (Blanc and Cantat), so the entropy is zero.",
				cremonaPremise, n, degrees[n], belowLehmer, power.FloatString(2))
			return Theorem{Entropy: Zero, Argument: argument, LastStep: n}
		}
	}
	return Theorem{}
}

// byMirror shows that a recurrence P of order r holds for all n. The class
// w = Σ P_i L_i has w·L_j = Σ P_i d_|i-j|. If that is 0 for j = 0, ..., r, then w
// is orthogonal to itself and to L_0. The form is negative definite on all that is
// orthogonal to L_0, so w = 0, and w·L_j = 0 for every j.
func byMirror(degrees []*big.Int) Theorem {
	r, ok := growth.FitMirrored(degrees)
	if !ok {
		return Theorem{}
	}
	order := r.Den.Degree()
	coefficients := list(r.Den)
	given := list(degrees[:order+1])
	where := fmt.Sprintf("P = (%s) and d = (%s)", coefficients, given)
	if max(len(coefficients), len(given)) > longestList {
		where = "P_i is the coefficient of s^i in the denominator of the generating function"
	}
	argument := fmt.Sprintf("%s, and the sum of P_i d_|i-j| over i = 0..%d is 0 for each j = 0..%[2]d, where %s. "+
		"By the Hodge index theorem the recurrence then holds for all n.", cremonaPremise, order, where)
	return formulaTheorem(r, order, argument)
}

func list(numbers []*big.Int) string {
	var texts []string
	for _, x := range numbers {
		texts = append(texts, x.String())
	}
	return strings.Join(texts, ", ")
}
