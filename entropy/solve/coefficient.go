package solve

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/algent/algent/entropy"
	"github.com/algent/algent/entropy/solve/internal/coefficient"
	"github.com/algent/algent/kahanmap"
)

// Deautonomize finds the recurrences that arbitrary functions, such as a[n] or
// a(t), must obey for the degrees to drop. At least one of the names is such a
// function; the others may be constant parameters. A definition of a name is set
// aside, and whatever is not named stays as it is.
//
// The relations of a family are in a[n], a[n+1], ..., also for a(t), and hold for
// all n. Its Analysis is along a generic solution. Its Set gives a member with
// the same degrees, and is empty if the system language can express none. If the
// degrees are polynomial for any functions, there is one family with no relations.
// Only then is the classification Complete.
//
// If the context ends, the result holds what was found until then, or is nil.
func Deautonomize(ctx context.Context, system *kahanmap.System, names []string, options Options) (*Classification, error) {
	if err := system.NeedMap(solving); err != nil {
		return nil, err
	}
	if options.Steps < 0 || options.Steps > MaxSteps {
		return nil, fmt.Errorf("steps must be from 1 to the limit of %d, not %d", MaxSteps, options.Steps)
	}
	analysis := entropy.Options{Trials: options.Trials, Seed: options.Seed, Workers: options.Workers, Memory: options.Memory}
	analysis, err := analysis.WithDefaults()
	if err != nil {
		return nil, err
	}
	given := system.Describe()
	c := &Classification{ForFunctions: true}
	system, c.Parameters, err = coefficientUnknowns(system, withEntries(system, names))
	if err != nil {
		return nil, err
	}
	start := system.Describe().Start
	if start != "" && start != kahanmap.Generic {
		c.Unresolved = append(c.Unresolved, "the start "+start+" was set aside, as the relations are to hold for all n")
		if system, err = coefficientGenericStart(system); err != nil {
			return nil, err
		}
	}
	freed := coefficientsFreed(given, c.Parameters)
	search := coefficient.Options{Steps: options.Steps, Analysis: analysis, Progress: options.Progress, OnlySeeds: options.Through != nil}
	search.IsBrief = !options.Exponential
	search.Seeds = func() ([]coefficient.Seed, error) { return seeds(ctx, system, c.Parameters, options, analysis) }
	if options.Found != nil {
		search.Found = func(f coefficient.Family) { options.Found(coefficientFamily(system, f, freed)) }
	}
	found, err := coefficient.Search(ctx, system, c.Parameters, search)
	if found == nil {
		return nil, err
	}
	coefficientResult(c, found)
	for _, f := range found.Families {
		c.Families = append(c.Families, coefficientFamily(system, f, freed))
	}
	c.putRichestFirst()
	if search.OnlySeeds && !c.Complete {
		c.NotExcluded = []string{otherFamilies, "a wider family with higher degrees"}
	}
	if c.Generic.Verdict != entropy.Polynomial && system.MayReshape(c.Parameters...) {
		c.Complete = false
		c.NotExcluded = append(c.NotExcluded, reshaped)
	}
	return c, err
}

// coefficientUnknowns frees what is named, and spells the names as the system does.
func coefficientUnknowns(system *kahanmap.System, names []string) (*kahanmap.System, []string, error) {
	var labels []string
	hasFunction := false
	for _, name := range names {
		label, isFunction := system.FunctionName(name)
		if !isFunction {
			var err error
			if system, err = system.With(name + " = " + kahanmap.Generic); err != nil {
				return nil, nil, err
			}
			label, isFunction = system.FunctionName(name)
		}
		if !isFunction {
			var err error
			if label, err = system.ParameterName(name); err != nil {
				return nil, nil, err
			}
		}
		hasFunction = hasFunction || isFunction
		if slices.Contains(labels, label) {
			return nil, nil, fmt.Errorf("%s is named twice", label)
		}
		labels = append(labels, label)
	}
	if !hasFunction {
		return nil, nil, errors.New("none of the names is an arbitrary function, such as a[n] or a(t): " + strings.Join(names, ", "))
	}
	return system, labels, nil
}

func coefficientGenericStart(system *kahanmap.System) (*kahanmap.System, error) {
	description := system.Describe()
	options := system.Options()
	options.Start = kahanmap.Generic
	options.Time = description.Time
	return kahanmap.Parse(description.Text, options)
}

func coefficientResult(c *Classification, found *coefficient.Result) {
	c.Steps = found.Steps
	c.Generic = found.Generic
	c.Complete = found.Complete
	c.MoreDrops = found.Unresolved != nil
	c.Unresolved = append(c.Unresolved, found.Unresolved...)
	if !c.Complete {
		c.NotExcluded = []string{
			"a first drop deeper than the search went",
			"a drop that takes two recurrences at once",
			"a condition that holds for some n only",
		}
	}
	for _, e := range found.Exceptions {
		reason := degenerate
		if e.IsUndefined {
			reason = undefined
		}
		c.addException(coefficientRelations(e.Relations), reason)
	}
}

func coefficientFamily(system *kahanmap.System, f coefficient.Family, freed []string) Family {
	if f.Analysis.Verdict == entropy.Polynomial {
		if member, err := system.With(f.Set...); err == nil {
			system = member
		}
	}
	return Family{
		Relations:       coefficientRelations(f.Relations),
		Codimension:     len(f.Relations),
		Within:          f.Within,
		FirstDrop:       f.FirstDrop,
		Steps:           f.Steps,
		Set:             coefficientSettings(freed, f),
		GeneralSolution: strings.Join(f.GeneralSolution, "; "),
		General:         f.GeneralSolution,
		Analysis:        f.Analysis,
		Maximal:         f.Relations == nil,
		Degenerate:      degeneracy(system, f.Analysis),
	}
}

func coefficientRelations(found []coefficient.Relation) (relations []Relation) {
	for _, r := range found {
		relations = append(relations, Relation(r))
	}
	return relations
}

// coefficientsFreed returns the unknowns that the system as given defines.
func coefficientsFreed(given kahanmap.Description, unknowns []string) []string {
	return slices.DeleteFunc(slices.Clone(unknowns), func(label string) bool {
		return given.Parameters[label] == kahanmap.Generic || slices.Contains(given.Functions, label)
	})
}

// coefficientSettings frees the definitions that a family's member leaves alone.
func coefficientSettings(freed []string, f coefficient.Family) []string {
	if f.Set == nil && f.Relations != nil {
		return nil
	}
	var settings []string
	for _, label := range freed {
		if !slices.ContainsFunc(f.Set, func(setting string) bool { return strings.HasPrefix(setting, label+" = ") }) {
			settings = append(settings, label+" = "+kahanmap.Generic)
		}
	}
	return append(settings, f.Set...)
}
