package singularity

import (
	"slices"

	"github.com/algent/algent/polyring"
	"github.com/algent/algent/polyring/blackbox"
	"github.com/algent/algent/polyring/series"
)

// The order of a whole part on a germ comes from running its program. The task
// is to share that order among its factors, most of which are hidden: too large
// to write out. The cheapest way that works is taken.
//
//  1. Usually the part does not vanish at the centre, and every order is zero.
//  2. An expanded factor is evaluated.
//  3. If one factor is hidden, it has what the others leave.
//  4. Otherwise the germ is replaced by a curve on which hidden factors can be
//     evaluated: its first q terms, plus ε^q times a generic point. No form has a
//     higher order on that curve than on the germ. So once q is so large that the
//     hidden factors together have the same order on both, each of them has.
//
// A factor is expanded as soon as doing without has cost as much as that would.

const (
	freeExpansion    = 200_000 // work that an expansion may take before any is spent without it
	maxExpandedTerms = 20_000  // of a dense form of that degree
)

// contact is the order, not zero, of a component on a germ.
type contact struct {
	component int
	order     series.Order
}

// contacts returns those of a germ with the components of a step.
func (c *Counter) contacts(j *jacobian, at position) ([]contact, error) {
	var contacts []contact
	for _, o := range j.owners {
		if err := c.charge(seriesCost(o.size(), 1, at.ring.Width())); err != nil {
			return nil, err
		}
		if o.misses(at) {
			continue
		}
		orders, err := c.factorOrders(o.factoredPart, at)
		if err != nil {
			return nil, err
		}
		for k, order := range orders {
			if o.numbers[k] != notCounted && order.Sign() != 0 {
				contacts = append(contacts, contact{component: o.numbers[k], order: order})
			}
		}
	}
	return contacts, nil
}

// factorOrders returns the order of each factor of a part.
func (c *Counter) factorOrders(p *factoredPart, at position) ([]series.Order, error) {
	if err := c.expandWhatPays(p); err != nil {
		return nil, err
	}
	orders, err := c.expandedOrders(p, at)
	hidden := p.hidden()
	if err != nil || len(hidden) == 0 {
		return orders, err
	}
	defer c.spendOn(p)()
	left, err := c.hiddenOrder(p, at, orders)
	if err != nil || left.Sign() == 0 {
		return orders, err
	}
	if len(hidden) > 1 {
		curve, err := c.standIn(p, at, left)
		if err != nil {
			return nil, err
		}
		smaller, err := c.ordersAlong(p, at.ring, curve, hidden[:len(hidden)-1])
		if err != nil {
			return nil, err
		}
		for i, order := range smaller {
			orders[hidden[i]] = order
			left = left.Minus(order.Times(p.Factors[hidden[i]].Multiplicity))
		}
	}
	largest := hidden[len(hidden)-1]
	share, exact := left.Over(p.Factors[largest].Multiplicity)
	if !exact || share.Sign() < 0 {
		return nil, polyring.ErrUnlucky
	}
	orders[largest] = share
	return orders, nil
}

// hidden returns the numbers of the factors that are not expanded, by degree.
func (p *factoredPart) hidden() []int {
	var numbers []int
	for k, factor := range p.Factors {
		if factor.Expanded == nil {
			numbers = append(numbers, k)
		}
	}
	return numbers
}

// spendOn puts the work from now until the result is called on the part's account.
func (c *Counter) spendOn(p *factoredPart) (done func()) {
	before := c.meter.Spent()
	return func() { p.spent += float64(c.meter.Spent() - before) }
}

// expandWhatPays expands the factors that cost less than has been spent without them.
func (c *Counter) expandWhatPays(p *factoredPart) error {
	for _, k := range slices.Backward(p.hidden()) {
		expanded, err := c.expandWithin(p, p.Factors[k].Degree, freeExpansion+p.spent)
		if expanded || err != nil {
			return err
		}
	}
	return nil
}

