package polyring

import (
	"context"
	"errors"

	"github.com/algent/algent/polyring/internal/kernel"
)

// The degree of u/v in lowest terms is the least degree of a pair of polynomials
// (a, b) with a·u + b·v = 0. Two rows (a, b) generate all the pairs for which
// this holds at the points seen so far. Each further point raises the degree of
// one row, in turn, until a row holds at every point unaided. So 2d+1 points
// prove the degree is at least d, whatever factor u and v have in common.
//
// Only the residuals a·u + b·v matter. As in the half-GCD, half the points are
// treated first, and their 2x2 matrix is then applied to the other half. Here
// the matrices stay as values, which saves most of the transforms.

// Sampler fills u and v with the values of two functions at the ring's points
// from start on. The pair at a point may be scaled by anything, even zero.
type Sampler func(u, v []Elem, start int)

var (
	// ErrDegreeLimit reports a degree above the limit that the caller gave.
	ErrDegreeLimit = errors.New("the degree is above the limit")
	// ErrUndefined reports that the function is 0/0.
	ErrUndefined = errors.New("the function is 0/0 at every point")
)

const (
	// leafPoints is where the recursion ends. Set by BenchmarkRationalDegree.
	leafPoints = 64
	// witnesses is how many points of a leaf are never eliminated. They confirm
	// a solution, and keep a matrix on n points below degree n/2.
	witnesses = 2
	// cancelSpan is how many points pass between looks at the context.
	cancelSpan = 1 << 14
)

// RationalDegree returns the degree of u/v in lowest terms. A good guess saves
// time and changes nothing else. The result is never too high, and is too low
// with a probability of about d/p^2 for values that look random. It needs 64 to
// divide p-1, and limit to be below p/4.
func (r *Ring) RationalDegree(ctx context.Context, sample Sampler, guess, limit int) (int, error) {
	s := interpolation{Ring: r, ctx: ctx}
	if n := (2*guess + 2 + witnesses + 7) &^ 7; n <= r.cutoffs.direct {
		work := r.work(3 * n)
		rows, x := [2][]Elem{work[:n], work[n : 2*n]}, work[2*n:]
		r.Points(x, 0)
		sample(rows[0], rows[1], 0)
		s.eliminate(rows, x, n)
	}
	if !s.done {
		s.used = 0
		s.solveChunks(sample, pointsFor(min(guess, limit)), pointsFor(limit))
	}
	if s.err == nil && (!s.done || s.used/2 > limit) {
		s.err = ErrDegreeLimit
	}
	return s.used / 2, s.err
}

// pointsFor is how many points the recursion needs for a degree, with one leaf
// to spare for the points that it must skip.
func pointsFor(degree int) int {
	return ((2*degree+1)/(leafPoints-witnesses) + 2) * leafPoints
}

type interpolation struct {
	*Ring
	ctx  context.Context
	used int // points eliminated; row used%2 is the next pivot
	done bool
	err  error
}

// solveChunks works through aligned powers of two, so that the points sampled
// exceed the points needed by little.
func (s *interpolation) solveChunks(sample Sampler, planned, most int) {
	var earlier []matrix
	s.reach(min(planned, s.block))
	for start := 0; start < most; {
		n := 1 << log2(max(planned-start, start/16, leafPoints))
		if start > 0 {
			n = min(n, start&-start)
		}
		work := s.work(8 * n)
		rows, values := [2][]Elem{work[:n], work[n : 2*n]}, quarters(work[2*n:6*n])
		sample(rows[0], rows[1], start)
		for _, m := range earlier {
			for i, entry := range m {
				s.Evaluate(values[i], entry, start)
			}
			s.apply(rows[0], rows[1], values)
		}
		values = quarters(work[2*n : 4*n])
		if s.solve(start, rows, values, work[4*n:]); s.done {
			return
		}
		var m matrix
		for i, entry := range quarters(append(kernel.Make[Elem](2 * n)[:0], work[2*n:4*n]...)) {
			s.Interpolate(entry, start+n/2)
			m[i] = entry
		}
		earlier, start = append(earlier, m), start+n
	}
}

func quarters(a []Elem) [4][]Elem {
	n := len(a) / 4
	return [4][]Elem{a[:n], a[n : 2*n], a[2*n : 3*n], a[3*n:]}
}

