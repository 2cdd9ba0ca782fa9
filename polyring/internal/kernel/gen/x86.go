package main

import (
	"fmt"
	"slices"
	"strings"
)

// x86 is AVX2, or AVX-512 if wide is set. Its halves are the even and the odd
// words, since its long multiplication reads only the even ones.
type x86 struct {
	c      *code
	wide   bool
	masked bool // inside partial
	tables *permutations
}

// Registers with one use.
const (
	x86Spare  = "R15" // within one instruction's text
	evenWords = "K1"
	tailWords = "K2"
)

// dispatch returns the function that Go calls, which jumps to either version.
func (k kernel) dispatch() string {
	places, bytes := k.arguments()
	var c code
	fmt.Fprintf(&c.text, "\nTEXT ·%s(SB), NOSPLIT, $0-%d\n", k.name, bytes)
	c.line("CMPQ ·lanes(SB), $16\nJNE narrow")
	if k.leastWide > 0 {
		c.line("CMPQ %s, $%d\nJLT narrow", places["n"], k.leastWide)
	}
	c.line("JMP %sAVX512<>(SB)", k.name)
	c.label("narrow")
	c.line("JMP %sAVX2<>(SB)", k.name)
	return c.text.String()
}

func (x *x86) begin(c *code, name string, argumentBytes int) {
	x.c = c
	c.counters = []counter{"AX", "BX", "CX", "DX", "SI", "DI", "R8", "R9", "R10", "R11", "R12", "R13"}
	c.free = upTo(2 * x.lanes())
	fmt.Fprintf(&c.text, "\nTEXT %s%s<>(SB), NOSPLIT, $0-%d\n", name, x.choose("AVX2", "AVX512"), argumentBytes)
	if x.wide {
		c.line("MOVL $0x5555, %s\nKMOVW %[1]s, %s", x86Spare, evenWords)
	}
}

func (x *x86) end() { x.c.line("VZEROUPPER\nRET") }

func (x *x86) choose(narrow, wide string) string {
	if x.wide {
		return wide
	}
	return narrow
}

func (x *x86) lanes() int {
	if x.wide {
		return 16
	}
	return 8
}

func (x *x86) partial(n counter, body func()) {
	if !x.wide {
		return
	}
	done := x.c.newLabel("done")
	x.jumpIf(n, less, constant(1), done)
	x.c.line("MOVL $-1, %s\nBZHIL %s, %[1]s, %[1]s\nKMOVW %[1]s, %[3]s", x86Spare, n, tailWords)
	x.masked = true
	body()
	x.masked = false
	x.c.label(done)
}

func (x *x86) name(v *vector) string { return fmt.Sprint(x.choose("Y", "Z"), v.register) }

// access returns an instruction with an address in place of the @ in it.
func (*x86) access(instruction string, at address) string {
	before, index := "", ""
	switch {
	case at.scale == 0:
	case slices.Contains([]int{1, 2, 4, 8}, at.scale):
		index = fmt.Sprintf("(%s*%d)", at.index, at.scale)
	default:
		before = fmt.Sprintf("IMUL3Q $%d, %s, %s\n", at.scale, at.index, x86Spare)
		index = "(" + x86Spare + "*1)"
	}
	return before + strings.Replace(instruction, "@", fmt.Sprintf("%d(%s)%s", at.offset, at.base, index), 1)
}

func (x *x86) move(from, to counter)  { x.c.line("MOVQ %s, %s", from, to) }
func (x *x86) increase(c, by counter) { x.c.line("ADDQ %s, %s", by, c) }
func (x *x86) decrease(c, by counter) { x.c.line("SUBQ %s, %s", by, c) }
func (x *x86) jump(label string)      { x.c.line("JMP %s", label) }

func (x *x86) roundDown(c counter, multiple int) { x.c.line("ANDQ $-%d, %s", multiple, c) }

func (x *x86) point(c counter, at address) { x.c.line("%s, %s", x.access("LEAQ @", at), c) }

