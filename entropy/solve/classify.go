package solve

import (
	"cmp"
	"context"
	"slices"

	"github.com/algent/algent/entropy"
	"github.com/algent/algent/entropy/solve/internal/variety"
	"github.com/algent/algent/kahanmap"
)

// reshaped is not excluded where kahanmap.System.MayReshape says so.
const reshaped = "the map that the method would choose for a member alone, where a term of the field vanishes; " +
	"here every member is discretized as the general one is"

// Classify solves for several parameters; the other generic ones stay generic.
// Without names it takes every generic parameter but h. The name of a vector, a matrix
// or a form stands for its entries. If a name is that of an
// arbitrary function, the result is that of Deautonomize.
//
// If the context ends or an analysis passes a limit, the result holds what was
// found until then, or is nil.
func Classify(ctx context.Context, system *kahanmap.System, parameters []string, options Options) (*Classification, error) {
	if err := system.NeedMap(solving); err != nil {
		return nil, err
	}
	parameters = withEntries(system, parameters)
	named := parameters
	if len(named) == 0 {
		named = withEntries(system, namesOf(options.Through))
	}
	if slices.ContainsFunc(named, func(name string) bool { return isFunction(system, name) }) {
		return Deautonomize(ctx, system, named, options)
	}
	s, err := newSetting(ctx, system, parameters, options)
	if err != nil {
		return nil, err
	}
	t, err := newTree(ctx, s)
	if err != nil {
		return nil, err
	}
	if s.through != nil && !t.root.isPolynomial() {
		if err := t.growMember(ctx); err != nil {
			return nil, err
		}
	}
	done, stopped := t.search(ctx)
	return t.classification(done), stopped
}

// search runs the exact search, and supplements it if it leaves gaps.
func (t *tree) search(ctx context.Context) (supplement, error) {
	if t.root.isPolynomial() && t.family.Unknowns > 1 {
		return supplement{}, nil
	}
	err := t.searchRoot(ctx)
	if err == nil && !t.root.isPolynomial() {
		err = t.searchFamilies(ctx)
	}
	if err != nil || t.family.Unknowns == 1 || t.missed() == anyNumber {
		return supplement{}, err
	}
	return t.supplement(ctx)
}

// withEntries puts its entries in place of the name of each vector, matrix or form.
func withEntries(system *kahanmap.System, names []string) (all []string) {
	for _, name := range names {
		if entries := system.Entries(name); entries != nil {
			all = append(all, entries...)
		} else {
			all = append(all, name)
		}
	}
	return all
}

// isFunction reports whether a name is that of a function, arbitrary or defined.
func isFunction(system *kahanmap.System, name string) bool {
	if _, ok := system.FunctionName(name); ok {
		return true
	}
	freed, err := system.With(name + " = " + kahanmap.Generic)
	if err != nil {
		return false
	}
	_, ok := freed.FunctionName(name)
	return ok
}

func (t *tree) classification(done supplement) *Classification {
	c := &Classification{
		Parameters:  slices.Clone(t.unknowns()),
		Steps:       t.root.searched,
		Generic:     t.root.analysis,
		Unresolved:  t.unresolved(done),
		MoreDrops:   !t.root.isPolynomial() && t.missed() < anyNumber,
		NotExcluded: t.notExcluded(done),
	}
	t.addExceptions(c)
	if len(c.Parameters) == 1 {
		c.Solutions = append([]Solution{}, t.solutions()...)
	}
	// A wider family has fewer conditions.
	exhaustive := done.missed(t)
	if c.NotExcluded != nil {
		exhaustive = 0
	}
	if t.root.analysis.Verdict == entropy.Exponential {
		exhaustive = max(exhaustive, 1)
	}
	listed := t.listed()
	for _, n := range listed {
		ancestor := n.parent
		for ancestor != nil && !slices.Contains(listed, ancestor) {
			ancestor = ancestor.parent
		}
		c.Families = append(c.Families, Family{
			Relations:   t.relations(n.variety),
			Codimension: t.conditions(n),
			Within:      slices.Index(listed, ancestor),
			FirstDrop:   n.firstDrop,
			Steps:       n.searched,
			Set:         n.settings,
			Solved:      t.solved(n.variety),
			Analysis:    n.analysis,
			Maximal:     n.isPolynomial() && t.conditions(n) <= exhaustive,
			Degenerate:  n.degeneracy,
		})
	}
	if c.Solutions == nil {
		c.putRichestFirst()
	}
	if t.through != nil && !t.root.isPolynomial() {
		c.NotExcluded = append(c.NotExcluded, otherFamilies)
		if !slices.ContainsFunc(listed, (*node).isPolynomial) {
			c.Unresolved = append(c.Unresolved, "no integrable family through the member could be written down")
		}
	}
	if !t.root.isPolynomial() && t.system.MayReshape(c.Parameters...) {
		c.NotExcluded = append(c.NotExcluded, reshaped)
	}
	c.Complete = t.root.isPolynomial() || c.Unresolved == nil && c.NotExcluded == nil
	return c
}

// listed returns the nodes that are families, each after those that it was found
// in. A part of a family is none if that is polynomial or has the same degrees.
func (t *tree) listed() []*node {
	if t.root.isPolynomial() {
		return []*node{t.root}
	}
	drops := slices.DeleteFunc(slices.Clone(t.nodes), func(n *node) bool {
		return !n.isPolynomial() && (n.firstDrop == 0 || n.firstDrop > n.parent.depth) || !t.holdsMember(n)
	})
	listed := slices.DeleteFunc(slices.Clone(drops), func(n *node) bool {
		return slices.ContainsFunc(drops, func(outer *node) bool {
			absorbs := outer.isPolynomial() || !n.isPolynomial() && entropy.DegreesAgree(outer.degrees, n.degrees)
			return outer != n && absorbs && t.contains(outer, n)
		})
	})
	slices.SortStableFunc(listed, func(a, b *node) int {
		return cmp.Or(
			b.variety.Dimension()-a.variety.Dimension(),
			a.firstDrop-b.firstDrop,
			a.variety.Sheets()-b.variety.Sheets(),
			slices.CompareFunc(a.variety.Relations, b.variety.Relations, variety.Simpler),
		)
	})
	return listed
}

// addExceptions adds the largest sets without a dominant map.
func (t *tree) addExceptions(c *Classification) {
	for _, n := range t.nodes {
		holds := func(outer *node) bool { return outer != n && outer.exception != "" && t.contains(outer, n) }
		if n.exception != "" && !slices.ContainsFunc(t.nodes, holds) {
			c.addException(t.relations(n.variety), n.exception)
		}
	}
}
