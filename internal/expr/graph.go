package expr

import (
	"errors"
	"fmt"
	"math/big"
	"strconv"
	"strings"
)

// Limits on what a graph holds.
const (
	MaxNodes      = 400_000
	MaxNumberBits = 1 << 15
)

// ErrDivisionByZero is the cause of a failure to divide.
var ErrDivisionByZero = errors.New("division by zero")

// Op is the kind of a node.
type Op uint8

// The kinds of node.
const (
	Number    Op = iota // Value
	Parameter           // Name
	Variable            // Name at shift, or derivative, K; on a lattice also at shift L of m
	Time
	Index
	Function  // the arbitrary function Name, K steps ahead
	Geometric // Args[0] to the power of the index
	Root      // a root of the monic polynomial with lower coefficients Args
	Call      // the function Name of Args[0]; no map holds one
	Add
	Sub
	Mul
	Div
	Pow // Args[0]^K, K ≥ 2
)

// Uses is a set of the kinds of node that occur in a formula.
type Uses uint16

// Sets of kinds.
const (
	Variables  Uses = 1 << Variable
	Parameters Uses = 1 << Parameter
	Times      Uses = 1 << Time
	Functions  Uses = 1 << Function
	Geometrics Uses = 1 << Geometric
	Roots      Uses = 1 << Root
	Calls      Uses = 1 << Call
	Steps           = Times | 1<<Index | Functions | Geometrics // all that changes from step to step
)

// Node is a formula. It never changes.
type Node struct {
	Op     Op
	Axis   Axis
	Args   []*Node
	Value  *big.Rat
	Name   string
	K, L   int
	Height int // a bound on the degree in all symbols, as written
	uses   Uses
	id     int

	sequence Sequence // of a Function that Prescribe has given values
}

// Has reports whether any of the kinds occurs in n.
func (n *Node) Has(kinds Uses) bool { return n.uses&kinds != 0 }

// BareName is the Name, without the argument of a function of time.
func (n *Node) BareName() string {
	name, _, _ := strings.Cut(n.Name, "(")
	return name
}

// Is reports whether n is literally the integer k.
func (n *Node) Is(k int64) bool {
	return n.Op == Number && n.Value.IsInt() && n.Value.Num().IsInt64() && n.Value.Num().Int64() == k
}

// A key is equal for two nodes exactly if they are written alike.
type key struct {
	op          Op
	axis        Axis
	first, last *Node // of the arguments
	k, l        int
	text        string // a name, a number, or the arguments of a root
}

// Graph makes nodes. It is not safe for concurrent use, though its nodes are.
type Graph struct {
	known     map[key]*Node
	nodes     []*Node
	probes    [2]probe
	periods   map[string]int // by the bases
	large     []*big.Rat     // the numbers that a prime could confuse with small ones
	largeBits int
	budget    budget
}

// NewGraph returns an empty graph.
func NewGraph() *Graph { return &Graph{known: map[key]*Node{}, periods: map[string]int{}} }

func compactText(q *big.Rat) string {
	return q.Num().Text(big.MaxBase) + "/" + q.Denom().Text(big.MaxBase)
}

func argumentsText(args []*Node) string {
	var ids strings.Builder
	for _, arg := range args {
		ids.WriteString(strconv.Itoa(arg.id) + " ")
	}
	return ids.String()
}

func keyOf(n Node) key {
	k := key{op: n.Op, axis: n.Axis, k: n.K, l: n.L, text: n.Name}
	switch {
	case n.Op == Number:
		k.text = compactText(n.Value)
	case n.Op == Root:
		k.text = argumentsText(n.Args)
	case len(n.Args) > 0:
		k.first = n.Args[0]
		k.last = n.Args[len(n.Args)-1]
	}
	return k
}

// intern returns the graph's one node that is written like n.
func (g *Graph) intern(n Node) *Node {
	k := keyOf(n)
	if old, ok := g.known[k]; ok {
		return old
	}
	if len(g.nodes) >= MaxNodes {
		Fail(fmt.Errorf("the system is too large: it needs more than %d operations", MaxNodes))
	}
	made := n
	made.id = len(g.nodes)
	made.Height = height(n)
	made.uses = 1 << n.Op
	for _, arg := range n.Args {
		made.uses |= arg.uses
	}
	if n.Op == Number {
		g.noteNumber(n.Value)
	}
	g.known[k] = &made
	g.nodes = append(g.nodes, &made)
	return &made
}

