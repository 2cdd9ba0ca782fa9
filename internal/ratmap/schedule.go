package ratmap

import (
	"errors"
	"fmt"

	"github.com/algent/algent/internal/expr"
	"github.com/algent/algent/polyring"
)

// A step is taken to be undefined or not dominant after it has failed at so many
// random points, and a map after it has failed modulo so many primes.
const checkPoints, checkPrimes = 3, 2

// StepError reports a step at which the map is undefined or not dominant.
type StepError struct {
	Step  int // from 1
	Cause error
}

func (e *StepError) Error() string { return fmt.Sprintf("at step %d: %v", e.Step, e.Cause) }

func (e *StepError) Unwrap() error { return e.Cause }

// Schedule gives a program's coefficients at each step.
type Schedule struct {
	in      *Instance
	program *Program
	binding *expr.Binding
	clock   func(k int) expr.Clock
	defined bool            // the coefficients that are the same at every step
	known   int             // steps
	values  []polyring.Elem // step after step
}

// Schedule binds one of the map's programs to the instance.
func (in *Instance) Schedule(p *Program) *Schedule {
	binding, ok := p.tape.Bind(in.Point)
	return &Schedule{in: in, program: p, binding: binding, clock: in.Clock, defined: ok}
}

// scheduleMemory is the most bytes that the schedule of Pointwise takes for so many steps.
func (m *Map) scheduleMemory(steps int) int64 {
	const outgrown = 5 // a slice that grows by quarters takes this many times its last size in all
	if m.Autonomous {
		steps = 1
	}
	return outgrown * polyring.VectorMemory(steps*len(m.Pointwise.coefficients))
}

// Refresh takes in changes to the point's Set.
func (s *Schedule) Refresh() {
	s.defined = s.binding.Refresh()
	s.known = 0
	s.values = s.values[:0]
}

// At returns the coefficients of step k, counted from 0.
func (s *Schedule) At(k int) ([]polyring.Elem, error) {
	if s.in.Autonomous {
		k = 0
	}
	for ; s.known <= k; s.known++ {
		values, ok := s.binding.At(s.clock(s.known))
		if !ok || !s.defined {
			return nil, &StepError{Step: s.known + 1, Cause: expr.ErrDivisionByZero}
		}
		s.values = append(s.values, values...)
	}
	n := len(s.program.coefficients)
	return s.values[k*n : (k+1)*n], nil
}

// CheckStep returns an error unless the map of step k is defined and dominant.
// The differentiator is that of the schedule's program.
func (s *Schedule) CheckStep(d *Differentiator, k int) error {
	coefficients, err := s.At(k)
	if err != nil {
		return err
	}
	cause := expr.ErrDivisionByZero
	for range checkPoints {
		num, den := d.Jacobian(coefficients, s.in.Random(s.in.Dimension()))
		if den != 0 && num != 0 {
			return nil
		}
		if den != 0 {
			cause = ErrNotDominant
		}
	}
	return &StepError{Step: k + 1, Cause: cause}
}

// Check returns the cause unless the first step is defined and dominant.
func (m *Map) Check() error {
	source := m.NewSource(0, "check")
	var failure *StepError
	for range checkPrimes {
		in, err := source.Draw()
		if err != nil {
			return err
		}
		err = in.Schedule(m.Pointwise).CheckStep(NewDifferentiator(m.Pointwise, in.Point.Ring.Field), 0)
		if !errors.As(err, &failure) {
			return err
		}
	}
	return failure.Cause
}
