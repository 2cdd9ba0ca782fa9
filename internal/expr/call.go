package expr

import "fmt"

// The functions that a Call may name. The graph knows their derivatives, and no identity between them.
const (
	Exp = "exp"
	Sin = "sin"
	Cos = "cos"
)

// Call returns exp, sin or cos of a formula in the variables or in time.
func (g *Graph) Call(function string, argument *Node) *Node {
	switch {
	case g.IsZero(argument) && function == Sin:
		return g.Int(0)
	case g.IsZero(argument):
		return g.Int(1)
	case !argument.Has(Variables | Times):
		Fail(fmt.Errorf("%s of a constant is not rational; write a parameter in its place", function))
	}
	return g.intern(Node{Op: Call, Name: function, Args: []*Node{argument}})
}

// slope returns the derivative of a Call by its argument.
func (g *Graph) slope(call *Node) *Node {
	switch call.Name {
	case Sin:
		return g.Call(Cos, call.Args[0])
	case Cos:
		return g.Neg(g.Call(Sin, call.Args[0]))
	}
	return call
}
