package solve

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"time"

	"github.com/algent/algent/entropy/solve/internal/pattern"
	"github.com/algent/algent/entropy/solve/internal/sieve"
	"github.com/algent/algent/entropy/solve/internal/variety"
	"github.com/algent/algent/internal/meter"
	"github.com/algent/algent/polyring"
)

const (
	// The suspects with the same degrees get so many failures in a round.
	failuresInRound = 2
	// A growth has firstGrowthWork. Each time that is too little, the next with the same degrees
	// has more by a factor, so accidents of one prime cost little. After mostShortfalls there is none.
	firstGrowthWork, growthFactor, mostShortfalls = 1e9, 3, 3
	// growthsTogether is fixed, so that the result does not depend on the workers.
	growthsTogether = 4
)

// A class is the suspects with the same first degrees.
type class struct {
	degrees  []int
	suspects []sieve.Suspect // that are still to be tried
	failures int             // in this round
	// shortfalls counts the growths that passed their budget, and letdowns those that ended in an
	// exponential family. After the first of those, a pattern has all the steps of its suspect.
	shortfalls, letdowns int
}

// growAll takes the commonest degrees first, as they belong to the widest families.
func (s *sampler) growAll(ctx context.Context, suspects []sieve.Suspect) error {
	var waiting []*class
	for _, suspect := range suspects {
		degrees := s.patternDegrees(suspect.Degrees)
		key := fmt.Sprint(degrees)
		if s.classes[key] == nil {
			s.classes[key] = &class{degrees: degrees}
		}
		c := s.classes[key]
		if !slices.Contains(waiting, c) {
			c.suspects = nil
			waiting = append(waiting, c)
		}
		c.suspects = append(c.suspects, suspect)
	}
	for len(waiting) > 0 && s.spent < s.most {
		isKnown := s.knownAt(suspects[0].Instance)
		waiting = slices.DeleteFunc(waiting, func(c *class) bool {
			c.suspects = slices.DeleteFunc(c.suspects, func(suspect sieve.Suspect) bool { return isKnown(suspect.Unknowns) })
			return len(c.suspects) == 0 || c.failures >= failuresInRound || c.shortfalls >= mostShortfalls || c.letdowns > 1
		})
		slices.SortStableFunc(waiting, func(a, b *class) int { return len(b.suspects) - len(a.suspects) })
		// A much rarer class is likely to lie in the family of a commoner one.
		together := 0
		for together < min(growthsTogether, len(waiting)) && 2*len(waiting[together].suspects) > len(waiting[0].suspects) {
			together++
		}
		if err := s.growOneOfEach(ctx, waiting[:together]); err != nil {
			return err
		}
	}
	return nil
}

func (s *sampler) growOneOfEach(ctx context.Context, classes []*class) error {
	grown := make([][]*variety.Variety, len(classes))
	failures := make([]error, len(classes))
	solvers := make([]*variety.Solver, len(classes))
	meter.Each(len(classes), s.analysis.Workers, func(i int) {
		c := classes[i]
		solvers[i] = s.space.NewSolver(ctx, s.random(fmt.Sprint("growth ", s.spent), i))
		solvers[i].Allow(int64(firstGrowthWork*math.Pow(growthFactor, float64(c.shortfalls))) * s.effort())
		start := time.Now() //DBG
		grown[i], failures[i] = s.growSuspect(c, solvers[i])
		debug("  grow", res(c.suspects[0]), c.degrees, len(c.suspects), "->", len(grown[i]), failures[i], solvers[i].Spent()/1e6, time.Since(start))
	})
	for i, c := range classes {
		before := s.work
		if err := s.adopt(ctx, grown[i]); err != nil {
			return err
		}
		s.spent += solvers[i].Spent() + s.work - before
		suspect := c.suspects[0]
		c.suspects = c.suspects[1:]
		switch err := failures[i]; {
		case s.knownAt(suspect.Instance)(suspect.Unknowns):
		case err == nil || errors.Is(err, errFast):
			c.letdowns++
		case errors.Is(err, meter.ErrSpent):
			c.shortfalls++
			c.failures = failuresInRound
		default:
			c.failures++
		}
	}
	return nil
}

func (s *setting) growSuspect(c *class, solver *variety.Solver) ([]*variety.Variety, error) {
	suspect, degrees := c.suspects[0], c.degrees
	if c.letdowns > 0 {
		degrees = suspect.Degrees
	}
	values := pattern.Values(s.model.Coordinates, suspect.Instance)
	if values == nil {
		return nil, polyring.ErrUnlucky
	}
	seed, err := s.model.NewSeed(suspect.Point.Ring.Field, values, degrees, solver.Rand, solver.Meter)
	if err != nil {
		return nil, err
	}
	steps := len(degrees) - 1
	if c.letdowns == 0 {
		// The later steps bring no new equation, unless one that counts its family twice.
		steps = min(steps, max(s.sieve.Hurdle.Step, slices.Index(seed.Ranks(), len(seed.Dependent()))))
	}
	return s.grow(seed, steps, solver)
}
