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
// The rows themselves are not needed, but only their residuals a·u + b·v: a pair
// of values at each point, which begins as (u, v). To eliminate a point is to
// change the rows so that both residuals vanish there. The row whose degree
// rises is the pivot. Eliminating a run of points multiplies every later pair by
// one 2x2 matrix of polynomials, which chunk.go finds by halving.
//
// This file cuts the points into chunks, which are aligned ranges, so that few
// more are sampled than the degree needs.

// Sampler fills u and v with the values of two functions at the ring's points
// from start on. The pair at a point may be scaled by anything, even zero.
type Sampler func(u, v []Elem, start int)

// SampleRange is the most points that a Sampler is asked for at once.
const SampleRange = 1 << 10

var (
	// ErrDegreeLimit reports a degree above the limit that the caller gave.
	ErrDegreeLimit = errors.New("the degree is above the limit")
	// ErrUndefined reports that the function is 0/0.
	ErrUndefined = errors.New("the function is 0/0 at every point")
)

const (
	// pointsPerWorker is the fewest points for which one more worker pays. Set by BenchmarkSearchDegree.
	pointsPerWorker = 1 << 13
	// mostWorkers is more than can gain, since the small chunks are serial.
	mostWorkers = 64
	// A chunk takes at most this share of the points that are left. A larger one
	// would spend more on its own matrix than that saves on the rest.
	chunkNumerator, chunkDenominator = 4, 7
	// lastRound is the part of the points, as a divisor, whose chunks are too
	// small to fold the large matrices for each.
	lastRound = 16
	// scratchGrowth is the ratio between the sizes that scratch space takes.
	scratchGrowth = 4
	// smallBuffers is the bytes of those that do not grow with the degree, or live briefly.
	smallBuffers = 256 << 10
)

// RationalDegree returns the degree of u/v in lowest terms. A good guess saves
// time and changes nothing else. The result is never too high, and is too low
// with a probability of about d/p^2 for values that look random. It needs 64 to
// divide p-1, and limit to be below p/4.
func (r *Ring) RationalDegree(ctx context.Context, sample Sampler, guess, limit int) (int, error) {
	return r.SearchDegree(ctx, []Sampler{sample}, guess, limit)
}

// SearchDegree is RationalDegree with a worker for each sampler, as far as the
// degree is high enough to gain. The samplers are of one function. They run at
// the same time, but never within one aligned range of SampleRange points, and
// in their range they may call the ring's Points and Evaluate. Their number has
// no effect on the result.
func (r *Ring) SearchDegree(ctx context.Context, samplers []Sampler, guess, limit int) (int, error) {
	guess = min(guess, limit)
	found := r.eliminateDirectly(samplers[0], guess)
	if !found.done {
		samplers = samplers[:min(len(samplers), UsefulWorkers(guess))]
		found = r.eliminateByChunks(ctx, samplers, pointsFor(guess), pointsFor(limit))
	}
	degree := found.used / 2
	if found.err == nil && (!found.done || degree > limit) {
		return degree, ErrDegreeLimit
	}
	return degree, found.err
}

// UsefulWorkers is the most samplers that SearchDegree uses for a guess.
func UsefulWorkers(guess int) int { return min(max(pointsFor(guess)/pointsPerWorker, 1), mostWorkers) }

// DegreeCost returns the most points that RationalDegree samples under a limit,
// and the most bytes that a ring takes for any number of such calls. Those
// include the memory that it outgrows, which a process may never get back.
func DegreeCost(limit int) (points int, bytes int64) {
	points = pointsFor(limit)
	return points, smallBuffers + kernel.GrowthFootprint(scratchFor(points), scratchGrowth) + tableMemory(tablesFor(points))
}

// pointsFor is how many points the chunks need for a degree, with one leaf to
// spare for the points that they must skip.
func pointsFor(degree int) int {
	return ((2*degree+1)/(leafPoints-witnesses) + 2) * leafPoints
}

func largestChunk(points int) int {
	return 1 << log2(max(points/chunkDenominator*chunkNumerator, leafPoints))
}

// scratchFor is the words that so many points need: their pairs, and as many
// again as the largest chunk has.
func scratchFor(points int) int { return kernel.PairWidth * (points + largestChunk(points)) }

// tablesFor is how far the twiddle tables reach for so many points.
func tablesFor(points int) int { return max(largestChunk(points), min(points, nearPoints)) }

// A chunk is an aligned range of points. Once it is eliminated, the place of its
// pairs holds the coefficients of its matrix.
type chunk struct{ start, size int }

