// Package typeset writes formulas of the system language in other notations:
// for the eye in LaTeX and MathML, and for Maple, Mathematica and SymPy.
//
// A formula is read by the language's own parser into a small tree, in which
// signs are drawn out of products and each product is one fraction. Nothing is
// simplified or reordered beyond that.
package typeset

import (
	"errors"
	"math/big"
	"slices"
	"strings"

	"github.com/algent/algent/kahanmap/internal/syntax"
)

type kind uint8

const (
	number   kind = iota // text holds the digits of a natural number
	symbol               // text, with primes
	indexed              // text[args[0]]
	applied              // the arbitrary function text, with primes, at args
	builtin              // the known function text of args
	constant             // text is "pi" or "I"
	sum                  // of args, less the negative ones
	product              // of args, over the product of below
	power                // args[0]^args[1]
	list                 // of args
)

type node struct {
	kind     kind
	text     string
	primes   int
	args     []*node
	below    []*node
	negative bool // as a term of a sum
}

// Formula is an expression, or the sides of an equation.
type Formula []*node

// Group is formulas that belong together, under a name and a comment.
type Group struct {
	Name, Comment string
	Formulas      []Formula
}

// Read parses an expression, or expressions joined by equals signs.
func Read(text string) (Formula, error) {
	var formula Formula
	for side := range strings.SplitSeq(text, "=") {
		if strings.TrimSpace(side) == "" {
			return nil, errors.New("the formula, or a side of it, is empty")
		}
		source, err := syntax.NewSource("the formula", side)
		if err != nil {
			return nil, err
		}
		items, err := syntax.ParseList(source, nil)
		if err != nil {
			return nil, err
		}
		if len(items) > 1 {
			items = []*syntax.Expr{{Kind: syntax.List, Args: items}}
		}
		formula = append(formula, convert(items[0]))
	}
	return formula, nil
}

func convert(e *syntax.Expr) *node {
	switch e.Kind {
	case syntax.Number:
		return rational(e.Value)
	case syntax.Name:
		return &node{kind: symbol, text: e.Name, primes: e.Primes}
	case syntax.OfTime:
		return &node{kind: applied, text: e.Name, primes: e.Primes, args: []*node{{kind: symbol, text: "t"}}}
	case syntax.Indexed:
		if e.Mark == '(' {
			return &node{kind: applied, text: e.Name, args: convertAll(e.Args)}
		}
		return &node{kind: indexed, text: e.Name, args: convertAll(e.Args)}
	case syntax.Call:
		return convertCall(e)
	case syntax.Sum:
		return convertSum(e)
	case syntax.Product:
		return convertProduct(e)
	case syntax.Power:
		return &node{kind: power, args: convertAll(e.Args)}
	default:
		return &node{kind: list, args: convertAll(e.Args)}
	}
}

func convertAll(all []*syntax.Expr) []*node {
	nodes := make([]*node, len(all))
	for i, e := range all {
		nodes[i] = convert(e)
	}
	return nodes
}

func natural(value *big.Int) *node {
	return &node{kind: number, text: new(big.Int).Abs(value).String()}
}

func rational(value *big.Rat) *node {
	n := natural(value.Num())
	if !value.IsInt() {
		n = &node{kind: product, args: []*node{n}, below: []*node{natural(value.Denom())}}
	}
	return signed(n, value.Sign() < 0)
}

// signed returns n, or -n as a sum of one term.
func signed(n *node, negative bool) *node {
	if !negative {
		return n
	}
	n.negative = true
	return &node{kind: sum, args: []*node{n}}
}

// unsigned undoes signed.
func unsigned(n *node) (_ *node, negative bool) {
	if n.kind != sum || len(n.args) > 1 {
		return n, false
	}
	inner := *n.args[0]
	inner.negative = false
	return &inner, n.args[0].negative
}

func convertSum(e *syntax.Expr) *node {
	total := &node{kind: sum}
	for _, arg := range e.Args {
		term, negative := unsigned(convert(arg))
		term.negative = negative != arg.Inverse
		total.args = append(total.args, term)
	}
	return total
}

func convertProduct(e *syntax.Expr) *node {
	whole := &node{kind: product}
	negative := false
	for i := 0; i < len(e.Args); i++ {
		arg := e.Args[i]
		factor, flipped := unsigned(convert(arg))
		negative = negative != flipped
		if i+1 < len(e.Args) && arg.Applied == e.Args[i+1] && arg.Applied.Kind == syntax.Name {
			// The language has no product a(z), so this is a function of z.
			factor = &node{kind: applied, text: arg.Name, primes: arg.Primes, args: []*node{convert(arg.Applied)}}
			i++
		}
		whole.include(factor, arg.Inverse)
	}
	if len(whole.args) == 0 {
		whole.args = []*node{{kind: number, text: "1"}}
	}
	if len(whole.below) == 0 {
		whole = productOf(whole.args)
	}
	return signed(whole, negative)
}

// include multiplies or divides a product by a factor. A fraction that divides stays whole.
func (n *node) include(factor *node, divides bool) {
	switch {
	case factor.is("1"):
	case divides && factor.kind == product && len(factor.below) == 0:
		n.below = append(n.below, factor.args...)
	case divides:
		n.below = append(n.below, factor)
	case factor.kind == product:
		for _, inner := range factor.args {
			n.include(inner, false)
		}
		n.below = append(n.below, factor.below...)
	default:
		n.args = append(n.args, factor)
	}
}

func productOf(factors []*node) *node {
	if len(factors) == 1 {
		return factors[0]
	}
	return &node{kind: product, args: factors}
}

func convertCall(e *syntax.Expr) *node {
	call := &node{kind: builtin, text: strings.ToLower(e.Name), args: convertAll(e.Args)}
	if call.text == "rational" && len(call.args) == 2 {
		return &node{kind: product, args: call.args[:1], below: call.args[1:]}
	}
	if syntax.IsTranscendental(e.Name) {
		// Only here do these names mean the numbers, as in exp(2*pi*I/5).
		call.visit(func(n *node) {
			if n.kind == symbol && slices.Contains([]string{"pi", "Pi", "π"}, n.text) {
				*n = node{kind: constant, text: "pi", negative: n.negative}
			} else if n.kind == symbol && n.text == "I" {
				n.kind = constant
			}
		})
	}
	if call.isCall("sqrt", 1) {
		if radicand, negative := unsigned(call.args[0]); negative && radicand.is("1") {
			return &node{kind: constant, text: "I"}
		}
	}
	return call
}

func (n *node) is(digits string) bool { return n.kind == number && n.text == digits }

func (n *node) isCall(name string, arguments int) bool {
	return n.kind == builtin && n.text == name && len(n.args) == arguments
}

func (n *node) isNamed() bool { return n.kind == symbol || n.kind == indexed || n.kind == applied }

// visit calls f on n and on everything inside it.
func (n *node) visit(f func(*node)) {
	f(n)
	for _, inner := range n.args {
		inner.visit(f)
	}
	for _, inner := range n.below {
		inner.visit(f)
	}
}

// has reports whether n, or anything inside it, passes the test.
func (n *node) has(test func(*node) bool) bool {
	found := false
	n.visit(func(inner *node) { found = found || test(inner) })
	return found
}

// terms returns the terms of a sum, or n as the only one.
func (n *node) terms() []*node {
	if n.kind == sum {
		return n.args
	}
	return []*node{n}
}

func visitGroups(groups []Group, f func(*node)) {
	for _, group := range groups {
		for _, formula := range group.Formulas {
			for _, side := range formula {
				side.visit(f)
			}
		}
	}
}
