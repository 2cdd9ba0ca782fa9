package entropy

import (
	"context"
	"errors"
	"math/big"
	"slices"

	"github.com/algent/algent/entropy/internal/singularity"
	"github.com/algent/algent/internal/ratmap"
)

// Budgets of a counter: unasked, and when the user names the engine or the steps.
const (
	usualWork     = 2_000_000_000
	requestedWork = 60_000_000_000
)

var errCountsDiffer = errors.New("independent counts disagree")

// counting runs the singularity engine on several primes.
type counting struct {
	Options
	source   *ratmap.Source
	counters []*singularity.Counter
	degrees  []*big.Int
	reason   error // why there are no more
}

func newCounting(m *ratmap.Map, options Options) *counting {
	return &counting{Options: options, source: m.NewSource(options.Seed, "count"), degrees: []*big.Int{big.NewInt(1)}}
}

func (c *counting) started() bool { return c.counters != nil || c.stopped() }

func (c *counting) stopped() bool { return c.reason != nil }

// extend counts to the given step. An unlucky count can err either way, so all
// the trials must agree; if they do not, all are drawn afresh.
func (c *counting) extend(ctx context.Context, steps int) error {
	if c.Progress != nil {
		c.Progress(Singularity, steps)
	}
	for range retrials {
		counts, err := c.countAll(ctx, steps)
		if err != nil {
			return err
		}
		shortest := slices.MinFunc(counts, func(a, b count) int { return len(a.degrees) - len(b.degrees) })
		differs := func(other count) bool { return !DegreesAgree(other.degrees, shortest.degrees) }
		if DegreesAgree(c.degrees, shortest.degrees) && !slices.ContainsFunc(counts, differs) {
			if len(shortest.degrees) > len(c.degrees) {
				c.degrees = shortest.degrees
			}
			if ctx.Err() == nil {
				c.reason = shortest.reason
			}
			return ctx.Err()
		}
		c.counters, c.degrees = nil, c.degrees[:1]
	}
	c.reason = errCountsDiffer
	return nil
}

type count struct {
	degrees []*big.Int
	reason  error
}

func (c *counting) countAll(ctx context.Context, steps int) ([]count, error) {
	budget := int64(usualWork)
	if c.Engine == Singularity || c.Steps != nil || c.Explain {
		budget = requestedWork
	}
	var instances []*ratmap.Instance
	for len(c.counters) < c.Trials {
		in, err := c.source.Draw()
		if err != nil {
			return nil, err
		}
		instances, c.counters = append(instances, in), append(c.counters, nil)
	}
	counts := make([]count, c.Trials)
	inParallel(c.Trials, c.Workers, func(i int) {
		if counts[i].degrees = c.degrees[:1]; instances != nil {
			c.counters[i], counts[i].reason = singularity.NewCounter(ctx, instances[i], budget)
		}
		if c.counters[i] != nil {
			counts[i].degrees, counts[i].reason = c.counters[i].Degrees(ctx, steps)
		}
	})
	return counts, nil
}

func (c *counting) explain() ([]Hypersurface, error) {
	if len(c.degrees) == 1 {
		return nil, c.reason
	}
	found, err := c.counters[0].Explain()
	hypersurfaces := []Hypersurface{}
	for _, x := range found {
		hypersurfaces = append(hypersurfaces, Hypersurface{x.Equation, x.AtInfinity, x.Count, x.Degree, append([]int{}, x.Cancellations...), x.ConfinedAt, x.Followed})
	}
	return hypersurfaces, err
}
