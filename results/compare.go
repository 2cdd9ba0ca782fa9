package results

import (
	"fmt"
	"math"
	"slices"
	"strconv"

	"github.com/algent/algent/catalog"
	"github.com/algent/algent/entropy"
)

// Change is one difference between a report and its baseline.
type Change struct {
	Subject    string `json:"subject"` // a system, or the id of a claim
	Detail     string `json:"detail"`
	Regression bool   `json:"regression"`
}

// Compare lists how the report differs from a baseline, regressions first. To
// know more is no regression: more terms, a new system, a first verdict.
func (r *Report) Compare(baseline *Report) []Change {
	changes := compareLists(baseline.Systems, r.Systems, "system", func(s Record) string { return s.Name }, compareRecords)
	if len(r.Claims) > 0 {
		changes = append(changes, compareLists(baseline.Claims, r.Claims, "claim", func(f catalog.Finding) string { return f.ID }, compareFindings)...)
	}
	slices.SortStableFunc(changes, func(a, b Change) int {
		rank := map[bool]int{false: 1}
		return rank[a.Regression] - rank[b.Regression]
	})
	return changes
}

func compareLists[T any](old, current []T, kind string, name func(T) string, compare func(old, current T) []Change) []Change {
	changes, unmatched := []Change{}, map[string]T{}
	for _, item := range old {
		unmatched[name(item)] = item
	}
	for _, item := range current {
		if before, ok := unmatched[name(item)]; ok {
			changes = append(changes, compare(before, item)...)
		} else {
			changes = append(changes, Change{name(item), "this " + kind + " is added", false})
		}
		delete(unmatched, name(item))
	}
	for _, item := range old {
		if _, ok := unmatched[name(item)]; ok {
			changes = append(changes, Change{name(item), "this " + kind + " is missing", true})
		}
	}
	return changes
}

func compareFindings(old, current catalog.Finding) []Change {
	switch {
	case old.Status != current.Status:
		return []Change{{current.ID, fmt.Sprintf("the status changed from %s to %s", old.Status, current.Status), true}}
	case old.Detail != current.Detail:
		return []Change{{current.ID, fmt.Sprintf("the detail changed from %q to %q", old.Detail, current.Detail), false}}
	}
	return nil
}

func compareRecords(old, current Record) (changes []Change) {
	note := func(regression bool, format string, args ...any) {
		changes = append(changes, Change{current.Name, fmt.Sprintf(format, args...), regression})
	}
	switch {
	case current.Error != "" && old.Error == "":
		note(true, "it now fails: %s", current.Error)
		return changes
	case current.Error == "" && old.Error != "":
		note(false, "it no longer fails")
	}
	if n := entropy.FirstDifference(old.Degrees, current.Degrees); n >= 0 {
		note(true, "the degree at step %d changed from %s to %s", n, old.Degrees[n], current.Degrees[n])
	}
	switch {
	case old.Verdict != current.Verdict:
		note(old.Verdict != entropy.Inconclusive, "the verdict changed from %s to %s", old.Verdict, current.Verdict)
	case old.GrowthOrder != nil && current.GrowthOrder != nil && *old.GrowthOrder != *current.GrowthOrder:
		note(true, "the growth order changed from %d to %d", *old.GrowthOrder, *current.GrowthOrder)
	case old.DynamicalDegree != nil && current.DynamicalDegree != nil && !sameDecimal(*old.DynamicalDegree, *current.DynamicalDegree):
		note(true, "the dynamical degree changed from %s to %s", *old.DynamicalDegree, *current.DynamicalDegree)
	}
	if len(old.Degrees) != len(current.Degrees) && old.Error == "" {
		note(false, "the degrees now reach step %d, not %d", len(current.Degrees)-1, len(old.Degrees)-1)
	}
	if old.Equations != current.Equations {
		note(false, "the text of the system changed")
	}
	return changes
}

// sameDecimal allows for one having been rounded to fewer digits.
func sameDecimal(a, b string) bool {
	x, errA := strconv.ParseFloat(a, 64)
	y, errB := strconv.ParseFloat(b, 64)
	if len(a) == len(b) || errA != nil || errB != nil {
		return a == b
	}
	return math.Abs(x-y) <= max(x, y)*math.Pow10(2-min(len(a), len(b), 16))
}
