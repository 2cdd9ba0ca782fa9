package singularity

import (
	"errors"
	"slices"
	"strings"

	"github.com/algent/algent/internal/expr"
	"github.com/algent/algent/polyring"
	"github.com/algent/algent/polyring/linear"
	"github.com/algent/algent/polyring/series"
)

// A pattern lists the values of the variables on a germ at ε = 0, step by step.
// A value is a zero or a pole with its order, or else finite. A finite value is a
// constant if a germ at another point of the component has it too, and otherwise
// it is free: it remembers the initial data.

// The finite values that have no formula.
const (
	Free            = "*"
	UnnamedConstant = "const"
)

const (
	longestPattern = 40 // steps, of one that is confined
	openPattern    = 8  // steps that are shown of any other
)

// Course is the values that a tuple of variables, or a single one, takes in turn.
type Course struct {
	Variables []string
	States    [][]string
	IsTuple   bool
	GoesOn    bool // after the states that are listed
}

func (c Course) equals(other Course) bool {
	return c.GoesOn == other.GoesOn && slices.EqualFunc(c.States, other.States, slices.Equal)
}

// value is that of an affine coordinate on a germ.
type value struct {
	order series.Order
	// minimal is the minimal polynomial of the first term, which conjugate germs share.
	minimal polyring.Poly
}

// pattern returns the singularity pattern of a component of the first step.
func (c *Counter) pattern(e component, x Exceptional) ([]Course, error) {
	steps := x.ConfinedAt
	isWhole := 0 < steps && steps <= longestPattern
	if !isWhole {
		steps = min(openPattern, x.Followed)
	}
	one, err := c.valuesFrom(e.Point.Line, e.Point.Modulus, steps)
	if err != nil {
		return nil, err
	}
	elsewhere := e.DrawPoint(c.in.Rand)
	other, err := c.valuesFrom(elsewhere.Line, elsewhere.Modulus, steps)
	if err != nil {
		return nil, err
	}
	constants := newConstants(c.in)
	states := make([][]string, min(len(one), len(other)))
	for step := range states {
		for i, v := range one[step] {
			states[step] = append(states[step], v.text(other[step][i], constants))
		}
	}
	return c.layOut(states, isWhole && len(states) > steps), nil
}

// valuesFrom returns the values on a germ after 0 to so many steps, or fewer if
// precision runs out.
func (c *Counter) valuesFrom(line []polyring.Poly, modulus polyring.Poly, steps int) ([][]value, error) {
	g := c.newGerm(line, modulus, 0)
	var states [][]value
	for age := range steps + 1 {
		err := c.reach(g, max(age-1, 0), func() error {
			if age > 0 {
				if _, err := c.move(g); err != nil {
					return err
				}
			}
			state, err := c.valuesAt(g.position)
			if err == nil {
				states = append(states, state)
			}
			return err
		})
		if errors.Is(err, errPrecision) {
			break
		}
		if err != nil {
			return nil, err
		}
	}
	return states, nil
}

func (c *Counter) valuesAt(at position) ([]value, error) {
	if at.fewestTerms() == 0 {
		return nil, errPrecision
	}
	point := at.truncated(1)
	scale := at.ring.Inverse(point[0])
	var state []value
	for _, x := range point[1:] {
		ratio := at.ring.Product(x, scale)
		order, _ := ratio.Order()
		state = append(state, value{order: order, minimal: c.minimalPolynomial(at.ring, ratio.Over(order))})
	}
	return state, nil
}

// minimalPolynomial returns that of the first term of a series of order zero.
func (c *Counter) minimalPolynomial(ring *series.Ring, unit series.Series) polyring.Poly {
	columns := ring.Width() + 1
	rows := linear.NewMatrix(ring.Width(), columns)
	power := ring.New([]polyring.Poly{{c.ring.One()}}, 1)
	for k := range columns {
		term, _ := ring.Term(power, 0)
		for i, coefficient := range term {
			rows[i][k] = coefficient
		}
		power = ring.Product(power, unit)
	}
	return linear.NullSpace(c.ring.Field, rows)[0]
}

// text writes a value, given the one at another point of the component.
func (v value) text(elsewhere value, constants *constants) string {
	minimal := v.minimal.Trim()
	switch {
	case v.order.Sign() > 0:
		return "0" + superscript(v.order)
	case v.order.Sign() < 0:
		return "∞" + superscript(v.order.Times(-1))
	case !slices.Equal(minimal, elsewhere.minimal.Trim()):
		return Free
	case minimal.Degree() > 1:
		return UnnamedConstant
	}
	return constants.text(constants.field.Neg(minimal[0]))
}

func superscript(order series.Order) string {
	if order.Compare(series.NewOrder(1)) == 0 {
		return ""
	}
	digits := []rune("⁰¹²³⁴⁵⁶⁷⁸⁹")
	return strings.Map(func(digit rune) rune { return digits[digit-'0'] }, order.String())
}

// layOut keeps the states of a first-order system as tuples. Where a state holds
// several shifts of a variable, it gives the sequence of each variable.
func (c *Counter) layOut(states [][]string, isWhole bool) []Course {
	frame, _ := c.in.Formulas()
	var names []string
	for _, variable := range frame.Variables {
		if !slices.Contains(names, variable.Name) {
			names = append(names, variable.Name)
		}
	}
	if c.in.Kahan {
		names = c.in.Names
	}
	if len(names) == len(frame.Variables) {
		return []Course{{Variables: names, States: states, IsTuple: true, GoesOn: !isWhole}}
	}
	var courses []Course
	for _, name := range names {
		values := sequenceOf(name, frame.Variables, states)
		if len(names) == 1 {
			values = trimFree(values, isWhole)
		}
		courses = append(courses, Course{Variables: []string{name}, States: slices.Collect(slices.Chunk(values, 1)), GoesOn: !isWhole})
	}
	return courses
}

// sequenceOf returns the shifts of a variable in the first state, and then its latest in each other.
func sequenceOf(name string, variables []*expr.Node, states [][]string) []string {
	var shifts []int
	for i, variable := range variables {
		if variable.Name == name {
			shifts = append(shifts, i)
		}
	}
	slices.SortFunc(shifts, func(a, b int) int { return variables[a].K - variables[b].K })
	var values []string
	for _, state := range states {
		for _, i := range shifts {
			values = append(values, state[i])
		}
		shifts = shifts[len(shifts)-1:]
	}
	return values
}

// trimFree drops the free values before a singularity, and after one that has ended.
func trimFree(values []string, isWhole bool) []string {
	first := slices.IndexFunc(values, func(v string) bool { return v != Free })
	if first < 0 {
		return values
	}
	for isWhole && values[len(values)-1] == Free {
		values = values[:len(values)-1]
	}
	return values[first:]
}
