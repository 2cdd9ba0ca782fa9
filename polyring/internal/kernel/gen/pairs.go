package main

// These kernels work on pairs of words, and on 2x2 matrices whose columns are
// such pairs.

// pairsTogether is how many vectors of pairs a loop takes at once.
const pairsTogether = 4

func pairKernels() []kernel {
	return []kernel{
		{name: "zip", counters: []string{"dst", "a", "b"}, body: zipWords},
		{name: "mapPairs", counters: []string{"pairs", "matrices"}, body: mapPairs},
		{name: "compose", counters: []string{"dst", "a", "b"}, body: compose},
		{name: "eliminate", counters: []string{"pairs", "points", "from", "to", "ret"}, body: eliminate},
	}
}

func zipWords(w *writer) {
	dst, a, b := w.argument("dst"), w.argument("a"), w.argument("b")
	w.repeat(w.argument("n"), w.lanes(), func() {
		low, high := w.zip(w.load(address{base: a}), w.load(address{base: b}), 1)
		w.store(address{base: dst}, low)
		w.store(address{base: dst}.plus(w.lanes()), high)
		w.advance(w.lanes(), a, b)
		w.advance(2*w.lanes(), dst)
	})
}

// image multiplies pairs by matrices, whose entries are given by columns.
func (w *writer) image(entries [4]half, pairs *vector) *vector {
	first, second := w.first(pairs), w.second(pairs)
	var sums [2]*vector
	for row := range sums {
		sums[row] = w.multiplyAdd(unsigned, w.multiply(unsigned, entries[row], first), entries[2+row], second)
	}
	return w.trim(w.joinPairs(w.clearLow(unsigned, sums, w.prime, w.negInv)), w.prime)
}

func mapPairs(w *writer) {
	w.negInv = w.residue("m_negInv")
	pairs, matrices := w.argument("pairs"), w.argument("matrices")
	w.sweep(w.argument("n"), w.lanes(), pairsTogether, func(piece int) {
		at := address{base: matrices}.plus(2 * piece * w.lanes())
		left, right := w.unzip(w.load(at), w.load(at.plus(w.lanes())), 2)
		entries := [4]half{w.first(left), w.second(left), w.first(right), w.second(right)}
		place := address{base: pairs}.plus(piece * w.lanes())
		w.store(place, w.image(entries, w.load(place)))
	}, func(pieces int) {
		w.advance(pieces*w.lanes(), pairs)
		w.advance(2*pieces*w.lanes(), matrices)
	})
}

func compose(w *writer) {
	w.negInv = w.residue("m_negInv")
	dst, a, b := w.argument("dst"), w.argument("a"), w.argument("b")
	w.sweep(w.argument("n"), w.lanes(), pairsTogether, func(piece int) {
		offset := piece * w.lanes()
		left := w.load(address{base: a}.plus(offset))
		var entries [4]half
		for k := range entries {
			entries[k] = w.entry(left, k)
		}
		w.store(address{base: dst}.plus(offset), w.image(entries, w.load(address{base: b}.plus(offset))))
	}, func(pieces int) { w.advance(pieces*w.lanes(), dst, a, b) })
}

// eliminate counts its steps in words, two to a pair.
func eliminate(w *writer) {
	w.negInv = w.residue("m_negInv")
	pairs, points := w.argument("pairs"), w.argument("points")
	step, last := w.argument("from"), w.argument("to")
	n := w.argument("n")
	place := w.newCounter()
	word := func(base, index counter) address { return address{base: base, index: index, scale: wordBytes} }
	nextStep, nextVector, done := w.newLabel("step"), w.newLabel("vector"), w.newLabel("done")

	w.label(nextStep)
	w.jumpIf(step, notLess, last, done)
	w.jumpIfZero(word(pairs, step), done)
	keep := half{vector: w.hold(w.broadcast(word(pairs, step)))}
	remove := half{vector: w.hold(w.broadcast(word(pairs, step).plus(1)))}
	root := w.hold(w.broadcast(word(points, step)))
	w.increase(step, constant(2))
	w.move(step, place)
	w.roundDown(place, w.lanes())

	w.label(nextVector)
	old := w.load(word(pairs, place))
	old.source = nil // it was just stored, so a second load would wait too
	pivot, other := w.first(old), w.second(old)
	cleared := w.multiplySubtract(signed, w.multiply(signed, other, keep), pivot, remove)
	raised := w.multiply(signed, pivot, w.first(w.subtract(w.load(word(points, place)), root)))
	w.store(word(pairs, place), w.joinPairs(w.clearLow(signed, [2]*vector{cleared, raised}, w.prime, w.negInv)))
	w.increase(place, constant(w.lanes()))
	w.jumpIf(place, less, n, nextVector)
	w.jump(nextStep)

	w.label(done)
	w.move(step, w.arguments["ret"])
}
