package solve

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math/big"
	"slices"
	"sync"

	"github.com/algent/algent/entropy"
	"github.com/algent/algent/entropy/solve/internal/drop"
	"github.com/algent/algent/entropy/solve/internal/variety"
	"github.com/algent/algent/internal/meter"
	"github.com/algent/algent/polyring"
)

// batchSize is how many families are searched between two looks at the budget. It
// is fixed, so that the result does not depend on the workers.
const batchSize = 16

// A node is a candidate: an irreducible set of members that may hold drops. If its
// general member has none it is not listed, but it is still searched.
type node struct {
	number  int
	variety *variety.Variety
	parent  *node // in whose search it was found; nil for the whole space

	// In a walk, a node is responsible only for the members that lie in none of the varieties that
	// its ancestors found earlier. Those hold all the zeros of the conditions before its step.
	step    int
	earlier []*variety.Variety
	cut     int  // how many dimensions the section of a walk has taken from it
	isSlow  bool // in a walk: its degrees do not prove it exponential, or it lies in a closed node of the exact tree

	exception  string // why there is no dominant map
	failure    error  // why it could not be examined
	degrees    []*big.Int
	firstDrop  int             // against the parent, or 0
	analysis   *entropy.Result // nil if the first degrees settled it
	settings   []string
	degeneracy Degeneracy

	provingStep int // through which the degrees prove exponential growth, or 0
	depth       int // of its own search
	furthest    int // that its search may go if that is cheap
	searched    int // steps
	gaps        []drop.Gap
	work        int64 // of its analysis
}

func (n *node) isPolynomial() bool {
	return n.analysis != nil && n.analysis.Verdict == entropy.Polynomial
}

// isClosed reports whether nothing inside the node is of further interest.
func (n *node) isClosed() bool { return n.exception != "" || n.isPolynomial() || n.isSlow }

// tree is a search in progress.
type tree struct {
	*setting
	ring  *polyring.Ring // of the reference prime
	root  *node
	nodes []*node // all the others that have been examined
	// examine finds out what the general member of a candidate is, within so many bytes.
	examine       func(ctx context.Context, n *node, memory int64)
	work, allowed int64
	// leftOut holds the candidates that were not examined, because there are too many.
	leftOut []*node
}

// newTree analyzes the general member.
func newTree(ctx context.Context, s *setting) (*tree, error) {
	generic, err := entropy.Analyze(ctx, s.system, s.analysis)
	if err != nil {
		return nil, err
	}
	known := len(generic.Degrees) - 1
	if s.Steps > known {
		return nil, fmt.Errorf("%w: the generic degrees end at step %d; ask for at most %[2]d steps", entropy.ErrLimit, known)
	}
	solver := s.space.NewSolver(ctx, s.random("whole", 0))
	solver.Allow(s.taskAllowance())
	whole, err := solver.Whole()
	if err != nil {
		return nil, err
	}
	root := &node{degeneracy: degeneracy(s.system, generic), variety: whole, analysis: generic, degrees: generic.Degrees, settings: s.settings(whole)}
	s.setDepth(root)
	s.sieve = s.newSieve(root)
	allowed := int64(briefWork)
	switch {
	case s.Exponential || s.Steps > 0 || s.family.Unknowns == 1:
		allowed = totalWork
	case s.sieve.IsPlanar:
		allowed = briefPlanarWork
	}
	return &tree{setting: s, ring: polyring.NewRing(s.space.Field(0)), root: root, examine: s.examine, allowed: allowed * s.effort()}, nil
}

func (t *tree) workLeft() int64 { return t.allowed - t.work }

// searchRoot searches the whole space, and examines what each step finds at once.
func (t *tree) searchRoot(ctx context.Context) error {
	d := t.newDescent(ctx, t.root, 1)
	for d.hasNext() {
		if t.Progress != nil {
			t.Progress(d.done + 1)
		}
		if err := t.admit(ctx, d.next()); err != nil {
			return err
		}
		d.record()
	}
	t.work += d.Solver.Spent()
	return nil
}

// searchFamilies searches within the nodes, the largest first. Every candidate is
// smaller than its parent, so each dimension is complete when its turn comes.
func (t *tree) searchFamilies(ctx context.Context) error {
	for dimension := t.root.variety.Dimension(); dimension > 0; dimension-- {
		waiting := slices.DeleteFunc(t.open(), func(n *node) bool { return n.variety.Dimension() != dimension })
		together := batchSize
		if t.space.IsModular() {
			// A walk is of no use beyond its first gap, which is most likely in the largest node.
			slices.SortStableFunc(waiting, func(a, b *node) int { return b.variety.Sheets() - a.variety.Sheets() })
			together = 1
		}
		for batch := range slices.Chunk(waiting, together) {
			hasGap := slices.ContainsFunc(t.nodes, func(n *node) bool { return len(n.gaps) > 0 })
			if t.workLeft() <= 0 || t.leftOut != nil || hasGap && t.space.IsModular() {
				return nil
			}
			if err := t.searchBatch(ctx, batch); err != nil {
				return err
			}
		}
	}
	return nil
}

