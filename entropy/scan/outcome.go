package scan

import (
	"errors"
	"math/big"
	"slices"

	"github.com/algent/algent/entropy"
	"github.com/algent/algent/kahanmap"
)

// Verdicts of a sample that has no dominant map.
const (
	Undefined  entropy.Verdict = "undefined"
	Degenerate entropy.Verdict = "degenerate"
)

// Outcome is what is known of a sample.
type Outcome struct {
	Degrees     []*big.Int      `json:"degrees"`
	Verdict     entropy.Verdict `json:"verdict"`
	GrowthOrder *int            `json:"growth_order"`
	Entropy     *string         `json:"entropy"`
	// Estimated marks an entropy that is not exact, and has only its stable digits.
	Estimated bool `json:"estimated,omitempty"`
	// Screened marks an ordinary sample. It has the generic degrees as far as
	// they are listed, and the rest of its outcome is that of the generic map.
	Screened   bool       `json:"screened,omitempty"`
	Solutions  []Solution `json:"solutions,omitempty"`
	Unresolved []string   `json:"unresolved,omitempty"` // by the solver
}

// Solution is a condition on the solved parameter under which the degrees drop.
type Solution struct {
	Relation  string          `json:"relation"`
	FirstDrop int             `json:"first_drop"`
	Verdict   entropy.Verdict `json:"verdict"`
}

func outcomeOf(r *entropy.Result) Outcome {
	o := Outcome{Degrees: r.Degrees, Verdict: r.Verdict}
	if r.Growth != nil {
		o.Entropy = &r.Growth.Entropy
		o.Estimated = r.Growth.Estimated
	}
	if r.Verdict == entropy.Polynomial {
		o.GrowthOrder = &r.Growth.Order
	}
	return o
}

// outcomeOfFailure returns false unless the error says that there is no dominant map.
func outcomeOfFailure(err error) (Outcome, bool) {
	if errors.Is(err, kahanmap.ErrNotDominant) {
		return Outcome{Degrees: []*big.Int{}, Verdict: Degenerate}, true
	}
	return Outcome{Degrees: []*big.Int{}, Verdict: Undefined}, errors.Is(err, kahanmap.ErrDivisionByZero)
}

// verdicts are in the order in which a summary lists them.
var verdicts = []entropy.Verdict{entropy.Polynomial, entropy.Inconclusive, entropy.Exponential, Degenerate, Undefined}

func (o Outcome) check() error {
	hasDegrees := o.Degrees != nil && !slices.Contains(o.Degrees, nil)
	orderFits := (o.Verdict == entropy.Polynomial) == (o.GrowthOrder != nil)
	if !slices.Contains(verdicts, o.Verdict) || !hasDegrees || !orderFits {
		return errors.New("its outcome is incomplete")
	}
	return nil
}

// sameClass allows one sequence to be longer, as the engines may stop at different steps.
func sameClass(a, b Outcome) bool {
	return a.Verdict == b.Verdict && a.Screened == b.Screened && entropy.DegreesAgree(a.Degrees, b.Degrees)
}
