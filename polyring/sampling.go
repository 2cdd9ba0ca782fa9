package polyring

import (
	"sync/atomic"

	"github.com/algent/algent/polyring/internal/kernel"
)

// SampleRange is the most points that a Sampler is asked for at once.
const SampleRange = 1 << 10

// sampling fills in the pairs of a range of points, in pieces. Helpers run
// ahead when they are idle, and the leader does what it needs and they have not begun.
type sampling struct {
	job     *job
	first   int // the number of the first piece
	ready   []atomic.Bool
	next    int // the first piece that is not known to be ready
	through int // the points before it
}

// begin sets out to sample the points from start to the end of pairs.
func (s *sampling) begin(r *Ring, crew *crew, samplers []Sampler, pairs []Elem, start int) {
	end := len(pairs) / kernel.PairWidth
	first := start / SampleRange
	ready := make([]atomic.Bool, (end-1)/SampleRange+1-first)
	for len(r.sampleBuffers) < len(samplers) {
		r.sampleBuffers = append(r.sampleBuffers, kernel.Make(2*SampleRange))
	}
	*s = sampling{first: first, ready: ready, through: start}
	s.job = &job{parts: len(ready), do: func(worker, piece int) {
		from := max(start, (first+piece)*SampleRange)
		n := min(end, (first+piece+1)*SampleRange) - from
		u, v := r.sampleBuffers[worker][:n], r.sampleBuffers[worker][SampleRange:][:n]
		samplers[worker](u, v, from)
		r.mod.Zip(pairs[kernel.PairWidth*from:], u, v)
		ready[piece].Store(true)
	}}
	crew.offer(s.job)
}

// await returns when the points before end are sampled.
func (s *sampling) await(end int) {
	for looks := 1; s.through < end; looks++ {
		switch {
		case s.ready[s.next].Load():
			s.next++
			s.through = (s.first + s.next) * SampleRange
		case !s.job.runFirst(0):
			pause(looks)
		}
	}
}
