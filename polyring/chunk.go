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
	firstOn3 := work[:n]
	spare := work[n : 2*n]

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
	upper := application{values: on3, pairs: pairs[len(pairs)/2:], start: start + quarter, scale: s.one}
	lower := application{values: values, pairs: pairs[:len(pairs)/2], start: start, scale: s.one}
	if 4*quarter > s.block {
		s.interpolate(values, quarter)
	} else {
		s.untransform(values, values, 1)
		lower.scale = s.inversePowers[log2(quarter)] // makes up for extendSecond
	}
	s.applyOnQuarter(3, upper, values)
	s.applyOnQuarter(2, lower, values)
}

// An application multiplies the pairs from start on by the values of a matrix,
// and then scales those values.
type application struct {
	values, pairs []Elem
	start         int
	scale         Elem
}

// part returns so many of its points, from one on.
func (a application) part(from, points int) application {
	a.values = a.values[kernel.MatrixWidth*from:][:kernel.MatrixWidth*points]
	a.pairs = a.pairs[kernel.PairWidth*from:][:kernel.PairWidth*points]
	a.start += from
	return a
}

func (a *application) run(f Field) {
	f.mod.MapPairs(a.pairs, a.values)
	if a.scale != f.one {
		f.mod.Scale(a.values, a.values, a.scale)
	}
}

// applyOnQuarter finds the values for an application from coefficients, and runs it.
func (s *search) applyOnQuarter(number int, a application, coefficients []Elem) {
	quarter := len(a.values) / kernel.MatrixWidth
	if quarter > s.block {
		s.evaluate(a.values, coefficients, number*quarter)
		s.mapPairs(a.pairs, a.values)
		return
	}
	node := number
	if 4*quarter > s.block {
		var factor Elem
		node, factor = s.locate(number*quarter, quarter)
		s.twist(a.values, coefficients, factor, s.one)
		coefficients = a.values
	}
	if s.crew != nil && len(a.values) >= s.cutoffs.putOff {
		s.putOff(a, coefficients, node)
		return
	}
	s.transform(a.values, coefficients, node)
	a.run(s.Field)
}

// putOff does the first passes of the transform, and adds the rest to the backlog.
func (s *search) putOff(a application, coefficients []Elem, node int) {
	f := s.Field
	t := kernel.Transform{Modulus: s.mod, Table: &s.forward, Width: kernel.MatrixWidth}
	depth := s.crew.beginForward(t, a.values, coefficients, node)
	span := len(a.values) / kernel.MatrixWidth >> depth
	s.backlog.add(a.start, span, 1<<depth, func(_, k int) {
		part := a.part(k*span, span)
		t.Forward(part.values, part.values, node<<depth+k)
		part.run(f)
	})
}

// extendSecond gives on quarter 2 the matrix that has the values on3. Within a
// block it is too large by a factor, the number of points in a quarter.
func (s *search) extendSecond(on2, on3 []Elem) {
	quarter := len(on3) / kernel.MatrixWidth
	if 4*quarter > s.block {
		s.twist(on2, on3, s.one, s.one)
		s.interpolate(on2, 3*quarter)
		s.evaluate(on2, on2, 2*quarter)
		return
	}
	s.untransform(on2, on3, 3)
	s.transform(on2, on2, 2)
}

// The kernels below are shared when they are long. They ask first, since a
// function that is handed to the crew costs an allocation.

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
