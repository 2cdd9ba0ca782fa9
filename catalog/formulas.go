package catalog

import (
	"context"
	"fmt"
	"strings"

	"github.com/algent/algent/kahanmap"
	"github.com/algent/algent/kahanmap/invariants"
)

func (c claim) checkFormulas(ctx context.Context, s *subject) (Finding, error) {
	var definitions, geometry []string
	if c.Manin != nil {
		definitions, geometry = c.Manin.formulas()
	}
	system, err := c.system(s.options.Seed, definitions...)
	if err != nil {
		return Finding{}, err
	}
	failure, err := c.firstFailure(system, geometry)
	if err != nil {
		return Finding{}, err
	}
	if failure == "" {
		detail, err := c.describeSuccess(ctx, s, system)
		return Finding{Status: Confirmed, Detail: detail}, err
	}
	density, err := c.findCorrectedDensity(ctx, s, system)
	if err != nil || density == "" {
		return Finding{Status: Refuted, Detail: failure}, err
	}
	return Finding{Status: Corrected, Detail: fmt.Sprintf("%s, but %s is", failure, density)}, nil
}

// firstFailure says which formula of the claim is false, or returns "".
func (c claim) firstFailure(system *kahanmap.System, geometry []string) (string, error) {
	kinds := []struct {
		formulas []string
		check    func(string) (kahanmap.Check, error)
		holds    bool
		failure  string
	}{
		{formulas: c.Integrals, check: system.CheckIntegral, holds: true, failure: "%s is not an integral"},
		{formulas: c.Densities, check: system.CheckDensity, holds: true, failure: "the density %s is not invariant"},
		{formulas: c.NotDensities, check: system.CheckDensity, holds: false, failure: "the density %s is invariant"},
		{formulas: c.Zero, check: system.CheckZero, holds: true, failure: "%s is not zero"},
		{formulas: geometry, check: system.CheckZero, holds: true, failure: "the map is not this Manin transformation%.0s"},
	}
	for _, kind := range kinds {
		for _, formula := range kind.formulas {
			check, err := kind.check(formula)
			if err != nil || check.Holds != kind.holds {
				return fmt.Sprintf(kind.failure, formula), err
			}
		}
	}
	return "", nil
}

func (c claim) describeSuccess(ctx context.Context, s *subject, system *kahanmap.System) (string, error) {
	holds := fmt.Sprintf("holds exactly at %d random points", kahanmap.CheckPoints)
	switch {
	case c.NotDensities != nil:
		return "the density " + strings.Join(c.NotDensities, ", ") + " is not invariant", nil
	case c.Manin != nil:
		return "both base points lie on the pencil, and the map is the composition of their involutions", nil
	case c.Integrals == nil && c.Densities == nil:
		return holds, nil
	}
	// An autonomous map may have an integral that contains t.
	for _, timed := range []bool{false, true} {
		survey, err := s.survey(ctx, timed)
		if err != nil {
			return "", err
		}
		explained, err := c.isExplainedBy(survey, system)
		if err != nil || explained {
			return holds + ", and follows from " + describeSurvey(survey) + " found unaided", err
		}
	}
	return holds + ", but the search for invariants did not find it", nil
}

// isExplainedBy reports whether the claim's invariants are functions of those found.
func (c claim) isExplainedBy(survey *invariants.Survey, system *kahanmap.System) (bool, error) {
	explainsAll := func(texts []string, explains func(*kahanmap.Formula) (bool, error)) (bool, error) {
		for _, text := range texts {
			formula, err := system.ParseFormula(text)
			if err != nil {
				return false, err
			}
			if ok, err := explains(formula); err != nil || !ok {
				return false, err
			}
		}
		return true, nil
	}
	if ok, err := explainsAll(c.Integrals, survey.ExplainsIntegral); err != nil || !ok {
		return false, err
	}
	return explainsAll(c.Densities, survey.ExplainsDensity)
}

func describeSurvey(survey *invariants.Survey) string {
	var parts []string
	switch {
	case survey.Count == 1:
		parts = append(parts, "the integral")
	case survey.Count > 1:
		parts = append(parts, fmt.Sprintf("the %d integrals", survey.Count))
	}
	if survey.HasDensity {
		parts = append(parts, "the measure")
	}
	return strings.Join(parts, " and ")
}

// findCorrectedDensity returns a density that the search finds, if it differs from
// the claim's false one in a single term. Otherwise it returns "".
func (c claim) findCorrectedDensity(ctx context.Context, s *subject, system *kahanmap.System) (string, error) {
	if len(c.Densities) != 1 || c.Integrals != nil || c.Zero != nil {
		return "", nil
	}
	survey, err := s.survey(ctx, false)
	if err != nil {
		return "", err
	}
	found, err := survey.Formulas(ctx)
	if err != nil || len(found.Densities) == 0 || len(found.Set) > 0 {
		return "", err
	}
	oneTerm, err := isOneTerm(system, fmt.Sprintf("(%s) - (%s)", c.Densities[0], found.Densities[0]))
	if err != nil || !oneTerm {
		return "", err
	}
	return found.Densities[0], nil
}

// isOneTerm tests whether a nonzero formula f is a constant times powers of the
// variables, which is so exactly if x·(∂f/∂x)/f is constant for each variable x.
func isOneTerm(system *kahanmap.System, f string) (bool, error) {
	variables := system.Describe().Variables
	for i, x := range variables {
		for _, y := range variables[i:] {
			check, err := system.CheckZero(fmt.Sprintf("diff(%[2]s*diff(%[1]s, %[2]s)/(%[1]s), %[3]s)", f, x, y))
			if err != nil || !check.Holds {
				return false, err
			}
		}
	}
	return true, nil
}
