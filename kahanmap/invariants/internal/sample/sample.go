package sample

import (
	"errors"
	"math/rand/v2"
	"slices"

	"github.com/algent/algent/internal/expr"
	"github.com/algent/algent/internal/meter"
	"github.com/algent/algent/internal/ratmap"
	"github.com/algent/algent/polyring"
	"github.com/algent/algent/polyring/linear"
)

// A random row that depends on the earlier ones shows that the rank is final,
// but for an accident, or a clock such as (-1)^n that is in a lucky phase. These
// are how many such rows in succession are awaited.
const (
	autonomousPatience = 2
	clockPatience      = 24
)

// The costs of work, in products of residues by the vector kernel.
const (
	costOfMonomial    = 60  // its value at one point
	costOfInstruction = 60  // of the map's program, on one value
	costOfPivot       = 100 // clearing one place of a row, beside the vector work
)

// maxRedraws bounds the attempts to avoid a pole, or parameters without a root.
const maxRedraws = 1000

// Sample is the map modulo one prime, with values for its constants.
type Sample struct {
	*Model
	Field polyring.Field
	Rand  *rand.Rand
	Meter *meter.Meter
	// Values are those of the model's constants.
	Values   []polyring.Elem
	Instance *ratmap.Instance

	schedule       *ratmap.Schedule
	clocks         *expr.Binding
	machine        *ratmap.Machine
	differentiator *ratmap.Differentiator
	moves          []*Move
}

// State is a point at a step of the iteration.
type State struct {
	Values []polyring.Elem // of the coordinates
	Step   int
}

// Move is a state and its image.
type Move struct {
	From, To State
	jacobian polyring.Elem // zero until it is asked for
}

// Draw returns a sample on the next prime of the source.
func (m *Model) Draw(source *ratmap.Source, work *meter.Meter) *Sample {
	for range maxRedraws {
		s := m.sample(expr.Must(source.DrawRough()), work)
		if s != nil {
			return s
		}
	}
	expr.Fail(expr.ErrNoPrime)
	return nil
}

func (m *Model) sample(in *ratmap.Instance, work *meter.Meter) *Sample {
	if in == nil {
		return nil
	}
	constants, constantsExist := m.constantTape.Bind(in.Point)
	clocks, clocksExist := m.clockTape.Bind(in.Point)
	if !constantsExist || !clocksExist {
		return nil
	}
	s := &Sample{Model: m, Field: in.Point.Ring.Field, Rand: in.Rand, Meter: work, Instance: in, clocks: clocks}
	s.Values, _ = constants.At(expr.Clock{})
	s.schedule = in.Schedule(m.Map.Pointwise)
	s.machine = ratmap.NewMachine(m.Map.Pointwise, s.Field, 1)
	s.differentiator = ratmap.NewDifferentiator(m.Map.Pointwise, s.Field)
	return s
}

// Sibling returns a sample on the same prime, with other parameters and another
// choice among the conjugates of each algebraic number.
func (s *Sample) Sibling() *Sample {
	return s.redraw(func(point *expr.Point) {
		point.Seed = s.Rand.Uint64()
		point.Path = s.Rand.Uint64()
	})
}

// Splits reports whether the polynomial of each algebraic number that is free of
// parameters has all its roots modulo the prime.
func (s *Sample) Splits() bool {
	for _, root := range s.Roots {
		if root.Has(expr.Parameters) {
			continue
		}
		binding, _ := expr.NewTape(root.Args...).Bind(s.Instance.Point)
		lower, _ := binding.At(expr.Clock{})
		if len(s.Instance.Point.Ring.Roots(append(lower, s.Field.One()))) < len(lower) {
			return false
		}
	}
	return true
}

// Along returns a sample whose parameters have moved by a random multiple of the
// direction, and that multiple.
func (s *Sample) Along(direction []polyring.Elem) (*Sample, polyring.Elem) {
	var distance polyring.Elem
	moved := s.redraw(func(point *expr.Point) {
		distance = s.Field.Random(s.Rand)
		point.Set = map[string]polyring.Elem{}
		for i, parameter := range s.Parameters {
			point.Set[parameter.Name] = s.Field.Add(s.Values[i], s.Field.Mul(distance, direction[i]))
		}
	})
	return moved, distance
}

func (s *Sample) redraw(change func(*expr.Point)) *Sample {
	for range maxRedraws {
		s.Meter.Charge(costOfInstruction, s.Map.Pointwise.Size(), s.Variables())
		point := *s.Instance.Point
		change(&point)
		other := s.sample(s.Map.At(&point), s.Meter)
		if other != nil {
			return other
		}
	}
	expr.Fail(expr.ErrNoPrime)
	return nil
}

