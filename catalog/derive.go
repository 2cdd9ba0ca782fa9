package catalog

import (
	"context"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/algent/algent/entropy"
	"github.com/algent/algent/entropy/solve"
	"github.com/algent/algent/kahanmap"
)

// deepestCondition is the step by which the degrees must drop under a condition.
const deepestCondition = 4

// classify leaves the depth to the search if steps is 0.
func (s *subject) classify(ctx context.Context, parameters []string, steps int) (*solve.Classification, error) {
	o := s.options
	options := solve.Options{Steps: steps, Trials: o.Trials, Seed: o.Seed, Workers: o.Workers, Memory: o.Memory}
	return solve.Classify(ctx, s.system, parameters, options)
}

// findConditions looks for the least change under which a failed claim holds. It
// frees each parameter that the system fixes, and then h, one at a time.
func (c claim) findConditions(ctx context.Context, s *subject) (conditions []string, err error) {
	parameters := s.system.Describe().Parameters
	for _, name := range slices.Sorted(maps.Keys(parameters)) {
		if parameters[name] == kahanmap.Generic && name != "h" {
			continue
		}
		found, err := s.classify(ctx, []string{name}, deepestCondition)
		if err != nil {
			return nil, err
		}
		for _, family := range found.Families {
			if c.agrees(family.Analysis) {
				conditions = append(conditions, describeFamily(family))
			}
		}
	}
	return conditions, nil
}

func describeFamily(family solve.Family) string {
	var equations []string
	for _, relation := range family.Relations {
		equations = append(equations, relation.Equation())
	}
	return fmt.Sprintf("%s (%s)", strings.Join(equations, " and "), describeBriefly(family.Analysis))
}

// family asks for the integrable members of a system.
type family struct {
	// Unknowns are the parameters that the paper's conditions restrict. Without
	// them, every generic parameter but h is solved for.
	Unknowns []string `json:"unknowns"`
	// Conditions are independent formulas that vanish on the paper's family, if it
	// states one. They are only compared with what is found.
	Conditions []string `json:"conditions"`
}

func (f family) check(ctx context.Context, s *subject) (Finding, error) {
	if f.Conditions == nil {
		return f.list(ctx, s)
	}
	for steps := 1; steps <= deepestCondition; steps++ {
		found, err := s.classify(ctx, f.Unknowns, steps)
		if err != nil {
			return Finding{}, err
		}
		for _, member := range integrableFamilies(found) {
			stated, err := f.isStated(s.system, member)
			if err != nil || stated {
				const detail = "solving for %s finds an integrable family of codimension %d, on which the conditions hold (%s)"
				names := strings.Join(found.Parameters, ", ")
				return Finding{Status: Confirmed, Detail: fmt.Sprintf(detail, names, member.Codimension, describeBriefly(member.Analysis))}, err
			}
		}
	}
	return Finding{Status: Refuted, Detail: fmt.Sprintf("no integrable family with these conditions shows by step %d", deepestCondition)}, nil
}

func (f family) list(ctx context.Context, s *subject) (Finding, error) {
	found, err := s.classify(ctx, f.Unknowns, 0)
	if err != nil {
		return Finding{}, err
	}
	var cases []string
	for _, member := range integrableFamilies(found) {
		cases = append(cases, describeFamily(member))
	}
	detail := "integrable when " + strings.Join(cases, ", or when ")
	if cases == nil {
		detail = "no integrable member is found"
	}
	if found.Complete {
		detail += "; it is proved that there is no other case"
	}
	return Finding{Status: New, Detail: detail}, nil
}

func integrableFamilies(found *solve.Classification) []solve.Family {
	return slices.DeleteFunc(slices.Clone(found.Families), func(f solve.Family) bool {
		return f.Analysis.Verdict != entropy.Polynomial
	})
}

// isStated reports whether a family is a component of the set that the conditions define.
func (f family) isStated(system *kahanmap.System, found solve.Family) (bool, error) {
	if found.Codimension != len(f.Conditions) {
		return false, nil
	}
	member, err := system.With(found.Set...)
	if err != nil {
		return false, err
	}
	for _, condition := range f.Conditions {
		check, err := member.CheckZero(condition)
		if err != nil || !check.Holds {
			return false, err
		}
	}
	return true, nil
}
