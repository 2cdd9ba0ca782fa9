package orbit

import (
	"math/rand/v2"
	"slices"

	"github.com/algent/algent/internal/expr"
	"github.com/algent/algent/internal/meter"
	"github.com/algent/algent/internal/ratmap"
	"github.com/algent/algent/polyring"
	"github.com/algent/algent/polyring/tower"
)

// Map is the programs that a germ is put through.
type Map struct {
	Forms    *ratmap.Program
	Jacobian []ratmap.JacobianPart
	// coordinates is the number of the forms.
	coordinates int
}

// Compile returns the programs of a map.
func Compile(m *ratmap.Map) (*Map, error) {
	forms, err := m.Exact()
	if err != nil {
		return nil, err
	}
	parts, err := m.JacobianParts()
	parts = slices.DeleteFunc(slices.Clone(parts), func(p ratmap.JacobianPart) bool { return p.Exponent == 0 })
	return &Map{Forms: forms, Jacobian: parts, coordinates: m.Dimension() + 1}, err
}

// A View is one choice of the random constants in a condition. What does not depend on
// the view belongs to the map.
type View struct {
	// Point and Direction give a line, in homogeneous coordinates.
	Point, Direction []polyring.Elem
	// Tops and Bottom are linear forms, which mix the coordinates into one. A condition
	// has a value for each top.
	Tops   [][]polyring.Elem
	Bottom []polyring.Elem
}

// NewView draws a view with so many tops.
func (m *Map) NewView(f polyring.Field, rng *rand.Rand, tops int) *View {
	draw := func() []polyring.Elem { return f.Randoms(rng, m.coordinates) }
	v := &View{Point: draw(), Direction: draw(), Bottom: draw()}
	for range tops {
		v.Tops = append(v.Tops, draw())
	}
	return v
}

// A Member is the general member of some set of maps, at a random point of that set in
// each lane of a tower, under one view. It is not safe for concurrent use.
type Member struct {
	*Map
	*View
	Ring  *polyring.Ring
	Field *tower.Field
	Meter *meter.Meter
	// Leaf gives the value of a parameter, a root, a function, t, n or a power q^n, at a
	// step counted from 0.
	Leaf func(n *expr.Node, step int) Number

	known map[occurrence]Number
}

// Settle charges the work so far. It fails if there was a division by zero in some lane.
func (m *Member) Settle() error {
	if m.Field.Unlucky() {
		return polyring.ErrUnlucky
	}
	return m.Meter.Spend(m.Field.TakeWork())
}

// Coefficients returns the values of those of a program at a step.
func (m *Member) Coefficients(p *ratmap.Program, step int) []Number {
	values := make([]Number, len(p.Coefficients()))
	for i, n := range p.Coefficients() {
		values[i] = m.Value(n, step)
	}
	return values
}

// OnLine returns the outputs of a program along the line of the view, as polynomials in
// the place on the line.
func (m *Member) OnLine(p *ratmap.Program, step int) []tower.Poly {
	line := make([]tower.Poly, m.coordinates)
	for i := range line {
		line[i] = tower.Poly{m.Field.Constant(m.Point[i]), m.Field.Constant(m.Direction[i])}
	}
	return ratmap.Run(p, polynomials{m.Field}, m.Coefficients(p, step), line)
}

// AtPoint returns the value of a form at the point of the view.
func (m *Member) AtPoint(form *ratmap.Program, step int) tower.Element {
	point := make([]tower.Poly, m.coordinates)
	for i := range point {
		point[i] = tower.Poly{m.Field.Constant(m.Point[i])}
	}
	return ratmap.Run(form, polynomials{m.Field}, m.Coefficients(form, step), point)[0].At(0)
}

// Resultant vanishes where the forms of the first step have a common factor.
func (m *Member) Resultant() tower.Element {
	image := m.OnLine(m.Forms, 0)
	algebra := polynomials{m.Field}
	top := mix(algebra, m.Tops[0], image)
	bottom := mix(algebra, m.Bottom, image)
	return m.Field.Resultant(top.Trim(), bottom.Trim())
}

// mix returns the value of a linear form.
func mix[T any](algebra ratmap.Algebra[T, Number], weights []polyring.Elem, coordinates []T) T {
	sum := algebra.Scale(Scalar(weights[0]), coordinates[0])
	for i := 1; i < len(coordinates); i++ {
		sum = algebra.Sum(sum, algebra.Scale(Scalar(weights[i]), coordinates[i]))
	}
	return sum
}

// polynomials lets a program run on the polynomials over a field.
type polynomials struct{ *tower.Field }

func (p polynomials) Product(a, b tower.Poly) tower.Poly { return p.Field.Product(a, b, len(a)+len(b)) }

func (p polynomials) Scale(c Number, a tower.Poly) tower.Poly { return p.Times(c.In(p.Field), a) }
