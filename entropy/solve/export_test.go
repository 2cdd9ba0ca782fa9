package solve

import (
	"context"
	"slices"

	"github.com/algent/algent/kahanmap"
	"github.com/algent/algent/polyring/mpoly"
)

// ClassifyBriefly is Classify with so little work for the exact search that it finds hardly
// anything. The answer then comes from sampling, and its proof from a walk.
func ClassifyBriefly(ctx context.Context, system *kahanmap.System, names []string, options Options) (*Classification, error) {
	s, err := newSetting(ctx, system, names, options)
	if err != nil {
		return nil, err
	}
	t, err := newTree(ctx, s)
	if err != nil {
		return nil, err
	}
	t.allowed = 1e5
	done, err := t.search(ctx)
	return t.classification(done), err
}

// WalkSees reports, for each family, whether a walk that knows none of them meets it, and
// whether that walk has finished.
func WalkSees(ctx context.Context, system *kahanmap.System, names []string, families []Family) (seen []bool, isWhole bool, err error) {
	s, err := newSetting(ctx, system, names, Options{})
	if err != nil {
		return nil, false, err
	}
	t, err := newTree(ctx, s)
	if err != nil {
		return nil, false, err
	}
	w, err := t.walk(ctx, mostDimensions, walkWork)
	if err != nil {
		return nil, false, err
	}
	for _, f := range families {
		var relations []mpoly.Poly
		for _, r := range f.Relations {
			relations = append(relations, r.Polynomial)
		}
		seen = append(seen, slices.ContainsFunc(w.nodes, func(n *node) bool {
			return n.isSlow && w.conditions(n) == f.Codimension && w.space.Vanish(w.ring, relations, n.variety)
		}))
	}
	return seen, !slices.ContainsFunc(w.nodes, func(n *node) bool { return len(n.gaps) > 0 }), nil
}
