package expr

// Axis says which indices an Index, a Geometric or a Function follows. Only a
// lattice equation has a second index, m, and so any axis but AlongN.
type Axis uint8

// The axes.
const (
	AlongN          Axis = iota
	AlongM               // as q[m]
	AlongSum             // as a[n+m]
	AlongDifference      // as a[n-m]
	AlongOpposite        // as a[m-n]
	AlongBoth            // as a[n,m]
)

// Shift is so many steps in n and in m.
type Shift struct{ K, L int }

// Add returns the sum of two shifts.
func (s Shift) Add(by Shift) Shift { return Shift{K: s.K + by.K, L: s.L + by.L} }

// Weights returns the multiples of n and of m that make up the first index on an axis.
func (a Axis) Weights() (n, m int) {
	switch a {
	case AlongM:
		return 0, 1
	case AlongSum:
		return 1, 1
	case AlongDifference:
		return 1, -1
	case AlongOpposite:
		return -1, 1
	default:
		return 1, 0
	}
}

// along returns how far a shift moves the first index on an axis.
func (a Axis) along(by Shift) int {
	n, m := a.Weights()
	return n*by.K + m*by.L
}

// Site returns a Variable at a shift of both indices.
func (g *Graph) Site(name string, at Shift) *Node {
	return g.intern(Node{Op: Variable, Name: name, K: at.K, L: at.L})
}

// Shift returns that of a Variable.
func (n *Node) Shift() Shift { return Shift{K: n.K, L: n.L} }

// IndexAlong returns the index n or m.
func (g *Graph) IndexAlong(axis Axis) *Node { return g.intern(Node{Op: Index, Axis: axis}) }

// FunctionAlong returns the value of an arbitrary function at a shift of the indices.
func (g *Graph) FunctionAlong(name string, axis Axis, by Shift) *Node {
	return g.advanceFunction(&Node{Name: name, Axis: axis}, by)
}

func (g *Graph) advanceFunction(f *Node, by Shift) *Node {
	later := Node{Op: Function, Name: f.Name, Axis: f.Axis, K: f.K + f.Axis.along(by)}
	if f.Axis == AlongBoth {
		later.L = f.L + by.L
	}
	return g.intern(later)
}

// exponent returns the first index on an axis, as an integer.
func (c Clock) exponent(axis Axis) int64 {
	n, m := axis.Weights()
	return int64(n)*c.Exponent + int64(m)*c.SecondExponent
}
