package present

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/algent/algent/cmd/internal/table"
	"github.com/algent/algent/entropy"
)

func (t *Text) hypersurfaces(a Analysis) {
	all := a.Hypersurfaces
	switch {
	case all == nil:
		return
	case len(all) == 0:
		t.WriteString("\nThe map contracts no hypersurface, so nothing ever cancels.\n")
		return
	}
	t.WriteString("\nExceptional hypersurfaces (step 1 contracts each)\n")
	for i, h := range all {
		t.hypersurface(h, a.patterns[i])
	}
	if key := a.PatternKey(); key != "" {
		t.WriteString("\n")
		t.Paragraph("%s", key)
	}
	if slices.ContainsFunc(all, func(h entropy.Hypersurface) bool { return h.Equation == "" && !h.AtInfinity }) {
		t.WriteString("\n")
		t.Paragraph("An equation is left out where the degree is high or the formulas are too long to factor. " +
			"Giving parameters values with --set shortens them.")
	}
}

// longestEquation is in characters. A longer one would bury the rest.
const longestEquation = 6 * width

func (t *Text) hypersurface(h entropy.Hypersurface, pattern entropy.Pattern) {
	const indent = 2
	kind := fmt.Sprintf("%s of degree %d", Count(h.Count, "hypersurface"), h.Degree)
	isTooLong := len(h.Equation) > longestEquation
	title := h.Equation
	switch {
	case h.AtInfinity:
		title = "the hyperplane at infinity"
	case h.Equation == "" || isTooLong:
		title = kind
	}
	t.WriteString("\n" + strings.Repeat(" ", indent) + table.Wrap(title, indent, width) + "\n")
	switch {
	case isTooLong:
		t.Field("    equation", fmt.Sprintf("%d characters long; --json has it", len(h.Equation)))
	case h.Equation != "" && h.Count > 1:
		t.Field("    splits into", kind)
	}
	t.pattern(pattern)
	t.Field("    cancellation", cmp.Or(stepList(h.Cancellations), "none"))
	if h.ConfinedAt > 0 {
		t.Field("    confined", fmt.Sprintf("yes: it is a hypersurface again after %d steps", h.ConfinedAt))
	} else {
		t.Field("    confined", "not within "+Count(h.Followed, "step"))
	}
}

// pattern gives each course a line, and breaks lines between tuples and not inside them, unless they are long.
func (t *Text) pattern(pattern entropy.Pattern) {
	label := "    pattern"
	for _, course := range pattern {
		t.unwrapped(label, table.WrapPhrases(course.Phrases(), labelWidth, width))
		label = ""
	}
}

// PatternKey explains those signs in the patterns that the literature does not fix.
func (r Analysis) PatternKey() string {
	var key []string
	explain := func(value, meaning string) {
		if slices.ContainsFunc(r.patterns, func(p entropy.Pattern) bool { return p.Has(value) }) {
			key = append(key, value+" is a finite value that "+meaning+" on the initial data")
		}
	}
	explain(entropy.FreeValue, "depends")
	explain(entropy.UnnamedConstant, "does not depend")
	if key == nil {
		return ""
	}
	return "In a pattern, " + strings.Join(key, ", and ") + "."
}

// stepList writes a long arithmetic progression as "3, 5, ..., 59".
func stepList(steps []int) string {
	const shortestRun = 6
	switch len(steps) {
	case 0:
		return ""
	case 1:
		return fmt.Sprintf("at step %d", steps[0])
	}
	var parts []string
	for len(steps) > 0 {
		run := 1
		for run < len(steps) && steps[run]-steps[run-1] == steps[1]-steps[0] {
			run++
		}
		parts = append(parts, strconv.Itoa(steps[0]))
		if run < shortestRun {
			steps = steps[1:]
			continue
		}
		parts = append(parts, strconv.Itoa(steps[1]), "...", strconv.Itoa(steps[run-1]))
		steps = steps[run:]
	}
	return "at steps " + strings.Join(parts, ", ")
}
