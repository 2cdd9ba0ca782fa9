package main

import (
	"fmt"
	"math/bits"
)

// neon is the vector set of arm64. Its halves are the lower and the upper words.
type neon struct{ c *code }

// armSpare holds an address within one instruction's text.
const armSpare = "R16"

// An opcode is an instruction on three vector registers that Go's assembler
// lacks, and that is therefore written as a word.
type opcode struct {
	name string
	bits uint32
}

var (
	neonMultiply         = opcode{name: "MUL", bits: 0x4EA09C00}
	neonMultiplySubtract = opcode{name: "MLS", bits: 0x6EA09400}
	neonLong             = opcode{name: "MULL", bits: 0x0EA0C000}
	neonLongAdd          = opcode{name: "MLAL", bits: 0x0EA08000}
	neonLongSubtract     = opcode{name: "MLSL", bits: 0x0EA0A000}
)

// long returns the variant of a long multiplication for its operands.
func (o opcode) long(s signedness, upper bool) opcode {
	const unsignedBit, upperBit = 1 << 29, 1 << 30
	if s == signed {
		o.name = "S" + o.name
	} else {
		o.name = "U" + o.name
		o.bits |= unsignedBit
	}
	if upper {
		o.name += "2"
		o.bits |= upperBit
	}
	return o
}

func (o opcode) text(a, b *vector) func(out *vector) string {
	return func(out *vector) string {
		word := o.bits | uint32(b.register<<16|a.register<<5|out.register)
		return fmt.Sprintf("WORD $0x%08x // %s V%d, V%d, V%d", word, o.name, b.register, a.register, out.register)
	}
}

func (n *neon) begin(c *code, name string, argumentBytes int) {
	n.c = c
	for i := range 16 {
		c.counters = append(c.counters, counter(fmt.Sprint("R", i)))
	}
	c.free = upTo(32)
	fmt.Fprintf(&c.text, "\nTEXT ·%s(SB), NOSPLIT, $0-%d\n", name, argumentBytes)
}

func (n *neon) end()                  { n.c.line("RET") }
func (*neon) lanes() int              { return 4 }
func (*neon) partial(counter, func()) {}

// locate returns instructions that leave base + index·scale in a register, and that register.
func (*neon) locate(at address) (before string, base counter) {
	base = at.base
	for rest := uint(at.scale); rest > 0; rest &= rest - 1 {
		before += fmt.Sprintf("ADD %s<<%d, %s, %s\n", at.index, bits.TrailingZeros(rest), base, armSpare)
		base = armSpare
	}
	return before, base
}

// operand is locate for an instruction that takes an offset.
func (n *neon) operand(at address) (before, operand string) {
	before, base := n.locate(at)
	return before, fmt.Sprintf("%d(%s)", at.offset, base)
}

func (n *neon) move(from, to counter)  { n.c.line("MOVD %s, %s", from, to) }
func (n *neon) increase(c, by counter) { n.c.line("ADD %s, %s", by, c) }
func (n *neon) decrease(c, by counter) { n.c.line("SUB %s, %s", by, c) }
func (n *neon) jump(label string)      { n.c.line("B %s", label) }

func (n *neon) roundDown(c counter, multiple int) { n.c.line("AND $-%d, %s", multiple, c) }

func (n *neon) point(c counter, at address) {
	before, base := n.locate(at)
	n.c.line("%sADD $%d, %s, %s", before, at.offset, base, c)
}

func (n *neon) jumpIf(a counter, is condition, b counter, label string) {
	n.c.line("CMP %s, %s\n%s %s", b, a, map[condition]string{less: "BLT", notLess: "BGE"}[is], label)
}

func (n *neon) jumpIfZero(word address, label string) {
	before, operand := n.operand(word)
	n.c.line("%sMOVWU %s, %s\nCBZ %[3]s, %s", before, operand, armSpare, label)
}

// op adds an instruction on vectors of words (shape S4) or of pairs (D2).
func (n *neon) op(name, shape string, a, b *vector) *vector {
	return n.c.compute(simpleLatency, func(out *vector) string {
		return fmt.Sprintf("%s V%[3]d.%[2]s, V%[4]d.%[2]s, V%[5]d.%[2]s", name, shape, b.register, a.register, out.register)
	}, a, b)
}

// read loads with an instruction that says how many bytes.
func (n *neon) read(name string, at address) *vector {
	before, operand := n.operand(at)
	return n.c.compute(loadLatency, func(out *vector) string {
		return fmt.Sprintf("%s%s %s, F%d", before, name, operand, out.register)
	})
}

func (n *neon) load(at address) *vector { return n.read("FMOVQ", at) }

