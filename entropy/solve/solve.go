package solve

import (
	"cmp"
	"context"
	"slices"
	"strings"

	"github.com/algent/algent/entropy"
	"github.com/algent/algent/kahanmap"
)

// Solution is a condition on one parameter under which the degrees drop.
type Solution struct {
	// Relation is an irreducible integer polynomial in the parameters that must vanish.
	Relation string
	// Condition is the same as a value.
	Condition *Relation
	// Value is the relation solved for the parameter, in the system language.
	Value     string
	FirstDrop int
	Analysis  *entropy.Result
}

// Exception is a condition under which there is no dominant map.
type Exception struct {
	// Relation is a polynomial that vanishes there, or several with ", " between them.
	Relation string `json:"relation"`
	Reason   string `json:"reason"` // "undefined" or "degenerate"
}

// Result lists the values at which some degree through step Steps is below the
// generic one. It is complete unless Unresolved says otherwise.
type Result struct {
	Parameter  string
	Steps      int
	Generic    *entropy.Result
	Solutions  []Solution
	Exceptions []Exception // those that the search came across
	Unresolved []string
}

// solving is what a lattice equation is refused for.
const solving = "solving for parameters, unlike a scan,"

// For solves for one parameter; the other generic parameters stay generic. If
// the context ends, the result holds the steps finished until then, or is nil.
func For(ctx context.Context, system *kahanmap.System, parameter string, options Options) (*Result, error) {
	if err := system.NeedMap(solving); err != nil {
		return nil, err
	}
	options.Through = nil
	s, err := newSetting(ctx, system, []string{parameter}, options)
	if err != nil {
		return nil, err
	}
	t, err := newTree(ctx, s)
	if err != nil {
		return nil, err
	}
	stopped := t.searchRoot(ctx)
	if stopped != nil && ctx.Err() == nil {
		return nil, stopped
	}
	t.root.depth = t.root.searched
	var excepted Classification
	t.addExceptions(&excepted)
	return &Result{
		Parameter:  s.unknowns()[0],
		Steps:      t.root.searched,
		Generic:    t.root.analysis,
		Solutions:  t.solutions(),
		Exceptions: excepted.Exceptions,
		Unresolved: t.unresolved(supplement{}),
	}, stopped
}

// solutions returns the values of a single unknown with a drop within the steps searched.
func (t *tree) solutions() []Solution {
	var solutions []Solution
	for _, n := range t.nodes {
		if n.firstDrop == 0 || n.firstDrop > t.root.searched {
			continue
		}
		link := n.variety.Chain[len(t.family.Constants)]
		relation := Relation{Polynomial: link.Polynomial, Symbols: t.family.Names}
		solutions = append(solutions, Solution{
			Relation:  relation.String(),
			Condition: &relation,
			Value:     t.value(link),
			FirstDrop: n.firstDrop,
			Analysis:  n.analysis,
		})
	}
	slices.SortFunc(solutions, func(a, b Solution) int {
		f, g := a.Condition.Polynomial, b.Condition.Polynomial
		return cmp.Or(a.FirstDrop-b.FirstDrop, f.Degrees()[0]-g.Degrees()[0], len(f)-len(g), strings.Compare(a.Relation, b.Relation))
	})
	return solutions
}
