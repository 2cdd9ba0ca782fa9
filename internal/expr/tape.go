package expr

import (
	"math/big"

	"github.com/algent/algent/polyring"
)

// Tape is a list of formulas laid out for repeated evaluation. It never changes.
type Tape struct {
	steps   []tapeStep // those that are the same at every step come first
	static  int        // how many those are
	outputs []int
}

type tapeStep struct {
	*Node
	args []int // places on the tape
	// These repeat what the commonest steps need, in one place.
	op   Op
	a, b int // the first and the last of args
}

// NewTape lays out the formulas.
func NewTape(outputs ...*Node) *Tape {
	t := &Tape{}
	place := map[*Node]int{}
	order := Walk(nil, outputs...)
	for _, moving := range []bool{false, true} {
		t.static = len(t.steps)
		for _, n := range order {
			if n.Has(Steps) != moving {
				continue
			}
			step := tapeStep{Node: n, op: n.Op}
			for _, arg := range n.Args {
				step.args = append(step.args, place[arg])
			}
			if len(step.args) > 0 {
				step.a, step.b = step.args[0], step.args[len(step.args)-1]
			}
			place[n] = len(t.steps)
			t.steps = append(t.steps, step)
		}
	}
	for _, n := range outputs {
		t.outputs = append(t.outputs, place[n])
	}
	return t
}

// Binding is a tape at one point.
type Binding struct {
	tape          *Tape
	point         *Point
	values        []polyring.Elem
	args, outputs []polyring.Elem
}

// Bind evaluates what is the same at every step. It returns false if a root
// does not exist at the point or a denominator vanishes there.
func (t *Tape) Bind(p *Point) (*Binding, bool) {
	b := &Binding{
		tape:    t,
		point:   p,
		values:  make([]polyring.Elem, len(t.steps)),
		outputs: make([]polyring.Elem, len(t.outputs)),
	}
	return b, b.run(0, t.static, Everything, Clock{})
}

// Refresh takes in changes to the point's Set. Roots keep their values.
func (b *Binding) Refresh() bool {
	return b.run(0, b.tape.static, Everything&^(1<<Number|Roots), Clock{})
}

// At returns the formulas' values, which the next call overwrites, or false if
// a denominator vanishes.
func (b *Binding) At(clock Clock) ([]polyring.Elem, bool) {
	ok := b.run(b.tape.static, len(b.values), Everything, clock)
	for i, place := range b.tape.outputs {
		b.outputs[i] = b.values[place]
	}
	return b.outputs, ok
}

// run evaluates the steps within a range of places. Of those that are not plain
// arithmetic it takes only the given kinds.
func (b *Binding) run(from, to int, kinds Uses, clock Clock) bool {
	f := b.point.Ring.Field
	values := b.values
	for i := from; i < to; i++ {
		step := &b.tape.steps[i]
		switch {
		case step.op == Mul:
			values[i] = f.Mul(values[step.a], values[step.b])
		case step.op == Add:
			values[i] = f.Add(values[step.a], values[step.b])
		case step.op == Sub:
			values[i] = f.Sub(values[step.a], values[step.b])
		case kinds&(1<<step.op) != 0 && !b.evaluate(i, clock):
			return false
		}
	}
	return true
}

func (b *Binding) evaluate(i int, clock Clock) (ok bool) {
	step := &b.tape.steps[i]
	b.args = b.args[:0]
	for _, place := range step.args {
		b.args = append(b.args, b.values[place])
	}
	b.values[i], ok = b.point.value(step.Node, b.args, clock)
	return ok
}

// RationalPoint gives generic symbols random integer values.
type RationalPoint struct {
	Seed        uint64
	Time, Index *big.Rat
	Second      int64 // the index m of a lattice
}

// index returns the first index on an axis.
func (p RationalPoint) index(axis Axis) *big.Rat {
	n, m := axis.Weights()
	index := new(big.Rat).Mul(p.Index, big.NewRat(int64(n), 1))
	return index.Add(index, big.NewRat(int64(m)*p.Second, 1))
}

// Draw returns the value of a generic symbol. Twenty bits make an accident
// unlikely and keep the iterates small.
func (p RationalPoint) Draw(name string, k int64) *big.Rat {
	const least, bits = 1 << 10, 20
	return big.NewRat(least+int64(Hash(p.Seed, name, k)>>(64-bits)), 1)
}

// Rational evaluates formulas without roots over Q, or returns false if a
// denominator vanishes.
func (t *Tape) Rational(p RationalPoint) ([]*big.Rat, bool) {
	values := make([]*big.Rat, len(t.steps))
	for i, step := range t.steps {
		var a, b *big.Rat
		if len(step.args) > 0 {
			a, b = values[step.a], values[step.b]
		}
		if (step.Op == Div || step.Op == Geometric) && b.Sign() == 0 {
			return nil, false
		}
		values[i] = p.value(step.Node, a, b)
	}
	outputs := make([]*big.Rat, len(t.outputs))
	for i, place := range t.outputs {
		outputs[i] = values[place]
	}
	return outputs, true
}

func (p RationalPoint) value(n *Node, a, b *big.Rat) *big.Rat {
	switch n.Op {
	case Add:
		return new(big.Rat).Add(a, b)
	case Sub:
		return new(big.Rat).Sub(a, b)
	case Mul:
		return new(big.Rat).Mul(a, b)
	case Div:
		return new(big.Rat).Quo(a, b)
	case Pow:
		return ratPow(a, n.K)
	case Number:
		return n.Value
	case Time:
		return p.Time
	case Index:
		return p.index(n.Axis)
	case Function:
		index := new(big.Rat).Add(p.index(n.Axis), big.NewRat(int64(n.K), 1))
		var row int64
		if n.Axis == AlongBoth {
			row = p.Second + int64(n.L)
		}
		return p.Draw(n.Name+" "+index.String(), row)
	case Geometric:
		return ratPow(a, int(p.index(n.Axis).Num().Int64()))
	default:
		return p.Draw(n.Name, 0)
	}
}
