package expr

import (
	"cmp"
	"errors"
	"slices"
)

// Walk returns the nodes of the formulas, each after its arguments. It does not
// enter a node for which enter, if given, returns false.
func Walk(enter func(*Node) bool, roots ...*Node) []*Node {
	var order []*Node
	seen := map[*Node]bool{}
	for stack := slices.Clone(roots); len(stack) > 0; {
		n := stack[len(stack)-1]
		stack = stack[:len(stack)-1]
		if seen[n] {
			continue
		}
		seen[n] = true
		order = append(order, n)
		if enter == nil || enter(n) {
			stack = append(stack, n.Args...)
		}
	}
	slices.SortFunc(order, func(a, b *Node) int { return a.id - b.id })
	return order
}

// Fold computes a value for each root from the values of the arguments. A node
// that has none of the given kinds is a leaf: visit gets no arguments for it.
func Fold[T any](roots []*Node, kinds Uses, visit func(n *Node, args []T) T) []T {
	enter := func(n *Node) bool { return n.Has(kinds) }
	order := Walk(enter, roots...)
	// Values may be large, so each is dropped once its last user has had it.
	lastUser := map[*Node]*Node{}
	for _, n := range order {
		if enter(n) {
			for _, arg := range n.Args {
				lastUser[arg] = n
			}
		}
	}
	for _, n := range roots {
		delete(lastUser, n)
	}
	values := map[*Node]T{}
	lookup := func(nodes []*Node) []T {
		found := make([]T, len(nodes))
		for i, n := range nodes {
			found[i] = values[n]
		}
		return found
	}
	for _, n := range order {
		if !enter(n) {
			values[n] = visit(n, nil)
			continue
		}
		values[n] = visit(n, lookup(n.Args))
		for _, arg := range n.Args {
			if lastUser[arg] == n {
				delete(values, arg)
			}
		}
	}
	return lookup(roots)
}

// Everything makes Fold enter every node.
const Everything = ^Uses(0)

// Rewrite replaces each node of the given kinds by what replace returns for it.
func (g *Graph) Rewrite(kinds Uses, replace func(*Node) *Node, roots ...*Node) []*Node {
	return Fold(roots, kinds, func(n *Node, args []*Node) *Node {
		g.budget.chargeVisit()
		switch {
		case !n.Has(kinds):
			return n
		case kinds&(1<<n.Op) != 0:
			return replace(n)
		}
		return g.Rebuild(n, args)
	})
}

// Substitute replaces the leaves that are keys of values.
func (g *Graph) Substitute(values map[*Node]*Node, roots ...*Node) []*Node {
	var kinds Uses
	for leaf := range values {
		kinds |= 1 << leaf.Op
	}
	return g.Rewrite(kinds, func(leaf *Node) *Node {
		value := values[leaf]
		if value != nil {
			return value
		}
		return leaf
	}, roots...)
}

// Replace puts values for whole subformulas that hold variables, wherever they are
// an argument. The roots themselves stay.
func (g *Graph) Replace(values map[*Node]*Node, roots ...*Node) []*Node {
	return Fold(roots, Variables, func(n *Node, args []*Node) *Node {
		g.budget.chargeVisit()
		if len(args) == 0 {
			return n
		}
		for i, arg := range n.Args {
			args[i] = cmp.Or(values[arg], args[i])
		}
		return g.Rebuild(n, args)
	})
}

// Rebuild returns the operation of n on other arguments.
func (g *Graph) Rebuild(n *Node, args []*Node) *Node {
	switch n.Op {
	case Add:
		return g.Add(args[0], args[1])
	case Sub:
		return g.Sub(args[0], args[1])
	case Mul:
		return g.Mul(args[0], args[1])
	case Div:
		return g.Div(args[0], args[1])
	case Pow:
		return g.Pow(args[0], n.K)
	case Geometric:
		return g.Geometric(args[0], n.Axis)
	case Call:
		return g.Call(n.Name, args[0])
	default:
		return g.Root(append(args, g.Int(1)))
	}
}

// Import copies formulas of another graph, with what leaf gives for each of their symbols.
func (g *Graph) Import(leaf func(*Node) *Node, roots ...*Node) []*Node {
	return Fold(roots, Everything, func(n *Node, args []*Node) *Node {
		g.budget.chargeVisit()
		switch {
		case n.Op == Number:
			return g.Number(n.Value)
		case len(args) == 0:
			return leaf(n)
		}
		return g.Rebuild(n, args)
	})
}

// Advance returns n as it reads some steps of size h later, given what becomes of
// each variable.
func (g *Graph) Advance(n *Node, by Shift, h *Node, variable func(*Node) *Node) *Node {
	return g.Rewrite(Steps|Variables, func(leaf *Node) *Node {
		k := leaf.Axis.along(by)
		switch leaf.Op {
		case Time:
			return g.Add(leaf, g.Mul(g.Int(k), h))
		case Index:
			return g.Add(leaf, g.Int(k))
		case Function:
			return g.advanceFunction(leaf, by)
		case Geometric:
			return g.Mul(leaf, g.Pow(leaf.Args[0], k))
		default:
			return variable(leaf)
		}
	}, n)[0]
}

// Diff returns the partial derivatives of the formulas by a leaf.
func (g *Graph) Diff(by *Node, roots ...*Node) []*Node {
	return Fold(roots, 1<<by.Op, func(n *Node, d []*Node) *Node {
		g.budget.chargeVisit()
		switch {
		case n == by:
			return g.Int(1)
		case !slices.ContainsFunc(d, func(x *Node) bool { return !x.Is(0) }):
			return g.Int(0)
		}
		a := n.Args[0]
		switch n.Op {
		case Add, Sub:
			return g.Rebuild(n, d)
		case Mul:
			return g.Add(g.Mul(d[0], n.Args[1]), g.Mul(a, d[1]))
		case Div: // (a/b)' = (a' - (a/b)·b')/b
			return g.Div(g.Sub(d[0], g.Mul(n, d[1])), n.Args[1])
		case Pow:
			return g.Mul(g.Mul(g.Int(n.K), g.Pow(a, n.K-1)), d[0])
		case Call:
			return g.Mul(g.slope(n), d[0])
		default:
			Fail(errors.New("diff cannot pass through a root or a power of n"))
			return nil
		}
	})
}
