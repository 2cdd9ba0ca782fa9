package solve

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"math/big"
	"math/rand/v2"
	"slices"
	"strings"
	"sync"

	"github.com/algent/algent/entropy"
	"github.com/algent/algent/entropy/solve/internal/drop"
	"github.com/algent/algent/entropy/solve/internal/pattern"
	"github.com/algent/algent/entropy/solve/internal/sieve"
	"github.com/algent/algent/entropy/solve/internal/variety"
	"github.com/algent/algent/internal/expr"
	"github.com/algent/algent/internal/ratmap"
	"github.com/algent/algent/kahanmap"
	"github.com/algent/algent/polyring"
	"github.com/algent/algent/polyring/ideal"
)

// stepName is the parameter that is not solved for unless it is named.
const stepName = "h"

// setting is all that stays the same during a search. It is safe for concurrent use.
type setting struct {
	Options
	analysis entropy.Options
	system   *kahanmap.System // with the unknowns generic
	fixed    []string         // the unknowns that the given system has values for
	family   *drop.Family
	space    *variety.Space
	model    *pattern.Model
	sieve    *sieve.Family // once the general member is known
	through  *knownMember  // or nil
	// unprovable says why no depth is enough. It is empty if the degrees set one.
	unprovable string
}

func newSetting(ctx context.Context, system *kahanmap.System, names []string, options Options) (*setting, error) {
	if err := options.check(); err != nil {
		return nil, err
	}
	analysis, err := options.forAnalysis()
	if err != nil {
		return nil, err
	}
	s := &setting{Options: options, analysis: analysis}
	unknowns, err := s.free(system, names)
	if err != nil {
		return nil, err
	}
	others := slices.DeleteFunc(genericParameters(s.system), func(name string) bool { return slices.Contains(unknowns, name) })
	m := ratmap.Of(s.system)
	if s.family, err = drop.NewFamily(m, unknowns, others); err != nil {
		return nil, err
	}
	count := len(unknowns) + len(s.family.Constants)
	if count > ideal.MaxVariables {
		return nil, fmt.Errorf("solving takes at most %d parameters and algebraic numbers together, not %d; name fewer, or fix some",
			ideal.MaxVariables, count)
	}
	if s.space, err = s.newSpace(); err != nil {
		return nil, err
	}
	var moving []pattern.Coordinate
	for _, leaf := range s.family.Symbols {
		moving = append(moving, pattern.Coordinate{Leaf: leaf})
	}
	if s.model, err = pattern.NewModel(m, moving, MaxSteps, analysis.Memory/growthsTogether); err != nil {
		return nil, err
	}
	if s.Through != nil {
		if s.through, err = s.newKnownMember(ctx); err != nil {
			return nil, err
		}
	}
	s.unprovable = s.whyUnprovable(ctx)
	return s, ctx.Err()
}

func genericParameters(system *kahanmap.System) []string {
	values := system.Describe().Parameters
	return slices.DeleteFunc(slices.Sorted(maps.Keys(values)), func(name string) bool { return values[name] != kahanmap.Generic })
}

// free makes the named parameters generic, and returns them as the system spells them.
func (s *setting) free(system *kahanmap.System, names []string) ([]string, error) {
	if len(names) == 0 {
		names = slices.DeleteFunc(genericParameters(system), func(name string) bool { return name == stepName })
		names = append(names, withEntries(system, namesOf(s.Through))...)
	}
	if len(names) == 0 {
		return nil, errors.New("the system has no generic parameter but h; name what to solve for")
	}
	var unknowns, settings []string
	for _, name := range names {
		unknown, err := system.ParameterName(name)
		if err != nil {
			return nil, err
		}
		if slices.Contains(unknowns, unknown) {
			continue
		}
		unknowns = append(unknowns, unknown)
		settings = append(settings, unknown+" = "+kahanmap.Generic)
		if system.Describe().Parameters[unknown] != kahanmap.Generic {
			s.fixed = append(s.fixed, unknown)
		}
	}
	var err error
	if s.system, err = system.With(settings...); err != nil {
		return nil, err
	}
	for _, unknown := range unknowns {
		if !slices.Contains(genericParameters(s.system), unknown) {
			return nil, fmt.Errorf("the equations do not use %s once %s are all free", unknown, strings.Join(unknowns, ", "))
		}
	}
	return unknowns, nil
}

func (s *setting) unknowns() []string { return s.family.Names[:s.family.Unknowns] }

// random returns the generator of one task, which depends on nothing but the seed.
func (s *setting) random(task string, number int) *rand.Rand {
	return rand.New(rand.NewPCG(s.Seed, expr.Hash(s.Seed, task, int64(number))))
}

func (s *setting) newSpace() (*variety.Space, error) {
	primes := &primeList{}
	err := s.family.Map.WithGraph(func(g *expr.Graph) {
		primes.large = g.LargeNumbers()
		primes.rng = rand.New(rand.NewPCG(s.Seed, g.Fingerprint()))
	})
	if err != nil {
		return nil, err
	}
	space := &variety.Space{Unknowns: s.family.Unknowns, Definitions: s.family.Definitions, Field: primes.field}
	space.Reference = primes.field(0).Randoms(s.random("reference", 0), len(s.family.Names))
	return space, nil
}

func (s *setting) whyUnprovable(ctx context.Context) string {
	m := s.family.Map
	switch {
	case s.family.Unsteady != nil:
		return s.family.Unsteady.Error()
	case m.Dimension() == 1:
		return ""
	case m.Dimension() > 2:
		return fmt.Sprintf("the map has dimension %d", m.Dimension())
	}
	in, err := m.NewSource(s.Seed, "solve").Draw()
	if err == nil {
		err = in.CheckBirational(ctx, 0)
	}
	switch {
	case errors.Is(err, ratmap.ErrNotBirational):
		return "the map is not birational"
	case err != nil:
		return "the map is not known to be birational"
	}
	return ""
}

// primeList draws distinct primes as they are needed. It is safe for concurrent use.
type primeList struct {
	mu     sync.Mutex
	rng    *rand.Rand
	large  []*big.Rat // that no prime may confuse with small numbers
	fields []polyring.Field
}

func (p *primeList) field(i int) polyring.Field {
	// Conditions are read at up to 2^16 roots of unity. The primes that have those run out.
	const twos, plentiful, fewerTwos = 16, 300, 12
	p.mu.Lock()
	defer p.mu.Unlock()
	for len(p.fields) <= i {
		f := expr.RandomField(p.rng, twos)
		if len(p.fields) >= plentiful {
			f = expr.RandomField(p.rng, fewerTwos)
		}
		if !slices.Contains(p.fields, f) && !expr.Confuses(f, p.large) {
			p.fields = append(p.fields, f)
		}
	}
	return p.fields[i]
}
