package singularity

import (
	"cmp"
	"math"
	"slices"

	"github.com/algent/algent/polyring/series"
)

// Class is the components of a step that have one order in the Jacobian, are confined,
// and cancel alike. All its numbers are those of the map in lowest terms. The classes of a
// stationary map are the same at every step, and modulo every prime.
type Class struct {
	Degree      int // of the components together
	Order       int
	HasInfinity bool
	Cancelled   []int   // by age, until the germ is on a hypersurface again
	Contacts    [][]int // by class and age: the least that the germ of a member has with that class
}

// Equal reports whether two trials have seen the same.
func (a Class) Equal(b Class) bool {
	return a.compare(b) == 0 && a.Degree == b.Degree && slices.EqualFunc(a.Contacts, b.Contacts, slices.Equal)
}

func (a Class) compare(b Class) int {
	return cmp.Or(cmp.Compare(a.Order, b.Order), slices.Compare(a.Cancelled, b.Cancelled))
}

// A career is what happens to a germ until it is on a hypersurface again.
type career struct {
	Class      // without Degree and Contacts
	events     []event
	isConfined bool
}

func (c career) cancels() bool {
	return slices.ContainsFunc(c.Cancelled, func(k int) bool { return k > 0 })
}

// Confined returns the classes, as far as Degrees has followed the components. It
// returns none if a component has caused a cancellation and is not confined.
func (c *Counter) Confined() ([]Class, error) {
	c.meter.Allow(c.budget.Work)
	var classes []Class
	var careers []career
	for number := range c.first {
		found, err := c.careerOf(0, number, len(c.degrees)-1)
		switch {
		case err != nil || found.cancels() && !found.isConfined:
			return nil, err
		case !found.cancels():
			continue
		}
		i, known := slices.BinarySearchFunc(classes, found.Class, Class.compare)
		if !known {
			classes = slices.Insert(classes, i, found.Class)
		}
		e := c.jacobians[0].components[number]
		classes[i].Degree += e.Degree
		classes[i].HasInfinity = classes[i].HasInfinity || e.atInfinity
		careers = append(careers, found)
	}
	for _, member := range careers {
		contacts, err := c.contactsByClass(member, classes)
		if err != nil {
			return nil, err
		}
		i, _ := slices.BinarySearchFunc(classes, member.Class, Class.compare)
		for other, byAge := range classes[i].Contacts {
			for age, earlier := range byAge {
				contacts[other][age] = min(contacts[other][age], earlier)
			}
		}
		classes[i].Contacts = contacts
	}
	return classes, nil
}

// contactsByClass takes a career that begins at step 0.
func (c *Counter) contactsByClass(member career, classes []Class) ([][]int, error) {
	longest := 0
	contacts := make([][]int, len(classes))
	for i, class := range classes {
		longest = max(longest, len(class.Cancelled))
		contacts[i] = make([]int, len(member.events))
	}
	for step, happened := range member.events {
		for _, touch := range happened.contacts {
			touched, err := c.careerOf(step, touch.component, longest)
			if err != nil {
				return nil, err
			}
			if i, known := slices.BinarySearchFunc(classes, touched.Class, Class.compare); known && touched.isConfined {
				contacts[i][step] += touch.order.AtMost(math.MaxInt32)
			}
		}
	}
	return contacts, nil
}

// careerOf follows a component of a step for at most so many steps.
//
// The germ is on a hypersurface again when the Jacobian of all its steps together
// has order zero on it. A step adds the order of its own Jacobian to that, and
// cancelling ε^k from N + 1 coordinates takes (N + 1)·k away.
func (c *Counter) careerOf(born, number, steps int) (found career, err error) {
	j, err := c.jacobianAt(born)
	if err != nil {
		return found, err
	}
	g := c.germFor(j, number, born)
	var order series.Order
	for age := 0; age < steps && !found.isConfined; age++ {
		c.target = born + steps
		happened, err := c.eventAt(g, age)
		if err != nil {
			return found, err
		}
		gained, cancelled, err := c.inLowestTerms(happened, born+age)
		if err != nil {
			return found, err
		}
		order = order.Plus(gained)
		if age == 0 {
			found.Order = order.AtMost(math.MaxInt32)
		}
		found.events = append(found.events, happened)
		found.Cancelled = append(found.Cancelled, cancelled.AtMost(math.MaxInt32))
		found.isConfined = order.Sign() == 0
	}
	return found, nil
}

// inLowestTerms returns what a step adds to the order of the Jacobian on a germ, and
// what it cancels apart from the common factor of its forms.
func (c *Counter) inLowestTerms(happened event, step int) (gained, cancelled series.Order, err error) {
	j, err := c.jacobianAt(step)
	if err != nil {
		return gained, cancelled, err
	}
	cancelled = happened.cancelled
	gained = gained.Minus(cancelled.Times(c.in.Dimension() + 1))
	for _, touch := range happened.contacts {
		common, err := c.commonFactor(j, touch.component, step)
		if err != nil {
			return gained, cancelled, err
		}
		gained = gained.Plus(touch.order.Times(j.components[touch.component].order))
		cancelled = cancelled.Minus(touch.order.Times(common))
	}
	return gained, cancelled, nil
}

// commonFactor returns how often a component divides all the forms of its step.
// That much cancels everywhere, and belongs to the formulas and not to the map.
func (c *Counter) commonFactor(j *jacobian, number, step int) (int, error) {
	c.target = step + 1
	happened, err := c.eventAt(c.germFor(j, number, step), 0)
	return happened.cancelled.AtMost(c.forms.size().degree), err
}
