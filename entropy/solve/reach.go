package solve

import (
	"context"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/algent/algent/entropy/solve/internal/drop"
)

// anyNumber stands for the conditions of a family when none is too many.
const anyNumber = math.MaxInt

const (
	// A walk can nearly always search sections of surestDimension, and seldom those of more than mostDimensions.
	surestDimension, mostDimensions = 3, 4
	// The larger ones get this part of the usual budget that is left.
	boldShare = 3
)

// A supplement is what was done about the gaps of the exact search.
type supplement struct {
	sampler *sampler
	walk    *walk // nil unless the map is planar
}

// supplement finds the integrable families that the exact search has left, and in the plane
// it looks for a proof that there are no more.
func (t *tree) supplement(ctx context.Context) (done supplement, err error) {
	done.sampler = t.newSampler(samplingWork * t.effort())
	s := done.sampler
	if err := s.run(ctx, func() bool { return s.rounds < shortRounds }); err != nil {
		return done, err
	}
	if t.sieve.IsPlanar && t.Steps == 0 {
		if done.walk, err = t.bestWalk(ctx); err != nil {
			return done, err
		}
	}
	return done, s.run(ctx, func() bool {
		if done.walk != nil && len(done.walk.unlisted()) > 0 {
			return true
		}
		return s.isWorthGoingOn() && (done.walk == nil || done.walk.missed() < anyNumber)
	})
}

// bestWalk goes on to the larger sections only if the smaller ones have left nothing open.
func (t *tree) bestWalk(ctx context.Context) (*walk, error) {
	allowed := walkWork * t.effort()
	sure, err := t.walk(ctx, surestDimension, allowed)
	if err != nil || sure.unseen == anyNumber || sure.tree.missed() < anyNumber {
		return sure, err
	}
	// With more effort than usual, the user is after those.
	bold, err := t.walk(ctx, mostDimensions, allowed-walkWork+(walkWork-sure.work)/boldShare)
	if err != nil || bold.missed() <= sure.missed() {
		return sure, err
	}
	return bold, nil
}

// conditions returns the codimension of a node, or of the family that it is a section of.
func (t *tree) conditions(n *node) int { return t.family.Unknowns - n.variety.Dimension() - n.cut }

// missed returns the fewest conditions of a family that the search has not looked for.
func (t *tree) missed() int {
	fewest := anyNumber
	for _, n := range t.leftOut {
		fewest = min(fewest, t.conditions(n))
	}
	for _, n := range t.nodes {
		if n.failure != nil && !t.isInsideClosed(n) {
			fewest = min(fewest, t.conditions(n))
		}
	}
	for _, n := range append(t.open(), t.root) {
		if n.searched < n.depth {
			fewest = min(fewest, t.conditions(n)+1)
		}
		for _, gap := range n.gaps {
			fewest = min(fewest, t.conditions(n)+max(1, gap.Codimension))
		}
	}
	return fewest
}

func (w *walk) missed() int { return min(w.tree.missed(), w.unseen) }

// missed returns the fewest conditions of an integrable family that may not be listed, if the
// depth of the search is enough.
func (s supplement) missed(exact *tree) int {
	if s.walk == nil {
		return exact.missed()
	}
	fewest := s.walk.missed()
	for _, n := range s.walk.unlisted() {
		fewest = min(fewest, s.walk.conditions(n))
	}
	return max(fewest, exact.missed())
}

// unresolved says where the search did not do what it set out to do.
func (t *tree) unresolved(s supplement) (texts []string) {
	missed := s.missed(t)
	switch {
	case t.root.searched < t.root.depth && !t.root.isPolynomial():
		return []string{fmt.Sprintf("the search of the whole space stopped after step %d of %d", t.root.searched, t.root.depth)}
	case missed == anyNumber || t.root.isPolynomial() && t.family.Unknowns > 1:
		return nil
	}
	for _, n := range t.nodes {
		if n.failure != nil && !t.isInsideClosed(n) && s.walk == nil {
			texts = append(texts, fmt.Sprintf("the candidate %s could not be analyzed: %v", t.place(n), n.failure))
		}
	}
	if t.family.Unknowns == 1 {
		if len(t.root.gaps) > 0 {
			first := slices.MinFunc(t.root.gaps, func(a, b drop.Gap) int { return a.Step - b.Step })
			texts = append(texts, fmt.Sprintf("a value that first drops at step %d or later may be missing, as %v", first.Step, first.Cause))
		}
		if t.leftOut != nil {
			texts = append(texts, fmt.Sprintf("the budget ended before %d of the values were examined", len(t.leftOut)))
		}
		return texts
	}
	if s.walk != nil {
		for _, n := range s.walk.unlisted() {
			texts = append(texts, fmt.Sprintf("a family with %s and the degrees %s looks integrable modulo a prime, but could not be written down",
				countConditions(s.walk.conditions(n)), strings.Trim(fmt.Sprint(n.degrees), "[]")))
		}
		if s.walk.missed() == anyNumber {
			return slices.Compact(texts)
		}
		missed = max(s.walk.missed(), t.missed())
	}
	how := "the search ended before it had covered them"
	if s.sampler != nil {
		how = "they were too many to solve for, and were sought only by sampling"
	}
	return append(slices.Compact(texts), fmt.Sprintf("an integrable family with %s or more may be missing: %s", countConditions(missed), how))
}

func countConditions(count int) string {
	if count == 1 {
		return "1 condition"
	}
	return fmt.Sprintf("%d conditions", count)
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

// notExcluded says where an integrable member could be even if nothing is unresolved.
func (t *tree) notExcluded(s supplement) []string {
	switch {
	case t.root.isPolynomial():
		return nil
	case t.unprovable != "":
		return []string{"a first drop deeper than the search went: no depth is known to be enough, because " + t.unprovable}
	case s.walk != nil && s.missed(t) > t.missed():
		return nil // the walk has gone as deep as a proof needs
	}
	var texts []string
	needed := 0
	for _, n := range append([]*node{t.root}, t.nodes...) {
		switch {
		case n.isClosed() || n.failure != nil:
		case n.provingStep == 0 && !t.isInsideClosed(n):
			texts = append(texts, "polynomial growth within "+t.place(n)+", whose degrees prove nothing")
		case n.variety.Dimension() > 0 && n.depth < n.provingStep && !t.isInsideClosed(n):
			needed = max(needed, n.provingStep)
		}
	}
	if needed > 0 {
		texts = append(texts, fmt.Sprintf("a first drop deeper than the search went: a proof needs step %d, or more", needed))
	}
	return texts
}
