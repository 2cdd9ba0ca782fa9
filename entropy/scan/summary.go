package scan

import (
	"cmp"
	"math/big"
	"slices"

	"github.com/algent/algent/entropy"
)

const (
	// maxSamples is the most that a group lists.
	maxSamples = 1000
	// maxCondensed is the most that a group's conditions are worked out for.
	maxCondensed = 100_000
)

// Summary groups the finished samples. It does not depend on the order in which
// they finished.
type Summary struct {
	Samples int64   `json:"samples"` // finished
	Planned int64   `json:"planned"`
	Steps   int     `json:"steps"` // of the screen: a later drop is missed
	Classes []Class `json:"classes"`
	// Solutions are present when the plan solves for a parameter.
	Solutions  []SolutionGroup `json:"solutions,omitempty"`
	Unresolved int64           `json:"unresolved,omitempty"` // samples where solving is incomplete
}

// Group is a set of samples.
type Group struct {
	Count int64 `json:"count"`
	// Conditions describe the group, as in "c = 0, any theta0". There are none
	// for the ordinary samples unless sizes are varied, or for a very large group.
	Conditions []string            `json:"conditions,omitempty"`
	Samples    []map[string]string `json:"samples"` // the first thousand
	members    []int64
}

// Class is the samples with one degree sequence.
type Class struct {
	Outcome
	Group
}

// SolutionGroup is the samples at which a solution was found.
type SolutionGroup struct {
	Solution
	Group
}

// Summary lists the polynomial classes first, by slowest growth.
func (t *Tally) Summary() Summary {
	s := Summary{Samples: t.count, Planned: t.grid.size, Steps: t.plan.Steps}
	var classes []*Class
	var solutions []*SolutionGroup
	groups := make([][]*Group, len(t.outcomes)) // that each outcome belongs to
	for sample, index := range t.samples() {
		outcome := &t.outcomes[index]
		if groups[index] == nil {
			groups[index] = append(groups[index], classOf(&classes, *outcome))
			for _, solution := range outcome.Solutions {
				groups[index] = append(groups[index], solutionGroupOf(&solutions, solution))
			}
		}
		for _, g := range groups[index] {
			g.Count++
			if g.Count <= maxCondensed {
				g.members = append(g.members, sample)
			}
		}
		if outcome.Unresolved != nil {
			s.Unresolved++
		}
	}
	s.Classes = []Class{}
	for _, c := range classes {
		t.describe(&c.Group, !c.Screened || t.plan.Sizes != nil)
		s.Classes = append(s.Classes, *c)
	}
	for _, g := range solutions {
		t.describe(&g.Group, true)
		s.Solutions = append(s.Solutions, *g)
	}
	slices.SortStableFunc(s.Classes, compareClasses)
	slices.SortStableFunc(s.Solutions, func(a, b SolutionGroup) int {
		return cmp.Or(compareVerdicts(a.Verdict, b.Verdict), a.FirstDrop-b.FirstDrop, cmp.Compare(a.Relation, b.Relation))
	})
	return s
}

func compareVerdicts(a, b entropy.Verdict) int {
	return slices.Index(verdicts, a) - slices.Index(verdicts, b)
}

func compareClasses(a, b Class) int {
	order := compareVerdicts(a.Verdict, b.Verdict)
	if order == 0 && a.GrowthOrder != nil {
		order = *a.GrowthOrder - *b.GrowthOrder
	}
	return cmp.Or(order, slices.CompareFunc(a.Degrees, b.Degrees, (*big.Int).Cmp))
}

func classOf(classes *[]*Class, o Outcome) *Group {
	o.Solutions = nil
	o.Unresolved = nil
	for _, c := range *classes {
		if sameClass(c.Outcome, o) {
			c.Outcome = c.cutTo(o.terms())
			return &c.Group
		}
	}
	*classes = append(*classes, &Class{Outcome: o.cutTo(o.terms())})
	return &(*classes)[len(*classes)-1].Group
}

func solutionGroupOf(groups *[]*SolutionGroup, solution Solution) *Group {
	for _, g := range *groups {
		if g.Solution == solution {
			return &g.Group
		}
	}
	*groups = append(*groups, &SolutionGroup{Solution: solution})
	return &(*groups)[len(*groups)-1].Group
}

func (t *Tally) describe(g *Group, condense bool) {
	for _, sample := range g.members[:min(len(g.members), maxSamples)] {
		g.Samples = append(g.Samples, t.grid.Sample(sample))
	}
	if condense && g.Count <= maxCondensed {
		g.Conditions = t.grid.condense(g.members)
	}
	g.members = nil
}