func (x *x86) jumpIf(a counter, is condition, b counter, label string) {
	x.c.line("CMPQ %s, %s\n%s %s", a, b, map[condition]string{less: "JLT", notLess: "JGE"}[is], label)
}

func (x *x86) jumpIfZero(word address, label string) {
	x.c.line("%s\nJEQ %s", x.access("CMPL @, $0", word), label)
}

// op adds an instruction. Its operands are in Go's order, the last one first.
func (x *x86) op(latency int, instruction string, in ...*vector) *vector {
	return x.c.compute(latency, func(out *vector) string {
		text := instruction
		for _, v := range in {
			text += " " + x.name(v) + ","
		}
		return text + " " + x.name(out)
	}, in...)
}

// read adds an instruction that reads memory.
func (x *x86) read(instruction string, at address) *vector {
	return x.op(loadLatency, x.access(instruction, at))
}

func (x *x86) load(at address) *vector {
	if x.masked {
		return x.read("VMOVDQU32.Z @, "+tailWords+",", at)
	}
	v := x.read(x.choose("VMOVDQU @,", "VMOVDQU32 @,"), at)
	v.source = &at
	return v
}

func (x *x86) store(at address, v *vector) {
	mask := ""
	if x.masked {
		mask = tailWords + ", "
	}
	x.c.output(v, func() string { return x.access(x.choose("VMOVDQU ", "VMOVDQU32 ")+x.name(v)+", "+mask+"@", at) })
}

func (x *x86) broadcast(at address) *vector { return x.read("VPBROADCASTD @,", at) }

func (x *x86) broadcastArgument(argument counter) *vector {
	return x.op(loadLatency, fmt.Sprintf("VPBROADCASTD %s,", argument))
}

func (x *x86) add(a, b *vector) *vector      { return x.op(simpleLatency, "VPADDD", b, a) }
func (x *x86) subtract(a, b *vector) *vector { return x.op(simpleLatency, "VPSUBD", b, a) }
func (x *x86) minimum(a, b *vector) *vector  { return x.op(simpleLatency, "VPMINUD", b, a) }

func (x *x86) halves(v *vector, repeated bool) [2]half {
	if repeated {
		return [2]half{x.first(v), x.first(v)}
	}
	return [2]half{x.first(v), x.second(v)}
}

func (x *x86) multiply(s signedness, a, b half) *vector {
	return x.op(multiplyLatency, map[signedness]string{unsigned: "VPMULUDQ", signed: "VPMULDQ"}[s], b.vector, a.vector)
}

func (x *x86) multiplyAdd(s signedness, sum *vector, a, b half) *vector {
	return x.op(simpleLatency, "VPADDQ", x.multiply(s, a, b), sum)
}

func (x *x86) multiplySubtract(s signedness, sum *vector, a, b half) *vector {
	return x.op(simpleLatency, "VPSUBQ", x.multiply(s, a, b), sum)
}

func (x *x86) clearLow(s signedness, sums [2]*vector, prime, negInv *vector) [2]*vector {
	for i, sum := range sums {
		multiple := x.multiply(s, x.first(sum), x.first(negInv))
		sums[i] = x.multiplyAdd(s, sum, x.first(multiple), x.first(prime))
	}
	return sums
}

func (x *x86) join(sums [2]*vector) *vector {
	if !x.wide {
		return x.blend(x.second(sums[0]).vector, sums[1])
	}
	return x.c.overwrite(simpleLatency, func(out *vector) string {
		return fmt.Sprintf("VMOVSHDUP %s, %s, %s", x.name(sums[0]), evenWords, x.name(out))
	}, sums[1], sums[0])
}

func (x *x86) lowDifference(a, b, c, d *vector) *vector {
	return x.subtract(x.op(multiplyLatency, "VPMULLD", b, a), x.op(multiplyLatency, "VPMULLD", d, c))
}