func (c chunk) end() int { return c.start + c.size }

// nextChunk returns the first chunk of the points from start to end.
func nextChunk(start, end int) chunk {
	return chunk{start: start, size: alignedSize(start, largestChunk(end-start))}
}

// alignedSize lowers a power of two until it divides start.
func alignedSize(start, size int) int {
	both := start | size
	return both & -both
}

// search is the state of one degree.
type search struct {
	evaluator
	elimination
	ctx      context.Context
	backlog  backlog
	pairs    []Elem // for all points planned so far
	work     []Elem
	finished []chunk
}

// eliminateByChunks goes through the planned points, and if the degree is higher
// than guessed, through more and more up to the most.
func (r *Ring) eliminateByChunks(ctx context.Context, samplers []Sampler, planned, most int) elimination {
	crew := newCrew(len(samplers), r.cutoffs.shared)
	defer crew.dismiss()
	s := search{evaluator: evaluator{Ring: r, width: kernel.MatrixWidth, crew: crew}, ctx: ctx, backlog: backlog{crew: crew}}
	extra := roundUp(planned/lastRound, leafPoints)
	for start, end := 0, planned; start < most && !s.done; extra *= 2 {
		s.plan(end, most)
		s.sample(samplers, start, end)
		s.eliminateRange(start, end)
		start, end = end, min(end+extra, most)
	}
	return s.elimination
}

// plan makes room for so many points, and keeps the matrices found so far. The
// sizes of scratch space descend from the most that may be needed, so that what
// is outgrown adds up to little.
func (s *search) plan(points, most int) {
	s.reach(tablesFor(points))
	needed := scratchFor(points)
	if needed > cap(s.scratch) {
		words := scratchFor(most)
		for words/scratchGrowth >= needed {
			words /= scratchGrowth
		}
		s.scratch = kernel.Make(words)
		copy(s.scratch, s.pairs)
	}
	s.pairs = s.scratch[:kernel.PairWidth*points]
	s.work = s.scratch[len(s.pairs):needed]
}

// sample adds the first values of the pairs from start to end to the backlog.
func (s *search) sample(samplers []Sampler, start, end int) {
	for len(s.sampleBuffers) < len(samplers) {
		s.sampleBuffers = append(s.sampleBuffers, kernel.Make(2*SampleRange))
	}
	first := start / SampleRange * SampleRange
	s.backlog.add(first, SampleRange, roundUp(end-first, SampleRange)/SampleRange, func(worker, part int) {
		from := max(start, first+part*SampleRange)
		n := min(end, first+(part+1)*SampleRange) - from
		buffer := s.sampleBuffers[worker]
		u, v := buffer[:n], buffer[SampleRange:][:n]
		samplers[worker](u, v, from)
		s.mod.Zip(s.pairs[kernel.PairWidth*from:], u, v)
	})
}

func (s *search) pairsOf(c chunk) []Elem {
	return s.pairs[kernel.PairWidth*c.start : kernel.PairWidth*c.end()]
}

// eliminateRange works in rounds. A round is one large chunk, or all the small
// ones at the end. Later rounds are left alone, so helpers can sample them meanwhile.
func (s *search) eliminateRange(start, end int) {
	for start < end {
		roundEnd := nextChunk(start, end).end()
		if end-start <= max(end/lastRound, pointsPerWorker) {
			roundEnd = end
		}
		for _, c := range s.finished {
			s.applyMatrix(c, start, roundEnd)
		}
		for start < roundEnd {
			c := nextChunk(start, end)
			s.solve(s.pairsOf(c), s.work, start)
			if s.done {
				return
			}
			s.interpolate(s.pairsOf(c), start+c.size/2)
			s.applyMatrix(c, c.end(), roundEnd)
			s.finished = append(s.finished, c)
			start = c.end()
		}
	}
}

// applyMatrix multiplies the pairs from start to end by the matrix of an earlier chunk.
func (s *search) applyMatrix(c chunk, start, end int) {
	for start < end {
		size := alignedSize(start, min(c.size/2, powerAbove(end-start)))
		if end-start < size*3/4 {
			size /= 2
		}
		values := s.work[:kernel.MatrixWidth*size]
		s.evaluate(values, s.pairsOf(c), start)
		piece := chunk{start: start, size: min(size, end-start)}
		s.backlog.await(piece.end())
		s.mapPairs(s.pairsOf(piece), values)
		start = piece.end()
	}
}
