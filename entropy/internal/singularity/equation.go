package singularity

import (
	"slices"

	"github.com/algent/algent/internal/ratmap"
)

// Components are found over F_p with numbers for the parameters. Their equations
// come from factoring formulas in the user's symbols. Such a factor is accepted
// only if it vanishes at a generic point of some components whose degrees add up
// to its own, for then it is their product.

// highestSought is the degree above which an equation is taken if it turns up, but is not looked for.
const highestSought = 6

// findEquations fills in the equations of the described components.
func (c *Counter) findEquations(components []component, described []Exceptional) {
	isSought := func(x Exceptional) bool { return x.Equation == "" && !x.AtInfinity && x.Degree <= highestSought }
	if !slices.ContainsFunc(described, isSought) {
		return
	}
	for landmark := range c.in.Landmarks(c.ctx) {
		members := c.membersOf(landmark, components, described)
		if members == nil {
			continue
		}
		text, err := landmark.Text()
		if err != nil {
			continue
		}
		for _, i := range members {
			described[i].Equation = text + " = 0"
		}
		if !slices.ContainsFunc(described, isSought) {
			return
		}
	}
}

// membersOf returns components that are alike, have no equation yet, and
// multiply to the landmark, or nil if there are none.
func (c *Counter) membersOf(landmark ratmap.Landmark, components []component, described []Exceptional) []int {
	var members []int
	degree := 0
	for i, e := range components {
		if e.atInfinity || described[i].Equation != "" || e.Degree > landmark.Degree {
			continue
		}
		onLine := landmark.OnLine(e.Point.Line)
		if len(onLine) == 0 || len(c.ring.Remainder(onLine, e.Point.Modulus)) > 0 {
			continue
		}
		members = append(members, i)
		degree += e.Degree
		if !described[i].isLike(described[members[0]]) {
			return nil
		}
	}
	if degree != landmark.Degree {
		return nil
	}
	return members
}
