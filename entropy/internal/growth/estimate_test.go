package growth

import (
	"fmt"
	"math"
	"math/big"
	"strconv"
	"strings"
	"testing"
)

func sequence(last int, term func(n int) *big.Int) []*big.Int {
	terms := make([]*big.Int, last+1)
	for n := range terms {
		terms[n] = term(n)
	}
	return terms
}

func power(base, exponent int) *big.Int {
	return new(big.Int).Exp(big.NewInt(int64(base)), big.NewInt(int64(exponent)), nil)
}

// exp returns e^x, rounded up.
func exp(x float64) *big.Int {
	whole, fraction := math.Modf(x / math.Ln2)
	value, _ := new(big.Float).SetMantExp(big.NewFloat(math.Exp2(fraction)), int(whole)).Int(nil)
	return value.Add(value, big.NewInt(1))
}

// truncatedPower is the polynomial of degree k that equals base^n up to n = k, and
// stays close to it for a good while longer.
func truncatedPower(base, k, n int) *big.Int {
	sum := new(big.Int)
	term := big.NewInt(1)
	for j := 0; j <= min(k, n); j++ {
		sum.Add(sum, term)
		term.Mul(term, big.NewInt(int64((n-j)*(base-1))))
		term.Quo(term, big.NewInt(int64(j+1)))
	}
	return sum
}

func checkNeverFires(t *testing.T, name string, dimension int, term func(n int) *big.Int) {
	t.Helper()
	const last, stride = 420, 15
	terms := sequence(last, term)
	for steps := 0; steps <= last; steps += stride {
		if (Standard{Dimension: dimension}).IsPlainlyExponential(terms[:steps+1]) {
			t.Errorf("%s passes for exponential at step %d in dimension %d", name, steps, dimension)
			return
		}
	}
}

// These are refused even in a dimension far too low for their order.
func TestPolynomialsOfAnyOrderAndPeriodGetNoEstimate(t *testing.T) {
	for _, k := range []int{1, 3, 16, 40, 128, 300} {
		checkNeverFires(t, fmt.Sprint("n^", k), 2, func(n int) *big.Int { return power(n+1, k) })
		checkNeverFires(t, fmt.Sprint("a late n^", k), 2, func(n int) *big.Int { return power(max(1, n-50), k) })
		for _, period := range []int{2, 7, 50, 97, 210, 1000} {
			name := fmt.Sprintf("n^%d with period %d", k, period)
			checkNeverFires(t, name+", in stairs", 2, func(n int) *big.Int { return power(n/period*period+1, k) })
			checkNeverFires(t, name+", in teeth", 2, func(n int) *big.Int {
				return new(big.Int).Mul(power(n+1, k), big.NewInt(int64(1+n%period)))
			})
			checkNeverFires(t, name+", in spikes", 2, func(n int) *big.Int {
				if n%period == 0 {
					return power(n+1, k)
				}
				return big.NewInt(1)
			})
		}
	}
}

// These have the highest order, and the longest transient, that their dimension makes plausible.
func TestPolynomialsThatStartExponentiallyGetNoEstimate(t *testing.T) {
	for _, dimension := range []int{2, 3, 5, 12, 30, 64} {
		k := 2 * dimension
		for _, base := range []int{2, 3, 1000} {
			checkNeverFires(t, fmt.Sprintf("%d^n cut to order %d", base, k), dimension, func(n int) *big.Int {
				return truncatedPower(base, k, n)
			})
			checkNeverFires(t, fmt.Sprintf("%d^n that turns at step %d", base, 4*dimension), dimension, func(n int) *big.Int {
				return new(big.Int).Mul(power(base, min(n, 4*dimension)), power(n+1, 2))
			})
		}
		for _, shift := range []int{10, 100, 1000, 10000} {
			checkNeverFires(t, fmt.Sprintf("(n + %d)^%d", shift, k), dimension, func(n int) *big.Int { return power(n+shift, k) })
		}
	}
}

func TestGrowthThatSlowsGetsNoEstimate(t *testing.T) {
	checkNeverFires(t, "exp(10 sqrt(n))", 3, func(n int) *big.Int { return exp(10 * math.Sqrt(float64(n))) })
	turned := sequence(400, func(n int) *big.Int { return power(2, min(n, 385)) })
	if (Standard{Dimension: 3}).IsPlainlyExponential(turned) {
		t.Error("a turn 15 steps before the end is missed")
	}
}

func TestEstimatesHoldOnlyStableDigits(t *testing.T) {
	for _, lambda := range []float64{1.08, 1.3110751, 2, 17.5} {
		for name, factor := range map[string]func(n float64) float64{
			"a constant":   func(float64) float64 { return 3 },
			"n^2":          func(n float64) float64 { return (n + 1) * (n + 1) },
			"a rotation":   func(n float64) float64 { return 2 + math.Abs(math.Cos(n)) },
			"a slow decay": func(n float64) float64 { return 5 - 4*math.Pow(0.97, n) },
		} {
			terms := sequence(400, func(n int) *big.Int { return exp(float64(n)*math.Log(lambda) + math.Log(factor(float64(n)))) })
			if !(Standard{Dimension: 3}).IsPlainlyExponential(terms) {
				t.Errorf("%v^n times %s is not recognized", lambda, name)
			}
			degree, entropy := EstimateEntropy(terms).Decimals(30)
			for text, want := range map[string]float64{degree: lambda, entropy: math.Log(lambda)} {
				got, err := strconv.ParseFloat(text, 64)
				_, decimals, _ := strings.Cut(text, ".")
				if err != nil || math.Abs(got-want) > 1.001*math.Pow10(-len(decimals)) || math.Abs(got-want) > 0.05*lambda {
					t.Errorf("%v^n times %s: got %s for %v", lambda, name, text, want)
				}
			}
		}
	}
}

func TestEstimateShowsThatTheEntropyIsPositive(t *testing.T) {
	degree, entropy := Estimate{Entropy: 0.031, Error: 5}.Decimals(30)
	if degree != "1.03" || entropy != "0.03" {
		t.Errorf("got %s and %s", degree, entropy)
	}
}
