package pattern

import (
	"errors"
	"slices"

	"github.com/algent/algent/internal/expr"
	"github.com/algent/algent/internal/ratmap"
	"github.com/algent/algent/polyring"
)

// A Coordinate is a number that the coefficients of a map are made of: a parameter, a
// root, the first value of t, n or q^n, or one value of a function.
type Coordinate struct {
	Leaf *expr.Node
	// Step is that at which the leaf has this value. It is 0 unless the leaf is a function.
	Step int
}

// key is equal for two ways of naming one coordinate.
type key struct {
	leaf     *expr.Node
	function string
	shift    int
}

func (c Coordinate) key() key {
	if c.Leaf.Op == expr.Function {
		return key{function: c.Leaf.Name, shift: c.Leaf.K + c.Step}
	}
	return key{leaf: c.Leaf}
}

// Value returns the coordinate at an instance of the map, or false if it is not in F_p.
func (c Coordinate) Value(in *ratmap.Instance) (polyring.Elem, bool) {
	binding, ok := expr.NewTape(c.Leaf).Bind(in.Point)
	if !ok {
		return 0, false
	}
	values, ok := binding.At(in.Clock(c.Step))
	return values[0], ok
}

// Values returns the coordinates at an instance, or nil if one is not in F_p.
func Values(coordinates []Coordinate, in *ratmap.Instance) (values []polyring.Elem) {
	for _, c := range coordinates {
		value, ok := c.Value(in)
		if !ok {
			return nil
		}
		values = append(values, value)
	}
	return values
}

// A Model is a map as a function of its coordinates. It is safe for concurrent use.
type Model struct {
	// Coordinates begin with the Moving ones. The equations are solved for as early ones as
	// possible, and those after the moving ones keep their values.
	Coordinates []Coordinate
	Moving      int

	m      *ratmap.Map
	forms  *ratmap.Program
	frame  ratmap.Frame
	places map[key]int
	memory int64
}

// NewModel prepares so many steps of a map, within so many bytes for each task.
func NewModel(m *ratmap.Map, moving []Coordinate, steps int, memory int64) (*Model, error) {
	forms, err := m.Exact()
	if err != nil {
		return nil, err
	}
	model := &Model{Moving: len(moving), m: m, forms: forms, places: map[key]int{}, memory: memory}
	model.frame, _ = m.Formulas()
	for _, c := range moving {
		model.add(c)
	}
	formulas := append(slices.Clone(forms.Coefficients()), model.frame.Step)
	if model.frame.Start != nil {
		formulas = append(formulas, model.frame.Start)
	}
	for _, n := range expr.Walk(nil, formulas...) {
		if n.Op != expr.Number && n.Op < expr.Add {
			for step := range steps {
				model.add(Coordinate{Leaf: n, Step: step})
			}
		}
	}
	return model, nil
}

func (m *Model) add(c Coordinate) {
	if _, isKnown := m.places[c.key()]; !isKnown {
		m.places[c.key()] = len(m.Coordinates)
		m.Coordinates = append(m.Coordinates, c)
	}
}

// An evaluator gives formulas their values at one member.
type evaluator[T any] struct {
	algebra[T]
	*Model
	values []T // of the coordinates
	known  map[Coordinate]T
}

func newEvaluator[T any](m *Model, r algebra[T], values []T) evaluator[T] {
	return evaluator[T]{algebra: r, Model: m, values: values, known: map[Coordinate]T{}}
}

// image applies the forms of a step, counted from 0, to a curve.
func (e evaluator[T]) image(curve [][]T, step int) [][]T {
	const temporaries = 40 // polynomials that a product or a division holds besides
	if int64(e.bytes()*e.forms.Degree*len(curve[0]))*int64(e.forms.Size()+temporaries) > e.memory {
		expr.Fail(ErrMemory)
	}
	var coefficients []T
	for _, n := range e.forms.Coefficients() {
		coefficients = append(coefficients, e.value(n, step))
	}
	return ratmap.Run(e.forms, e.algebra, coefficients, curve)
}

// ErrMemory reports polynomials that would pass the memory of a task.
var ErrMemory = errors.New("it needs more memory than is allowed")

func (e evaluator[T]) value(n *expr.Node, step int) T {
	if !n.Has(expr.Steps) {
		step = 0
	}
	occurrence := Coordinate{Leaf: n, Step: step}
	value, ok := e.known[occurrence]
	if !ok {
		value = e.compute(n, step)
		e.known[occurrence] = value
	}
	return value
}

func (e evaluator[T]) compute(n *expr.Node, step int) T {
	argument := func(i int) T { return e.value(n.Args[i], step) }
	switch n.Op {
	case expr.Number:
		return e.times(e.integer(n.Value.Num()), e.inverse(e.integer(n.Value.Denom())))
	case expr.Add:
		return e.sum(argument(0), argument(1))
	case expr.Sub:
		return e.difference(argument(0), argument(1))
	case expr.Mul:
		return e.times(argument(0), argument(1))
	case expr.Div:
		return e.times(argument(0), e.inverse(argument(1)))
	case expr.Pow:
		return e.power(argument(0), int64(n.K))
	}
	return e.leaf(n, step)
}

func (e evaluator[T]) leaf(n *expr.Node, step int) T {
	first := e.values[e.places[Coordinate{Leaf: n, Step: step}.key()]]
	switch start := e.frame.Start; {
	case start == nil:
	case n.Op == expr.Time || n.Op == expr.Index:
		first = e.value(start, 0)
	case n.Op == expr.Geometric:
		first = e.power(e.value(n.Args[0], 0), start.Value.Num().Int64())
	}
	switch n.Op {
	case expr.Time:
		return e.sum(first, e.times(e.small(int64(step)), e.value(e.frame.Step, 0)))
	case expr.Index:
		return e.sum(first, e.small(int64(step)))
	case expr.Geometric:
		return e.times(first, e.power(e.value(n.Args[0], 0), int64(step)))
	}
	return first
}

// definitions returns the polynomial of each root at its coordinate, which must vanish.
func (e evaluator[T]) definitions() (residuals []T) {
	for i, c := range e.Coordinates {
		if c.Leaf.Op != expr.Root {
			continue
		}
		sum := e.small(1)
		for _, coefficient := range slices.Backward(c.Leaf.Args) {
			sum = e.sum(e.times(sum, e.values[i]), e.value(coefficient, 0))
		}
		residuals = append(residuals, sum)
	}
	return residuals
}
