package ratmap

import (
	"errors"
	"fmt"
	"slices"

	"github.com/algent/algent/internal/expr"
)

// ErrNotDominant reports a map whose image has a lower dimension than its domain.
var ErrNotDominant = errors.New("the map is not dominant")

// compiler fuses sums of products into the instructions that the kernels have,
// each of which reduces modulo p only once.
type compiler struct {
	g           *expr.Graph
	p           *Program
	uses        map[*expr.Node]int
	values      map[*expr.Node]int // each instruction makes one; registers come later
	degrees     []int
	coefficient map[*expr.Node]int
}

// A term is a coefficient times one value, or times two.
type term struct {
	scale   *expr.Node
	factors []int
}

func compile(g *expr.Graph, coordinates, outputs []*expr.Node) *Program {
	c := compiler{g: g, p: &Program{}, uses: map[*expr.Node]int{}, values: map[*expr.Node]int{}, coefficient: map[*expr.Node]int{}}
	for i, x := range coordinates {
		c.values[x], c.degrees = i, append(c.degrees, 1)
	}
	moving := func(n *expr.Node) bool { return n.Has(expr.Variables) }
	order := slices.DeleteFunc(expr.Walk(moving, outputs...), func(n *expr.Node) bool { return !moving(n) })
	for _, n := range order {
		for _, arg := range n.Args {
			// A factor of a true product needs a value of its own, as a shared node does.
			if c.uses[arg]++; n.Op == expr.Mul && moving(n.Args[0]) && moving(n.Args[1]) {
				c.uses[arg]++
			}
		}
	}
	for i, n := range outputs {
		// A form without variables is zero.
		if c.uses[n] += 2; !moving(n) && i == 0 {
			expr.Fail(fmt.Errorf("the map is undefined: %w everywhere", expr.ErrDivisionByZero))
		} else if !moving(n) {
			expr.Fail(ErrNotDominant)
		}
	}
	for _, n := range order {
		if n.Op != expr.Variable && c.uses[n] > 1 {
			c.values[n] = c.sum(c.terms(n))
		}
	}
	for _, n := range outputs {
		value := c.values[n]
		if value < len(coordinates) {
			value = c.linear([]term{{g.Int(1), []int{value}}})
		}
		c.p.outputs, c.p.Degree = append(c.p.outputs, value), c.degrees[value]
	}
	c.p.allocateRegisters(len(coordinates))
	c.p.tape = expr.NewTape(c.p.coefficients...)
	return c.p
}

// terms opens up the sums and constant multiples that only root uses.
func (c *compiler) terms(root *expr.Node) (terms []term) {
	type pending struct{ scale, n *expr.Node }
	g := c.g
	for stack := []pending{{g.Int(1), root}}; len(stack) > 0; {
		top := stack[len(stack)-1]
		stack = stack[:len(stack)-1]
		if value, ok := c.values[top.n]; ok {
			terms = append(terms, term{top.scale, []int{value}})
			continue
		}
		switch a, b := top.n.Args[0], top.n.Args[1]; {
		case top.n.Op == expr.Add:
			stack = append(stack, pending{top.scale, a}, pending{top.scale, b})
		case top.n.Op == expr.Sub:
			stack = append(stack, pending{top.scale, a}, pending{g.Neg(top.scale), b})
		case !a.Has(expr.Variables):
			stack = append(stack, pending{g.Mul(top.scale, a), b})
		case !b.Has(expr.Variables):
			stack = append(stack, pending{g.Mul(top.scale, b), a})
		default:
			terms = append(terms, term{top.scale, []int{c.values[a], c.values[b]}})
		}
	}
	return terms
}

func (c *compiler) sum(terms []term) int {
	var linear, signed []term
	for _, t := range terms {
		switch {
		case len(t.factors) == 1:
			linear = append(linear, t)
		case t.scale.Is(1):
			signed = slices.Insert(signed, 0, t)
		case t.scale.Is(-1):
			signed = append(signed, t)
		default:
			linear = append(linear, term{t.scale, []int{c.emit(opProduct, t.factors)}})
		}
	}
	for pair := range slices.Chunk(signed, 2) {
		op, sources := opProduct, pair[0].factors
		if len(pair) == 2 {
			if op, sources = opCross, slices.Concat(sources, pair[1].factors); pair[0].scale == pair[1].scale {
				op = opDot
			}
		}
		linear = append(linear, term{pair[0].scale, []int{c.emit(op, sources)}})
	}
	for len(linear) > 1 || !linear[0].scale.Is(1) {
		last := max(0, len(linear)-4)
		linear = append(linear[:last], term{c.g.Int(1), []int{c.linear(linear[last:])}})
	}
	return linear[0].factors[0]
}

func (c *compiler) linear(terms []term) int {
	var sources []int
	var coefficients [4]int
	for i, t := range terms {
		scale := t.scale
		if c.g.IsZero(scale) {
			scale = c.g.Int(0)
		}
		if _, ok := c.coefficient[scale]; !ok {
			c.coefficient[scale], c.p.coefficients = len(c.p.coefficients), append(c.p.coefficients, scale)
		}
		sources, coefficients[i] = append(sources, t.factors[0]), c.coefficient[scale]
	}
	value := c.emit(opLinear, sources)
	c.p.code[len(c.p.code)-1].coefficients = coefficients
	return value
}

func (c *compiler) emit(op opcode, sources []int) int {
	const saturated = 1 << 29
	in, degree := instruction{op: op, dst: len(c.degrees), count: len(sources)}, c.degrees[sources[0]]
	if copy(in.sources[:], sources); op != opLinear {
		degree = min(degree+c.degrees[sources[1]], saturated)
	}
	c.p.code, c.degrees = append(c.p.code, in), append(c.degrees, degree)
	return in.dst
}

// allocateRegisters reuses the place of a value after its last use, so that the
// working set stays in cache.
func (p *Program) allocateRegisters(inputs int) {
	lastUse, register := make([]int, inputs+len(p.code)), make([]int, inputs+len(p.code))
	for i, in := range p.code {
		for _, source := range in.sources[:in.count] {
			lastUse[source] = i
		}
	}
	for i := range inputs {
		register[i], lastUse[i] = i, -1
	}
	for _, value := range p.outputs {
		lastUse[value] = -1
	}
	p.registers = inputs
	var free []int
	for i := range p.code {
		in := &p.code[i]
		for j, source := range in.sources[:in.count] {
			if in.sources[j] = register[source]; lastUse[source] == i {
				free, lastUse[source] = append(free, register[source]), -1
			}
		}
		if len(free) == 0 {
			free, p.registers = append(free, p.registers), p.registers+1
		}
		register[in.dst], free = free[len(free)-1], free[:len(free)-1]
		in.dst = register[in.dst]
	}
	for i, value := range p.outputs {
		p.outputs[i] = register[value]
	}
}
