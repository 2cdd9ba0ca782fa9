package lift

import (
	"math/big"
	"slices"

	"github.com/algent/algent/internal/expr"
)

// Exponentials of multiples of one argument are powers of one exponential, and their
// sines and cosines are polynomials in one sine and one cosine. So each class of
// arguments needs one symbol, or two.

// mostMultiple is the largest multiple that is written so. A larger one gets symbols of its own.
const mostMultiple = 4

// IsLinear reports whether the argument of a function is linear in the variables and
// time, with constant coefficients.
func IsLinear(g *expr.Graph, call *expr.Node) bool {
	argument := call.Args[0]
	if argument.Has(expr.Calls | expr.Steps&^expr.Times) {
		return false
	}
	fraction := g.Collect(argument, movingLeaves(argument))
	return fraction.Den.Degree() == 0 && fraction.Num.Degree() <= 1
}

func movingLeaves(formula *expr.Node) []*expr.Node {
	return slices.DeleteFunc(expr.Walk(nil, formula), func(n *expr.Node) bool { return n.Op != expr.Variable && n.Op != expr.Time })
}

// An angle is an argument of which others are whole multiples.
type angle struct {
	argument      *expr.Node
	isExponential bool
	multiples     map[*expr.Node]int // by the call
}

// withoutFunctions puts polynomials in new symbols for exp, sin and cos, or their inverses.
func (f *Field) withoutFunctions(formulas []*expr.Node) []*expr.Node {
	var angles []*angle
	for _, call := range expr.Walk(nil, formulas...) {
		if call.Op != expr.Call || slices.ContainsFunc(angles, func(a *angle) bool { return a.admit(f.g, call) }) {
			continue
		}
		angles = append(angles, &angle{argument: call.Args[0], isExponential: call.Name == expr.Exp, multiples: map[*expr.Node]int{call: 1}})
	}
	var writers []func(call *expr.Node) *expr.Node
	for _, a := range angles {
		if a.isExponential {
			writers = append(writers, f.addExponential(a))
		} else {
			writers = append(writers, f.addSineAndCosine(a))
		}
	}
	return f.g.Rewrite(expr.Calls, func(call *expr.Node) *expr.Node {
		return writers[slices.IndexFunc(angles, func(a *angle) bool { return a.multiples[call] != 0 })](call)
	}, formulas...)
}

// admit takes in a call if its argument and the angle are small multiples of one angle.
func (a *angle) admit(g *expr.Graph, call *expr.Node) bool {
	if a.isExponential != (call.Name == expr.Exp) {
		return false
	}
	largest := 0
	for _, multiple := range a.multiples {
		largest = max(largest, multiple, -multiple)
	}
	for parts := 1; parts*largest <= mostMultiple; parts++ {
		part := g.Mul(g.Number(big.NewRat(1, int64(parts))), a.argument)
		for multiple := -mostMultiple; multiple <= mostMultiple; multiple++ {
			if !g.IsZero(g.Sub(call.Args[0], g.Mul(g.Int(multiple), part))) {
				continue
			}
			for other := range a.multiples {
				a.multiples[other] *= parts
			}
			a.argument = part
			a.multiples[call] = multiple
			return true
		}
	}
	return false
}

func (f *Field) addExponential(a *angle) func(*expr.Node) *expr.Node {
	g := f.g
	var power *expr.Node
	power = f.addSymbol(g.Call(expr.Exp, a.argument), func() *expr.Node { return g.Mul(power, f.derivative(a.argument)) })
	return func(call *expr.Node) *expr.Node { return g.Pow(power, a.multiples[call]) }
}

func (f *Field) addSineAndCosine(a *angle) func(*expr.Node) *expr.Node {
	g := f.g
	var sine, cosine *expr.Node
	sine = f.addSymbol(g.Call(expr.Sin, a.argument), func() *expr.Node { return g.Mul(cosine, f.derivative(a.argument)) })
	cosine = f.addSymbol(g.Call(expr.Cos, a.argument), func() *expr.Node { return g.Neg(g.Mul(sine, f.derivative(a.argument))) })
	f.identities = append(f.identities, g.Sub(g.Add(g.Pow(sine, 2), g.Pow(cosine, 2)), g.Int(1)))
	return func(call *expr.Node) *expr.Node {
		multiple := a.multiples[call]
		// The real and imaginary parts of (cos + i sin)^multiple.
		re, im := g.Int(1), g.Int(0)
		for range max(multiple, -multiple) {
			re, im = g.Sub(g.Mul(re, cosine), g.Mul(im, sine)), g.Add(g.Mul(re, sine), g.Mul(im, cosine))
		}
		switch {
		case call.Name == expr.Cos:
			return re
		case multiple < 0:
			return g.Neg(im)
		}
		return im
	}
}
