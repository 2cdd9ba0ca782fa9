package singularity

import (
	"slices"

	"github.com/algent/algent/internal/ratmap"
	"github.com/algent/algent/polyring"
	"github.com/algent/algent/polyring/blackbox"
	"github.com/algent/algent/polyring/mpoly"
)

// Components are found over F_p, with numbers for the parameters. Their equations
// in the user's symbols come in two ways.
//
// Formulas of the map are multiplied out and factored. A factor is accepted only
// if it vanishes at a generic point of some components whose degrees add up to its
// own, for then it is their product.
//
// In high dimensions those formulas are too long, though a component may be simple.
// Then it is expanded over F_p, and its coefficients are recognized one by one. The
// result is accepted only if it divides the Jacobian at another prime too.

// highestSought is the degree above which an equation is taken if it turns up, but is not looked for.
const highestSought = 6

// workForEquation is the most that is spent on expanding a component for its equation.
const workForEquation = 500_000_000

func isSought(x Exceptional) bool {
	return x.Equation == "" && !x.AtInfinity && x.Degree <= highestSought
}

// findEquations fills in the equations of the described components.
func (c *Counter) findEquations(components []component, described []Exceptional) error {
	c.matchLandmarks(components, described)
	for i, e := range components {
		if !isSought(described[i]) || e.Conjugates > 1 {
			continue
		}
		if e.Expanded == nil {
			if _, err := c.expandWithin(e.owner, e.Degree, workForEquation); err != nil {
				return err
			}
		}
		described[i].Equation = c.recognize(e.Expanded)
	}
	return nil
}

func (c *Counter) matchLandmarks(components []component, described []Exceptional) {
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

// recognize returns the equation of a form whose coefficients are simple, or "".
func (c *Counter) recognize(form blackbox.Sparse) string {
	if form == nil {
		return ""
	}
	constants := newConstants(c.in)
	scale := c.ring.Inv(form[0].Coefficient)
	var coefficients []simple
	lowest := make([]int, len(constants.names))
	for _, term := range form {
		coefficient, ok := constants.recognize(c.ring.Mul(scale, term.Coefficient))
		if !ok {
			return ""
		}
		coefficients = append(coefficients, coefficient)
		for k, e := range coefficient.exponents {
			lowest[k] = min(lowest[k], e)
		}
	}
	if !c.holdsElsewhere(form, coefficients, constants.names) {
		return ""
	}
	equation := mpoly.Poly{}
	for i, term := range form {
		var exponents []int
		for _, e := range term.Monomial[1 : 1+c.in.Dimension()] {
			exponents = append(exponents, int(e))
		}
		for k, e := range coefficients[i].exponents {
			exponents = append(exponents, e-lowest[k])
		}
		equation[mpoly.NewMonomial(exponents...)] = coefficients[i].fraction
	}
	_, equation = equation.Primitive()
	style := mpoly.Style{Names: slices.Concat(c.in.Names, constants.names), Trailing: c.in.Dimension()}
	return style.Format(equation) + " = 0"
}

// holdsElsewhere reports whether a form with these coefficients divides a part
// of the Jacobian on a line, at another prime and other values of the parameters.
func (c *Counter) holdsElsewhere(form blackbox.Sparse, coefficients []simple, names []string) bool {
	in, err := c.in.NewSource(c.in.Point.Seed, "equation").Draw()
	if err != nil {
		return false
	}
	_, parts, err := formsOf(in)
	if err != nil {
		return false
	}
	form = slices.Clone(form)
	for i, coefficient := range coefficients {
		form[i].Coefficient = coefficient.at(in.Point, names)
	}
	r := in.Point.Ring
	line := in.Line()
	onLine := blackbox.Evaluate[polyring.Poly](form, r, line)
	return onLine.Degree() > 0 && slices.ContainsFunc(parts, func(p *part) bool {
		atStep, err := p.at(0)
		if err != nil {
			return false
		}
		whole := atStep.onLine(line)
		return len(whole) > 0 && len(r.Remainder(whole, onLine)) == 0
	})
}
