package singularity

import (
	"errors"
	"fmt"
	"math/big"
	"slices"

	"github.com/algent/algent/internal/ratmap"
	"github.com/algent/algent/polyring"
)

const (
	firstPrecision = 4
	maxPrecision   = 1 << 13
)

var errPrecision = fmt.Errorf("the series ran out of precision at %d terms", maxPrecision)

// event is what one step does to a germ.
type event struct {
	// contacts are the orders on the germ, before the step, of that step's components.
	contacts []*big.Int
	// cancelled is the order of the common factor that the step produces.
	cancelled *big.Int
}

// pattern follows a germ that crosses e at the given step, for up to length
// steps. If it stops early it says why.
func (c *Counter) pattern(e *component, born, length int) ([]event, error) {
	// Components of one kind need much the same precision at every step.
	kind := [2]int{e.degree / e.conjugates, e.multiplicity}
	precision := firstPrecision
	if hint := c.precision[kind]; hint.length > 0 {
		precision = max(precision, hint.terms*min(length, hint.length)/hint.length)
	}
	var best []event
	for {
		events, left, err := c.follow(e, born, length, precision)
		if len(events) > len(best) {
			best = events
		}
		if err == nil {
			c.precision[kind] = precisionHint{precision - left + 2*firstPrecision, length}
		}
		if !errors.Is(err, errPrecision) || precision == maxPrecision {
			return best, err
		}
		precision = min(2*precision, maxPrecision)
	}
}

type precisionHint struct{ terms, length int }

// follow also returns how many terms are left at the end.
func (c *Counter) follow(e *component, born, length, precision int) (events []event, left int, err error) {
	k := algebra{c.ring, e.modulus, e.modulus.Degree(), &c.work}
	germ := make([]series, len(e.line))
	for i, x := range e.line {
		terms := make([]polyring.Elem, (precision+1)*k.width)
		copy(terms, c.ring.Remainder(x, e.modulus))
		terms[k.width] = x[1]
		germ[i] = k.truncate(k.normal(order{}, terms), precision)
	}
	for step := born; step < born+length; step++ {
		next, err := c.advance(k, germ, step)
		if err != nil {
			return events, 0, err
		}
		events = append(events, next)
	}
	return events, k.known(slices.MinFunc(germ, func(a, b series) int { return len(a.terms) - len(b.terms) })), nil
}

// advance moves the germ by one step, in place.
func (c *Counter) advance(k algebra, germ []series, step int) (event, error) {
	if err := c.checkBudget(); err != nil {
		return event{}, err
	}
	components, err := c.components(step)
	if err != nil {
		return event{}, err
	}
	coefficients, err := c.exactSchedule.At(step)
	if err != nil {
		return event{}, err
	}
	contacts := k.contacts(components, germ)
	if contacts == nil {
		return event{}, errPrecision
	}
	copy(germ, ratmap.Run(c.exact, k, coefficients, germ))
	if slices.ContainsFunc(germ, func(x series) bool { return x.exactZero }) {
		return event{}, &ratmap.StepError{Step: step + 1, Cause: ratmap.ErrNotDominant}
	}
	least := slices.MinFunc(germ, func(a, b series) int {
		if d := a.order.above(b.order); d != 0 {
			return d
		}
		return len(b.terms) - len(a.terms)
	})
	if len(least.terms) == 0 {
		return event{}, errPrecision
	}
	for i := range germ {
		germ[i].order = germ[i].order.plus(-1, least.order)
	}
	return event{contacts, least.order.big()}, nil
}

// contacts returns the order of each component on the germ, or nil if the germ
// is too short to show one. Most orders are low, so it starts with few terms.
func (k algebra) contacts(components []*component, germ []series) []*big.Int {
	orders := make([]*big.Int, len(components))
	for i, e := range components {
		if k.missesCentre(e, germ) {
			orders[i] = new(big.Int)
		}
	}
	for n, whole := 1, false; slices.Contains(orders, nil); n *= 4 {
		if whole {
			return nil
		}
		table := powers{k, make([]series, len(germ)), map[monomial]series{}}
		whole = true
		for i, x := range germ {
			table.point[i], whole = k.truncate(x, n), whole && k.known(x) <= n
		}
		for i, e := range components {
			if orders[i] != nil {
				continue
			}
			if value := table.evaluate(e.terms, len(germ)-1); len(value.terms) > 0 {
				orders[i] = value.order.big()
			}
		}
	}
	return orders
}

// missesCentre is the quick test for the usual case: a germ over F_p itself
// whose point at ε = 0 is not on the component.
func (k algebra) missesCentre(e *component, germ []series) bool {
	var powers [maxDimension + 1][maxSquarefree + 1]polyring.Elem
	for i, x := range germ {
		var centre polyring.Elem
		if isUnit := x.order.above(order{}) == 0; k.width > 1 || isUnit && len(x.terms) == 0 {
			return false
		} else if isUnit {
			centre = x.terms[0]
		}
		powers[i][0] = k.r.One()
		for d := range e.degree {
			powers[i][d+1] = k.r.Mul(powers[i][d], centre)
		}
	}
	var sum polyring.Elem
	for _, t := range e.terms {
		value := t.coefficient
		for i := range germ {
			value = k.r.Mul(value, powers[i][t.exponent(i)])
		}
		sum = k.r.Add(sum, value)
	}
	k.spend(2 * len(germ) * len(e.terms))
	return sum != 0
}
