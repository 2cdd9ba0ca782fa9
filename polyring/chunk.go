package polyring

import "github.com/algent/algent/polyring/internal/kernel"

// As in the half-GCD, the first half of a chunk is eliminated, its matrix is
// applied to the second half, that is eliminated, and the two matrices are
// multiplied. Here the matrices stay as values, which saves most transforms.
//
// The matrix of n points has degree below n/2, so its values at the upper half
// of those points determine it. They take just the room of the n pairs, and
// replace them. Number the quarters of the chunk from 0 to 3. The first half
// yields its matrix on quarter 1 and the second on quarter 3, and both are
// wanted on quarters 2 and 3.
//
// Two freedoms save work. A matrix may be scaled by a constant. And all points
// may be scaled by one, so every aligned range is taken for the first of the ring.

// cancelSpan is how many points pass between looks at the context.
const cancelSpan = 1 << 14

// solve eliminates the points from start on, and replaces their pairs by their
// matrix. It needs as many words of work as there are in pairs.
func (s *search) solve(pairs, work []Elem, start int) {
	n := len(pairs) / kernel.PairWidth
	if n == leafPoints {
		s.backlog.await(start + n)
		s.solveLeaf(s.Ring, pairs)
		return
	}
	if n == cancelSpan && s.ctx.Err() != nil {
		s.stop(s.ctx.Err())
		return
	}
	// Each of these has room for a matrix on one quarter.
	lower, upper := pairs[:n], pairs[n:]
	firstOn3, spare := work[:n], work[n:2*n]

	s.solve(lower, work, start)
	if s.done {
		return
	}
	s.backlog.await(start + n)
	s.applyFirst(lower, firstOn3, upper, start+n/2)

	s.solve(upper, spare, start+n/2)
	if s.done {
		return
	}
	s.extendSecond(spare, upper)
	s.compose(lower, spare, lower)
	s.compose(upper, upper, firstOn3)
}

// applyFirst moves a matrix from quarter 1 to quarter 2, gives it on quarter 3
// too, and applies it to the pairs of those quarters, which begin at start.
func (s *search) applyFirst(values, on3, pairs []Elem, start int) {
	quarter := len(values) / kernel.MatrixWidth
	if 4*quarter > s.block {
		s.interpolate(values, quarter)
	} else {
		s.untransform(values, values, 1)
	}
	s.applyOnQuarter(3, on3, values, pairs[len(pairs)/2:], start+quarter)
	s.applyOnQuarter(2, values, values, pairs[:len(pairs)/2], start)
}

// applyOnQuarter evaluates a matrix on one quarter, and applies it to the pairs
// there. Of a long transform it does the first passes, and puts off the rest.
func (s *search) applyOnQuarter(number int, values, coefficients, pairs []Elem, start int) {
	quarter := len(values) / kernel.MatrixWidth
	if quarter > s.block {
		s.evaluate(values, coefficients, number*quarter)
		s.mapPairs(pairs, values)
		return
	}
	node := number
	if 4*quarter > s.block {
		var factor Elem
		node, factor = s.locate(number*quarter, quarter)
		s.twist(values, coefficients, factor, s.one)
		coefficients = values
	}
	if s.crew == nil || len(values) < s.cutoffs.putOff {
		s.transform(values, coefficients, node)
		s.mapPairs(pairs, values)
		return
	}
	s.applyLater(values, coefficients, pairs, node, start)
}

func (s *search) applyLater(values, coefficients, pairs []Elem, node, start int) {
	t := kernel.Transform{Modulus: s.mod, Table: &s.forward, Width: kernel.MatrixWidth}
	depth := s.crew.beginForward(t, values, coefficients, node)
	span := len(values) / kernel.MatrixWidth >> depth
	s.backlog.add(start, span, 1<<depth, func(_, k int) {
		part := values[kernel.MatrixWidth*span*k:][:kernel.MatrixWidth*span]
		t.Forward(part, part, node<<depth+k)
		t.Modulus.MapPairs(pairs[kernel.PairWidth*span*k:][:kernel.PairWidth*span], part)
	})
}

// extendSecond gives on quarter 2 the matrix that has the values on3, to the same scale.
func (s *search) extendSecond(on2, on3 []Elem) {
	quarter := len(on3) / kernel.MatrixWidth
	if 4*quarter > s.block {
		s.scale(on2, on3, s.one)
		s.interpolate(on2, 3*quarter)
		s.evaluate(on2, on2, 2*quarter)
		return
	}
	s.scale(on2, on3, s.inversePowers[log2(quarter)])
	s.untransform(on2, on2, 3)
	s.transform(on2, on2, 2)
}

// The kernels below are shared when they are long. They ask first, since a
// function that is handed to the crew costs an allocation.

func (s *search) scale(dst, a []Elem, c Elem) { s.twist(dst, a, s.one, c) }

func (s *search) mapPairs(pairs, matrices []Elem) {
	mod := s.mod
	if !s.crew.shares(len(matrices)) {
		mod.MapPairs(pairs, matrices)
		return
	}
	s.crew.split(len(pairs), func(from, to int) { mod.MapPairs(pairs[from:to], matrices[2*from:]) })
}

func (s *search) compose(dst, a, b []Elem) {
	mod := s.mod
	if !s.crew.shares(len(dst)) {
		mod.Compose(dst, a, b)
		return
	}
	s.crew.split(len(dst), func(from, to int) { mod.Compose(dst[from:to], a[from:], b[from:]) })
}