// Patience is how many dependent rows in succession end a system of equations.
func (s *Sample) Patience() int {
	if s.Clocked() {
		return clockPatience
	}
	return autonomousPatience
}

// Span adds row(0), row(1), ... to an echelon until its rank stops growing.
func (s *Sample) Span(patience int, row func(i int) []polyring.Elem) *linear.Echelon {
	span := linear.NewEchelon(s.Field)
	dependent := 0
	for i := 0; dependent < patience; i++ {
		next := row(i)
		dependent++
		if s.Add(span, next) {
			dependent = 0
		}
		if span.Rank() == len(next) {
			break
		}
	}
	return span
}

// Add is Echelon.Add, with the work charged.
func (s *Sample) Add(span *linear.Echelon, row []polyring.Elem) bool {
	s.Meter.Charge(costOfMonomial*len(row) + span.Rank()*(costOfPivot+len(row)-span.Rank()/2))
	return span.Add(row)
}

// At returns the state with the given variables at a step.
func (s *Sample) At(variables []polyring.Elem, step int) State {
	clocks, _ := s.clocks.At(s.Instance.Clock(step))
	return State{Values: slices.Concat(variables, clocks), Step: step}
}

// Move returns the random move number i, which is made at step i.
func (s *Sample) Move(i int) *Move {
	for misses := 0; len(s.moves) <= i; {
		from := s.At(s.Instance.Random(s.Variables()), len(s.moves))
		to, ok := s.Next(from)
		if ok {
			s.moves = append(s.moves, &Move{From: from, To: to})
			continue
		}
		misses++
		if misses == maxRedraws {
			expr.Fail(&ratmap.StepError{Step: from.Step + 1, Cause: expr.ErrDivisionByZero})
		}
	}
	return s.moves[i]
}

// Next returns the image of a state, or false at a pole.
func (s *Sample) Next(from State) (State, bool) {
	s.Meter.Charge(costOfInstruction, s.Map.Pointwise.Size(), 1)
	homogeneous := append([]polyring.Elem{s.Field.One()}, from.Values[:s.Variables()]...)
	outputs := s.machine.Run(s.coefficients(from.Step), slices.Collect(slices.Chunk(homogeneous, 1)))
	inverse := s.Field.Inv(outputs[0][0])
	image := make([]polyring.Elem, s.Variables())
	for i := range image {
		image[i] = s.Field.Mul(outputs[i+1][0], inverse)
	}
	return s.At(image, from.Step+1), inverse != 0
}

// Jacobian returns the map's Jacobian determinant in a move.
func (s *Sample) Jacobian(move *Move) polyring.Elem {
	if move.jacobian == 0 {
		s.Meter.Charge(costOfInstruction, s.Map.Pointwise.Size(), s.Variables())
		num, den := s.differentiator.Jacobian(s.coefficients(move.From.Step), move.From.Values[:s.Variables()])
		move.jacobian = s.Field.Mul(num, s.Field.Inv(den))
	}
	return move.jacobian
}

func (s *Sample) coefficients(step int) []polyring.Elem {
	return expr.Must(s.schedule.At(step))
}

// Orbit is the iterates of a state, made on demand.
type Orbit struct {
	s     *Sample
	moves []*Move
	last  State
}

// errPole ends the use of an orbit, which Sample.OnOrbit then replaces.
var errPole = errors.New("every orbit that was tried ran into a pole")

// OnOrbit runs work on the orbit of a state. It returns false if the work took
// the orbit as far as a pole, which a random orbit meets once in about p steps.
func (s *Sample) OnOrbit(start State, work func(*Orbit)) bool {
	err := expr.Try(func() { work(&Orbit{s: s, last: start}) })
	if !errors.Is(err, errPole) {
		expr.Check(err)
	}
	return err == nil
}

// OnRandomOrbit runs work on random orbits until one meets no pole.
func (s *Sample) OnRandomOrbit(work func(*Orbit)) {
	const attempts = 5
	for range attempts {
		if s.OnOrbit(s.At(s.Instance.Random(s.Variables()), 0), work) {
			return
		}
	}
	expr.Fail(errPole)
}

// Move returns the move from iterate i to the next.
func (o *Orbit) Move(i int) *Move {
	for len(o.moves) <= i {
		next, ok := o.s.Next(o.last)
		if !ok {
			expr.Fail(errPole)
		}
		o.moves = append(o.moves, &Move{From: o.last, To: next})
		o.last = next
	}
	return o.moves[i]
}