// expandWithin expands the factors up to a degree, unless that takes more than so much work.
func (c *Counter) expandWithin(p *factoredPart, degree int, work float64) (expanded bool, err error) {
	coordinates := len(p.uses)
	price := expansionCost(p.size(), p.distinct, degree, coordinates)
	fits := degree <= blackbox.MaxDegree && binomial(degree+coordinates-1, degree) <= maxExpandedTerms
	if !fits || price.work > work || !c.affords(price) {
		return false, nil
	}
	if err := c.charge(price); err != nil {
		return false, err
	}
	return true, p.Expand(degree)
}

// expandedOrders returns the order of each expanded factor, and zero for the others.
func (c *Counter) expandedOrders(p *factoredPart, at position) ([]series.Order, error) {
	centre := at.centre()
	orders := make([]series.Order, len(p.Factors))
	for k, factor := range p.Factors {
		form := factor.Expanded
		if form == nil {
			continue
		}
		if centre != nil {
			if err := c.charge(valueCost(len(form))); err != nil {
				return nil, err
			}
			if blackbox.Evaluate(form, values{c.ring.Field}, centre) != 0 {
				continue
			}
		}
		evaluate := func(ring *series.Ring, point []series.Series) []series.Series {
			return []series.Series{blackbox.Evaluate(form, ring, point)}
		}
		var err error
		orders[k], err = c.orderOf(evaluate, size{instructions: len(form), registers: len(at.point) * factor.Degree}, at)
		if err != nil {
			return nil, err
		}
	}
	return orders, nil
}

// hiddenOrder returns the order of a part, less those of its expanded factors.
func (c *Counter) hiddenOrder(p *factoredPart, at position, expanded []series.Order) (series.Order, error) {
	left, err := c.orderOf(p.onSeries, p.size(), at)
	for k, order := range expanded {
		left = left.Minus(order.Times(p.Factors[k].Multiplicity))
	}
	return left, err
}

// standIn returns a curve on which the hidden factors have the orders that they
// have on a germ, given the total of those.
func (c *Counter) standIn(p *factoredPart, at position, total series.Order) (blackbox.Curve, error) {
	for q := 1; q <= maxPrecision; q += max(1, q/2) {
		curve, ok := at.closedUp(q, p.BasePoint())
		if !ok {
			break
		}
		onCurve := position{ring: at.ring}
		for _, coordinate := range curve {
			onCurve.point = append(onCurve.point, at.ring.New(coordinate, min(q*p.size().degree+1, maxPrecision)))
		}
		orders, err := c.expandedOrders(p, onCurve)
		if err != nil {
			return nil, err
		}
		reached, err := c.hiddenOrder(p, onCurve, orders)
		if err != nil || reached.Compare(total) == 0 {
			return curve, err
		}
	}
	return nil, errPrecision
}

// ordersAlong returns the orders of some hidden factors on a curve.
func (c *Counter) ordersAlong(p *factoredPart, ring *series.Ring, curve blackbox.Curve, numbers []int) ([]series.Order, error) {
	var factors []*blackbox.Irreducible
	for _, k := range numbers {
		factors = append(factors, p.Factors[k])
	}
	cones := factors[len(factors)-1].Degree*(ring.Width()-1) + 1
	if err := c.charge(coneCost(p.size(), p.distinct, len(curve[0])-1).times(cones)); err != nil {
		return nil, err
	}
	onCurve, err := p.Along(curve, factors)
	if err != nil {
		return nil, err
	}
	var orders []series.Order
	for _, terms := range onCurve {
		order, known := ring.New(terms, len(terms)).Order()
		if !known {
			return nil, polyring.ErrUnlucky
		}
		orders = append(orders, order)
	}
	return orders, nil
}

// orderOf returns the order of a form on a germ. Few terms usually show it, so it starts with few.
func (c *Counter) orderOf(form func(*series.Ring, []series.Series) []series.Series, s size, at position) (series.Order, error) {
	const growth = 4
	longest := at.mostTerms()
	for terms := firstPrecision; ; terms *= growth {
		if err := c.charge(seriesCost(s, min(terms, longest), at.ring.Width())); err != nil {
			return series.Order{}, err
		}
		outputs := form(at.ring, at.truncated(terms))
		if outputs != nil {
			order, known := outputs[0].Order()
			if known {
				return order, nil
			}
		}
		if terms >= longest {
			return series.Order{}, errPrecision
		}
	}
}
