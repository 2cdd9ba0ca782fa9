package solve

import (
	"context"
	"slices"
	"strconv"
	"strings"

	"github.com/algent/algent/entropy"
	"github.com/algent/algent/entropy/solve/internal/coefficient"
	"github.com/algent/algent/kahanmap"
)

// The members with constant coefficients are sampled with so much work, and the richest are deautonomized.
const constantWork, mostSeeds = 10e9, 8

// seeds returns the members to deautonomize: the one that the user gives, or else some with
// constant coefficients. For one unknown the search comes across those itself.
func seeds(ctx context.Context, system *kahanmap.System, labels []string, options Options, analysis entropy.Options) ([]coefficient.Seed, error) {
	var members [][]string
	switch {
	case options.Through != nil:
		settings, err := memberSettings(system, labels, options.Through)
		if err != nil {
			return nil, err
		}
		members = append(members, settings)
	case len(labels) > 1:
		members = constantMembers(ctx, system, labels, options)
	}
	var found []coefficient.Seed
	for _, settings := range members {
		member, degrees, err := polynomialMember(ctx, system, settings, analysis)
		switch {
		case err == nil:
			found = append(found, coefficient.Seed{System: member, Degrees: degrees})
		case options.Through != nil:
			return nil, err
		}
	}
	return found, nil
}

// constants returns settings that make each unknown function a new constant, and the
// parameters that are then unknown.
func constants(system *kahanmap.System, labels []string) (settings, names []string) {
	d := system.Describe()
	taken := strings.Join(append(system.Options().Set, d.Text), " ")
	for i, label := range labels {
		name := label
		if _, isFunction := system.FunctionName(label); isFunction {
			for name = "k" + strconv.Itoa(i); strings.Contains(taken, name) || d.Parameters[name] != ""; {
				name = "k" + name
			}
			settings = append(settings, label+" = "+name)
		}
		names = append(names, name)
	}
	return settings, names
}

// memberSettings spells the user's values as settings. A function without one is a generic constant.
func memberSettings(system *kahanmap.System, labels, through []string) ([]string, error) {
	settings, _ := constants(system, labels)
	for i, name := range namesOf(through) {
		if entries := system.Entries(name); entries != nil && slices.Contains(labels, entries[0]) {
			settings = append(settings, through[i])
			continue
		}
		label, isFunction := system.FunctionName(name)
		if !isFunction {
			label, _ = system.ParameterName(name)
		}
		if !slices.Contains(labels, label) {
			return nil, errNotSolvedFor(name)
		}
		if isFunction && !strings.ContainsAny(name, "[(_") {
			settings = append(settings, label+strings.TrimPrefix(strings.TrimSpace(through[i]), name))
		} else {
			settings = append(settings, through[i])
		}
	}
	return settings, nil
}

// constantMembers returns settings for the general members of the families with constant
// coefficients that sampling finds, the richest first. If that fails there are only fewer seeds.
func constantMembers(ctx context.Context, system *kahanmap.System, labels []string, options Options) (members [][]string) {
	settings, names := constants(system, labels)
	autonomous, err := system.With(settings...)
	if err != nil {
		return nil
	}
	options.Steps, options.Found = 0, nil
	s, err := newSetting(ctx, autonomous, names, options)
	if err != nil {
		return nil
	}
	t, err := newTree(ctx, s)
	if err != nil {
		return nil
	}
	sampler := t.newSampler(constantWork * t.effort())
	// The short rounds find the widest families, which are seldom the richest.
	sampler.rounds = shortRounds
	_ = sampler.run(ctx, func() bool { return !t.root.isPolynomial() && sampler.isWorthGoingOn() }) // the caller sees the context end
	for _, f := range t.classification(supplement{}).Families {
		if len(members) < mostSeeds {
			members = append(members, slices.Concat(settings, f.Set))
		}
	}
	return members
}
