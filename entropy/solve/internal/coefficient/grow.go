package coefficient

import (
	"cmp"
	"context"
	"errors"
	"maps"
	"math/big"
	"slices"

	"github.com/algent/algent/entropy/solve/internal/coefficient/recurrence"
	"github.com/algent/algent/entropy/solve/internal/pattern"
	"github.com/algent/algent/internal/expr"
	"github.com/algent/algent/internal/meter"
	"github.com/algent/algent/internal/ratmap"
	"github.com/algent/algent/kahanmap"
	"github.com/algent/algent/polyring"
	"github.com/algent/algent/polyring/mpoly"
	"github.com/algent/algent/polyring/tower"
	"github.com/algent/algent/polyring/zpoly"
)

// This is how people deautonomize. A member with polynomial growth, most often with constant
// coefficients, has a pattern of common factors. Ask for the same pattern with a separate
// unknown for each value of each function. The first value of a function that the earlier
// values then determine gives its recurrence, and all the recurrences come at once.

const (
	// A pattern has at most so many steps, and no image of a higher degree before it cancels.
	mostPatternSteps, mostPatternDegree = 14, 1200
	// mostWindows are tried, each a step longer.
	mostWindows = 3
	// growthBudget is for the relations of one window, and growthPrimes bounds their digits.
	growthBudget, growthPrimes = 10 * second, 6
)

var errSpecial = errors.New("it needs special values of what is not solved for")

// A Seed is a member with polynomial growth: the system with a formula for each unknown.
type Seed struct {
	System  *kahanmap.System
	Degrees []int
}

// A growth finds the recurrences that keep the pattern of a seed.
type growth struct {
	*search
	degrees  []int
	formulas map[recurrence.Sequence]*expr.Node // of the unknowns, at the seed
	source   *ratmap.Source
	pattern  *pattern.Model
	symbols  []recurrence.Symbol // of its moving coordinates
	budget   *meter.Meter
}

// grow returns the polynomial families through a seed that have its pattern, confirmed.
func (s *search) grow(ctx context.Context, seed Seed) (found []*family, err error) {
	defer expr.Catch(&err)
	g := s.newGrowth(ctx, seed)
	ranks := g.arc(expr.Must(g.source.Draw()), len(g.degrees)-1).Ranks()
	// From some step on, each brings the same conditions as the one before.
	last := len(ranks) - 1
	first := last
	for first > 1 && ranks[first-1]-ranks[first-2] == ranks[last]-ranks[last-1] {
		first--
	}
	for window := first; window <= min(last, first+mostWindows-1) && found == nil; window++ {
		g.budget.Allow(growthBudget)
		for _, f := range g.families(ctx, g.relations(window)) {
			if s.confirm(ctx, f); f.failure == nil && f.isPolynomial() {
				found = append(found, f)
			}
		}
	}
	return found, nil
}

func (s *search) newGrowth(ctx context.Context, seed Seed) *growth {
	g := &growth{
		search:   s,
		formulas: map[recurrence.Sequence]*expr.Node{},
		source:   ratmap.Of(seed.System).NewSource(s.seed, "growth"),
		budget:   meter.New(ctx, growthBudget),
	}
	steps := 1
	for steps < min(mostPatternSteps, len(seed.Degrees)-1) && s.programs.Forms.Degree*seed.Degrees[steps] <= mostPatternDegree {
		steps++
	}
	g.degrees = seed.Degrees[:steps+1]
	for _, unknown := range s.unknowns {
		_, g.formulas[unknown] = ratmap.NodeOf(expr.Must(seed.System.ParseFormula(s.labels[unknown.Rank])))
	}
	all := expr.Must(pattern.NewModel(s.m, nil, steps, s.memory)).Coordinates
	symbolOf := func(c pattern.Coordinate) recurrence.Symbol { return s.symbols[c.Leaf].Shifted(c.Step) }
	// The latest values come first, so that the equations are solved for them.
	slices.SortFunc(all, func(a, b pattern.Coordinate) int {
		x, y := symbolOf(a), symbolOf(b)
		if x.Kind == recurrence.UnknownFunction && y.Kind == x.Kind && x.Shift != y.Shift {
			return y.Shift - x.Shift
		}
		return recurrence.Descending(x, y)
	})
	g.pattern = expr.Must(pattern.NewModel(s.m, all, steps, s.memory))
	for _, c := range all {
		g.symbols = append(g.symbols, symbolOf(c))
	}
	return g
}

// values returns those of some symbols at the seed.
func (g *growth) values(in *ratmap.Instance, symbols []recurrence.Symbol) []polyring.Elem {
	var coordinates []pattern.Coordinate
	for _, symbol := range symbols {
		c := pattern.Coordinate{Leaf: g.formulas[symbol.Sequence], Step: symbol.Shift - g.offset}
		if !symbol.IsUnknown() {
			c.Leaf = g.leaves[symbol.Sequence]
			c.Step -= c.Leaf.K
		}
		coordinates = append(coordinates, c)
	}
	values := pattern.Values(coordinates, in)
	if values == nil {
		expr.Fail(recurrence.ErrNoValue)
	}
	return values
}