func height(n Node) int {
	const saturated = 1 << 20
	switch n.Op {
	case Number:
		return 0
	case Add, Sub:
		return max(n.Args[0].Height, n.Args[1].Height)
	case Mul, Div:
		return min(n.Args[0].Height+n.Args[1].Height, saturated)
	case Pow:
		return int(min(int64(n.Args[0].Height)*int64(n.K), saturated))
	default:
		return 1
	}
}

func bitLength(q *big.Rat) int { return max(q.Num().BitLen(), q.Denom().BitLen()) }

func checkBits(bits int) {
	if bits > MaxNumberBits {
		Fail(fmt.Errorf("a number is too large: the limit is %d bits", MaxNumberBits))
	}
}

// Number returns the constant q.
func (g *Graph) Number(q *big.Rat) *Node {
	checkBits(bitLength(q))
	return g.intern(Node{Op: Number, Value: q})
}

// Int returns the constant k.
func (g *Graph) Int(k int) *Node { return g.Number(big.NewRat(int64(k), 1)) }

// Leaf returns a Parameter, Variable, Time, Index or Function.
func (g *Graph) Leaf(op Op, name string, k int) *Node {
	return g.intern(Node{Op: op, Name: name, K: k})
}

// Geometric returns base^n or base^m.
func (g *Graph) Geometric(base *Node, axis Axis) *Node {
	if g.IsZero(base) {
		Fail(fmt.Errorf("%w: zero to a power of n", ErrDivisionByZero))
	}
	return g.intern(Node{Op: Geometric, Axis: axis, Args: []*Node{base}})
}

// binary orders the arguments of a sum or product, so that a + b is b + a.
func (g *Graph) binary(op Op, a, b *Node) *Node {
	if (op == Add || op == Mul) && a.id > b.id {
		a, b = b, a
	}
	return g.intern(Node{Op: op, Args: []*Node{a, b}})
}

// Add returns a + b.
func (g *Graph) Add(a, b *Node) *Node {
	switch {
	case a.Is(0):
		return b
	case b.Is(0):
		return a
	case a.Op == Number && b.Op == Number:
		return g.Number(new(big.Rat).Add(a.Value, b.Value))
	}
	return g.binary(Add, a, b)
}

// Sub returns a - b.
func (g *Graph) Sub(a, b *Node) *Node {
	switch {
	case a == b:
		return g.Int(0)
	case a.Is(0) || b.Op == Number:
		return g.Add(a, g.Neg(b))
	}
	return g.binary(Sub, a, b)
}

// Neg returns -a.
func (g *Graph) Neg(a *Node) *Node { return g.Mul(g.Int(-1), a) }

// Mul returns a·b.
func (g *Graph) Mul(a, b *Node) *Node {
	if b.Op == Number {
		a, b = b, a
	}
	switch {
	case a.Is(0):
		return a
	case a.Is(1):
		return b
	case b.Op == Number:
		return g.Number(new(big.Rat).Mul(a.Value, b.Value))
	case a.Op == Number && b.Op == Mul:
		// A product keeps one number at most: 2·(3·x) is 6·x.
		for i, arg := range b.Args {
			if arg.Op == Number {
				return g.Mul(g.Mul(a, arg), b.Args[1-i])
			}
		}
	}
	return g.binary(Mul, a, b)
}

// Div returns a/b, and fails if b is zero for all values of its symbols at a generic start.
func (g *Graph) Div(a, b *Node) *Node {
	switch {
	case g.isZeroAtStart(b):
		Fail(ErrDivisionByZero)
	case b.Op == Number:
		return g.Mul(a, g.Number(new(big.Rat).Inv(b.Value)))
	case a.Is(0):
		return a
	}
	return g.binary(Div, a, b)
}

// Pow returns a^k.
func (g *Graph) Pow(a *Node, k int) *Node {
	switch {
	case k < 0:
		return g.Div(g.Int(1), g.Pow(a, -k))
	case k == 0:
		return g.Int(1)
	case k == 1:
		return a
	case a.Op == Number:
		checkBits((bitLength(a.Value) - 1) * k)
		return g.Number(ratPow(a.Value, k))
	}
	return g.intern(Node{Op: Pow, Args: []*Node{a}, K: k})
}

func ratPow(q *big.Rat, k int) *big.Rat {
	if k < 0 {
		return ratPow(new(big.Rat).Inv(q), -k)
	}
	e := big.NewInt(int64(k))
	return new(big.Rat).SetFrac(new(big.Int).Exp(q.Num(), e, nil), new(big.Int).Exp(q.Denom(), e, nil))
}
