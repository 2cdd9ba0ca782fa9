package present

import (
	"cmp"
	"fmt"
	"strconv"
	"strings"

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
		name := fmt.Sprintf("%s of degree %d", Count(h.Count, "hypersurface"), h.Degree)
		if h.AtInfinity {
			name = "the hyperplane at infinity"
		}
		t.WriteString("\n  " + cmp.Or(h.Equation, name) + "\n")
		t.Field("    cancellation", cmp.Or(stepList(h.Cancellations), "none"))
		if h.ConfinedAt > 0 {
			t.Field("    confined", fmt.Sprintf("yes: it is a hypersurface again after %d steps", h.ConfinedAt))
		} else {
			t.Field("    confined", "not within "+Count(h.Followed, "step"))
		}
	}
}

// stepList writes a long arithmetic progression as "3, 5, ..., 59".
func stepList(steps []int) string {
	var parts []string
	for i := 0; i < len(steps); i++ {
		parts = append(parts, strconv.Itoa(steps[i]))
		end := i + 1
		for end+1 < len(steps) && steps[end+1]-steps[end] == steps[i+1]-steps[i] {
			end++
		}
		if end-i >= 5 {
			parts, i = append(parts, strconv.Itoa(steps[i+1]), "...", strconv.Itoa(steps[end])), end
		}
	}
	if len(steps) <= 1 {
		return strings.Repeat("at step ", len(steps)) + strings.Join(parts, "")
	}
	return "at steps " + strings.Join(parts, ", ")
}
