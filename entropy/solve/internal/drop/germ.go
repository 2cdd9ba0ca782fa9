package drop

import (
	"github.com/algent/algent/internal/ratmap"
	"github.com/algent/algent/polyring"
	"github.com/algent/algent/polyring/ideal"
	"github.com/algent/algent/polyring/tower"
)

// series is the arithmetic of power series up to a precision, in which programs run.
type series struct {
	field     *tower.Field
	precision int
}

func (s series) Sum(a, b tower.Poly) tower.Poly        { return s.field.Sum(a, b) }
func (s series) Difference(a, b tower.Poly) tower.Poly { return s.field.Difference(a, b) }
func (s series) Product(a, b tower.Poly) tower.Poly    { return s.field.Product(a, b, s.precision) }

func (s series) Scale(c number, a tower.Poly) tower.Poly {
	if c.varies {
		return s.field.Times(c.element, a)
	}
	scaled := make(tower.Poly, len(a))
	for i, x := range a {
		scaled[i] = s.field.Scale(c.scalar, x)
	}
	return scaled
}

func (s series) mix(weights []polyring.Elem, coordinates []tower.Poly) tower.Poly {
	var mix tower.Poly
	for i, x := range coordinates {
		mix = s.Sum(mix, s.Scale(number{scalar: weights[i]}, x))
	}
	return mix
}

// A germ stands for one series at each of some crossings of the line with J = 0.
// The last root of its field is the place of the crossing on the line, so all of
// them are followed at once. Where they behave differently the germ is split.
type germ struct {
	series
	member      *member
	step        int // of the next map, from 0
	coordinates []tower.Poly
}

// line returns the points of the line near the one with the given parameter.
func (m *member) line(field *tower.Field, at tower.Element) []tower.Poly {
	line := make([]tower.Poly, len(m.point))
	for i := range line {
		line[i] = tower.Poly{field.Plus(field.Constant(m.point[i]), m.direction[i], at), field.Constant(m.direction[i])}
	}
	return line
}

// onLine returns the first terms of a form along the line.
func (m *member) onLine(form formulas, step, terms int) tower.Poly {
	algebra := series{field: m.field, precision: terms}
	return ratmap.Run(form.Program, algebra, m.coefficients(form, step), m.line(m.field, nil))[0].Trim()
}

// resultantOnLine vanishes where the forms of the first step have a common factor.
func (m *member) resultantOnLine() tower.Element {
	algebra := series{field: m.field, precision: m.forms.Degree + 1}
	image := ratmap.Run(m.forms.Program, algebra, m.coefficients(m.forms, 0), m.line(m.field, nil))
	return m.field.Resultant(algebra.mix(m.tops[0], image).Trim(), algebra.mix(m.bottom, image).Trim())
}

// newGerm returns the germ at which an orbit starts.
func (m *member) newGerm(o origin, precision int) (germ, error) {
	factor := m.onLine(o.factor, o.step, o.factor.Degree+1)
	if factor.Degree() != o.factor.Degree {
		return germ{}, ideal.ErrUnlucky
	}
	field := m.field.Extend(m.field.Squarefree(factor))
	g := germ{series: series{field: field, precision: precision}, member: m, step: o.step}
	for _, x := range m.line(field, field.Root()) {
		g.coordinates = append(g.coordinates, x[:min(len(x), precision)])
	}
	return g, m.settle()
}

// run applies the forms or the Jacobian determinant of the next step.
func (g germ) run(p formulas) []tower.Poly {
	return ratmap.Run(p.Program, g.series, g.member.coefficients(p, g.step), g.coordinates)
}

// advanced returns the germ of an image, divided by a power of ε.
func (g germ) advanced(image []tower.Poly, order int) germ {
	g.step++
	g.precision -= order
	g.coordinates = nil
	for _, x := range image {
		g.coordinates = append(g.coordinates, x[min(order, len(x)):])
	}
	return g
}

// scale returns what makes a form of a degree in the germ independent of how the germ is scaled.
func (g germ) scale(degree int) tower.Element {
	return g.field.Pow(g.mix(g.member.bottom, g.coordinates).At(0), degree)
}

// A part is the crossings at which a series has one order.
type part struct {
	order     int
	exact     bool // else the order is only a lower bound
	crossings tower.Poly
}

// partition sorts the crossings by the order of a series, looking at so many terms.
func (g germ) partition(a tower.Poly, terms int) []part {
	below := g.member.field
	var parts []part
	rest := g.field.Modulus()
	for order := 0; order < terms && rest.Degree() > 0; order++ {
		zeros := below.GCD(rest, g.field.ToPoly(a.At(order)))
		if zeros.Degree() < rest.Degree() {
			crossings, _ := below.DivMod(rest, zeros)
			parts = append(parts, part{order: order, exact: true, crossings: crossings})
		}
		rest = zeros
	}
	if rest.Degree() > 0 {
		parts = append(parts, part{order: terms, crossings: rest})
	}
	return parts
}

// restricted returns the germ of a part, and the same for some series in the germ's field.
func (g germ) restricted(p part, along ...tower.Poly) (germ, []tower.Poly) {
	if p.crossings.Degree() == g.field.Modulus().Degree() {
		return g, along
	}
	whole := g.field
	field := g.member.field.Extend(p.crossings)
	restrict := func(all []tower.Poly) []tower.Poly {
		restricted := make([]tower.Poly, len(all))
		for i, a := range all {
			for _, c := range a {
				restricted[i] = append(restricted[i], field.FromPoly(whole.ToPoly(c)))
			}
		}
		return restricted
	}
	g.field, g.coordinates = field, restrict(g.coordinates)
	return g, restrict(along)
}
