package solve

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/algent/algent/entropy"
	"github.com/algent/algent/entropy/solve/internal/variety"
	"github.com/algent/algent/kahanmap"
)

// Classify solves for several parameters; the other generic ones stay generic.
// Without names it takes every generic parameter but h. If a name is that of an
// arbitrary function, the result is that of Deautonomize.
//
// If the context ends or an analysis passes a limit, the result holds what was
// found until then, or is nil.
func Classify(ctx context.Context, system *kahanmap.System, parameters []string, options Options) (*Classification, error) {
	if slices.ContainsFunc(parameters, func(name string) bool { return isFunction(system, name) }) {
		return Deautonomize(ctx, system, parameters, options)
	}
	s, err := newSetting(ctx, system, parameters, options)
	if err != nil {
		return nil, err
	}
	t, err := newTree(ctx, s)
	if err != nil {
		return nil, err
	}
	var stopped error
	if !t.root.isPolynomial() || len(s.unknowns()) == 1 {
		stopped = t.searchRoot(ctx)
	}
	if !t.root.isPolynomial() && stopped == nil {
		stopped = t.searchFamilies(ctx)
	}
	return t.classification(), stopped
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

func (t *tree) classification() *Classification {
	c := &Classification{
		Parameters: slices.Clone(t.unknowns()),
		Steps:      t.root.searched,
		Generic:    t.root.analysis,
		Unresolved: t.unresolved(),
	}
	t.addExceptions(c)
	if len(c.Parameters) == 1 {
		c.Solutions = append([]Solution{}, t.solutions()...)
	}
	listed := t.listed()
	for _, n := range listed {
		ancestor := n.parent
		for ancestor != nil && !slices.Contains(listed, ancestor) {
			ancestor = ancestor.parent
		}
		c.Families = append(c.Families, Family{
			Relations:   t.relations(n.variety),
			Codimension: t.root.variety.Dimension() - n.variety.Dimension(),
			Within:      slices.Index(listed, ancestor),
			FirstDrop:   n.firstDrop,
			Steps:       n.searched,
			Set:         n.settings,
			Solved:      t.solved(n.variety),
			Analysis:    n.analysis,
		})
	}
	c.NotExcluded = t.notExcluded()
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
		return !n.isPolynomial() && (n.firstDrop == 0 || n.firstDrop > n.parent.depth)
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

// place names a node in a sentence, shortly.
func (t *tree) place(n *node) string {
	const room = 120
	if n == t.root {
		return "the whole space"
	}
	text := withCommas(t.relations(n.variety), Relation.Equation)
	if len(text) > room {
		return strings.ToValidUTF8(text[:room], "") + " ..."
	}
	return text
}

// unresolved says where the search did not do what it set out to do.
func (t *tree) unresolved() []string {
	var texts []string
	for _, n := range t.nodes {
		if n.failure != nil && !t.isInsideClosed(n) {
			texts = append(texts, fmt.Sprintf("the candidate %s could not be analyzed: %v", t.place(n), n.failure))
		}
	}
	unsearched := 0
	for _, n := range append([]*node{t.root}, t.open()...) {
		switch {
		case n.searched < n.depth && n != t.root:
			unsearched++
		case n.searched < n.depth && !n.isPolynomial():
			texts = append(texts, fmt.Sprintf("the search of the whole space stopped after step %d of %d", n.searched, n.depth))
		}
		if len(n.gaps) > 0 {
			texts = append(texts, t.describeGaps(n))
		}
	}
	if unsearched > 0 {
		texts = append(texts, fmt.Sprintf("the search ended before it had looked within %d of the candidates", unsearched))
	}
	if t.overflow {
		texts = append(texts, fmt.Sprintf("the budget ended after %d candidates, and the rest were not examined", len(t.nodes)))
	}
	return texts
}

func (t *tree) describeGaps(n *node) string {
	var kinds []string
	for _, gap := range n.gaps {
		kind := fmt.Sprintf("from step %d on", gap.Step)
		if gap.Codimension > 0 && n.variety.Dimension() > 1 {
			kind = fmt.Sprintf("of codimension %d %s", gap.Codimension, kind)
		}
		kinds = append(kinds, kind)
	}
	return fmt.Sprintf("within %s, drops may exist %s, but %v", t.place(n), strings.Join(kinds, " and "), n.gaps[0].Cause)
}

// notExcluded says where an integrable member could be even if nothing is unresolved.
func (t *tree) notExcluded() []string {
	if t.root.isPolynomial() {
		return nil
	}
	if t.unprovable != "" {
		return []string{"a first drop deeper than the search went: no depth is known to be enough, because " + t.unprovable}
	}
	var texts []string
	shallow, needed := 0, 0
	for _, n := range append([]*node{t.root}, t.nodes...) {
		switch {
		case n.isClosed() || n.failure != nil:
		case n.provingStep == 0 && !t.isInsideClosed(n):
			texts = append(texts, "polynomial growth within "+t.place(n)+", whose degrees prove nothing")
		case n.variety.Dimension() > 0 && n.depth < n.provingStep && !t.isInsideClosed(n):
			shallow++
			needed = max(needed, n.provingStep)
		}
	}
	if shallow > 0 {
		texts = append(texts, fmt.Sprintf("a first drop deeper than the search went: a proof needs step %d, or more", needed))
	}
	return texts
}