// open returns the nodes that need a search, whether or not they have had it.
func (t *tree) open() []*node {
	return slices.DeleteFunc(slices.Clone(t.nodes), func(n *node) bool {
		return n.variety.Dimension() == 0 || n.isClosed() || n.failure != nil || t.isInsideClosed(n)
	})
}

func (t *tree) searchBatch(ctx context.Context, batch []*node) error {
	open := t.open()
	done := len(open) - len(slices.DeleteFunc(slices.Clone(open), func(n *node) bool { return n.searched > 0 }))
	var reporting sync.Mutex
	found := make([][]*node, len(batch))
	descents := make([]*descent, len(batch))
	meter.Each(len(batch), t.analysis.Workers, func(i int) {
		descents[i] = t.newDescent(ctx, batch[i], len(batch))
		for descents[i].hasNext() && ctx.Err() == nil {
			found[i] = append(found[i], descents[i].next()...)
		}
		reporting.Lock()
		defer reporting.Unlock()
		done++
		if t.Searched != nil {
			t.Searched(done, len(open))
		}
	})
	if err := t.admit(ctx, slices.Concat(found...)); err != nil {
		return err
	}
	for _, d := range descents {
		d.record()
		t.work += d.Solver.Spent()
	}
	return nil
}

func (t *tree) contains(outer, inner *node) bool {
	return t.space.Contains(t.ring, outer.variety, inner.variety)
}

func (t *tree) isInsideClosed(n *node) bool {
	return slices.ContainsFunc(t.nodes, func(outer *node) bool { return outer != n && outer.isClosed() && t.contains(outer, n) })
}

// admit examines the candidates that are new, the largest first.
func (t *tree) admit(ctx context.Context, candidates []*node) error {
	for dimension := t.root.variety.Dimension(); dimension >= 0; dimension-- {
		var fresh []*node
		for _, n := range candidates {
			if n.variety.Dimension() != dimension || !t.isNew(n, fresh) {
				continue
			}
			n.number = 1 + len(t.nodes) + len(fresh)
			fresh = append(fresh, n)
		}
		for batch := range slices.Chunk(fresh, batchSize) {
			// What has been found deserves an analysis even after the searches have used up the work.
			if t.leftOut != nil || t.workLeft() < -t.allowed || int64(len(t.nodes)) >= mostFamilies*t.effort() {
				t.leftOut = append(t.leftOut, batch...)
				continue
			}
			if err := t.examineBatch(ctx, batch); err != nil {
				return err
			}
		}
	}
	return ctx.Err()
}

// isNew reports whether a candidate needs to be examined besides the nodes and some others.
func (t *tree) isNew(n *node, others []*node) bool {
	// In a walk, two nodes with one variety would be responsible for different members.
	same := func(other *node) bool {
		return !t.space.IsModular() && other.variety.Dimension() == n.variety.Dimension() && t.contains(other, n)
	}
	return !slices.ContainsFunc(slices.Concat(t.nodes, others), same) && !t.isInsideClosed(n) && t.holdsMember(n)
}

func (t *tree) examineBatch(ctx context.Context, batch []*node) error {
	share := max(1, t.analysis.Memory/int64(min(t.analysis.Workers, len(batch))))
	meter.Each(len(batch), t.analysis.Workers, func(i int) { t.examine(ctx, batch[i], share) })
	for _, n := range batch {
		if errors.Is(n.failure, entropy.ErrLimit) && share < t.analysis.Memory {
			n.failure = nil
			t.examine(ctx, n, t.analysis.Memory)
		}
	}
	stopped := ctx.Err()
	for _, n := range batch {
		// A larger memory budget would give another result, so the caller must know.
		if errors.Is(n.failure, entropy.ErrLimit) {
			stopped = cmp.Or(stopped, n.failure)
		}
		if n.failure == nil || stopped == nil {
			t.add(n)
		}
	}
	return stopped
}

func (t *tree) add(n *node) {
	t.nodes = append(t.nodes, n)
	t.work += n.work
	if n.isPolynomial() && t.Found != nil && t.holdsMember(n) {
		t.Found(Family{Relations: t.relations(n.variety), Within: -1, Set: n.settings, Solved: t.solved(n.variety), Analysis: n.analysis})
	}
}
