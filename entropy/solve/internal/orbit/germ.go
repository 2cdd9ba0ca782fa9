package orbit

import (
	"slices"

	"github.com/algent/algent/internal/ratmap"
	"github.com/algent/algent/polyring"
	"github.com/algent/algent/polyring/series"
	"github.com/algent/algent/polyring/tower"
)

// A line crosses a surface at the roots of a polynomial. One germ stands for all those
// crossings: the last root of its field is the place on the line. If the surface is
// reducible they may behave differently. A series then has a leading term that vanishes at
// some crossings only, a gcd tells which, and the germ is split.

// maxOrder bounds the order of a series, far from overflow.
const maxOrder = 1 << 40

// A Crossing is the points point + t·direction at the roots t of an equation.
type Crossing struct {
	Point, Direction []polyring.Elem
	Equation         tower.Poly
}

// A Surface is a hypersurface that the map may contract. It gives its crossing with a
// line that is generic among those that it likes.
type Surface func(*Member) (Crossing, error)

// ZerosOf returns the surface on which a form vanishes at a step.
func ZerosOf(form *ratmap.Program, step int) Surface {
	return func(m *Member) (Crossing, error) {
		equation := m.OnLine(form, step)[0].Trim()
		if equation.Degree() != form.Degree {
			return Crossing{}, polyring.ErrUnlucky
		}
		return Crossing{Point: m.Point, Direction: m.Direction, Equation: m.Field.Squarefree(equation)}, nil
	}
}

// A germ is a point with a series for each homogeneous coordinate.
type germ struct {
	*series.TowerRing
	field       *tower.Field
	member      *Member
	step        int // of the next map, from 0
	coordinates []series.Series
}

// newGerm returns the germ across a surface, with so many terms in each coordinate.
func newGerm(m *Member, surface Surface, step, precision int) (germ, error) {
	crossing, err := surface(m)
	if err != nil {
		return germ{}, err
	}
	g := germ{member: m, step: step}.over(crossing.Equation)
	place := g.field.Root()
	for i, slope := range crossing.Direction {
		terms := make(tower.Poly, precision+1) // the first vanishes if the surface is where this coordinate does
		terms[0] = g.field.Plus(g.field.Constant(crossing.Point[i]), slope, place)
		terms[1] = g.field.Constant(slope)
		g.coordinates = append(g.coordinates, g.Truncate(g.New(series.Order{}, terms), precision))
	}
	return g, m.Settle()
}

// over returns a germ at the same step, without coordinates, for the roots of an equation.
func (g germ) over(equation tower.Poly) germ {
	field := g.member.Field.Extend(equation)
	return germ{TowerRing: series.NewTowerRing(g.member.Ring, field), field: field, member: g.member, step: g.step}
}

// Scale makes a germ the algebra in which a program runs.
func (g germ) Scale(c Number, a series.Series) series.Series {
	if c.varies {
		return g.Times(c.element, a)
	}
	return g.TowerRing.Scale(c.scalar, a)
}

// run applies a program of the next step.
func (g germ) run(p *ratmap.Program) []series.Series {
	return ratmap.Run(p, g, g.member.Coefficients(p, g.step), g.coordinates)
}

// mapped applies the forms of the next step, and cancels nothing yet.
func (g germ) mapped() germ {
	g.coordinates = g.run(g.member.Forms)
	g.step++
	return g
}

// cancelled divides by a power of ε.
func (g germ) cancelled(order int) germ {
	g.coordinates = slices.Clone(g.coordinates)
	for i, x := range g.coordinates {
		g.coordinates[i] = x.Over(series.NewOrder(order))
	}
	return g
}

// mixed returns a linear form in the coordinates. That of a random one is their least order.
func (g germ) mixed(weights []polyring.Elem) series.Series { return mix(g, weights, g.coordinates) }

// term returns the coefficient of ε^k in a series.
func (g germ) term(a series.Series, k int) (tower.Element, error) {
	term, known := g.Term(a, k)
	if !known {
		return nil, errFewTerms
	}
	return term, nil
}

// centre returns a linear form at ε = 0.
func (g germ) centre(weights []polyring.Elem) (tower.Element, error) {
	return g.term(g.mixed(weights), 0)
}

// A part is the crossings at which a series has one order.
type part struct {
	order     int
	exact     bool // else the order is only a lower bound
	crossings tower.Poly
}

// partition sorts the crossings by the order of a series, ascending, as far as its terms
// below ε^limit are known.
func (g germ) partition(a series.Series, limit int) []part {
	below := g.member.Field
	first, _ := a.Order()
	order := first.AtMost(limit)
	if a.IsZero() {
		order = limit
	}
	var parts []part
	rest := g.field.Modulus()
	for _, term := range g.Terms(a) {
		if order == limit || rest.Degree() == 0 {
			break
		}
		zeros := below.GCD(rest, g.field.ToPoly(term))
		if zeros.Degree() < rest.Degree() {
			crossings, _ := below.DivMod(rest, zeros)
			parts = append(parts, part{order: order, exact: true, crossings: crossings})
		}
		rest = zeros
		order++
	}
	if rest.Degree() > 0 {
		parts = append(parts, part{order: order, crossings: rest})
	}
	return parts
}

// restricted returns the germ at some of its crossings.
func (g germ) restricted(crossings tower.Poly) germ {
	if crossings.Degree() == g.field.Modulus().Degree() {
		return g
	}
	narrow := g.over(crossings)
	for _, x := range g.coordinates {
		if !x.IsZero() {
			terms := g.Terms(x)
			for i, term := range terms {
				terms[i] = narrow.field.FromPoly(g.field.ToPoly(term))
			}
			order, _ := x.Order()
			x = narrow.New(order, terms)
		}
		narrow.coordinates = append(narrow.coordinates, x)
	}
	return narrow
}
