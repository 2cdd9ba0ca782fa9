package entropy

import (
	"cmp"
	"slices"
	"strings"

	"github.com/algent/algent/entropy/internal/singularity"
)

// Hypersurface describes hypersurfaces that the map contracts, and that behave alike.
type Hypersurface struct {
	// Equation is that of all of them together, in the system language. It is empty
	// at infinity, and where the degree is high or the formulas are too long.
	Equation   string `json:"equation,omitempty"`
	AtInfinity bool   `json:"at_infinity"`
	Count      int    `json:"count"`  // over the complex numbers
	Degree     int    `json:"degree"` // of each
	// Cancellations are the steps at which its orbit causes a common factor.
	// Step 1 is the one that contracts it.
	Cancellations []int `json:"cancellations"`
	// ConfinedAt is the step that makes it a hypersurface again, or 0 if none of
	// those followed does.
	ConfinedAt int `json:"confined_at"`
	Followed   int `json:"steps_followed"`
	// Pattern lists the values that the variables take along its orbit, as in
	// "x takes the values 0, ∞², ∞², 0". A superscript is the order of a zero or a
	// pole. A finite value is "*" if it depends on the point of the hypersurface,
	// and "const" if it does not but has no short formula.
	Pattern string `json:"pattern"`
}

// The finite values in a pattern that have no formula.
const (
	FreeValue       = singularity.Free
	UnnamedConstant = singularity.UnnamedConstant
)

// Pattern is [Hypersurface.Pattern] as a value.
type Pattern []Course

// Course is the values that a tuple of variables, or a single one, takes in turn.
type Course struct {
	Variables []string
	States    [][]string // each with a value for every variable
	IsTuple   bool
	GoesOn    bool // after the states that are listed
}

// Phrases writes the course as a sentence, in the parts that belong on one line.
func (c Course) Phrases() []string {
	write := func(entries []string) string {
		if c.IsTuple {
			return "(" + strings.Join(entries, ", ") + ")"
		}
		return entries[0]
	}
	phrases := []string{write(c.Variables), "takes the values"}
	for i, state := range c.States {
		if i+1 < len(c.States) || c.GoesOn {
			phrases = append(phrases, write(state)+",")
		} else {
			phrases = append(phrases, write(state))
		}
	}
	if c.GoesOn {
		return append(phrases, "...")
	}
	return phrases
}

// Has reports whether a variable takes the value.
func (p Pattern) Has(value string) bool {
	return slices.ContainsFunc(p, func(c Course) bool { return slices.Contains(slices.Concat(c.States...), value) })
}

// String writes a sentence for each course.
func (p Pattern) String() string {
	var sentences []string
	for _, course := range p {
		sentences = append(sentences, strings.Join(course.Phrases(), " "))
	}
	return strings.Join(sentences, "; ")
}

func patternOf(x singularity.Exceptional) (p Pattern) {
	for _, course := range x.Pattern {
		p = append(p, Course(course))
	}
	return p
}

// explain returns the hypersurfaces as the first trial found them, and their patterns.
func (c *counting) explain() ([]Hypersurface, []Pattern, error) {
	if len(c.degrees) == 1 {
		return nil, nil, c.reason
	}
	found, err := c.counters[0].Explain()
	if err != nil {
		return nil, nil, err
	}
	slices.SortFunc(found, func(a, b singularity.Exceptional) int {
		return cmp.Or(
			a.Degree-b.Degree,
			cmp.Compare(b.Equation, a.Equation),
			slices.Compare(a.Cancellations, b.Cancellations),
			a.ConfinedAt-b.ConfinedAt,
			cmp.Compare(patternOf(a).String(), patternOf(b).String()),
		)
	})
	hypersurfaces := []Hypersurface{}
	var patterns []Pattern
	for _, x := range found {
		pattern := patternOf(x)
		patterns = append(patterns, pattern)
		hypersurfaces = append(hypersurfaces, Hypersurface{
			Equation:      x.Equation,
			AtInfinity:    x.AtInfinity,
			Count:         x.Count,
			Degree:        x.Degree,
			Cancellations: append([]int{}, x.Cancellations...),
			ConfinedAt:    x.ConfinedAt,
			Followed:      x.Followed,
			Pattern:       pattern.String(),
		})
	}
	return hypersurfaces, patterns, nil
}
