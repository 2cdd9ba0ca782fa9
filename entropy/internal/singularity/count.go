package singularity

import (
	"context"
	"fmt"
	"math/big"
	"slices"

	"github.com/algent/algent/internal/meter"
	"github.com/algent/algent/internal/ratmap"
	"github.com/algent/algent/polyring"
	"github.com/algent/algent/polyring/series"
)

// maxDimension keeps the determinants of a dense map within the formula graph's limits.
const maxDimension = 16

// Counter counts the degrees of one instance of a map.
type Counter struct {
	ctx    context.Context
	budget Budget
	meter  *meter.Meter
	kept   float64 // bytes

	in        *ratmap.Instance
	ring      *polyring.Ring
	forms     forms            // of the map
	pointwise *ratmap.Schedule // by which each step from a fixed start is checked

	parts           []*part
	jacobians       []*jacobian // by step
	jacobianChanges bool

	cohorts []cohort
	first   []*germ        // across each component of step 0
	losses  map[kind][]int // of terms, by age
	target  int            // the step that is asked for

	degrees []*big.Int
	poles   [][]*big.Int // by affine coordinate and step, if they are counted
	stopped error        // why there are no more degrees
}

// cohort is the points of the line that first cross one component at one step.
type cohort struct {
	germ *germ
	born int
	size *big.Int
}

// NewCounter returns a counter, or the reason why the method does not apply.
func NewCounter(ctx context.Context, in *ratmap.Instance, budget Budget) (*Counter, error) {
	if in.Dimension() > maxDimension {
		return nil, fmt.Errorf("the dimension is too high: %d, and the limit is %d", in.Dimension(), maxDimension)
	}
	if err := in.CheckBirational(ctx, 0); err != nil {
		return nil, err
	}
	forms, parts, err := formsOf(in)
	if err != nil {
		return nil, err
	}
	return &Counter{
		ctx:             ctx,
		budget:          budget,
		meter:           meter.New(ctx, budget.Work),
		in:              in,
		ring:            in.Point.Ring,
		forms:           forms,
		pointwise:       in.Schedule(in.Pointwise),
		parts:           parts,
		jacobianChanges: slices.ContainsFunc(parts, (*part).changes),
		losses:          map[kind][]int{},
		degrees:         []*big.Int{big.NewInt(1)},
	}, nil
}

// Degrees returns d_0 to d_steps. If it establishes fewer, it says why. A later
// call goes on from there.
func (c *Counter) Degrees(ctx context.Context, steps int) (degrees []*big.Int, reason error) {
	c.ctx = ctx
	c.meter = meter.New(ctx, c.meter.Left())
	c.target = steps
	for len(c.degrees) <= steps {
		if c.stopped == nil {
			c.stopped = c.countStep(len(c.degrees) - 1)
		}
		if c.stopped != nil {
			return c.degrees, c.stopped
		}
	}
	return c.degrees[:steps+1], nil
}

// tally is what the cohorts add up to at one step.
type tally struct {
	contacts  []big.Int // by component
	poles     []big.Int // by affine coordinate
	cancelled big.Int
	product   big.Int // scratch
}

// countStep finds the new cohorts of step n, and then d_(n+1).
func (c *Counter) countStep(n int) error {
	if c.in.FixedStart() {
		if err := c.pointwise.CheckStep(ratmap.NewDifferentiator(c.in.Pointwise, c.ring.Field), n); err != nil {
			return err
		}
	}
	j, err := c.jacobianAt(n)
	if err != nil {
		return err
	}
	t := &tally{contacts: make([]big.Int, len(j.components)), poles: make([]big.Int, len(c.poles))}
	for _, old := range c.cohorts {
		if err := c.add(t, old, n); err != nil {
			return err
		}
	}
	for number, e := range j.components {
		size := c.lessThanMultiple(e.Degree, &t.contacts[number])
		if size.Sign() < 0 {
			return c.contradiction()
		}
		if size.Sign() == 0 {
			continue
		}
		young := cohort{germ: c.germFor(j, number, n), born: n, size: size}
		c.cohorts = append(c.cohorts, young)
		if err := c.add(t, young, n); err != nil {
			return err
		}
	}
	next := c.lessThanMultiple(c.forms.size().degree, &t.cancelled)
	if next.Sign() <= 0 {
		return c.contradiction()
	}
	c.degrees = append(c.degrees, next)
	for i := range c.poles {
		c.poles[i] = append(c.poles[i], &t.poles[i])
	}
	return c.charge(integerCost(1+len(j.components)+len(c.poles), next))
}

// lessThanMultiple returns k times the latest degree, less a total.
func (c *Counter) lessThanMultiple(k int, total *big.Int) *big.Int {
	multiple := new(big.Int).Mul(big.NewInt(int64(k)), c.degrees[len(c.degrees)-1])
	return multiple.Sub(multiple, total)
}

// contradiction withdraws all that was counted, since any of it may be wrong.
func (c *Counter) contradiction() error {
	c.degrees = c.degrees[:1]
	for i := range c.poles {
		c.poles[i] = nil
	}
	return polyring.ErrUnlucky
}

// germFor returns the germ of a new cohort. Those of an autonomous map share one.
func (c *Counter) germFor(j *jacobian, number, step int) *germ {
	if step == 0 || c.in.Autonomous {
		for len(c.first) <= number {
			c.first = append(c.first, c.germAcross(j, len(c.first), 0))
		}
		return c.first[number]
	}
	return c.germAcross(j, number, step)
}

// add puts what a step does to a cohort in the tally.
func (c *Counter) add(t *tally, members cohort, step int) error {
	happened, err := c.eventAt(members.germ, step-members.born)
	if err != nil {
		return err
	}
	var spent cost
	addTo := func(sum *big.Int, order series.Order) {
		if order.Sign() != 0 {
			sum.Add(sum, t.product.Mul(members.size, order.Big()))
			spent = spent.plus(productCost(members.size, order))
		}
	}
	addTo(&t.cancelled, happened.cancelled)
	for _, touch := range happened.contacts {
		addTo(&t.contacts[touch.component], touch.order)
	}
	for i, pole := range happened.poles {
		addTo(&t.poles[i], pole)
	}
	return c.charge(spent.plus(cohortCost))
}
