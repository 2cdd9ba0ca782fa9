package ratmap

import (
	"errors"
	"fmt"
	"slices"

	"github.com/algent/algent/internal/expr"
)

// The costly part of arithmetic modulo p is the reduction, and a sum of several
// products needs only one. So the compiler flattens a formula into sums of terms,
// and packs those into the instructions that the kernels have.
//
// A node is moving if it depends on the coordinates. The others are coefficients,
// which a Schedule evaluates once for each step. A value is a coordinate or the
// result of an instruction; values are numbered in that order.

// ErrNotDominant reports a map whose image has a lower dimension than its domain.
var ErrNotDominant = errors.New("the map is not dominant")

// saturatedDegree stands for every higher degree.
const saturatedDegree = 1 << 29

type compiler struct {
	g           *expr.Graph
	p           *Program
	values      map[*expr.Node]int
	degrees     []int // by value
	coefficient map[*expr.Node]int
}

// A term is a coefficient times one value, or times two.
type term struct {
	scale   *expr.Node
	factors []int
}

func isMoving(n *expr.Node) bool { return n.Has(expr.Variables) }

// compile returns the program of some forms. It may call expr.Fail.
func compile(g *expr.Graph, coordinates, outputs []*expr.Node) *Program {
	// A form without variables is zero.
	switch slices.IndexFunc(outputs, func(n *expr.Node) bool { return !isMoving(n) }) {
	case -1:
	case 0:
		expr.Fail(fmt.Errorf("the map is undefined: %w everywhere", expr.ErrDivisionByZero))
	default:
		expr.Fail(ErrNotDominant)
	}
	c := compiler{g: g, p: &Program{}, values: map[*expr.Node]int{}, coefficient: map[*expr.Node]int{}}
	for i, x := range coordinates {
		c.values[x] = i
		c.degrees = append(c.degrees, 1)
	}
	for _, n := range nodesWithValues(outputs) {
		c.values[n] = c.sum(c.terms(n))
	}
	for _, n := range outputs {
		value := c.values[n]
		if value < len(coordinates) || slices.Contains(c.p.outputs, value) {
			value = c.linear([]term{single(g.Int(1), value)}) // an output has a register of its own
		}
		c.p.outputs = append(c.p.outputs, value)
		c.p.Degree = max(c.p.Degree, c.degrees[value])
	}
	c.p.allocateRegisters(len(coordinates))
	c.p.tape = expr.NewTape(c.p.coefficients...)
	return c.p
}

// nodesWithValues returns, arguments first, the nodes that cannot be flattened into
// their user: outputs, nodes that are used twice, and factors of two moving nodes.
func nodesWithValues(outputs []*expr.Node) []*expr.Node {
	order := slices.DeleteFunc(expr.Walk(isMoving, outputs...), func(n *expr.Node) bool { return !isMoving(n) })
	used := map[*expr.Node]bool{}
	needed := map[*expr.Node]bool{}
	for _, n := range order {
		isProduct := n.Op == expr.Mul && isMoving(n.Args[0]) && isMoving(n.Args[1])
		for _, arg := range n.Args {
			if used[arg] || isProduct {
				needed[arg] = true
			}
			used[arg] = true
		}
	}
	for _, n := range outputs {
		needed[n] = true
	}
	return slices.DeleteFunc(order, func(n *expr.Node) bool { return n.Op == expr.Variable || !needed[n] })
}

func single(scale *expr.Node, value int) term { return term{scale: scale, factors: []int{value}} }

// terms opens up the sums and constant multiples that only root uses.
func (c *compiler) terms(root *expr.Node) (terms []term) {
	type multiple struct{ scale, node *expr.Node }
	var stack []multiple
	push := func(scale, node *expr.Node) { stack = append(stack, multiple{scale: scale, node: node}) }
	push(c.g.Int(1), root)
	for len(stack) > 0 {
		top := stack[len(stack)-1]
		stack = stack[:len(stack)-1]
		if value, ok := c.values[top.node]; ok {
			terms = append(terms, single(top.scale, value))
			continue
		}
		a, b := top.node.Args[0], top.node.Args[1]
		switch {
		case top.node.Op == expr.Add:
			push(top.scale, a)
			push(top.scale, b)
		case top.node.Op == expr.Sub:
			push(top.scale, a)
			push(c.g.Neg(top.scale), b)
		case !isMoving(a):
			push(c.g.Mul(top.scale, a), b)
		case !isMoving(b):
			push(c.g.Mul(top.scale, b), a)
		default:
			terms = append(terms, term{scale: top.scale, factors: []int{c.values[a], c.values[b]}})
		}
	}
	return terms
}

// sum returns the value of a sum. Products with the coefficient ±1 go two to an
// instruction, and what then remains is linear.
func (c *compiler) sum(terms []term) int {
	var linear []term
	var signed []term // the positive first
	for _, t := range terms {
		switch {
		case len(t.factors) == 1:
			linear = append(linear, t)
		case t.scale.Is(1):
			signed = slices.Insert(signed, 0, t)
		case t.scale.Is(-1):
			signed = append(signed, t)
		default:
			linear = append(linear, single(t.scale, c.emit(opProduct, t.factors)))
		}
	}
	for pair := range slices.Chunk(signed, 2) {
		linear = append(linear, single(pair[0].scale, c.products(pair)))
	}
	for len(linear) > 1 || !linear[0].scale.Is(1) {
		last := max(0, len(linear)-mostSources)
		linear = append(linear[:last], single(c.g.Int(1), c.linear(linear[last:])))
	}
	return linear[0].factors[0]
}

// products returns the sum of one or two signed products, over the sign of the first.
func (c *compiler) products(pair []term) int {
	switch {
	case len(pair) == 1:
		return c.emit(opProduct, pair[0].factors)
	case pair[0].scale == pair[1].scale:
		return c.emit(opDot, slices.Concat(pair[0].factors, pair[1].factors))
	}
	return c.emit(opCross, slices.Concat(pair[0].factors, pair[1].factors))
}

func (c *compiler) linear(terms []term) int {
	var sources []int
	var coefficients [mostSources]int
	for i, t := range terms {
		sources = append(sources, t.factors[0])
		coefficients[i] = c.numberOf(t.scale)
	}
	value := c.emit(opLinear, sources)
	c.p.code[len(c.p.code)-1].coefficients = coefficients
	return value
}

// numberOf returns the place of a coefficient among those of the program.
func (c *compiler) numberOf(scale *expr.Node) int {
	if c.g.IsZero(scale) {
		scale = c.g.Int(0)
	}
	if _, ok := c.coefficient[scale]; !ok {
		c.coefficient[scale] = len(c.p.coefficients)
		c.p.coefficients = append(c.p.coefficients, scale)
	}
	return c.coefficient[scale]
}

// emit adds an instruction and returns its value. The terms of a sum have one degree.
func (c *compiler) emit(op opcode, sources []int) int {
	in := instruction{op: op, dst: len(c.degrees), count: len(sources)}
	copy(in.sources[:], sources)
	degree := c.degrees[sources[0]]
	if op != opLinear {
		degree = min(degree+c.degrees[sources[1]], saturatedDegree)
	}
	c.p.code = append(c.p.code, in)
	c.degrees = append(c.degrees, degree)
	return in.dst
}