func (s *interpolation) apply(x, y []Elem, m [4][]Elem) { s.mod.Apply(x, y, m[0], m[1], m[2], m[3]) }

// solve eliminates the n points from start on, and sets out to the values of
// their matrix at the upper n/2 of them. It needs 4n elements of work.
func (s *interpolation) solve(start int, rows [2][]Elem, out [4][]Elem, work []Elem) {
	n := len(rows[0])
	if n <= s.block {
		// A matrix passes up as values, so it need not know its block's shift.
		start %= s.block
	}
	if n == leafPoints {
		s.solveLeaf(start, rows, out)
		return
	}
	if n == cancelSpan && s.ctx.Err() != nil {
		s.done, s.err = true, s.ctx.Err()
		return
	}
	half, quarter := n/2, n/4
	inner := quarters(work[:2*n])
	var upper [4][]Elem
	for i, entry := range inner {
		upper[i] = entry[quarter:]
	}
	if s.solve(start, [2][]Elem{rows[0][:half], rows[1][:half]}, upper, work[2*n:]); s.done {
		return
	}
	for i, entry := range upper {
		s.extend(out[i], start+half, entry, start+quarter)
	}
	rows = [2][]Elem{rows[0][half:], rows[1][half:]}
	s.apply(rows[0], rows[1], out)
	if s.solve(start+half, rows, upper, work[2*n:]); s.done {
		return
	}
	for i, entry := range upper {
		spare := rows[0][:quarter]
		copy(spare, entry)
		s.extend(inner[i][:quarter], start+half, spare, start+half+quarter)
	}
	s.apply(out[0], out[2], inner)
	s.apply(out[1], out[3], inner)
}

// extend takes a polynomial's values at the points from on, which it destroys,
// to its values at the points to on.
func (s *interpolation) extend(dst []Elem, to int, values []Elem, from int) {
	if to+len(dst) > s.block {
		s.Interpolate(values, from)
		s.Evaluate(dst, values, to)
		return
	}
	n, level := len(values), log2(len(values))
	s.reach(to + len(dst))
	s.mod.Inverse(values, from>>level, &s.inverse)
	for i := 0; i < len(dst); i += n {
		s.mod.Scale(dst[i:i+n], values, s.inversePowers[level])
		s.mod.Forward(dst[i:i+n], (to+i)>>level, &s.forward)
	}
}

// solveLeaf appends the two columns of the matrix to the residuals, so that one
// sweep updates all three.
func (s *interpolation) solveLeaf(start int, rows [2][]Elem, out [4][]Elem) {
	const n, half = leafPoints, leafPoints / 2
	var first, second, x [2 * n]Elem
	s.reach(start + n)
	copy(x[:n], s.unity[start:])
	copy(x[n:], x[half:n])
	copy(x[n+half:], x[half:n])
	copy(first[:], rows[0])
	copy(second[:], rows[1])
	for i := range half {
		first[n+i], second[n+half+i] = s.one, s.one
	}
	s.eliminate([2][]Elem{first[:], second[:]}, x[:], n)
	copy(out[0], first[n:])
	copy(out[1], first[n+half:])
	copy(out[2], second[n:])
	copy(out[3], second[n+half:])
}

// eliminate treats the first n places of the rows, save the witnesses. A point
// where the pivot vanishes by accident is skipped, as any point may be.
func (s *interpolation) eliminate(rows [2][]Elem, x []Elem, n int) {
	for j := 0; ; j++ {
		stop := s.mod.Eliminate(rows[s.used%2], rows[1-s.used%2], x, j, n-witnesses)
		s.used += stop - j
		if j = stop; j >= n-witnesses {
			return
		}
		if countNonzero(rows[s.used%2][j:n]) > 0 {
			continue
		}
		switch informative := countNonzero(rows[1-s.used%2][j:n]); {
		case informative >= witnesses:
			s.done = true
		case informative == 0 && j == 0:
			s.done, s.err = true, ErrUndefined
		}
		return
	}
}

func countNonzero(a []Elem) int {
	count := 0
	for _, x := range a {
		if x != 0 {
			count++
		}
	}
	return count
}
