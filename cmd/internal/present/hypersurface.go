package present

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/algent/algent/cmd/internal/table"
	"github.com/algent/algent/entropy"
)

func (t *Text) hypersurfaces(all []entropy.Hypersurface) {
	switch {
	case all == nil:
		return
	case len(all) == 0:
		t.WriteString("\nThe map contracts no hypersurface, so nothing ever cancels.\n")
		return
	}
	t.WriteString("\nExceptional hypersurfaces (step 1 contracts each)\n")
	for _, h := range all {
		t.hypersurface(h)
	}
	t.patternKey(all)
	if slices.ContainsFunc(all, func(h entropy.Hypersurface) bool { return h.Equation == "" && !h.AtInfinity }) {
		t.WriteString("\n")
		t.Paragraph("An equation is left out where the degree is high or the formulas are too long to factor. " +
			"Giving parameters values with --set shortens them.")
	}
}

// longestEquation is in characters. A longer one would bury the rest.
const longestEquation = 6 * width

func (t *Text) hypersurface(h entropy.Hypersurface) {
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
	t.pattern(h.Pattern)
	t.Field("    cancellation", cmp.Or(stepList(h.Cancellations), "none"))
	if h.ConfinedAt > 0 {
		t.Field("    confined", fmt.Sprintf("yes: it is a hypersurface again after %d steps", h.ConfinedAt))
	} else {
		t.Field("    confined", "not within "+Count(h.Followed, "step"))
	}
}

// tupleOfValues matches a tuple, whose entries may have brackets of their own.
var tupleOfValues = regexp.MustCompile(`\((?:[^()]|\([^()]*\))*\)`)

// pattern gives each sentence a line, and breaks lines between tuples and not inside them, unless they are long.
func (t *Text) pattern(text string) {
	const glue = "~" // which no pattern has
	glued := tupleOfValues.ReplaceAllStringFunc(text, func(tuple string) string {
		if len(tuple) > width/2 {
			return tuple
		}
		return strings.ReplaceAll(tuple, " ", glue)
	})
	var field Text
	label := "    pattern"
	for sentence := range strings.SplitSeq(glued, "; ") {
		field.Field(label, sentence)
		label = ""
	}
	t.WriteString(strings.ReplaceAll(field.String(), glue, " "))
}

// patternKey explains those signs in the patterns that the literature does not fix.
func (t *Text) patternKey(all []entropy.Hypersurface) {
	var values []string
	for _, h := range all {
		values = append(values, strings.FieldsFunc(h.Pattern, func(r rune) bool { return strings.ContainsRune(" ,;()", r) })...)
	}
	var key []string
	if slices.Contains(values, "*") {
		key = append(key, "* is a finite value that depends on the initial data")
	}
	if slices.Contains(values, "const") {
		key = append(key, "const is a finite value that does not depend on the initial data")
	}
	if len(key) > 0 {
		t.WriteString("\n")
		t.Paragraph("In a pattern, %s.", strings.Join(key, ", and "))
	}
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
