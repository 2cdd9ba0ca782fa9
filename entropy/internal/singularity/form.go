package singularity

import (
	"slices"

	"github.com/algent/algent/internal/expr"
	"github.com/algent/algent/internal/ratmap"
	"github.com/algent/algent/polyring"
	"github.com/algent/algent/polyring/series"
)

// forms are homogeneous polynomials of one degree that may change with the step:
// those of the map, or a single part of its Jacobian. They are only ever
// evaluated, and only up to a common constant.
type forms interface {
	size() size
	changes() bool
	at(step int) (evaluator, error)
}

type size struct {
	degree       int
	instructions int // of about two products each
	registers    int // values held at once
}

// evaluator evaluates forms at one step.
type evaluator interface {
	// onSeries returns nil if too few terms are known.
	onSeries(ring *series.Ring, point []series.Series) []series.Series
	// onLine restricts the first form to a line. It returns nil if that is zero or,
	// rarely, by bad luck.
	onLine(line []polyring.Poly) polyring.Poly
	// misses reports whether the first form is sure not to vanish at a germ's centre.
	misses(at position) bool
}

// lineValues holds a line by its values at enough points for forms of some degree.
type lineValues struct {
	ring   *polyring.Ring
	degree int
	points [][]polyring.Elem // by coordinate
}

func (l *lineValues) length() int { return polyring.TransformLength(l.degree + 1) }

func (l *lineValues) of(line []polyring.Poly) [][]polyring.Elem {
	for i, x := range line {
		if i == len(l.points) {
			l.points = append(l.points, make([]polyring.Elem, l.length()))
		}
		l.ring.Evaluate(l.points[i], x, 0)
	}
	return l.points
}

func (l *lineValues) polynomial(values []polyring.Elem) polyring.Poly {
	coefficients := slices.Clone(values)
	l.ring.Interpolate(coefficients, 0)
	return polyring.Poly(coefficients).Trim()
}

// programForms are the outputs of a program.
type programForms struct {
	program  *ratmap.Program
	schedule *ratmap.Schedule
	line     lineValues
	machine  *ratmap.Machine // made when a line first needs it
}

func newProgramForms(in *ratmap.Instance, p *ratmap.Program) *programForms {
	return &programForms{program: p, schedule: in.Schedule(p), line: lineValues{ring: in.Point.Ring, degree: p.Degree}}
}

func (p *programForms) size() size {
	return size{degree: p.program.Degree, instructions: p.program.Size(), registers: p.program.Registers()}
}

func (p *programForms) changes() bool { return p.program.Uses(expr.Steps) }

func (p *programForms) at(step int) (evaluator, error) {
	coefficients, err := p.schedule.At(step)
	return programAtStep{programForms: p, coefficients: coefficients}, err
}

type programAtStep struct {
	*programForms
	coefficients []polyring.Elem
}

func (p programAtStep) onSeries(ring *series.Ring, point []series.Series) []series.Series {
	return ratmap.Run(p.program, ring, p.coefficients, point)
}

func (p programAtStep) onLine(line []polyring.Poly) polyring.Poly {
	if p.machine == nil {
		p.machine = ratmap.NewMachine(p.program, p.line.ring.Field, p.line.length())
	}
	return p.line.polynomial(p.machine.Run(p.coefficients, p.line.of(line))[0])
}

func (p programAtStep) misses(at position) bool {
	centre := at.centre()
	if centre == nil {
		return isUnit(p.onSeries(at.ring, at.truncated(1)))
	}
	return ratmap.Run(p.program, values{p.line.ring.Field}, p.coefficients, centre)[0] != 0
}

// isUnit reports whether the first of some outputs is known to have order zero.
func isUnit(outputs []series.Series) bool {
	if outputs == nil {
		return false
	}
	order, known := outputs[0].Order()
	return known && order.Sign() == 0
}

// values lets a program run on elements of F_p.
type values struct{ field polyring.Field }

func (v values) Scale(c, a polyring.Elem) polyring.Elem      { return v.field.Mul(c, a) }
func (v values) Sum(a, b polyring.Elem) polyring.Elem        { return v.field.Add(a, b) }
func (v values) Difference(a, b polyring.Elem) polyring.Elem { return v.field.Sub(a, b) }
func (v values) Product(a, b polyring.Elem) polyring.Elem    { return v.field.Mul(a, b) }
