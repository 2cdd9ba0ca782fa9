package polyring

import "github.com/algent/algent/polyring/internal/kernel"

const (
	// leafPoints is the size of chunk whose points are eliminated one by one.
	// Set by BenchmarkRationalDegree.
	leafPoints = 32
	// witnesses is how many points of a leaf are never eliminated. They confirm
	// a solution, and keep a matrix on n points below degree n/2.
	witnesses = 2

	leafWords = kernel.PairWidth * leafPoints
)

// elimination is how far the search for a degree has come.
type elimination struct {
	used int // points eliminated
	done bool
	err  error
}

func (e *elimination) stop(err error) {
	e.done = true
	e.err = err
}

// eliminate treats the first n pairs, save the witnesses. A point where the
// pivot vanishes by accident is skipped, as any point may be.
func (e *elimination) eliminate(mod kernel.Modulus, pairs, points []Elem, n int) {
	for from := 0; ; {
		j := mod.Eliminate(pairs, points, from, n-witnesses)
		e.used += j - from
		if j >= n-witnesses {
			return
		}
		pivots, others := countNonzero(pairs[kernel.PairWidth*j : kernel.PairWidth*n])
		switch {
		case pivots > 0:
			from = j + 1
			continue
		case others >= witnesses:
			e.stop(nil)
		case others == 0 && j == 0:
			e.stop(ErrUndefined)
		}
		return
	}
}

// countNonzero counts among the first and among the second members of pairs.
func countNonzero(pairs []Elem) (first, second int) {
	for i := 0; i < len(pairs); i += kernel.PairWidth {
		if pairs[i] != 0 {
			first++
		}
		if pairs[i+1] != 0 {
			second++
		}
	}
	return first, second
}

// eliminateDirectly tries to find a low degree with no matrices at all.
func (r *Ring) eliminateDirectly(sample Sampler, guess int) (e elimination) {
	pairs := r.sampleFew(sample, 2*guess+2+witnesses)
	if pairs != nil {
		e.eliminate(r.mod, pairs, r.directPoints, len(pairs)/kernel.PairWidth)
	}
	return e
}

// ShowsDegree is a quick proof that u/v has at least a given low degree d: a
// lower one would let no more than 2d-1 points be eliminated. False says nothing.
func (r *Ring) ShowsDegree(sample Sampler, degree int) bool {
	if degree < 1 {
		return false
	}
	last := 2*degree - 1
	pairs := r.sampleFew(sample, last+1)
	return pairs != nil && r.mod.Eliminate(pairs, r.directPoints, 0, last) == last && pairs[kernel.PairWidth*last] != 0
}

// sampleFew returns the pairs of the first n points or a few more, and nil if
// they are too many to eliminate directly.
func (r *Ring) sampleFew(sample Sampler, n int) []Elem {
	n = roundUp(n, kernel.WidestVector/kernel.PairWidth)
	if n > r.cutoffs.direct {
		return nil
	}
	room := roundUp(n, kernel.WidestVector)
	work := r.work(4 * room)
	u, v, pairs := work[:n], work[room:][:n], work[2*room:][:kernel.PairWidth*n]
	if len(r.directPoints) < len(pairs) {
		r.directPoints = kernel.Make(len(pairs))
		r.Points(u, 0)
		r.mod.Zip(r.directPoints, u, u)
	}
	sample(u, v, 0)
	r.mod.Zip(pairs, u, v)
	return pairs
}

// leafTables hold the pairs of a leaf and then the columns of its matrix on its
// upper half. A column changes just as a pair does, so one sweep updates both.
type leafTables struct {
	pairs, points []Elem
	identity      []Elem
}

func newLeafTables(r *Ring) *leafTables {
	t := &leafTables{pairs: kernel.Make(2 * leafWords), points: kernel.Make(2 * leafWords)}
	for i := range leafPoints {
		t.points[kernel.PairWidth*i] = r.point(i)
		t.points[leafWords+kernel.PairWidth*i] = r.point(leafPoints/2 + i/2)
	}
	for range leafPoints / 2 {
		t.identity = append(t.identity, r.one, 0, 0, r.one)
	}
	return t
}

// solveLeaf is solve for leafPoints points.
func (e *elimination) solveLeaf(r *Ring, pairs []Elem) {
	if r.leaf == nil {
		r.leaf = newLeafTables(r)
	}
	t := r.leaf
	copy(t.pairs, pairs)
	copy(t.pairs[leafWords:], t.identity)
	e.eliminate(r.mod, t.pairs, t.points, leafPoints)
	r.mod.Normalize(pairs, t.pairs[leafWords:])
}
