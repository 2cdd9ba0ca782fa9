package ratmap

import (
	"math/rand/v2"
	"slices"

	"github.com/algent/algent/internal/expr"
	"github.com/algent/algent/polyring"
)

// Reduction is a program modulo a small prime, with a value for all that is generic.
// Arbitrary functions are constant, and n starts at 0. Then t, n and the powers of n
// come round again, so there are only so many different steps.
type Reduction struct {
	*Program
	Ring  *polyring.Ring
	Steps [][]polyring.Elem // the coefficients, for one period

	symbols []*expr.Node
	values  []polyring.Elem // of those, at the first step
}

// Reducer draws the reductions of one of a map's programs.
type Reducer struct {
	program *Program
	symbols []*expr.Node // all that gets a value
	tape    *expr.Tape   // those, and then by how much t advances
}

// NewReducer returns nil if a function is prescribed, and so not free to be constant.
func (m *Map) NewReducer(p *Program) *Reducer {
	formulas := slices.Concat(p.coefficients, m.images, slices.Concat(slices.Concat(m.bilinear...)...))
	var step []*expr.Node
	if slices.ContainsFunc(formulas, func(n *expr.Node) bool { return n.Has(expr.Times) }) {
		step = []*expr.Node{m.frame.Step}
	}
	symbols := slices.DeleteFunc(expr.Walk(nil, append(formulas, step...)...), func(n *expr.Node) bool { return !IsValued(n) })
	if slices.ContainsFunc(symbols, (*expr.Node).IsPrescribed) {
		return nil
	}
	return &Reducer{program: p, symbols: symbols, tape: expr.NewTape(slices.Concat(symbols, step)...)}
}

// IsValued reports whether a reduction gives the node a value of its own.
func IsValued(n *expr.Node) bool {
	return slices.Contains([]expr.Op{expr.Parameter, expr.Function, expr.Time, expr.Root}, n.Op)
}

// Period returns after how many steps the reductions modulo a prime repeat.
func (r *Reducer) Period(prime int) int {
	period := 1
	if r.program.Uses(expr.Steps &^ (expr.Functions | expr.Geometrics)) {
		period *= prime
	}
	if r.program.Uses(expr.Geometrics) {
		period *= prime - 1
	}
	return period
}

// Draw returns nil if a root does not exist, or a coefficient has no value at some step.
func (r *Reducer) Draw(ring *polyring.Ring, rng *rand.Rand) *Reduction {
	point := &expr.Point{Ring: ring, Seed: rng.Uint64(), Set: map[string]polyring.Elem{}}
	for _, n := range r.symbols {
		if n.Op == expr.Function {
			point.Set[n.Name] = point.Parameter(n.BareName())
		}
	}
	ofProgram, isDefined := r.program.tape.Bind(point)
	ofSymbols, exist := r.tape.Bind(point)
	if !isDefined || !exist {
		return nil
	}
	clock := expr.Clock{Time: ring.Random(rng)}
	values, _ := ofSymbols.At(clock)
	reduction := &Reduction{Program: r.program, Ring: ring, symbols: r.symbols, values: values}
	for range r.Period(int(ring.Prime())) {
		coefficients, ok := ofProgram.At(clock)
		if !ok {
			return nil
		}
		reduction.Steps = append(reduction.Steps, slices.Clone(coefficients))
		if len(values) > len(r.symbols) {
			clock.Time = ring.Add(clock.Time, values[len(r.symbols)])
		}
		clock.Index = ring.Add(clock.Index, ring.One())
		clock.Exponent++
	}
	return reduction
}

// Values returns those of the parameters, functions and roots, and the first t, by
// ValueName. It may call expr.Fail.
func (r *Reduction) Values() map[string]uint32 {
	values := map[string]uint32{}
	for i, n := range r.symbols {
		values[ValueName(n)] = r.Ring.Residue(r.values[i])
	}
	return values
}

// ValueName returns the name of a node that IsValued. That of a root is its formula. It may call expr.Fail.
func ValueName(n *expr.Node) string {
	const mostTerms = 1000
	if n.Op == expr.Function {
		return n.BareName()
	}
	return expr.NewPrinter(func(leaf *expr.Node) string { return leaf.Name }, mostTerms, n).Formula(n).String()
}
