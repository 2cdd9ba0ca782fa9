package solve

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/algent/algent/entropy"
	"github.com/algent/algent/entropy/solve/internal/pattern"
	"github.com/algent/algent/entropy/solve/internal/sieve"
	"github.com/algent/algent/entropy/solve/internal/variety"
	"github.com/algent/algent/internal/expr"
	"github.com/algent/algent/internal/ratmap"
	"github.com/algent/algent/kahanmap"
	"github.com/algent/algent/polyring"
	"github.com/algent/algent/polyring/ideal"
	"github.com/algent/algent/polyring/mpoly"
)

// otherFamilies is what a search through a member does not exclude.
const otherFamilies = "a family that does not pass through the member"

// A knownMember is one with polynomial growth that the user has given.
type knownMember struct {
	degrees []int
	symbols []pattern.Coordinate // their formulas
	// values has those of the symbols modulo a large prime.
	field  polyring.Field
	values []polyring.Elem
}

// polynomialMember returns the system with some settings, and its first degrees.
func polynomialMember(ctx context.Context, system *kahanmap.System, settings []string, options entropy.Options) (*kahanmap.System, []int, error) {
	member, err := system.With(settings...)
	if err != nil {
		return nil, nil, fmt.Errorf("the member to go through: %w", err)
	}
	analysis, err := entropy.Analyze(ctx, member, options)
	switch {
	case err != nil:
		return nil, nil, fmt.Errorf("the member to go through: %w", err)
	case analysis.Verdict != entropy.Polynomial:
		return nil, nil, fmt.Errorf("the member to go through must have polynomial growth, but its verdict is %s", analysis.Verdict)
	}
	var degrees []int
	for _, d := range analysis.Degrees {
		degrees = append(degrees, int(d.Int64()))
	}
	return member, degrees, nil
}

func errNotSolvedFor(name string) error {
	return fmt.Errorf("the member to go through gives a value to %s, which is not solved for; solve for it too, or set it", name)
}

// namesOf returns what some settings give values to.
func namesOf(settings []string) (names []string) {
	for _, setting := range settings {
		name, _, _ := strings.Cut(setting, "=")
		names = append(names, strings.TrimSpace(name))
	}
	return names
}

func (s *setting) newKnownMember(ctx context.Context) (*knownMember, error) {
	for _, name := range withEntries(s.system, namesOf(s.Through)) {
		if plain, err := s.system.ParameterName(name); err != nil || !slices.Contains(s.unknowns(), plain) {
			return nil, cmp.Or(err, errNotSolvedFor(name))
		}
	}
	system, degrees, err := polynomialMember(ctx, s.system, s.Through, s.analysis)
	if err != nil {
		return nil, err
	}
	k := &knownMember{degrees: degrees}
	for _, name := range s.family.Names {
		formula, err := system.ParseFormula(name)
		if err != nil {
			return nil, err
		}
		_, node := ratmap.NodeOf(formula)
		k.symbols = append(k.symbols, pattern.Coordinate{Leaf: node})
	}
	in, err := ratmap.Of(system).NewSource(s.Seed, "through").Draw()
	if err != nil {
		return nil, err
	}
	k.field = in.Point.Ring.Field
	if k.values = pattern.Values(k.symbols, in); k.values == nil {
		return nil, expr.ErrNoPrime
	}
	return k, nil
}

// holdsMember reports whether a node holds the known member, or there is none.
func (s *setting) holdsMember(n *node) bool {
	if s.through == nil {
		return true
	}
	r := &ideal.Ring{Ring: polyring.NewRing(s.through.field)}
	return !slices.ContainsFunc(n.variety.Relations, func(relation mpoly.Poly) bool {
		value, _ := r.Specialize(relation, nil, s.through.values) // it has integers, and no budget
		return len(value) > 0
	})
}

// growMember adds the family with the pattern of the known member. It tries the first steps of
// that alone first, as a later drop may be what is special about the member.
func (t *tree) growMember(ctx context.Context) error {
	// These primes are seldom special, and still give the free coordinates few digits.
	const leastPrime, mostPrime, mostSeeds = 101, 1000, 3
	holds := func(n *node) bool { return n.isPolynomial() && t.holdsMember(n) }
	seeds := 0
	for prime := uint32(leastPrime); prime < mostPrime && seeds < mostSeeds; prime += 2 {
		solver := t.space.NewSolver(ctx, t.random("through", int(prime)))
		solver.Allow(t.taskAllowance())
		seed := t.seedModulo(prime, solver)
		if seed == nil {
			continue
		}
		seeds++
		allowance := t.growthAllowance(solver.Spent(), 1)
		ranks := seed.Ranks()
		last := len(ranks) - 1
		// After the whole pattern comes its steady part.
		for steps := 1; steps <= last+1; steps++ {
			if steps < last && ranks[steps] == ranks[steps-1] {
				continue
			}
			solver.Allow(allowance)
			grown, _ := t.grow(seed, min(steps, last), steps > last, solver) // a longer pattern or another prime may do better
			if err := t.adopt(ctx, grown); err != nil || slices.ContainsFunc(t.nodes, holds) {
				return err
			}
		}
	}
	return ctx.Err()
}

// seedModulo returns the known member modulo a number, or nil if that is no prime that suits it.
func (t *tree) seedModulo(prime uint32, solver *variety.Solver) *pattern.Seed {
	field, err := polyring.NewField(prime)
	if err != nil {
		return nil
	}
	in := t.sieve.Instance(sieve.Batch{Field: field, Seed: solver.Rand.Uint64()})
	if in == nil {
		return nil
	}
	values := pattern.Values(slices.Concat(t.through.symbols, t.model.Coordinates[t.model.Moving:]), in)
	if values == nil {
		return nil
	}
	seed, _ := t.model.NewSeed(field, values, t.patternDegrees(t.through.degrees), solver.Rand, solver.Meter)
	return seed
}
