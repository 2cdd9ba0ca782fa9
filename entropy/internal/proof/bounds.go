package proof

import (
	"math"
	"math/big"

	"github.com/algent/algent/entropy/internal/growth"
)

const (
	// boundDigits is how many significant digits a bound has.
	boundDigits = 12
	// margin is a relative error that the floating-point steps here stay well within.
	margin = 1e-13
)

// roundUp and roundDown return a short decimal that is surely on that side of the
// number that x approximates.
func roundUp(x float64) float64   { return roundWith(math.Ceil, x*(1+margin)) }
func roundDown(x float64) float64 { return roundWith(math.Floor, x*(1-margin)) }

func roundWith(toInteger func(float64) float64, x float64) float64 {
	scale := math.Pow10(max(0, boundDigits-1-int(math.Log10(x))))
	return toInteger(x*scale) / scale
}

// enclose returns bounds on a dynamical degree that is known exactly.
func enclose(rate growth.Rate) (lower, upper float64) {
	lambda := rate.Float()
	if rate.Minimal.Degree() == 1 {
		return lambda, lambda
	}
	return roundDown(lambda), roundUp(lambda)
}

// upperBound returns min d_n^(1/n), or 0 if there is only d_0. It bounds λ in any
// dimension, since d_(m+n) ≤ d_m·d_n.
func upperBound(degrees []*big.Int) float64 {
	bound := 0.0
	for n := 1; n < len(degrees); n++ {
		root := math.Exp2(growth.Log2(degrees[n]) / float64(n))
		if n > 1 && root >= bound*(1-margin) {
			continue
		}
		bound = roundUp(root)
		if isPower(degrees[n], root, n) {
			bound = math.Round(root)
		}
	}
	return bound
}

// isPower reports whether x is the n-th power of the integer that root approximates.
func isPower(x *big.Int, root float64, n int) bool {
	nearest := math.Round(root)
	if math.Abs(root-nearest) > margin*root {
		return false
	}
	return new(big.Int).Exp(big.NewInt(int64(nearest)), big.NewInt(int64(n)), nil).Cmp(x) == 0
}

// lowerBound holds for a birational map of the plane.
//
// If λ > 1 the map moves along an axis, and turns about it. Then d_n - 1 is the sum
// of a multiple of λ^n + λ^-n - 2, for the motion along the axis, and the square of
// a Euclidean distance, for the turn. Doubling n multiplies the first by
// λ^n + λ^-n + 2, and the second by at most 4. So with a = d_2n - 1 and b = d_n - 1,
//
//	λ^n + λ^-n + 2 ≥ a/b.
func lowerBound(degrees []*big.Int) float64 {
	const hugeBits = 100
	bound := 1.0
	for n := 1; 2*n < len(degrees); n++ {
		a := new(big.Int).Sub(degrees[2*n], one)
		b := new(big.Int).Sub(degrees[n], one)
		excess := new(big.Int).Sub(a, new(big.Int).Lsh(b, 2))
		if excess.Sign() <= 0 || b.Sign() == 0 {
			continue
		}
		// With e = a/b - 4, the bound on λ^n is 1 + (e + sqrt(e(e + 4)))/2.
		log2Excess := growth.Log2(excess) - growth.Log2(b)
		log2Power := log2Excess // a little too low, where e is too large for a float64
		if log2Excess < hugeBits {
			e := math.Exp2(log2Excess)
			log2Power = math.Log2(1 + (e+math.Sqrt(e*(e+4)))/2)
		}
		bound = max(bound, roundDown(math.Exp2(log2Power/float64(n))))
	}
	return bound
}

// Confine moves an estimate within the bounds. Where the lower bound is more than
// trivial it is close to λ, so that its distance from the estimate counts as error.
func (c Conclusion) Confine(e growth.Estimate) growth.Estimate {
	if c.Upper > 0 {
		e.Entropy = min(e.Entropy, math.Log(c.Upper))
	}
	if c.Lower > 1 {
		least := math.Log(c.Lower)
		e.Error = max(e.Error, math.Abs(e.Entropy-least))
		e.Entropy = max(e.Entropy, least)
	}
	return e
}
