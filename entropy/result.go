package entropy

import (
	"fmt"
	"math/big"

	"github.com/algent/algent/kahanmap"
)

// Verdict is the kind of growth.
type Verdict string

// The verdicts.
const (
	Polynomial   Verdict = "polynomial" // the integrability criterion
	Exponential  Verdict = "exponential"
	Inconclusive Verdict = "inconclusive" // neither is confirmed
)

// Proved says how much of a result is proved. It is empty if nothing is.
type Proved string

// What can be proved.
const (
	ProvedVerdict Proved = "verdict" // the verdict only
	ProvedFormula Proved = "formula" // the generating function, for all n, and all that follows from it
)

// Result is what an analysis established.
type Result struct {
	// Degrees are d_0, d_1, .... Each was computed, and none extrapolated.
	Degrees []*big.Int
	// Iterated and Counted are the last steps that iteration and the counting of
	// singularities reached. The engines agree wherever both have a term.
	Iterated, Counted int
	// Autonomous reports that the map is the same at every step.
	Autonomous bool

	Verdict Verdict
	Growth  *Growth // nil exactly if the verdict is Inconclusive

	Proved Proved
	// Proof is the argument in a sentence or two, with its numbers.
	Proof string
	// ProofAssumes says, in a sentence, which computed degrees or patterns the proof takes as
	// given and how likely they are to be wrong. It is empty if the proof takes none.
	ProofAssumes string
	// Certificate is nil unless the proof rests on one.
	Certificate *Certificate
	// WhyUnproved is a clause that says why a verdict has no proof.
	WhyUnproved string

	// LowerBound and UpperBound enclose the dynamical degree, if the computed
	// degrees are right. They are rounded outwards, and hold whatever the verdict.
	// Each is 0 where there is none, as for a fixed start or a periodic coefficient.
	LowerBound, UpperBound float64

	// Directions is nil for a map. A lattice equation has a result for each, in which d_k is the
	// highest degree on the k-th diagonal. The other fields are then those of the Fastest.
	Directions []Directed
	Fastest    kahanmap.Direction

	DegreesIn     *DegreesIn     // with Options.In
	Hypersurfaces []Hypersurface // with Options.Explain
	Patterns      []Pattern      // that of each of the Hypersurfaces, as a value
	Primes        []uint32
	Notes         []string // such as why an engine stopped
}

// Growth is how fast the degrees grow. Formulas are text.
type Growth struct {
	// Order is 0 for bounded degrees, 1 for linear growth, 2 for quadratic and
	// so on, and -1 for exponential growth.
	Order int
	// DynamicalDegree and Entropy, its natural logarithm, are decimals.
	DynamicalDegree, Entropy string
	// Estimated reports that those two are not exact. They then have only the
	// digits that are stable, and there is no minimal polynomial.
	Estimated         bool
	MinimalPolynomial string     // of the dynamical degree, in x
	Minimal           []*big.Int // its ascending coefficients

	// The rest describes the recurrence of the degrees. It is all empty if the
	// verdict comes without one.

	// Numerator and Denominator of Σ d_n s^n, by ascending coefficients.
	Numerator, Denominator []*big.Int
	GeneratingFunction     string // factored
	Recurrence             string
	ClosedForm             string // empty if there is no simple one
	// Recursive and Closed are the last two as values, and nil where those are empty.
	Recursive, Closed *Statement
	// SpareTerms is how many terms the recurrence predicted correctly beyond
	// those that determine it.
	SpareTerms int
}

// HasRecurrence reports whether a recurrence is confirmed or proved.
func (g *Growth) HasRecurrence() bool { return g.Denominator != nil }

func (r *Result) note(format string, args ...any) {
	r.Notes = append(r.Notes, fmt.Sprintf(format, args...))
}
