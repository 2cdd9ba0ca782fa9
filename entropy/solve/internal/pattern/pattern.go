package pattern

import (
	"math/rand/v2"
	"slices"

	"github.com/algent/algent/internal/expr"
	"github.com/algent/algent/polyring"
)

// mostDraws bounds the random lines and forms that are tried. Modulo a small prime many are special.
const mostDraws = 40

// A pattern is a member with the common factors of the images of one line.
type pattern[T any] struct {
	*Model
	algebra[T] // at the precision to which the rest is known
	// values has those of the coordinates. Each direction along which the equations must not
	// change makes it twice as long.
	values []T
	line   [][]T
	stages []stage[T]
	rng    *rand.Rand
}

// A stage is the common factor of one step.
type stage[T any] struct {
	factor []T // monic
	// The weights give a linear form in the image. What the factor leaves of it has this
	// inverse modulo the factor.
	weights, inverse []T
}

func (p *pattern[T]) randoms(count int) (numbers []T) {
	for range count {
		numbers = append(numbers, p.small(int64(p.rng.Uint32())))
	}
	return numbers
}

// read finds the factors on a random line, at the precision 1, for as long as more is true
// of the degrees so far. It returns those, or nil if the line was seen to be special.
func (p *pattern[T]) read(more func(degrees []int) bool) []int {
	p.line, p.stages = nil, nil
	for range p.m.Dimension() + 1 {
		p.line = append(p.line, p.randoms(2))
	}
	e := newEvaluator(p.Model, p.algebra, p.values)
	curve := p.line
	degrees := []int{1}
	for step := 0; more(degrees); step++ {
		curve = e.image(curve, step)
		var common []T
		longest := 0
		for _, x := range curve {
			common = p.gcd(x, common)
			longest = max(longest, len(p.trim(x)))
		}
		if longest < len(curve[0]) {
			return nil // something cancels at s = ∞, or everything vanishes
		}
		factor := p.newDivisor(p.monic(common))
		for i, x := range curve {
			curve[i], _ = factor.divide(x)
		}
		p.stages = append(p.stages, stage[T]{factor: factor.polynomial})
		degrees = append(degrees, len(curve[0])-1)
	}
	return degrees
}

// readDegrees reads the pattern on a line that has the degrees, and makes it ready to move.
func (p *pattern[T]) readDegrees(degrees []int) {
	more := func(seen []int) bool { return len(seen) < len(degrees) && slices.Equal(seen, degrees[:len(seen)]) }
	for range mostDraws {
		if slices.Equal(p.read(more), degrees) {
			p.chooseForms()
			return
		}
	}
	expr.Fail(polyring.ErrUnlucky)
}

func (p *pattern[T]) chooseForms() {
	e := newEvaluator(p.Model, p.algebra, p.values)
	curve := p.line
	for step := range p.stages {
		s := &p.stages[step]
		curve = e.image(curve, step)
		factor := p.newDivisor(s.factor)
		for i, x := range curve {
			curve[i], _ = factor.divide(x)
		}
		isCoprime := len(s.factor) == 1
		for draws := 0; !isCoprime; draws++ {
			if draws == mostDraws {
				expr.Fail(polyring.ErrUnlucky)
			}
			s.weights = p.randoms(len(curve))
			s.inverse, isCoprime = p.inverseModulo(p.mix(s.weights, curve), s.factor)
		}
	}
}

func (r algebra[T]) mix(weights []T, curve [][]T) (sum []T) {
	for i, x := range curve {
		sum = r.Sum(sum, r.Scale(weights[i], x))
	}
	return sum
}

// A trial is the equations at values near those of a pattern, at twice its precision.
type trial[T any] struct {
	residuals []T
	ends      []int // how many of those belong to the first 0, 1, 2, ... steps
	factors   []*divisor[T]
	curves    [][][]T // after each step
}

// equations returns the residuals of a trial, and after them their derivatives along the directions.
func (p *pattern[T]) equations(values []T) trial[T] {
	if len(values) <= len(p.Coordinates) {
		return p.try(values)
	}
	values, direction := values[:len(values)/2], values[len(values)/2:]
	t := p.equations(values)
	finer := p.refined(values, t)
	k := finer.precision()
	twice := p.at(2 * k)
	moved := slices.Clone(values)
	for c, slope := range direction {
		moved[c] = twice.sum(moved[c], twice.shifted(slope, k))
	}
	for _, change := range twice.Difference(finer.equations(moved).residuals, finer.equations(values).residuals) {
		t.residuals = append(t.residuals, finer.shifted(change, -k))
	}
	t.ends[len(t.ends)-1] = len(t.residuals)
	return t
}

func (p *pattern[T]) try(values []T) (t trial[T]) {
	r := p.at(2 * p.precision())
	e := newEvaluator(p.Model, r, values)
	t.residuals = e.definitions()
	t.ends = append(t.ends, len(t.residuals))
	curve := p.line
	for step, s := range p.stages {
		curve = e.image(curve, step)
		factor := r.newDivisor(s.factor)
		if len(s.factor) > 1 {
			// If (g + δg)·(u + δu) = g·u + rest, then u·δg = rest modulo g.
			rest := factor.remainder(r.mix(s.weights, curve))
			factor = r.newDivisor(r.Sum(s.factor, factor.remainder(r.Product(rest, s.inverse))))
			for i, x := range curve {
				curve[i], rest = factor.divide(x)
				t.residuals = append(t.residuals, rest...)
			}
		}
		t.ends = append(t.ends, len(t.residuals))
		t.factors = append(t.factors, factor)
		t.curves = append(t.curves, curve)
	}
	return t
}

// refined returns the pattern at the values of a trial, and at its precision.
func (p *pattern[T]) refined(values []T, t trial[T]) *pattern[T] {
	finer := *p
	finer.algebra = p.at(2 * p.precision())
	finer.values = values
	finer.stages = slices.Clone(p.stages)
	for step, factor := range t.factors {
		s := &finer.stages[step]
		s.factor = factor.polynomial
		if len(s.factor) > 1 {
			nearlyOne := factor.remainder(finer.Product(finer.mix(s.weights, t.curves[step]), s.inverse))
			s.inverse = factor.remainder(finer.Product(s.inverse, finer.Difference([]T{finer.small(2)}, nearlyOne)))
		}
	}
	return &finer
}
