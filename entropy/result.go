package entropy

import (
	"math"
	"math/big"

	"github.com/algent/algent/entropy/internal/growth"
)

// Verdict is the kind of growth.
type Verdict string

// The verdicts.
const (
	Polynomial   Verdict = "polynomial" // the integrability criterion
	Exponential  Verdict = "exponential"
	Inconclusive Verdict = "inconclusive" // no recurrence is confirmed
)

// Result is what an analysis established.
type Result struct {
	// Degrees are d_0, d_1, .... Each was computed, and none extrapolated.
	Degrees []*big.Int
	// Iterated and Counted are the last steps that iteration and the counting of
	// singularities reached. The engines agree wherever both have a term.
	Iterated, Counted int
	Verdict           Verdict
	Growth            *Growth // nil if the verdict is Inconclusive
	// UpperBound is min d_n^(1/n), which bounds the dynamical degree of an
	// autonomous map. It is 0 for other maps.
	UpperBound    float64
	Hypersurfaces []Hypersurface // with Options.Explain
	Primes        []uint32
	Notes         []string // such as why an engine stopped
}

// Growth is a confirmed recurrence and what follows from it. Formulas are text.
type Growth struct {
	// Order is 0 for bounded degrees, 1 for linear growth, 2 for quadratic and
	// so on, and -1 for exponential growth.
	Order int
	// DynamicalDegree and Entropy, its natural logarithm, are decimals.
	DynamicalDegree, Entropy string
	MinimalPolynomial        string // of the dynamical degree, in x
	// Numerator and Denominator of Σ d_n s^n, by ascending coefficients.
	Numerator, Denominator []*big.Int
	GeneratingFunction     string // factored
	Recurrence             string
	ClosedForm             string // empty if there is no simple one
	// SpareTerms is how many terms the recurrence predicted correctly beyond
	// those that determine it.
	SpareTerms int
}

func (r *Result) setGrowth(g *growth.Growth, digits int) error {
	if r.Verdict = Inconclusive; g == nil {
		return nil
	}
	degree, entropy, err := g.Decimals(digits)
	if err != nil {
		return err
	}
	if r.Verdict = Polynomial; g.Order < 0 {
		r.Verdict = Exponential
	}
	r.Growth = &Growth{
		Order: g.Order, DynamicalDegree: degree, Entropy: entropy, MinimalPolynomial: g.MinimalPolynomial(),
		Numerator: g.Num, Denominator: g.Den, GeneratingFunction: g.Factored(),
		Recurrence: g.Relation(), ClosedForm: g.ClosedForm(), SpareTerms: g.Spare,
	}
	return nil
}

// upperBound rests on d_(m+n) ≤ d_m·d_n.
func upperBound(degrees []*big.Int) float64 {
	bound := 0.0
	for n := 1; n < len(degrees); n++ {
		if root := math.Exp2(Log2Degree(degrees[n]) / float64(n)); n == 1 || root < bound {
			bound = root
		}
	}
	return bound
}
