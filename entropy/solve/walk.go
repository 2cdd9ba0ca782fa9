package solve

import (
	"context"
	"errors"
	"slices"

	"github.com/algent/algent/entropy/solve/internal/depth"
	"github.com/algent/algent/entropy/solve/internal/pattern"
	"github.com/algent/algent/entropy/solve/internal/variety"
	"github.com/algent/algent/internal/expr"
	"github.com/algent/algent/internal/meter"
	"github.com/algent/algent/internal/ratmap"
	"github.com/algent/algent/polyring"
)

// The exponential families on the way to an integrable one have relations of thousands of
// terms, with large coefficients and high powers of the other parameters. A walk goes down
// the same tree without them: modulo one prime, with random values for the other parameters,
// and within sections that the symmetries allow. It writes nothing down. But if each of its
// leaves is exponential or lies in a family that is listed, then the list is complete.

// A walk is a tree in a modular space.
type walk struct {
	*tree
	exact  *tree
	values []polyring.Elem // of the coordinates, at a general member
	// unseen is the fewest conditions of a family that the sections may miss.
	unseen int
}

// walk searches sections of at most some dimension, within so much work.
func (t *tree) walk(ctx context.Context, dimension int, allowed int64) (*walk, error) {
	w, err := t.newWalk(allowed)
	if err != nil {
		return nil, err
	}
	solver := w.space.NewSolver(ctx, w.random("sections", 0))
	solver.Allow(min(allowed, w.taskAllowance()))
	whole, err := solver.Decompose(nil)
	if err != nil {
		return nil, err
	}
	w.root = &node{variety: whole[0]}
	var sections []*node
	err = expr.Try(func() { sections = w.sections(solver, dimension) })
	w.work = solver.Spent()
	if err != nil {
		w.unseen = 1
		return w, ctx.Err()
	}
	if err := w.admit(ctx, sections); err != nil {
		return nil, err
	}
	return w, w.searchFamilies(ctx)
}

func (t *tree) newWalk(allowed int64) (*walk, error) {
	for i := range expr.MaxPrimeDraws {
		field, rng := t.space.Field(i), t.random("walk", i)
		in := t.family.Map.At(&expr.Point{Ring: polyring.NewRing(field), Seed: rng.Uint64(), Path: rng.Uint64()})
		if in == nil {
			continue // the prime lacks a root
		}
		values := pattern.Values(t.model.Coordinates, in)
		if values == nil {
			continue
		}
		s := *t.setting
		s.through = nil
		s.space = &variety.Space{Unknowns: s.family.Unknowns, Field: func(int) polyring.Field { return field }, Reference: values[:s.model.Moving]}
		for range s.family.Unknowns {
			s.space.Mixing = append(s.space.Mixing, field.Randoms(rng, s.family.Unknowns))
		}
		w := &walk{tree: &tree{setting: &s, ring: in.Point.Ring, allowed: allowed}, exact: t, values: values, unseen: anyNumber}
		w.tree.examine = w.examine
		return w, nil
	}
	return nil, expr.ErrNoPrime
}

// examine reads the degrees of a node at one of its members, which most often lies in an extension of F_p.
func (w *walk) examine(ctx context.Context, n *node, _ int64) {
	r := polyring.NewRing(w.ring.Field)
	if w.isCovered(r, n) {
		n.isSlow = true
		return
	}
	members := w.space.Members(r, n.variety)
	place := pattern.Place{Ring: r, Modulus: members.Modulus}
	for _, value := range w.values {
		place.Values = append(place.Values, polyring.Poly{value})
	}
	copy(place.Values, members.Coordinates[:w.family.Unknowns])
	work := meter.New(ctx, w.taskAllowance())
	degrees, err := w.degreesAt(place, w.random("member", n.number), work)
	n.work = work.Spent()
	if errors.Is(err, ratmap.ErrNotDominant) {
		n.exception = degenerate
		return
	}
	n.failure = err
	n.degrees = depth.Big(degrees)
	n.provingStep = depth.ProvingStep(n.degrees)
	n.depth, n.furthest = n.provingStep, n.provingStep
	n.isSlow = err == nil && n.provingStep == 0
}

// isCovered reports whether a node lies in a closed node of the exact tree.
func (w *walk) isCovered(r *polyring.Ring, n *node) bool {
	return slices.ContainsFunc(w.exact.nodes, func(outer *node) bool {
		return outer.isClosed() && w.space.Vanish(r, outer.variety.Relations, n.variety)
	})
}

// unlisted returns the nodes that look integrable, and lie in no family of the exact tree.
func (w *walk) unlisted() []*node {
	return slices.DeleteFunc(slices.Clone(w.nodes), func(n *node) bool { return !n.isSlow || w.isCovered(w.ring, n) })
}
