package entropy

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"slices"

	"github.com/algent/algent/entropy/internal/singularity"
	"github.com/algent/algent/internal/meter"
	"github.com/algent/algent/internal/ratmap"
	"github.com/algent/algent/polyring"
)

// The work that one trial of counting may do, in operations of about a nanosecond.
const (
	usualWork = 2_000_000_000
	// From highDimension on, iteration seldom reaches enough steps for a verdict.
	highDimension     = 5
	highDimensionWork = 4_000_000_000
	// requestedWork is for a user who names the engine or the steps.
	requestedWork = 60_000_000_000
)

var errCountsDiffer = errors.New("independent counts disagree")

// counting runs the singularity engine on several primes.
type counting struct {
	Options
	source   *ratmap.Source
	budget   singularity.Budget
	counters []*singularity.Counter
	degrees  []*big.Int
	reason   error // why there are no more
}

func newCounting(m *ratmap.Map, options Options) *counting {
	return &counting{
		Options: options,
		source:  m.NewSource(options.Seed, "count"),
		budget:  countingBudget(m, options),
		degrees: []*big.Int{big.NewInt(1)},
	}
}

func countingBudget(m *ratmap.Map, options Options) singularity.Budget {
	budget := singularity.Budget{Work: usualWork, Memory: options.Memory / int64(options.Trials)}
	switch {
	case options.Engine == Singularity || options.Steps != nil || options.Explain:
		budget.Work = requestedWork
	case m.Dimension() >= highDimension:
		budget.Work = highDimensionWork
	}
	return budget
}

func (c *counting) started() bool { return c.counters != nil || c.stopped() }

func (c *counting) stopped() bool { return c.reason != nil }

// extend counts to the given step. An unlucky count can err either way, so all
// the trials must agree; if they do not, all are drawn afresh.
//
// Running out of work is a reason to stop and no error. Running out of memory is
// ErrLimit, since another machine would get further.
func (c *counting) extend(ctx context.Context, steps int) error {
	if c.Progress != nil {
		c.Progress(Singularity, steps)
	}
	for range retrials {
		counts, err := c.countAll(ctx, steps)
		if err != nil {
			return err
		}
		agreed, ok := shortestIfAgreed(counts)
		if !ok || !DegreesAgree(c.degrees, agreed.degrees) {
			c.counters = nil
			c.degrees = c.degrees[:1]
			continue
		}
		if len(agreed.degrees) > len(c.degrees) {
			c.degrees = agreed.degrees
		}
		switch {
		case ctx.Err() != nil:
			return ctx.Err()
		case errors.Is(agreed.reason, singularity.ErrMemory):
			return fmt.Errorf("%w: counting singularities stopped after step %d: %w", ErrLimit, len(c.degrees)-1, agreed.reason)
		}
		c.reason = agreed.reason
		return nil
	}
	c.reason = errCountsDiffer
	return nil
}

// confined returns the classes of confined singularities, if all trials see the same,
// and no other singularity that causes a cancellation.
func (c *counting) confined() []singularity.Class {
	if len(c.degrees) == 1 || slices.Contains(c.counters, nil) {
		return nil
	}
	var agreed []singularity.Class
	for i, counter := range c.counters {
		classes, err := counter.Confined()
		if err != nil || i > 0 && !slices.EqualFunc(classes, agreed, singularity.Class.Equal) {
			return nil
		}
		agreed = classes
	}
	return agreed
}

// count is what one trial found.
type count struct {
	degrees []*big.Int
	reason  error
}

// shortestIfAgreed returns false if two counts differ, or one knows that it was unlucky.
func shortestIfAgreed(counts []count) (count, bool) {
	shortest := slices.MinFunc(counts, func(a, b count) int { return len(a.degrees) - len(b.degrees) })
	isSuspect := func(other count) bool {
		return !DegreesAgree(other.degrees, shortest.degrees) || errors.Is(other.reason, polyring.ErrUnlucky)
	}
	return shortest, !slices.ContainsFunc(counts, isSuspect)
}

func (c *counting) countAll(ctx context.Context, steps int) ([]count, error) {
	var instances []*ratmap.Instance
	if c.counters == nil {
		var err error
		instances, err = drawInstances(c.source, c.Trials)
		if err != nil {
			return nil, err
		}
		c.counters = make([]*singularity.Counter, c.Trials)
	}
	counts := slices.Repeat([]count{{degrees: c.degrees[:1]}}, c.Trials)
	meter.Each(c.Trials, c.Workers, func(i int) {
		if instances != nil {
			c.counters[i], counts[i].reason = singularity.NewCounter(ctx, instances[i], c.budget)
		}
		if c.counters[i] != nil {
			counts[i].degrees, counts[i].reason = c.counters[i].Degrees(ctx, steps)
		}
	})
	return counts, nil
}

func drawInstances(source *ratmap.Source, n int) ([]*ratmap.Instance, error) {
	instances := make([]*ratmap.Instance, n)
	for i := range instances {
		in, err := source.Draw()
		if err != nil {
			return nil, err
		}
		instances[i] = in
	}
	return instances, nil
}

// countDegreesIn returns the degree of each variable, after 0 to so many steps,
// in the initial value of variable number free, the others being generic
// constants. All trials agree on the columns. If they are short, it says why.
func countDegreesIn(ctx context.Context, m *ratmap.Map, options Options, free, steps int) (columns [][]*big.Int, reason error) {
	instances, err := drawInstances(m.NewSource(options.Seed, "count in"), options.Trials)
	if err != nil {
		return nil, err
	}
	found := make([][][]*big.Int, options.Trials)
	reasons := make([]error, options.Trials)
	meter.Each(options.Trials, options.Workers, func(i int) {
		counter, err := singularity.NewAxisCounter(ctx, instances[i], countingBudget(m, options), free)
		if err != nil {
			found[i] = make([][]*big.Int, m.Dimension())
			reasons[i] = err
			return
		}
		found[i], reasons[i] = counter.Poles(ctx, steps)
	})
	for variable := range m.Dimension() {
		var counts []count
		for i := range found {
			counts = append(counts, count{degrees: found[i][variable], reason: reasons[i]})
		}
		agreed, ok := shortestIfAgreed(counts)
		if !ok {
			return nil, errCountsDiffer
		}
		columns = append(columns, agreed.degrees)
		reason = agreed.reason
	}
	return columns, reason
}
