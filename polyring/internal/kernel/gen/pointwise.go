package main

import "fmt"

// pointwiseTogether is how many vectors a pointwise loop takes at once.
const pointwiseTogether = 2

// A term is a product of two vectors.
type term [2][2]half

// sum returns a sum of up to four terms, reduced to [0, p).
func (w *writer) sum(terms ...term) *vector {
	var sums [2]*vector
	for i := range sums {
		sums[i] = w.multiply(unsigned, terms[0][0][i], terms[0][1][i])
		for _, t := range terms[1:] {
			sums[i] = w.multiplyAdd(unsigned, sums[i], t[0][i], t[1][i])
		}
	}
	return w.trim(w.join(w.clearLow(unsigned, sums, w.prime, w.negInv)), w.prime)
}

func (w *writer) factor(at address) [2]half { return w.halves(w.load(at), false) }

// pointwise returns a kernel that loops over slices. Its body gets the address
// of the current vector in each slice, and a vector for each scalar.
func pointwise(name string, slices, scalars []string, body func(w *writer, at []address, s []*vector)) kernel {
	return kernel{name: name, counters: slices, residues: scalars, body: func(w *writer) {
		w.negInv = w.residue("m_negInv")
		var held []*vector
		for _, name := range scalars {
			held = append(held, w.residue(name))
		}
		n := w.argument("n")
		offset := w.newCounter()
		w.move(constant(0), offset)
		var starts []address
		for _, name := range slices {
			starts = append(starts, address{base: w.argument(name), index: offset, scale: 1})
		}
		piece := func(k int) {
			var at []address
			for _, start := range starts {
				at = append(at, start.plus(k*w.lanes()))
			}
			body(w, at, held)
		}
		w.sweep(n, w.lanes(), pointwiseTogether, piece, func(pieces int) { w.advance(pieces*w.lanes(), offset) })
		w.partial(n, func() { piece(0) })
	}}
}

func pointwiseKernels() []kernel {
	slices := []string{"dst", "a", "b", "c", "d"}
	all := []kernel{
		pointwise("product", slices[:3], nil, func(w *writer, at []address, _ []*vector) {
			w.store(at[0], w.sum(term{w.factor(at[1]), w.factor(at[2])}))
		}),
		pointwise("dot", slices, nil, func(w *writer, at []address, _ []*vector) {
			w.store(at[0], w.sum(term{w.factor(at[1]), w.factor(at[2])}, term{w.factor(at[3]), w.factor(at[4])}))
		}),
		pointwise("cross", slices, nil, func(w *writer, at []address, _ []*vector) {
			negated := w.halves(w.subtract(w.prime, w.load(at[3])), false)
			w.store(at[0], w.sum(term{w.factor(at[1]), w.factor(at[2])}, term{negated, w.factor(at[4])}))
		}),
		pointwise("scale", slices[:2], []string{"root", "quotient"}, func(w *writer, at []address, s []*vector) {
			product := w.shoup(w.load(at[1]), twiddle{root: s[0], quotient: w.halves(s[1], true)})
			w.store(at[0], w.trim(product, w.prime))
		}),
		pointwise("normalize", slices[:2], nil, func(w *writer, at []address, _ []*vector) {
			x := w.load(at[1])
			w.store(at[0], w.minimum(x, w.add(x, w.prime)))
		}),
		pointwise("apply", []string{"x", "y", "a", "b", "c", "d"}, nil, func(w *writer, at []address, _ []*vector) {
			x, y := w.factor(at[0]), w.factor(at[1])
			w.store(at[0], w.sum(term{w.factor(at[2]), x}, term{w.factor(at[3]), y}))
			w.store(at[1], w.sum(term{w.factor(at[4]), x}, term{w.factor(at[5]), y}))
		}),
	}
	scalars := []string{"s", "t", "u", "v"}
	for count := 2; count <= len(scalars); count++ {
		all = append(all, pointwise(fmt.Sprint("combine", count), slices[:count+1], scalars[:count], combine))
	}
	return all
}

func combine(w *writer, at []address, scalars []*vector) {
	var terms []term
	for i, s := range scalars {
		terms = append(terms, term{w.factor(at[i+1]), w.halves(s, true)})
	}
	w.store(at[0], w.sum(terms...))
}
