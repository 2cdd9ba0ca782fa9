package solve

import (
	"context"
	"math"
	"slices"

	"github.com/algent/algent/entropy/solve/internal/drop"
	"github.com/algent/algent/entropy/solve/internal/variety"
)

// A descent is the search within one node.
type descent struct {
	*drop.Search
	node    *node
	effort  int64
	earlier []*variety.Variety // than the next candidate
	done    int                // steps
	over    bool               // a step beyond the node's depth has failed
}

// newDescent prepares the search within a node, one of so many that run together.
func (t *tree) newDescent(ctx context.Context, n *node, together int) *descent {
	budget := drop.Budget{Task: t.taskAllowance(), Total: familyWork * t.effort()}
	// Few searches use their whole share, so the shares add up to more than is left.
	const overbooking = 2
	share := overbooking * t.workLeft() / int64(together)
	switch {
	case t.space.IsModular():
		// One node has nearly all the work, and a proof hangs on each.
		budget = drop.Budget{Task: t.workLeft(), Total: t.workLeft()}
	case n == t.root && n.provingStep > 0:
		// All else hangs on this search.
		budget = drop.Budget{Task: budget.Total, Total: t.workLeft()}
	default:
		budget.Total = min(budget.Total, share)
	}
	memory := min(t.analysis.Memory, math.MaxInt64/walkWorkPerByte)
	budget.Basis = workPerByte * memory
	if t.space.IsModular() {
		budget.Task = min(budget.Task, walkWorkPerByte*memory)
	} else if t.family.Unknowns > 1 {
		budget.Task = min(budget.Task, budget.Basis)
	}
	search := &drop.Search{
		Family:  t.family,
		Solver:  t.space.NewSolver(ctx, t.random("search", n.number)),
		Variety: n.variety,
		Depth:   n.furthest,
		Planar:  t.unprovable == "",
		Budget:  budget,
		Workers: max(1, t.analysis.Workers/together),
	}
	if t.space.IsModular() {
		search.First, search.Elsewhere = n.step, slices.Clone(n.earlier)
		for _, other := range t.nodes {
			if other.isClosed() {
				search.Elsewhere = append(search.Elsewhere, other.variety)
			}
		}
	}
	return &descent{Search: search, node: n, effort: t.effort(), earlier: slices.Clip(n.earlier)}
}

// hasNext reports whether another step is due.
func (d *descent) hasNext() bool {
	return d.done < d.node.depth || d.done < d.node.furthest && !d.over && d.Solver.Spent() < cheapWork*d.effort
}

// next returns the candidates of the next step. Beyond the node's depth, a step that
// leaves a gap is as if it had not been tried.
func (d *descent) next() []*node {
	step := d.done + 1
	further := step > d.node.depth
	if further {
		d.Budget.Total = min(d.Budget.Total, d.Solver.Spent()+furtherWork*d.effort)
	}
	var found []*node
	for _, v := range d.Step(step) {
		found = append(found, &node{variety: v, parent: d.node, step: step, earlier: slices.Clip(d.earlier), cut: d.node.cut})
		d.earlier = append(d.earlier, v)
	}
	d.over = further && slices.ContainsFunc(d.Gaps, func(g drop.Gap) bool { return g.Step == step })
	if !d.over {
		d.done = step
		d.node.depth = max(d.node.depth, step)
	}
	return found
}

// record notes how far the node has been searched, once its candidates are examined.
func (d *descent) record() {
	d.node.searched = d.done
	d.node.gaps = slices.DeleteFunc(slices.Clone(d.Gaps), func(g drop.Gap) bool { return g.Step > d.done })
}
