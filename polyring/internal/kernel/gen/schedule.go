package main

import (
	"fmt"
	"slices"
	"strings"
)

// Vector instructions are collected into blocks without jumps. A processor
// looks only so far ahead, and one modular product is a long chain, so a block
// is reordered to run several chains side by side: as many as the registers
// allow. No load in a block may depend on a store in it.

// Latencies in cycles, and the instructions that start in one. They only guide
// the order.
const (
	loadLatency     = 0 // the processor starts loads early by itself
	simpleLatency   = 2
	multiplyLatency = 3
	permuteLatency  = 5
	issueWidth      = 4
)

// widestWindow is the furthest that an instruction moves up.
const widestWindow = 160

// A vector is the result of one instruction.
type vector struct {
	register int
	held     bool     // it keeps its register to the end of the kernel
	source   *address // where it was loaded from, if it was
}

type instruction struct {
	out        *vector // nil for a store
	in         []*vector
	latency    int
	overwrites bool          // out takes the register of in[0], which has no other use
	text       func() string // once registers are given
}

// code is the text of one kernel, and the block that is not yet written.
type code struct {
	text     strings.Builder
	block    []*instruction
	free     []int     // vector registers that are not held
	counters []counter // general registers not yet given out
	labels   int
}

// compute adds an instruction to the block. Its text gets the register of the result.
func (c *code) compute(latency int, text func(out *vector) string, in ...*vector) *vector {
	out := &vector{}
	c.block = append(c.block, &instruction{out: out, in: in, latency: latency, text: func() string { return text(out) }})
	return out
}

// overwrite is compute for an instruction that works in the register of in[0].
func (c *code) overwrite(latency int, text func(out *vector) string, in ...*vector) *vector {
	out := c.compute(latency, text, in...)
	c.block[len(c.block)-1].overwrites = true
	return out
}

// output adds a store to the block.
func (c *code) output(v *vector, text func() string) {
	c.block = append(c.block, &instruction{in: []*vector{v}, text: text})
}

// hold keeps v for later blocks.
func (c *code) hold(v *vector) *vector {
	v.held = true
	v.register = c.free[len(c.free)-1]
	c.free = c.free[:len(c.free)-1]
	return v
}

// line ends the block and writes an instruction on general registers.
func (c *code) line(format string, operands ...any) {
	c.flush()
	c.print(fmt.Sprintf(format, operands...))
}

func (c *code) print(lines string) {
	for line := range strings.SplitSeq(lines, "\n") {
		c.text.WriteString("\t" + line + "\n")
	}
}

func (c *code) newCounter() counter {
	next := c.counters[0]
	c.counters = c.counters[1:]
	return next
}

func (c *code) newLabel(name string) string {
	c.labels++
	return fmt.Sprint(name, c.labels)
}

func (c *code) label(name string) {
	c.flush()
	c.text.WriteString("\n" + name + ":\n")
}

// flush writes the block in the boldest order that fits the registers.
func (c *code) flush() {
	for window := widestWindow; window > 0; window-- {
		order := reorder(c.block, window)
		if !allocate(order, slices.Clone(c.free)) {
			continue
		}
		for _, in := range order {
			c.print(in.text())
		}
		c.block = nil
		return
	}
	panic("a block needs more vector registers than there are")
}

// reorder takes, again and again, the instruction that can start soonest among
// those within a window of the first that is left.
func reorder(block []*instruction, window int) []*instruction {
	const never = 1 << 30
	ready := map[*vector]int{} // in issue slots
	for _, in := range block {
		if in.out != nil {
			ready[in.out] = never
		}
	}
	var order []*instruction
	waiting := slices.Clone(block)
	for now := 0; len(waiting) > 0; now++ {
		best := 0
		soonest := never
		for i, in := range waiting[:min(window, len(waiting))] {
			if in.out == nil && i > 0 {
				continue // a store must not pass a load
			}
			start := now
			for _, v := range in.in {
				start = max(start, ready[v])
			}
			if start < soonest {
				best, soonest = i, start
			}
		}
		now = soonest
		chosen := waiting[best]
		ready[chosen.out] = now + chosen.latency*issueWidth
		order = append(order, chosen)
		waiting = slices.Delete(waiting, best, best+1)
	}
	return order
}

// allocate gives each result a register until its last use, or returns false.
func allocate(order []*instruction, free []int) bool {
	uses := map[*vector]int{}
	for _, in := range order {
		for _, v := range in.in {
			uses[v]++
		}
	}
	for _, in := range order {
		for i, v := range in.in {
			uses[v]--
			if uses[v] == 0 && !v.held && (i > 0 || !in.overwrites) {
				free = append(free, v.register)
			}
		}
		switch {
		case in.out == nil || in.out.held:
		case in.overwrites:
			in.out.register = in.in[0].register
		case len(free) == 0:
			return false
		default:
			in.out.register = free[len(free)-1]
			free = free[:len(free)-1]
		}
	}
	return true
}

func upTo(n int) []int {
	numbers := make([]int, n)
	for i := range numbers {
		numbers[i] = i
	}
	return numbers
}
