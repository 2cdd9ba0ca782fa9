package ratmap

import (
	"slices"

	"github.com/algent/algent/internal/expr"
)

type opcode uint8

const (
	opLinear  opcode = iota // the sum of coefficient i times source i, for each source
	opProduct               // source 0 · source 1
	opDot                   // source 0 · source 1 + source 2 · source 3
	opCross                 // source 0 · source 1 - source 2 · source 3
)

// mostSources is how many products fit one reduction.
const mostSources = 4

type instruction struct {
	op           opcode
	dst          int
	count        int // of sources
	sources      [mostSources]int
	coefficients [mostSources]int
}

// Program computes homogeneous polynomials without dividing. Its first
// registers hold the coordinates, and are never written.
type Program struct {
	// Degree is the degree of the outputs as written, before any cancelling.
	Degree       int
	code         []instruction
	registers    int
	outputs      []int
	coefficients []*expr.Node
	tape         *expr.Tape
}

// Size is the number of instructions.
func (p *Program) Size() int { return len(p.code) }

// Coefficients returns the formulas whose values Run takes. They must not be changed.
func (p *Program) Coefficients() []*expr.Node { return p.coefficients }

// Uses reports whether a coefficient has any of the kinds of node.
func (p *Program) Uses(kinds expr.Uses) bool {
	return slices.ContainsFunc(p.coefficients, func(c *expr.Node) bool { return c.Has(kinds) })
}

// Algebra is where a program can run: values T, with coefficients C.
type Algebra[T, C any] interface {
	Scale(C, T) T
	Sum(a, b T) T
	Difference(a, b T) T
	Product(a, b T) T
}

// Run returns the outputs of p at a point.
func Run[T, C any](p *Program, a Algebra[T, C], coefficients []C, point []T) []T {
	r := make([]T, p.registers)
	copy(r, point)
	for _, in := range p.code {
		s := in.sources
		var value T
		switch in.op {
		case opLinear:
			value = a.Scale(coefficients[in.coefficients[0]], r[s[0]])
			for i := 1; i < in.count; i++ {
				value = a.Sum(value, a.Scale(coefficients[in.coefficients[i]], r[s[i]]))
			}
		case opProduct:
			value = a.Product(r[s[0]], r[s[1]])
		case opDot:
			value = a.Sum(a.Product(r[s[0]], r[s[1]]), a.Product(r[s[2]], r[s[3]]))
		case opCross:
			value = a.Difference(a.Product(r[s[0]], r[s[1]]), a.Product(r[s[2]], r[s[3]]))
		}
		r[in.dst] = value
	}
	outputs := make([]T, len(p.outputs))
	for i, register := range p.outputs {
		outputs[i] = r[register]
	}
	return outputs
}
