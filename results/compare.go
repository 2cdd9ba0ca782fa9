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

func regression(subject, format string, args ...any) Change {
	return Change{Subject: subject, Detail: fmt.Sprintf(format, args...), Regression: true}
}

func remark(subject, format string, args ...any) Change {
	return Change{Subject: subject, Detail: fmt.Sprintf(format, args...)}
}

// Compare lists how the report differs from a baseline, regressions first. To
// know more is no regression: more terms, a new system, a first verdict, a proof.
// To lose a proof is one.
func (r *Report) Compare(baseline *Report) []Change {
	systemName := func(s Record) string { return s.Name }
	changes := compareLists(baseline.Systems, r.Systems, "system", systemName, compareRecords)
	if len(r.Claims) > 0 {
		claimID := func(f catalog.Finding) string { return f.ID }
		changes = append(changes, compareLists(baseline.Claims, r.Claims, "claim", claimID, compareFindings)...)
	}
	rank := map[bool]int{true: 0, false: 1}
	slices.SortStableFunc(changes, func(a, b Change) int { return rank[a.Regression] - rank[b.Regression] })
	return changes
}

func compareLists[T any](old, current []T, kind string, name func(T) string, compare func(old, current T) []Change) []Change {
	changes := []Change{}
	unmatched := map[string]T{}
	for _, item := range old {
		unmatched[name(item)] = item
	}
	for _, item := range current {
		if before, ok := unmatched[name(item)]; ok {
			changes = append(changes, compare(before, item)...)
		} else {
			changes = append(changes, remark(name(item), "this %s is added", kind))
		}
		delete(unmatched, name(item))
	}
	for _, item := range old {
		if _, ok := unmatched[name(item)]; ok {
			changes = append(changes, regression(name(item), "this %s is missing", kind))
		}
	}
	return changes
}

func compareFindings(old, current catalog.Finding) []Change {
	switch {
	case old.Status != current.Status:
		return []Change{regression(current.ID, "the status changed from %s to %s", old.Status, current.Status)}
	case proofStrength(current.Proved) < proofStrength(old.Proved):
		return []Change{lostProof(current.ID, old.Proved, current.Proved)}
	case old.Detail != current.Detail:
		return []Change{remark(current.ID, "the detail changed from %q to %q", old.Detail, current.Detail)}
	}
	return nil
}

func compareRecords(old, current Record) (changes []Change) {
	name := current.Name
	switch {
	case current.Error != "" && old.Error == "":
		return []Change{regression(name, "it now fails: %s", current.Error)}
	case current.Error == "" && old.Error != "":
		changes = append(changes, remark(name, "it no longer fails"))
	}
	if old.Directions != nil && current.Directions != nil {
		changes = append(changes, compareDirections(old, current)...)
	} else {
		changes = append(changes, compareDegrees(old, current)...)
	}
	changes = append(changes, compareProofs(old, current)...)
	if len(old.Degrees) != len(current.Degrees) && old.Error == "" {
		changes = append(changes, remark(name, "the degrees now reach step %d, not %d", len(current.Degrees)-1, len(old.Degrees)-1))
	}
	if old.Equations != current.Equations {
		changes = append(changes, remark(name, "the text of the system changed"))
	}
	if old.method() != current.method() && old.Error == "" && current.Error == "" {
		changes = append(changes, remark(name, "the method changed from %s to %s", old.method(), current.method()))
	}
	return changes
}

// compareDirections holds each direction of a lattice equation, since another may become the fastest.
func compareDirections(old, current Record) []Change {
	direction := func(r Record) string { return string(r.Direction) }
	named := func(old, current Record) []Change {
		current.Name = direction(current)
		return compareDegrees(old, current)
	}
	changes := compareLists(old.Directions, current.Directions, "direction", direction, named)
	for i, change := range changes {
		changes[i].Subject = current.Name
		changes[i].Detail = "in the direction " + change.Subject + ": " + change.Detail
	}
	return changes
}

func compareDegrees(old, current Record) (changes []Change) {
	if step := entropy.FirstDifference(old.Degrees, current.Degrees); step >= 0 {
		const detail = "the degree at step %d changed from %s to %s"
		changes = append(changes, regression(current.Name, detail, step, old.Degrees[step], current.Degrees[step]))
	}
	return append(changes, compareGrowth(old, current)...)
}

func compareGrowth(old, current Record) []Change {
	name := current.Name
	switch {
	case old.Verdict != current.Verdict:
		change := remark(name, "the verdict changed from %s to %s", old.Verdict, current.Verdict)
		change.Regression = old.Verdict != entropy.Inconclusive
		return []Change{change}
	case old.GrowthOrder != nil && current.GrowthOrder != nil && *old.GrowthOrder != *current.GrowthOrder:
		return []Change{regression(name, "the growth order changed from %d to %d", *old.GrowthOrder, *current.GrowthOrder)}
	case old.DynamicalDegree == nil || current.DynamicalDegree == nil:
		return nil
	case current.Estimated && !old.Estimated:
		return []Change{regression(name, "the dynamical degree was exact, and is now estimated at %s", *current.DynamicalDegree)}
	case !sameDecimal(*old.DynamicalDegree, *current.DynamicalDegree):
		// An estimate may move as more is learnt. The degrees and the verdict are held all the same.
		change := remark(name, "the dynamical degree changed from %s to %s", *old.DynamicalDegree, *current.DynamicalDegree)
		change.Regression = !old.Estimated
		return []Change{change}
	}
	return nil
}

// compareProofs is silent about a baseline from before proofs were stored, which
// is one without degrees_text: every proof would be news to it.
func compareProofs(old, current Record) []Change {
	before := proofStrength(old.Proved)
	now := proofStrength(current.Proved)
	switch {
	case now < before:
		return []Change{lostProof(current.Name, old.Proved, current.Proved)}
	case now > before && old.DegreesText != nil:
		return []Change{remark(current.Name, "%s is now proved", whatIsProved[now])}
	}
	return nil
}

// whatIsProved is in order of proofStrength.
var whatIsProved = []string{"nothing", "the verdict", "the formula"}

func proofStrength(proved *entropy.Proved) int {
	if proved == nil {
		return 0
	}
	return 1 + slices.Index([]entropy.Proved{entropy.ProvedVerdict, entropy.ProvedFormula}, *proved)
}

func lostProof(subject string, old, current *entropy.Proved) Change {
	const detail = "a proof is lost: %s was proved, and now %s is"
	return regression(subject, detail, whatIsProved[proofStrength(old)], whatIsProved[proofStrength(current)])
}

// sameDecimal allows for one having been rounded to fewer digits.
func sameDecimal(a, b string) bool {
	const float64Digits = 16
	x, errA := strconv.ParseFloat(a, 64)
	y, errB := strconv.ParseFloat(b, 64)
	if len(a) == len(b) || errA != nil || errB != nil {
		return a == b
	}
	return math.Abs(x-y) <= max(x, y)*math.Pow10(2-min(len(a), len(b), float64Digits))
}