func (g *growth) arc(in *ratmap.Instance, steps int) *pattern.Arc {
	r := in.Point.Ring
	place := pattern.Place{Ring: r, Modulus: polyring.Poly{0, r.One()}}
	for _, value := range g.values(in, g.symbols) {
		place.Values = append(place.Values, polyring.Poly{value}.Trim())
	}
	return expr.Must(g.pattern.NewArc(place, g.degrees[:steps+1], in.Rand, g.budget))
}

// relations returns the first relation of each unknown that some steps of the pattern give.
func (g *growth) relations(steps int) (relations []recurrence.Poly) {
	var lift zpoly.Lift
	var supports [][]mpoly.Monomial
	var circuits [][]int
	for range growthPrimes {
		in := expr.Must(g.source.Draw())
		arc := g.arc(in, steps)
		if circuits == nil {
			circuits = g.circuits(arc)
		}
		var residues []polyring.Elem
		for i, circuit := range circuits {
			fit := arc.NewFit(circuit)
			for len(fit.Relations) == 0 {
				expr.Check(fit.Raise())
			}
			if i == len(supports) {
				supports = append(supports, fit.Relations[0].Monomials())
			}
			for _, m := range supports[i] {
				residue, _ := in.Point.Ring.FromRat(cmp.Or(fit.Relations[0][m], new(big.Rat)))
				residues = append(residues, residue)
			}
		}
		lift.Add(in.Point.Ring.Field, residues)
		coefficients, ok := lift.Fractions()
		if !ok {
			continue
		}
		for _, support := range supports {
			relation := mpoly.Poly{}
			for _, m := range support {
				relation[m], coefficients = coefficients[0], coefficients[1:]
			}
			relations = append(relations, recurrence.New(relation, g.symbols).Primitive())
		}
		return relations
	}
	expr.Fail(errNotRational)
	return nil
}

// circuits returns, for each unknown, the coordinate of its first value that others determine, and those others.
func (g *growth) circuits(arc *pattern.Arc) (circuits [][]int) {
	arguments := expr.Must(arc.Arguments())
	done := map[recurrence.Sequence]bool{}
	for _, c := range slices.Backward(slices.Sorted(maps.Keys(arguments))) {
		switch symbol := g.symbols[c]; {
		case symbol.Kind == recurrence.Algebraic || done[symbol.Sequence]:
		case !symbol.IsUnknown():
			expr.Fail(errSpecial)
		default:
			done[symbol.Sequence] = true
			circuits = append(circuits, append(arguments[c], c))
		}
	}
	return circuits
}

// families returns those through the seed that obey the relations.
func (g *growth) families(ctx context.Context, relations []recurrence.Poly) (families []*family) {
	in := expr.Must(g.source.Draw())
	field := tower.New(in.Point.Ring.Field, 1)
	defer field.Release()
	fails := func(p recurrence.Poly) bool {
		var values []tower.Element
		for _, value := range g.values(in, p.Symbols) {
			values = append(values, tower.Element{value})
		}
		return !p.At(in.Point.Ring.Field, field, values).IsZero()
	}
	chains := []recurrence.Chain{g.root.chain}
	for _, relation := range relations {
		var smaller []recurrence.Chain
		for _, chain := range chains {
			smaller = append(smaller, chain.Meet(relation.Normal(), meter.New(ctx, growthBudget))...)
		}
		chains = slices.DeleteFunc(smaller, func(c recurrence.Chain) bool { return slices.ContainsFunc(c.Relations(), fails) })
	}
	for _, chain := range chains {
		families = append(families, g.newFamily(chain, g.root))
	}
	return families
}

// growAll adds the families of some seeds. One that cannot be grown is only a family less.
func (s *search) growAll(ctx context.Context, seeds []Seed) (failures []error) {
	grown := make([][]*family, len(seeds))
	failures = make([]error, len(seeds))
	meter.Each(len(seeds), s.workers, func(i int) {
		grown[i], failures[i] = s.grow(ctx, seeds[i])
	})
	for _, f := range slices.Concat(grown...) {
		if !slices.ContainsFunc(s.confirmed, func(old *family) bool { return old.chain.String() == f.chain.String() }) {
			s.seen[f.chain.String()] = f
			s.queue = slices.DeleteFunc(s.queue, func(old *family) bool { return old.chain.String() == f.chain.String() })
			s.accept(f)
		}
	}
	return failures
}

// seedOf returns a written member of a polynomial family, or false if it has none.
func (s *search) seedOf(f *family) (Seed, bool) {
	system, err := s.system.With(f.set...)
	return Seed{System: system, Degrees: testable(f.analysis.Degrees, mostPatternSteps)}, err == nil && f.set != nil
}
