package expr

import "github.com/algent/algent/polyring"

// A Sequence gives the value of a function at a point, k steps after the generic
// start, or false if it has none in F_p. It must be safe for concurrent use.
type Sequence func(p *Point, k int) (polyring.Elem, bool)

// Prescribe makes an arbitrary function take the values of a sequence, such as a
// solution of a recurrence that no formula gives. It changes the function's
// nodes, so it is only for a graph that is finished and not yet shared, and whose
// start is generic.
func (g *Graph) Prescribe(function string, values Sequence) {
	for _, n := range g.nodes {
		if n.Op == Function && n.Name == function {
			n.sequence = values
		}
	}
}

// IsPrescribed reports whether n is a value of a function that follows a sequence.
func (n *Node) IsPrescribed() bool { return n.sequence != nil }

// function returns the value of a Function node. The point's Set can make it constant.
func (p *Point) function(n *Node, clock Clock) (polyring.Elem, bool) {
	index := clock.exponent(n.Axis) + int64(n.K)
	if n.IsPrescribed() {
		return n.sequence(p, int(index-p.GenericClock().Exponent))
	}
	if constant, ok := p.Set[n.Name]; ok {
		return constant, true
	}
	if n.Axis == AlongBoth {
		row := Hash(p.Path, " row", clock.SecondExponent+int64(n.L))
		return p.draw(row, n.Name, index), true
	}
	return p.draw(p.Path, n.Name, index), true
}