func (n *neon) store(at address, v *vector) {
	before, operand := n.operand(at)
	n.c.output(v, func() string { return fmt.Sprintf("%sFMOVQ F%d, %s", before, v.register, operand) })
}

func (n *neon) broadcast(at address) *vector {
	before, base := n.locate(at)
	if at.offset != 0 {
		before += fmt.Sprintf("ADD $%d, %s, %s\n", at.offset, base, armSpare)
		base = armSpare
	}
	return n.c.compute(loadLatency, func(out *vector) string {
		return fmt.Sprintf("%sVLD1R (%s), [V%d.S4]", before, base, out.register)
	})
}

func (n *neon) broadcastArgument(argument counter) *vector {
	return n.c.compute(loadLatency, func(out *vector) string {
		return fmt.Sprintf("MOVWU %s, %s\nVDUP %[2]s, V%d.S4", argument, armSpare, out.register)
	})
}

func (n *neon) add(a, b *vector) *vector      { return n.op("VADD", "S4", a, b) }
func (n *neon) subtract(a, b *vector) *vector { return n.op("VSUB", "S4", a, b) }
func (n *neon) minimum(a, b *vector) *vector  { return n.op("VUMIN", "S4", a, b) }

func (*neon) halves(v *vector, _ bool) [2]half {
	return [2]half{{vector: v}, {vector: v, upper: true}}
}

func (n *neon) multiply(s signedness, a, b half) *vector {
	return n.c.compute(multiplyLatency, neonLong.long(s, a.upper).text(a.vector, b.vector), a.vector, b.vector)
}

func (n *neon) accumulate(o opcode, sum, a, b *vector) *vector {
	return n.c.overwrite(multiplyLatency, o.text(a, b), sum, a, b)
}

func (n *neon) multiplyAdd(s signedness, sum *vector, a, b half) *vector {
	return n.accumulate(neonLongAdd.long(s, a.upper), sum, a.vector, b.vector)
}

func (n *neon) multiplySubtract(s signedness, sum *vector, a, b half) *vector {
	return n.accumulate(neonLongSubtract.long(s, a.upper), sum, a.vector, b.vector)
}

func (n *neon) lowProduct(a, b *vector) *vector {
	return n.c.compute(multiplyLatency, neonMultiply.text(a, b), a, b)
}

// clearLow may overwrite the sums, as its multiples wait for their other use.
func (n *neon) clearLow(s signedness, sums [2]*vector, prime, negInv *vector) [2]*vector {
	multiples := n.halves(n.lowProduct(n.op("VUZP1", "S4", sums[0], sums[1]), negInv), false)
	for i, p := range n.halves(prime, true) {
		sums[i] = n.multiplyAdd(s, sums[i], multiples[i], p)
	}
	return sums
}

func (n *neon) join(sums [2]*vector) *vector { return n.op("VUZP2", "S4", sums[0], sums[1]) }

func (n *neon) lowDifference(a, b, c, d *vector) *vector {
	return n.accumulate(neonMultiplySubtract, n.lowProduct(a, b), c, d)
}

func (n *neon) first(v *vector) half  { return half{vector: n.op("VUZP1", "S4", v, v)} }
func (n *neon) second(v *vector) half { return half{vector: n.op("VUZP2", "S4", v, v)} }

func (n *neon) joinPairs(sums [2]*vector) *vector { return n.op("VTRN2", "S4", sums[0], sums[1]) }

func (n *neon) entry(v *vector, k int) half {
	return half{vector: n.c.compute(simpleLatency, func(out *vector) string {
		return fmt.Sprintf("VDUP V%d.S[%d], V%d.S4", v.register, k, out.register)
	}, v)}
}

func (n *neon) spread(at address, run int) *vector {
	if run == 1 {
		return n.load(at)
	}
	two := n.read("FMOVD", at)
	return n.op("VZIP1", "S4", two, two)
}

// shuffle adds the two instructions that make the two results of a shuffle.
func (n *neon) shuffle(name string, a, b *vector, run int) (*vector, *vector) {
	shape := map[int]string{1: "S4", 2: "D2"}[run]
	return n.op(name+"1", shape, a, b), n.op(name+"2", shape, a, b)
}

func (n *neon) exchange(a, b *vector, run int) (*vector, *vector) {
	return n.shuffle("VTRN", a, b, run)
}
func (n *neon) zip(a, b *vector, run int) (*vector, *vector)   { return n.shuffle("VZIP", a, b, run) }
func (n *neon) unzip(a, b *vector, run int) (*vector, *vector) { return n.shuffle("VUZP", a, b, run) }
