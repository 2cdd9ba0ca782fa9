package main

import "fmt"

const (
	// mostLayers is how many layers of a transform one pass can do.
	mostLayers = 3
	// leavesTogether is how many pairs of vectors the last layers take at once.
	leavesTogether = 4
	// matrixWidth is the words to a point in a transform of 2x2 matrices.
	matrixWidth = 4
)

// shoup multiplies x by t, from any word into [0, 2p).
func (w *writer) shoup(x *vector, t twiddle) *vector {
	halves := w.halves(x, false)
	quotient := w.join([2]*vector{
		w.multiply(unsigned, halves[0], t.quotient[0]),
		w.multiply(unsigned, halves[1], t.quotient[1]),
	})
	return w.lowDifference(x, t.root, quotient, w.prime)
}

// forwardButterfly keeps its values in [0, 4p).
func (w *writer) forwardButterfly(low, high *vector, t twiddle) (*vector, *vector) {
	high = w.shoup(high, t)
	low = w.trim(low, w.twice)
	return w.add(low, high), w.subtract(w.add(low, w.twice), high)
}

// inverseButterfly keeps its values in [0, 2p).
func (w *writer) inverseButterfly(low, high *vector, t twiddle) (*vector, *vector) {
	difference := w.subtract(w.add(low, w.twice), high)
	return w.trim(w.add(low, high), w.twice), w.shoup(difference, t)
}

// transform holds the arguments that all the transform kernels have.
type transform struct {
	*writer
	dst, src, node, roots, quotients counter
}

func beginTransform(w *writer) transform {
	w.twice = w.hold(w.add(w.prime, w.prime))
	return transform{
		writer:    w,
		dst:       w.argument("dst"),
		src:       w.argument("src"),
		node:      w.argument("node"),
		roots:     w.argument("roots"),
		quotients: w.argument("quotients"),
	}
}

// twiddle loads the twiddles from number k on, in the layer where the current
// node has the given number of descendants. Each fills a run.
func (t transform) twiddle(descendants, k, run int) twiddle {
	from := func(table counter) *vector {
		at := address{base: table, index: t.node, scale: descendants * wordBytes}.plus(k)
		if run == t.lanes() {
			return t.broadcast(at)
		}
		return t.spread(at, run)
	}
	return twiddle{root: from(t.roots), quotient: t.halves(from(t.quotients), run > 1)}
}

// pass does the top layers of consecutive nodes, each of 2^layers parts that
// lie a stride apart. It treats the first n words of every part.
func (t transform) pass(layers int, butterflies func(t transform, parts []*vector)) {
	stride, nodes := t.argument("stride"), t.argument("nodes")
	n, from, to := t.newCounter(), t.newCounter(), t.newCounter()
	parts := make([]*vector, 1<<layers)
	part := func(base counter, k int) address { return address{base: base, index: stride, scale: k * wordBytes} }
	t.repeat(nodes, 1, func() {
		t.move(t.arguments["n"], n)
		t.move(t.src, from)
		t.move(t.dst, to)
		t.repeat(n, t.lanes(), func() {
			for k := range parts {
				parts[k] = t.load(part(from, k))
			}
			butterflies(t, parts)
			for k, v := range parts {
				t.store(part(to, k), v)
			}
			t.advance(t.lanes(), from, to)
		})
		t.point(t.src, part(t.src, len(parts)))
		t.point(t.dst, part(t.dst, len(parts)))
		t.increase(t.node, constant(1))
	})
}

// layer does the butterflies of so many descendants of the current node.
func (t transform) layer(parts []*vector, descendants int, butterfly func(low, high *vector, w twiddle) (*vector, *vector)) {
	distance := len(parts) / descendants / 2
	for k := range descendants {
		w := t.twiddle(descendants, k, t.lanes())
		for i := 2 * k * distance; i < (2*k+1)*distance; i++ {
			parts[i], parts[i+distance] = butterfly(parts[i], parts[i+distance], w)
		}
	}
}

func (t transform) forwardLayers(parts []*vector) {
	for descendants := 1; descendants < len(parts); descendants *= 2 {
		t.layer(parts, descendants, t.forwardButterfly)
	}
}

func (t transform) inverseLayers(parts []*vector) {
	for descendants := len(parts) / 2; descendants > 0; descendants /= 2 {
		t.layer(parts, descendants, t.inverseButterfly)
	}
}

// leaves does the last layers, on nodes of two vectors. Their butterflies pair
// words of one vector, so before each layer the two are shuffled until one holds
// the low member of every butterfly and the other the high one.
func (t transform) leaves(width int, layers func(t transform, low, high *vector, piece, width int) (*vector, *vector)) {
	size := 2 * t.lanes()
	t.sweep(t.argument("n"), size, leavesTogether, func(piece int) {
		from := address{base: t.src}.plus(piece * size)
		to := address{base: t.dst}.plus(piece * size)
		low, high := layers(t, t.load(from), t.load(from.plus(t.lanes())), piece, width)
		t.store(to, low)
		t.store(to.plus(t.lanes()), high)
	}, func(pieces int) {
		t.advance(pieces*size, t.src, t.dst)
		t.increase(t.node, constant(pieces))
	})
}

func (t transform) leafTwiddle(piece, run int) twiddle {
	descendants := t.lanes() / run
	return t.twiddle(descendants, piece*descendants, run)
}

func (t transform) forwardLeaf(low, high *vector, piece, width int) (*vector, *vector) {
	for run := t.lanes(); run >= width; run /= 2 {
		if run < t.lanes() {
			low, high = t.exchange(low, high, run)
		}
		low, high = t.forwardButterfly(low, high, t.leafTwiddle(piece, run))
	}
	low = t.trim(t.trim(low, t.twice), t.prime)
	high = t.trim(t.trim(high, t.twice), t.prime)
	if width == t.lanes() {
		return low, high
	}
	return t.zip(low, high, width)
}

func (t transform) inverseLeaf(low, high *vector, piece, width int) (*vector, *vector) {
	if width < t.lanes() {
		low, high = t.unzip(low, high, width)
	}
	for run := width; run <= t.lanes(); run *= 2 {
		low, high = t.inverseButterfly(low, high, t.leafTwiddle(piece, run))
		if run < t.lanes() {
			low, high = t.exchange(low, high, run)
		}
	}
	return low, high
}

func transformKernels() []kernel {
	const twoWideVectors = 32
	var all []kernel
	arguments := []string{"dst", "src", "node", "roots", "quotients", "stride", "nodes"}
	for layers := 1; layers <= mostLayers; layers++ {
		all = append(all, kernel{
			name: fmt.Sprint("forward", 1<<layers), counters: arguments,
			body: func(w *writer) { beginTransform(w).pass(layers, transform.forwardLayers) },
		}, kernel{
			name: fmt.Sprint("inverse", 1<<layers), counters: arguments,
			body: func(w *writer) { beginTransform(w).pass(layers, transform.inverseLayers) },
		})
	}
	for _, width := range []int{1, matrixWidth} {
		all = append(all, kernel{
			name: fmt.Sprint("forwardLeaves", width), counters: arguments[:5], leastWide: twoWideVectors,
			body: func(w *writer) { beginTransform(w).leaves(width, transform.forwardLeaf) },
		}, kernel{
			name: fmt.Sprint("inverseLeaves", width), counters: arguments[:5], leastWide: twoWideVectors,
			body: func(w *writer) { beginTransform(w).leaves(width, transform.inverseLeaf) },
		})
	}
	return all
}
