package growth

import (
	"math"
	"math/big"
	"strconv"
)

// Some degree sequences obey no recurrence, and are plainly exponential all the
// same. Two marks tell them from polynomial ones.
//
// The first is the apparent order: the k for which the second half of the steps
// multiplies the degree by 2^k, as it does for n^k. In dimension N the highest
// order known for any map is about 2N.
//
// The second is that the growth is sustained. Cut the steps into eighths. Over each
// of the last six the logarithm of λ^n gains the same amount. The logarithm of n^k
// gains a third as much over the last as over the first, whatever k is.
//
// Both are read from the running maximum, which a periodic part cannot pull down.

// The rule for exponential growth without a recurrence.
const (
	// A value may take N steps to act, and a map of bounded degrees can double them
	// for that long, so the sequence must be several times longer.
	fewestSteps       = 60
	stepsPerDimension = 6

	leastApparentOrder = 16
	orderPerDimension  = 4

	windows        = 8
	settledWindows = 6
	// leastGainRatio compares the slowest window with the fastest.
	leastGainRatio = 0.75
)

// mostEstimatedDigits is as many as the arithmetic of an estimate supports.
const mostEstimatedDigits = 10

// Log2 returns the logarithm of a positive integer, which may be too large for a float64.
func Log2(x *big.Int) float64 {
	mantissa := new(big.Float)
	exponent := new(big.Float).SetInt(x).MantExp(mantissa)
	fraction, _ := mantissa.Float64()
	return math.Log2(fraction) + float64(exponent)
}

// envelope returns, for each n, log2 of the largest absolute value up to term n.
func envelope(terms []*big.Int) []float64 {
	logs := make([]float64, len(terms))
	largest := big.NewInt(1)
	for n, term := range terms {
		if term.CmpAbs(largest) > 0 {
			largest.Abs(term)
		}
		logs[n] = Log2(largest)
	}
	return logs
}

// ApparentOrder returns the k for which the second half of the terms grows like n^k.
func ApparentOrder(terms []*big.Int) float64 {
	logs := envelope(terms)
	last := len(logs) - 1
	return logs[last] - logs[last/2]
}

// IsPlainlyExponential reports whether the growth is sustained, and far beyond
// any polynomial that the dimension makes plausible.
func (s Standard) IsPlainlyExponential(terms []*big.Int) bool {
	last := len(terms) - 1
	if last < max(fewestSteps, stepsPerDimension*s.Dimension) {
		return false
	}
	if ApparentOrder(terms) < float64(max(leastApparentOrder, orderPerDimension*s.Dimension)) {
		return false
	}
	logs := envelope(terms)
	width := last / windows
	slowest := math.Inf(1)
	fastest := 0.0
	for i := range settledWindows {
		end := last - i*width
		gain := logs[end] - logs[end-width]
		slowest = min(slowest, gain)
		fastest = max(fastest, gain)
	}
	return slowest >= leastGainRatio*fastest
}

// Estimate is an entropy that is not known exactly.
type Estimate struct {
	Entropy float64
	Error   float64 // by how much it may well be off
}

// EstimateEntropy fits a line to the logarithms of the second half of at least
// three terms. The error is twice the most that the slope differs over the second
// or the last quarter, which also covers the bias that a factor n^k causes.
func EstimateEntropy(terms []*big.Int) Estimate {
	logs := envelope(terms)
	last := len(logs) - 1
	half := slope(logs[last/2:])
	early := slope(logs[last/4 : last/2+1])
	late := slope(logs[3*last/4:])
	spread := max(math.Abs(early-half), math.Abs(late-half))
	return Estimate{Entropy: half * math.Ln2, Error: 2 * spread * math.Ln2}
}

// slope is that of the line of least squares.
func slope(values []float64) float64 {
	middle := float64(len(values)-1) / 2
	var moment, weight float64
	for i, y := range values {
		x := float64(i) - middle
		moment += x * (y - values[0])
		weight += x * x
	}
	return moment / weight
}

// Decimals returns the dynamical degree and the entropy, which must be positive,
// with the digits that are stable, and at most so many significant ones. However
// large the error, one digit shows that the degree is not 1 and the entropy not 0.
func (e Estimate) Decimals(digits int) (degree, entropy string) {
	write := func(x, excess, err float64) string {
		stable := max(-leadingPlace(err)-1, -leadingPlace(excess))
		allowed := float64(min(digits, mostEstimatedDigits)) - 1 - leadingPlace(x)
		return strconv.FormatFloat(x, 'f', int(max(0, min(stable, allowed))), 64)
	}
	lambda := math.Exp(e.Entropy)
	return write(lambda, lambda-1, lambda*e.Error), write(e.Entropy, e.Entropy, e.Error)
}

// leadingPlace returns the power of ten that the first digit of x stands for.
func leadingPlace(x float64) float64 { return math.Floor(math.Log10(x)) }
