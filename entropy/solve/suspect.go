package solve

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/algent/algent/entropy/solve/internal/pattern"
	"github.com/algent/algent/entropy/solve/internal/sieve"
	"github.com/algent/algent/entropy/solve/internal/variety"
	"github.com/algent/algent/internal/meter"
	"github.com/algent/algent/polyring"
)

const (
	// The suspects with the same degrees get so many failures in a round.
	failuresInRound = 3
	// A growth may cost this much, and so many times the reading of its pattern. That is enough for
	// a family with short relations. One that needs more is put off until the end of a pass. It
	// then gets more by a factor, twice. A class with mostPutOff of them does not wait so long, and
	// takes no more.
	growthWork, growthPerReading, growthFactor, mostShortfalls, mostPutOff = 2e8, 12, 5, 2, 3
	// growthsTogether is fixed, so that the result does not depend on the workers.
	growthsTogether = 4
)

// A class is the suspects with the same first degrees. The steady ones have classes of their own.
type class struct {
	degrees  []int
	failures int // in this round
	putOff   int
	// letdowns counts the growths that ended in an exponential family. After the first, a pattern
	// has all the steps of its suspect, and after the second there is no other.
	letdowns int
}

// A suspect is one that waits to be grown.
type suspect struct {
	sieve.Suspect
	*class
	shortfalls int // how often its budget was too small
}

// growAll takes the maps of the highest degree first, as they are the richest. Among those it
// takes the commonest degrees first, as they belong to the widest families.
func (s *sampler) growAll(ctx context.Context, found []sieve.Suspect) error {
	var waiting []suspect
	for _, member := range found {
		degrees := s.patternDegrees(member.Degrees)
		key := fmt.Sprint(degrees, member.IsSteady)
		if s.classes[key] == nil {
			s.classes[key] = &class{degrees: degrees}
		}
		waiting = append(waiting, suspect{Suspect: member, class: s.classes[key]})
	}
	for len(waiting) > 0 && s.spent < s.most {
		isKnown := s.knownAt(found[0].Instance)
		waiting = slices.DeleteFunc(waiting, func(m suspect) bool {
			return m.failures >= failuresInRound || m.letdowns > 1 || m.putOff >= mostPutOff || isKnown(m.Unknowns)
		})
		counts := map[*class]int{}
		for _, m := range waiting {
			counts[m.class]++
		}
		slices.SortStableFunc(waiting, func(a, b suspect) int {
			return cmp.Or(b.degrees[1]-a.degrees[1], counts[b.class]-counts[a.class])
		})
		// A much rarer class is likely to lie in the family of a commoner one.
		next := takeSome(&waiting, func(first, m suspect) bool {
			return m.degrees[1] == first.degrees[1] && 2*counts[m.class] > counts[first.class]
		})
		if err := s.growEach(ctx, next); err != nil {
			return err
		}
	}
	return nil
}

// growPutOff tries some of those again. Degrees that came up often are the least likely to be accidents.
func (s *sampler) growPutOff(ctx context.Context) error {
	slices.SortStableFunc(s.putOff, func(a, b suspect) int {
		return cmp.Or(a.shortfalls-b.shortfalls, b.degrees[1]-a.degrees[1], b.putOff-a.putOff)
	})
	err := s.growEach(ctx, takeSome(&s.putOff, func(first, m suspect) bool { return m.shortfalls == first.shortfalls }))
	s.putOff = slices.DeleteFunc(s.putOff, s.isKnown)
	return err
}

// isPutOffDue reports whether a suspect has waited long enough.
func (s *sampler) isPutOffDue() bool {
	return slices.ContainsFunc(s.putOff, func(m suspect) bool {
		return s.passes > 0 && s.isPassOver() || m.shortfalls == 1 && m.putOff >= mostPutOff
	})
}

// takeSome takes the first of a list, and a few more of other classes that go with it.
func takeSome(list *[]suspect, goesWith func(first, m suspect) bool) (taken []suspect) {
	*list = slices.DeleteFunc(*list, func(m suspect) bool {
		isAlike := func(other suspect) bool { return other.class == m.class }
		takes := taken == nil || len(taken) < growthsTogether && !slices.ContainsFunc(taken, isAlike) && goesWith(taken[0], m)
		if takes {
			taken = append(taken, m)
		}
		return takes
	})
	return taken
}

func (s *sampler) isKnown(m suspect) bool { return s.knownAt(m.Instance)(m.Unknowns) }

func (s *sampler) growEach(ctx context.Context, suspects []suspect) error {
	grown := make([][]*variety.Variety, len(suspects))
	failures := make([]error, len(suspects))
	solvers := make([]*variety.Solver, len(suspects))
	meter.Each(len(suspects), s.analysis.Workers, func(i int) {
		solvers[i] = s.space.NewSolver(ctx, s.random(fmt.Sprint("growth ", s.spent), i))
		solvers[i].Allow((s.most - s.spent) / int64(len(suspects)))
		grown[i], failures[i] = s.growSuspect(suspects[i], solvers[i])
	})
	for i, m := range suspects {
		before := s.work
		if err := s.adopt(ctx, grown[i]); err != nil {
			return err
		}
		s.spent += solvers[i].Spent() + s.work - before
		if failures[i] == nil && s.isKnown(m) {
			m.putOff = 0
			continue
		}
		m.failures++
		switch err := failures[i]; {
		case err == nil || errors.Is(err, errFast):
			m.letdowns++
		case errors.Is(err, meter.ErrSpent):
			if m.shortfalls == 0 {
				m.putOff++
			}
			if m.shortfalls++; m.shortfalls <= mostShortfalls {
				s.putOff = append(s.putOff, m)
			}
		}
	}
	return ctx.Err()
}

func (s *setting) growSuspect(m suspect, solver *variety.Solver) ([]*variety.Variety, error) {
	degrees := m.degrees
	if m.letdowns > 0 {
		degrees = m.Degrees
	}
	values := pattern.Values(s.model.Coordinates, m.Instance)
	if values == nil {
		return nil, polyring.ErrUnlucky
	}
	seed, err := s.model.NewSeed(m.Point.Ring.Field, values, degrees, solver.Rand, solver.Meter)
	if err != nil {
		return nil, err
	}
	allowed := min(solver.Left(), s.growthAllowance(solver.Spent(), m.shortfalls))
	solver.Allow(allowed)
	grown, err := s.grow(seed, len(degrees)-1, false, solver)
	if m.IsSteady && err != nil && !errors.Is(err, errFast) {
		solver.Allow(allowed)
		grown, _ = s.grow(seed, len(degrees)-1, true, solver) // the first failure is the one to act on
	}
	return grown, err
}

func (s *setting) growthAllowance(reading int64, shortfalls int) int64 {
	return (growthWork + growthPerReading*reading) * int64(math.Pow(growthFactor, float64(shortfalls))) * s.effort()
}
