package scan

import (
	"errors"
	"math/big"
	"slices"

	"github.com/algent/algent/entropy"
	"github.com/algent/algent/kahanmap"
)

// Verdicts of a sample that has no dominant map, or on a lattice determines no corner.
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
	// Directions are those of a lattice equation. The fields above are those of the fastest.
	Directions []Directed `json:"directions,omitempty"`
}

// Directed is what is known of a sample in one direction.
type Directed struct {
	Direction kahanmap.Direction `json:"direction"`
	Degrees   []*big.Int         `json:"degrees"`
	Verdict   entropy.Verdict    `json:"verdict"`
}

// sequences returns the degrees of each direction, or just those of a map.
func (o Outcome) sequences() []Directed {
	if o.Directions == nil {
		return []Directed{{Degrees: o.Degrees}}
	}
	return o.Directions
}

// agrees reports whether both have the same directions, and the same degrees as far as both go.
func (o Outcome) agrees(other Outcome) bool {
	return slices.EqualFunc(o.sequences(), other.sequences(), func(a, b Directed) bool {
		return a.Direction == b.Direction && entropy.DegreesAgree(a.Degrees, b.Degrees)
	})
}

// terms is the length of the shortest sequence.
func (o Outcome) terms() int {
	terms := len(o.Degrees)
	for _, d := range o.Directions {
		terms = min(terms, len(d.Degrees))
	}
	return terms
}

// cutTo returns the outcome with no more terms than that in any sequence.
func (o Outcome) cutTo(terms int) Outcome {
	o.Degrees = o.Degrees[:min(terms, len(o.Degrees))]
	o.Directions = slices.Clone(o.Directions)
	for i, d := range o.Directions {
		o.Directions[i].Degrees = d.Degrees[:min(terms, len(d.Degrees))]
	}
	return o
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
	for _, d := range r.Directions {
		o.Directions = append(o.Directions, Directed{Direction: d.Direction, Degrees: d.Degrees, Verdict: d.Verdict})
	}
	if r.Verdict == entropy.Polynomial {
		o.GrowthOrder = &r.Growth.Order
	}
	return o
}

// outcomeOfFailure returns false unless the error says that there is no dominant map.
func outcomeOfFailure(err error) (Outcome, bool) {
	if errors.Is(err, kahanmap.ErrNotDominant) || errors.Is(err, kahanmap.ErrNoCorner) {
		return Outcome{Degrees: []*big.Int{}, Verdict: Degenerate}, true
	}
	return Outcome{Degrees: []*big.Int{}, Verdict: Undefined}, errors.Is(err, kahanmap.ErrDivisionByZero)
}

// verdicts are in the order in which a summary lists them.
var verdicts = []entropy.Verdict{entropy.Polynomial, entropy.Inconclusive, entropy.Exponential, Degenerate, Undefined}

func (o Outcome) check() error {
	lacksDegrees := func(d Directed) bool { return d.Degrees == nil || slices.Contains(d.Degrees, nil) }
	hasDegrees := !lacksDegrees(Directed{Degrees: o.Degrees}) && !slices.ContainsFunc(o.Directions, lacksDegrees)
	orderFits := (o.Verdict == entropy.Polynomial) == (o.GrowthOrder != nil)
	if !slices.Contains(verdicts, o.Verdict) || !hasDegrees || !orderFits {
		return errors.New("its outcome is incomplete")
	}
	return nil
}

// sameClass allows one sequence to be longer, as the engines may stop at different steps.
func sameClass(a, b Outcome) bool {
	return a.Verdict == b.Verdict && a.Screened == b.Screened && a.agrees(b)
}
