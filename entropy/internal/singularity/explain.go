package singularity

import (
	"cmp"
	"math/big"
	"slices"
)

// Exceptional describes hypersurfaces that the first step contracts, and that
// behave alike.
type Exceptional struct {
	Equation      string // empty if none is short
	AtInfinity    bool
	Count, Degree int   // so many of this degree each; one, if there is an equation
	Cancellations []int // the steps that cancel a factor on its orbit
	ConfinedAt    int   // the step that makes it a hypersurface again; 0 if none does
	Followed      int   // steps
}

// Explain describes the patterns that the last call of Degrees found.
func (c *Counter) Explain() ([]Exceptional, error) {
	if len(c.first) == 0 {
		return nil, nil
	}
	c.work = 0 // the counting may have spent the budget
	components := c.factored[0][:len(c.first)]
	equations := c.name(components)
	var all []Exceptional
	for j, e := range components {
		x := Exceptional{Equation: equations[j], AtInfinity: e.atInfinity(), Count: e.conjugates, Degree: e.degree / e.conjugates, Followed: len(c.first[j])}
		if x.Equation != "" {
			x.Count, x.Degree = 1, e.degree
		}
		if err := c.trace(&x, c.first[j]); err != nil {
			return nil, err
		}
		if x.ConfinedAt != 1 {
			all = merge(all, x)
		}
	}
	slices.SortFunc(all, func(a, b Exceptional) int {
		return cmp.Or(a.Degree-b.Degree, cmp.Compare(b.Equation, a.Equation), slices.Compare(a.Cancellations, b.Cancellations), a.ConfinedAt-b.ConfinedAt)
	})
	return all, nil
}

// merge joins what only this prime has split.
func merge(all []Exceptional, x Exceptional) []Exceptional {
	for i := range all {
		old := &all[i]
		switch {
		case old.Equation != x.Equation || old.AtInfinity != x.AtInfinity || old.ConfinedAt != x.ConfinedAt || !slices.Equal(old.Cancellations, x.Cancellations):
		case x.Equation != "":
			old.Degree += x.Degree
			return all
		case old.Degree == x.Degree:
			old.Count += x.Count
			return all
		}
	}
	return append(all, x)
}

func (e *component) atInfinity() bool { return len(e.terms) == 1 && e.terms[0].monomial == unit(0) }

// trace reads a pattern for the map in lowest terms. The germ is a hypersurface
// again when the Jacobian of all its steps together has order zero on it.
func (c *Counter) trace(x *Exceptional, events []event) error {
	jacobian, coordinates := new(big.Int), big.NewInt(int64(c.in.Dimension()+1))
	for step, happened := range events {
		components, err := c.components(step)
		if err != nil {
			return err
		}
		cancelled := new(big.Int).Set(happened.cancelled)
		for l, contact := range happened.contacts {
			e, multiplicity := components[l], components[l].multiplicity
			if contact.Sign() == 0 {
				continue
			}
			if e.atInfinity() {
				multiplicity--
			}
			// What cancels at once is a factor of the formulas, not of the map.
			own, _, err := c.follow(e, step, 1, 2*c.exact.Degree+firstPrecision)
			if err != nil {
				return err
			}
			cancelled.Sub(cancelled, new(big.Int).Mul(contact, own[0].cancelled))
			jacobian.Add(jacobian, new(big.Int).Mul(contact, big.NewInt(int64(multiplicity))))
		}
		if cancelled.Sign() > 0 {
			x.Cancellations = append(x.Cancellations, step+1)
		}
		if jacobian.Sub(jacobian, new(big.Int).Mul(coordinates, happened.cancelled)).Sign() == 0 {
			x.ConfinedAt = step + 1
			break
		}
	}
	return nil
}

// name gives each component the first landmark that consists of components.
func (c *Counter) name(components []*component) []string {
	equations := make([]string, len(components))
	for _, landmark := range c.in.Landmarks(components[0].base) {
		var parts []int
		degree := 0
		for j, e := range components {
			if equations[j] == "" && len(c.ring.Remainder(landmark.OnLine, e.onBase)) == 0 {
				parts, degree = append(parts, j), degree+e.degree
			}
		}
		for _, j := range parts {
			if degree == landmark.Degree {
				equations[j] = landmark.Text + " = 0"
			}
		}
	}
	return equations
}
