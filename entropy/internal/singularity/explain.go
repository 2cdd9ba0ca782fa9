package singularity

import (
	"slices"
)

// Exceptional describes hypersurfaces that the first step contracts, and that
// behave alike.
type Exceptional struct {
	Equation      string // of all of them together; empty if none was found
	AtInfinity    bool
	Count, Degree int      // so many of this degree each, over the complex numbers
	Pattern       []Course // the values that the variables take
	Cancellations []int    // the steps that cancel a factor on its orbit
	ConfinedAt    int      // the step that makes it a hypersurface again; 0 if none does
	Followed      int      // steps
}

// Explain describes the components of the first step, as far as Degrees has
// followed them, and under its context. It has a budget of its own, as large as
// that of the counting.
func (c *Counter) Explain() ([]Exceptional, error) {
	if len(c.degrees) == 1 {
		return nil, c.stopped
	}
	c.meter.Allow(c.budget.Work)
	var contracted []component
	var described []Exceptional
	for number := range c.first {
		x := Exceptional{Followed: len(c.degrees) - 1}
		found, err := c.careerOf(0, number, x.Followed)
		if err != nil {
			return nil, err
		}
		for age, cancelled := range found.Cancelled {
			if cancelled > 0 {
				x.Cancellations = append(x.Cancellations, age+1)
			}
		}
		if found.isConfined {
			x.ConfinedAt = len(found.events)
		}
		if x.ConfinedAt == 1 {
			continue
		}
		e := c.jacobians[0].components[number]
		pattern, err := c.pattern(e, x)
		if err != nil {
			return nil, err
		}
		x.Pattern = pattern
		x.AtInfinity = e.atInfinity
		x.Count = e.Conjugates
		x.Degree = e.Degree / e.Conjugates
		contracted = append(contracted, e)
		described = append(described, x)
	}
	if err := c.findEquations(contracted, described); err != nil {
		return nil, err
	}
	return merged(described), c.ctx.Err()
}

// merged joins what is alike, since which conjugates are apart depends on the prime.
func merged(described []Exceptional) []Exceptional {
	var all []Exceptional
	for _, x := range described {
		i := slices.IndexFunc(all, func(old Exceptional) bool { return old.Equation == x.Equation && old.isLike(x) })
		if i < 0 {
			all = append(all, x)
		} else {
			all[i].Count += x.Count
		}
	}
	return all
}

func (x Exceptional) isLike(other Exceptional) bool {
	samePattern := slices.EqualFunc(x.Pattern, other.Pattern, Course.equals)
	sameOrbit := x.ConfinedAt == other.ConfinedAt && slices.Equal(x.Cancellations, other.Cancellations)
	return samePattern && sameOrbit && x.AtInfinity == other.AtInfinity && x.Degree == other.Degree
}
