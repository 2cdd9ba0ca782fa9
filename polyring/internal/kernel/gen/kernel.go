package main

import "fmt"

// A kernel is a function whose arguments are a Modulus, a count n, further
// pointers or counts, and then residues.
type kernel struct {
	name     string
	counters []string
	residues []string
	// leastWide, if set, is the least n that the AVX-512 version takes.
	leastWide int
	body      func(w *writer)
}

// arguments returns the place of each argument by name, and their size.
func (k kernel) arguments() (places map[string]counter, bytes int) {
	places = map[string]counter{}
	add := func(size int, names ...string) {
		for _, name := range names {
			places[name] = counter(fmt.Sprintf("%s+%d(FP)", name, bytes))
			bytes += size
		}
	}
	add(wordBytes, "m_P", "m_negInv")
	add(8, "n")
	add(8, k.counters...)
	add(wordBytes, k.residues...)
	return places, bytes
}

// writer writes one kernel for one instruction set.
type writer struct {
	instructionSet
	*code
	arguments map[string]counter
	prime     *vector
	negInv    *vector // -1/p mod 2^32, in the kernels that reduce
	twice     *vector // 2p, in the transforms
}

func (k kernel) write(set instructionSet) string {
	places, bytes := k.arguments()
	w := &writer{instructionSet: set, code: &code{}, arguments: places}
	w.begin(w.code, k.name, bytes)
	w.prime = w.residue("m_P")
	k.body(w)
	w.end()
	return w.text.String()
}

func constant(n int) counter { return counter(fmt.Sprint("$", n)) }

// argument loads a pointer or a count.
func (w *writer) argument(name string) counter {
	c := w.newCounter()
	w.move(w.arguments[name], c)
	return c
}

// residue fills a vector with an argument, for the whole kernel.
func (w *writer) residue(name string) *vector {
	return w.hold(w.broadcastArgument(w.arguments[name]))
}

// repeat runs body while n is at least step, and takes step from n each time.
func (w *writer) repeat(n counter, step int, body func()) {
	loop, done := w.newLabel("loop"), w.newLabel("done")
	w.jumpIf(n, less, constant(step), done)
	w.label(loop)
	body()
	w.decrease(n, constant(step))
	w.jumpIf(n, notLess, constant(step), loop)
	w.label(done)
}

// sweep covers n words in pieces of the given size, so many at once while it
// can. body gets the number of a piece, and advance how many were done.
func (w *writer) sweep(n counter, size, together int, body func(piece int), advance func(pieces int)) {
	for _, pieces := range []int{together, 1} {
		w.repeat(n, pieces*size, func() {
			for piece := range pieces {
				body(piece)
			}
			advance(pieces)
		})
	}
}

// advance moves pointers on by so many words.
func (w *writer) advance(words int, pointers ...counter) {
	for _, p := range pointers {
		w.increase(p, constant(words*wordBytes))
	}
}

// trim subtracts bound from the words of x that reach it.
func (w *writer) trim(x, bound *vector) *vector { return w.minimum(x, w.subtract(x, bound)) }

// multiplyPeak issues n vector multiplications that wait for nothing.
func multiplyPeak() kernel {
	const together = 8
	return kernel{name: "multiplyPeak", body: func(w *writer) {
		factor := half{vector: w.prime}
		w.repeat(w.argument("n"), together, func() {
			for range together {
				w.hold(w.multiply(unsigned, factor, factor))
			}
		})
	}}
}
