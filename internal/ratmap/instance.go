package ratmap

import (
	"errors"
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"

	"github.com/algent/algent/internal/expr"
	"github.com/algent/algent/polyring"
)

// Source draws instances of a map, each on a prime of its own.
type Source struct {
	m      *Map
	rng    *rand.Rand
	Primes []uint32 // drawn so far
}

// NewSource returns a source that depends only on the map, the seed and its purpose.
func (m *Map) NewSource(seed uint64, purpose string) *Source {
	return &Source{m: m, rng: rand.New(rand.NewPCG(seed, expr.Hash(m.fingerprint, purpose, 0)))}
}

// Instance is a map over one F_p, with values for its generic parameters. It is
// not safe for concurrent use.
type Instance struct {
	*Map
	Point *expr.Point
	Rand  *rand.Rand
	clock *expr.Binding
	start expr.Clock
	step  polyring.Elem
}

// Draw returns an instance on a prime that has the map's algebraic numbers and
// kills none of its coefficients. It prefers primes with long transforms, and
// settles for shorter ones when those run out.
func (s *Source) Draw() (*Instance, error) {
	const famous = 1 << 23 // the few primes with this in p-1 are everybody's favourites
	for draws := range expr.MaxPrimeDraws {
		f := expr.RandomField(s.rng, max(12, 20-draws/100*4))
		if f.Prime()%famous == 1 || slices.Contains(s.Primes, f.Prime()) || hasSmallOrder(f) || expr.Confuses(f, s.m.large) {
			continue
		}
		if in := s.m.At(&expr.Point{Ring: polyring.NewRing(f), Seed: s.rng.Uint64(), Path: s.rng.Uint64(), Set: map[string]polyring.Elem{}}); in != nil {
			s.Primes = append(s.Primes, f.Prime())
			return in, nil
		}
	}
	return nil, expr.ErrNoPrime
}

// hasSmallOrder reports whether 2 or 3 is a low root of unity, which would make
// a coefficient such as 2^n periodic.
func hasSmallOrder(f polyring.Field) bool {
	const least = 1 << 10
	for _, base := range []polyring.Elem{f.FromInt(2), f.FromInt(3)} {
		for power, k := base, 1; k < least; power, k = f.Mul(power, base), k+1 {
			if power == f.One() {
				return true
			}
		}
	}
	return false
}

// At returns the instance at a point, or nil if a coefficient has no value
// there or vanishes without cause.
func (m *Map) At(point *expr.Point) *Instance {
	in := &Instance{Map: m, Point: point, Rand: rand.New(rand.NewPCG(point.Seed, point.Path))}
	var ok bool
	if in.clock, ok = m.clock.Bind(point); !ok || !in.Refresh() {
		return nil
	}
	binding, ok := m.Pointwise.tape.Bind(point)
	if !ok {
		return nil
	}
	values, ok := binding.At(point.GenericClock())
	for i, c := range m.Pointwise.coefficients {
		if !ok || values[i] == 0 && !c.Is(0) {
			return nil
		}
	}
	return in
}

// Refresh takes in changes to the point's Set. It returns false if the step or
// the start is then undefined, or Kahan's method would divide by a zero step.
func (in *Instance) Refresh() bool {
	if !in.clock.Refresh() {
		return false
	}
	values, _ := in.clock.At(expr.Clock{})
	in.step, in.start = values[0], in.Point.GenericClock()
	if start := in.frame.Start; start != nil {
		in.start = expr.Clock{Time: values[1], Index: values[1]}
		if start.Op == expr.Number {
			in.start.Exponent = start.Value.Num().Int64()
		}
	}
	return in.step != 0 || !in.Kahan
}

// Clock returns the time and index at which step k begins.
func (in *Instance) Clock(k int) expr.Clock {
	r := in.Point.Ring
	steps := r.FromInt(int64(k))
	return expr.Clock{Time: r.Add(in.start.Time, r.Mul(steps, in.step)), Index: r.Add(in.start.Index, steps), Exponent: in.start.Exponent + int64(k)}
}

