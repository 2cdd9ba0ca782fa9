package catalog

import (
	"context"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/algent/algent/entropy"
	"github.com/algent/algent/entropy/scan"
	"github.com/algent/algent/entropy/solve"
)

const (
	// conditionSteps is how early the degrees must drop under a condition.
	conditionSteps = 3
	// corrections are the numbers tried in place of a suspect one.
	corrections = "k=height:12"
)

func (c claim) agrees(r *entropy.Result) bool {
	return c.Growth == string(r.Verdict) || c.Growth == "bounded" && r.Growth != nil && r.Growth.Order == 0
}

func describe(r *entropy.Result) string {
	switch g := r.Growth; {
	case g == nil:
		return "no recurrence is confirmed"
	case g.ClosedForm != "":
		return g.ClosedForm
	default:
		return "the degrees have the generating function " + g.GeneratingFunction
	}
}

func (c claim) checkGrowth(ctx context.Context, r *entropy.Result, options entropy.Options) (Status, string, error) {
	switch {
	case c.Growth == "unstated" && r.Verdict == entropy.Exponential:
		return New, describe(r) + "; the entropy is log " + dynamicalDegree(r.Growth), nil
	case c.Growth == "unstated":
		return New, describe(r), nil
	case c.agrees(r):
		return Confirmed, describe(r), nil
	}
	conditions, err := c.findConditions(ctx, options)
	if err != nil || conditions == nil {
		return Refuted, describe(r), err
	}
	return Conditional, fmt.Sprintf("holds when %s; otherwise %s", strings.Join(conditions, ", or as stated when "), describe(r)), nil
}

// dynamicalDegree is exact, and so the same to any number of digits.
func dynamicalDegree(g *entropy.Growth) string {
	if integer, ok := strings.CutPrefix(g.MinimalPolynomial, "x - "); ok {
		return integer
	}
	return "x for the largest root of " + g.MinimalPolynomial
}

var constantTerm = regexp.MustCompile(` ([-+]) (\d+)$`)

// findConditions solves for each parameter in turn, and keeps the relations
// under which the claim holds.
func (c claim) findConditions(ctx context.Context, options entropy.Options) (conditions []string, err error) {
	system, err := c.system(options.Seed)
	if err != nil {
		return nil, err
	}
	for _, parameter := range c.SolveFor {
		result, err := solve.For(ctx, system, parameter, solve.Options{Steps: conditionSteps, Trials: options.Trials, Seed: options.Seed, Workers: options.Workers})
		if err != nil {
			return nil, err
		}
		var equations, growths []string
		for _, s := range result.Solutions {
			if !c.agrees(s.Analysis) {
				continue
			}
			equation := s.Relation + " = 0"
			if m := constantTerm.FindStringSubmatch(s.Relation); m != nil {
				equation = strings.TrimSuffix(s.Relation, m[0]) + " = " + map[string]string{"+": "-"}[m[1]] + m[2]
			}
			equations, growths = append(equations, equation), append(growths, describe(s.Analysis))
		}
		if equations != nil {
			conditions = append(conditions, fmt.Sprintf("%s (%s)", strings.Join(equations, " or "), strings.Join(slices.Compact(growths), "; ")))
		}
	}
	return conditions, nil
}

// findCorrection tries small fractions in place of the suspect number.
func (c claim) findCorrection(seed uint64) (string, error) {
	grid, err := scan.NewGrid([]string{corrections}, 0, 0)
	if err != nil || c.Suspect == "" {
		return "", err
	}
	for place := range grid.Size() {
		replace := func(formulas []string) (changed []string) {
			for _, formula := range formulas {
				changed = append(changed, strings.ReplaceAll(formula, c.Suspect, grid.Value(0, place)))
			}
			return changed
		}
		attempt := c
		attempt.Integrals, attempt.Densities, attempt.Zero = replace(c.Integrals), replace(c.Densities), replace(c.Zero)
		if failed, err := attempt.firstFailure(seed); err != nil || failed == "" {
			return strings.Join(slices.Concat(attempt.Integrals, attempt.Densities, attempt.Zero), ", ") + " is", err
		}
	}
	return "", nil
}
