// Package singularity finds exact degrees without large polynomials, by
// Halburd's method.
//
// A common factor appears on the image of a line only at points that earlier
// crossed the Jacobian's zero set. Each such crossing is generic, so one power
// series germ for each factor of the Jacobian shows what all of them do. The
// degree at a step says how many crossings there are; those that earlier germs
// do not account for are new; and the germs say how much then cancels.
package singularity

import (
	"context"
	"errors"
	"fmt"
	"math/big"

	"github.com/algent/algent/internal/ratmap"
	"github.com/algent/algent/polyring"
	"github.com/algent/algent/polyring/linear"
)

var (
	errUnlucky = errors.New("the random choices were not generic")
	errBudget  = errors.New("the work passed its budget")
)

// Counter counts the degrees of one instance of a map.
type Counter struct {
	ctx                             context.Context
	in                              *ratmap.Instance
	ring                            *polyring.Ring
	exact, critical                 *ratmap.Program
	exactSchedule, criticalSchedule *ratmap.Schedule
	machine                         *ratmap.Machine // of critical
	points                          [][]polyring.Elem
	factored                        [][]*component // by step
	first                           [][]event      // the patterns of step 0
	precision                       map[[2]int]precisionHint
	work, budget                    int64
}

// NewCounter returns a counter, or the reason why the method does not apply.
// The budget counts operations, each about a nanosecond, so results repeat.
func NewCounter(ctx context.Context, in *ratmap.Instance, budget int64) (*Counter, error) {
	if in.Dimension() > maxDimension {
		return nil, fmt.Errorf("the dimension is too high: %d, and the limit is %d", in.Dimension(), maxDimension)
	}
	exact, err := in.Exact()
	if err != nil {
		return nil, err
	}
	if (exact.Degree-1)*(in.Dimension()+1) > maxJacobianDegree {
		return nil, fmt.Errorf("the Jacobian is too large to factor: the map's formulas have degree %d", exact.Degree)
	}
	c := &Counter{ctx: ctx, in: in, ring: in.Point.Ring, exact: exact, exactSchedule: in.Schedule(exact), precision: map[[2]int]precisionHint{}, budget: budget}
	if err := in.CheckBirational(ctx, 0); err != nil {
		return nil, err
	}
	if c.critical, err = in.Critical(); err != nil {
		return nil, err
	}
	length := polyring.TransformLength(c.critical.Degree + 1)
	c.criticalSchedule = in.Schedule(c.critical)
	c.machine, c.points = ratmap.NewMachine(c.critical, c.ring.Field, length), linear.NewMatrix(in.Dimension()+1, length)
	return c, nil
}

func (c *Counter) checkBudget() error {
	if c.work > c.budget {
		return errBudget
	}
	return c.ctx.Err()
}

// tally holds what the patterns so far contribute at a step.
type tally struct {
	contacts  []big.Int
	cancelled big.Int
}

// Degrees returns d_0 to d_steps. If it establishes fewer, it says why.
func (c *Counter) Degrees(ctx context.Context, steps int) (degrees []*big.Int, reason error) {
	c.ctx, c.first = ctx, nil
	degrees, tallies := []*big.Int{big.NewInt(1)}, make([]tally, steps)
	for n := 0; n < steps; n++ {
		components, err := c.components(n)
		if err != nil {
			return degrees, err
		}
		tallies[n].reach(len(components))
		for j, e := range components {
			crossings := new(big.Int).Mul(big.NewInt(int64(e.degree)), degrees[n])
			if crossings.Sub(crossings, &tallies[n].contacts[j]).Sign() < 0 {
				return degrees[:1], errUnlucky
			}
			if crossings.Sign() == 0 {
				continue
			}
			events, err := c.patternAt(e, j, n, steps-n)
			if err != nil {
				steps, reason = n+len(events), err
			}
			if steps == n {
				return degrees, reason
			}
			c.record(tallies[n:steps], events, crossings)
		}
		next := new(big.Int).Mul(big.NewInt(int64(c.exact.Degree)), degrees[n])
		if next.Sub(next, &tallies[n].cancelled).Sign() <= 0 {
			return degrees[:1], errUnlucky
		}
		// What is already under way is cheap to finish, unless it is endless.
		if degrees = append(degrees, next); c.work > 2*c.budget || ctx.Err() != nil {
			return degrees, c.checkBudget()
		}
	}
	return degrees, reason
}

func (t *tally) reach(components int) {
	if t.contacts == nil {
		t.contacts = make([]big.Int, components)
	}
}

// patternAt returns the pattern of component number j of a step.
func (c *Counter) patternAt(e *component, j, step, length int) ([]event, error) {
	if c.in.Autonomous && step > 0 {
		return c.first[j], nil
	}
	events, err := c.pattern(e, step, length)
	if step == 0 {
		c.first = append(c.first, events)
	}
	return events, err
}

func (c *Counter) record(tallies []tally, events []event, crossings *big.Int) {
	var product big.Int
	add := func(sum, order *big.Int) {
		if c.work += 2; order.Sign() != 0 {
			sum.Add(sum, product.Mul(crossings, order))
			c.work += int64(10 + len(crossings.Bits())*len(order.Bits()))
		}
	}
	for k := range tallies {
		add(&tallies[k].cancelled, events[k].cancelled)
		tallies[k].reach(len(events[k].contacts))
		for l, order := range events[k].contacts {
			if k > 0 {
				add(&tallies[k].contacts[l], order)
			}
		}
	}
}