// Random returns n random nonzero elements.
func (in *Instance) Random(n int) []polyring.Elem {
	values := make([]polyring.Elem, n)
	for i := range values {
		values[i] = in.Point.Ring.Random(in.Rand)
	}
	return values
}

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
	defined bool
	known   int // steps
	values  []polyring.Elem
}

// Schedule binds one of the map's programs to the instance.
func (in *Instance) Schedule(p *Program) *Schedule {
	binding, ok := p.tape.Bind(in.Point)
	return &Schedule{in: in, program: p, binding: binding, defined: ok}
}

// Refresh takes in changes to the point's Set.
func (s *Schedule) Refresh() { s.defined, s.known, s.values = s.binding.Refresh(), 0, s.values[:0] }

// At returns the coefficients of step k, counted from 0.
func (s *Schedule) At(k int) ([]polyring.Elem, error) {
	if s.in.Autonomous {
		k = 0
	}
	for ; s.known <= k; s.known++ {
		values, ok := s.binding.At(s.in.Clock(s.known))
		if !ok || !s.defined {
			return nil, &StepError{s.known + 1, expr.ErrDivisionByZero}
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
	for range 3 {
		num, den := d.Jacobian(coefficients, s.in.Random(s.in.Dimension()))
		if den != 0 && num != 0 {
			return nil
		}
		if den != 0 {
			cause = ErrNotDominant
		}
	}
	return &StepError{k + 1, cause}
}

// Check returns the cause unless the first step is defined and dominant.
func (m *Map) Check() error {
	source := m.NewSource(0, "check")
	var failure *StepError
	for range 2 {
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

// RationalCoefficients returns p's coefficients over Q at step k, with random
// integers for what is generic.
func (m *Map) RationalCoefficients(p *Program, seed uint64, k int) ([]*big.Rat, error) {
	const mostExponent = 1000
	point := expr.RationalPoint{Seed: seed}
	clock, ok := m.clock.Rational(point)
	if !ok {
		return nil, &StepError{k + 1, expr.ErrDivisionByZero}
	}
	point.Time, point.Index = point.Draw(" time", 0), point.Draw(" index", 0)
	if m.frame.Start != nil {
		point.Time, point.Index = clock[1], clock[1]
	} else if p.Uses(expr.Geometrics) {
		point.Index = big.NewRat(60, 1)
	}
	if p.Uses(expr.Geometrics) && point.Index.Num().CmpAbs(big.NewInt(mostExponent)) > 0 {
		return nil, fmt.Errorf("a power of n over Q needs a start of at most %d", mostExponent)
	}
	steps := big.NewRat(int64(k), 1)
	point.Index = new(big.Rat).Add(point.Index, steps)
	point.Time = steps.Add(point.Time, steps.Mul(steps, clock[0]))
	values, ok := p.tape.Rational(point)
	if !ok {
		return nil, &StepError{k + 1, expr.ErrDivisionByZero}
	}
	return values, nil
}

// Algebraic reports whether the map has an algebraic number.
func (m *Map) Algebraic() bool {
	return m.Pointwise.Uses(expr.Roots) || m.frame.Step.Has(expr.Roots) || m.frame.Start != nil && m.frame.Start.Has(expr.Roots)
}

// UnderRoot reports whether an algebraic number depends on the parameter.
func (m *Map) UnderRoot(name string) bool {
	roots := slices.DeleteFunc(expr.Walk(nil, append([]*expr.Node{m.frame.Step}, m.Pointwise.coefficients...)...), func(n *expr.Node) bool { return n.Op != expr.Root })
	return slices.ContainsFunc(expr.Walk(nil, roots...), func(n *expr.Node) bool { return n.Op == expr.Parameter && n.Name == name })
}
