package ratmap

import (
	"context"
	"slices"

	"github.com/algent/algent/internal/expr"
	"github.com/algent/algent/polyring"
)

// Much of the literature leaves one initial value free, fixes the others, and
// counts the degree of each later value as a rational function of the free one.
// The initial values then lie on a curve, which unlike a random line may be special
// for the map. Its image is held by its values at many points, as that of a line is.

// freeName stands for the free value in a formula. No parameter can have this name.
const freeName = " free"

// curveTile is how many points of the curve go through a step together.
const curveTile = 256

// InitialCurve is a choice of initial values of which one is free.
type InitialCurve struct {
	Map  *Map
	Free int // the variable whose value is the parameter of the curve
	// IsGeneric reports that every other variable starts at a generic constant.
	IsGeneric bool
	tape      *expr.Tape
}

// NewInitialCurve takes a formula in the free variable for some of the others, by
// their places. The rest start at generic constants. It may call expr.Fail, and
// needs sole use of the map's graph.
func (m *Map) NewInitialCurve(free int, given map[int]*expr.Node) *InitialCurve {
	g := m.frame.Graph
	values := slices.Clone(m.frame.Variables) // a point gives each a random value
	for i, formula := range given {
		values[i] = formula
	}
	parameter := map[*expr.Node]*expr.Node{m.frame.Variables[free]: g.Leaf(expr.Parameter, freeName, 0)}
	return &InitialCurve{Map: m, Free: free, IsGeneric: len(given) == 0, tape: expr.NewTape(g.Substitute(parameter, values...)...)}
}

// CurveHandle is to an initial curve what Handle is to a map.
type CurveHandle struct{ c *InitialCurve }

// NewCurveHandle wraps c.
func NewCurveHandle(c *InitialCurve) CurveHandle { return CurveHandle{c} }

func (h CurveHandle) curve() *InitialCurve { return h.c }

// CurveOf returns the curve of a public value that embeds its handle.
func CurveOf(values interface{ curve() *InitialCurve }) *InitialCurve { return values.curve() }

// CopiedFrom returns the variable whose present value is the next value of
// variable i, as x[n] is for x[n-1], or -1.
func (m *Map) CopiedFrom(i int) int {
	if m.Kahan {
		return -1
	}
	return slices.Index(m.frame.Variables, m.images[i])
}

// CurveOrbit follows an initial curve under the map.
type CurveOrbit struct {
	in       *Instance
	start    *expr.Binding
	schedule *Schedule
	machine  *Machine
	// The free value is slope·s + offset at the ring's point s, as those points
	// include special values such as 1 and -1.
	slope, offset polyring.Elem
	step          int
	tiles         [][][]polyring.Elem // by tile, homogeneous coordinate and point
}

// NewOrbit draws an instance of the map at which the initial values exist.
func (c *InitialCurve) NewOrbit(source *Source) (*CurveOrbit, error) {
	for range expr.MaxPrimeDraws {
		in, err := source.Draw()
		if err != nil {
			return nil, err
		}
		start, ok := c.tape.Bind(in.Point)
		if !ok {
			continue
		}
		random := in.Random(2)
		return &CurveOrbit{
			in:       in,
			start:    start,
			schedule: in.Schedule(c.Map.Pointwise),
			machine:  NewMachine(c.Map.Pointwise, in.Point.Ring.Field, curveTile),
			slope:    random[0],
			offset:   random[1],
		}, nil
	}
	return nil, expr.ErrNoPrime
}

// Advance takes one step. It returns a *StepError if that divides by zero all along the curve.
func (o *CurveOrbit) Advance() error {
	if _, err := o.schedule.At(o.step); err != nil {
		return err
	}
	for _, tile := range o.tiles {
		o.move(tile, o.step)
	}
	o.step++
	if !o.IsDefined() {
		return &StepError{Step: o.step, Cause: expr.ErrDivisionByZero}
	}
	return nil
}

// IsDefined reports whether the variables are finite at most points of the curve.
func (o *CurveOrbit) IsDefined() bool {
	return slices.ContainsFunc(o.tile(0)[0], func(denominator polyring.Elem) bool { return denominator != 0 })
}

// Degree returns the present degree of a variable in the free value. Bad luck can
// only make it too low.
func (o *CurveOrbit) Degree(ctx context.Context, variable, guess, limit int) (int, error) {
	sample := func(num, den []polyring.Elem, start int) {
		for done := 0; done < len(num) && ctx.Err() == nil; {
			tile := o.tile((start + done) / curveTile)
			from := (start + done) % curveTile
			copy(den[done:], tile[0][from:])
			done += copy(num[done:], tile[variable+1][from:])
		}
	}
	degree, err := o.in.Point.Ring.RationalDegree(ctx, sample, guess, limit)
	if ctx.Err() != nil {
		return 0, ctx.Err()
	}
	return degree, err
}

// tile returns some points of the curve's present image.
func (o *CurveOrbit) tile(index int) [][]polyring.Elem {
	for len(o.tiles) <= index {
		tile := o.layOut(len(o.tiles) * curveTile)
		for step := range o.step {
			o.move(tile, step)
		}
		o.tiles = append(o.tiles, tile)
	}
	return o.tiles[index]
}

// layOut returns the initial values at the ring's points from the given one on.
// Where one has a pole all coordinates stay zero, and so tell nothing.
func (o *CurveOrbit) layOut(first int) [][]polyring.Elem {
	ring := o.in.Point.Ring
	storage := make([]polyring.Elem, (o.in.Dimension()+1)*curveTile)
	tile := slices.Collect(slices.Chunk(storage, curveTile))
	var points [curveTile]polyring.Elem
	ring.Points(points[:], first)
	for k, s := range points {
		o.in.Point.Set[freeName] = ring.Add(ring.Mul(o.slope, s), o.offset)
		if !o.start.Refresh() {
			continue
		}
		values, ok := o.start.At(o.in.Clock(0))
		if !ok {
			continue
		}
		tile[0][k] = ring.One()
		for i, value := range values {
			tile[i+1][k] = value
		}
	}
	return tile
}

func (o *CurveOrbit) move(tile [][]polyring.Elem, step int) {
	coefficients, _ := o.schedule.At(step) // Advance has seen that they exist
	for i, image := range o.machine.Run(coefficients, tile) {
		copy(tile[i], image)
	}
}
