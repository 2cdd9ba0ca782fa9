package polyring

import (
	"runtime"
	"sync"
	"sync/atomic"

	"github.com/algent/algent/polyring/internal/kernel"
)

// A crew is a leader, the goroutine that made it, and helpers. The leader runs
// an algorithm that is serial, and hands out its long loops as jobs. Those last
// microseconds, which is less than it takes to wake a thread, so an idle helper
// keeps looking for a while before it sleeps. The leader takes parts too, and so
// never waits for a helper that has not begun.
//
// A nil crew is the leader alone.
type crew struct {
	size       int // with the leader
	leastWords int // that are worth sharing
	urgent     atomic.Pointer[job]
	background atomic.Pointer[task] // for helpers with nothing urgent to do
	dismissed  atomic.Bool
	alarm      chan struct{} // wakes a helper
	helpers    sync.WaitGroup
}

const (
	// patience is how often an idle helper looks for work before it sleeps: about a millisecond.
	patience = 1 << 19
	// linger is how often a helper looks for the next urgent job before it turns to
	// the backlog. Those jobs come in runs, and the backlog is best kept for between them.
	linger = 1 << 10
	// looksPerYield lets other goroutines run, and spares the scheduler's lock.
	looksPerYield = 1 << 12
	// partsPerWorker evens out the parts' times.
	partsPerWorker = 4
	// longestPart is the most words in a part, since the last one keeps the others waiting.
	longestPart = 1 << 16
	// sharedLayers is how many layers of a transform one shared pass does.
	sharedLayers = 3
)

// A job is numbered parts, which may run in any order.
type job struct {
	parts                int
	do                   func(worker, part int)
	taken, fromTop, done atomic.Int64
}

// newCrew starts the helpers, which the caller must dismiss.
func newCrew(size, leastWords int) *crew {
	if size < 2 {
		return nil
	}
	c := &crew{size: size, leastWords: leastWords, alarm: make(chan struct{}, size-1)}
	for worker := 1; worker < size; worker++ {
		c.helpers.Go(func() { c.help(worker) })
	}
	return c
}

// dismiss returns when no helper is at work.
func (c *crew) dismiss() {
	if c == nil {
		return
	}
	c.dismissed.Store(true)
	close(c.alarm)
	c.helpers.Wait()
}

func (c *crew) help(worker int) {
	for idle := 0; !c.dismissed.Load(); idle++ {
		urgent := c.urgent.Load()
		switch {
		case urgent != nil:
			if !urgent.runLast(worker) {
				c.awaitEnd(urgent)
			}
			idle = 0
		case idle < linger:
		case c.background.Load().runPressing(worker):
			idle = linger
		case idle < patience:
			pause(idle)
		default:
			<-c.alarm
			idle = linger
		}
	}
}

// awaitEnd returns when a job is no longer the urgent one.
func (c *crew) awaitEnd(j *job) {
	for looks := 1; c.urgent.Load() == j; looks++ {
		pause(looks)
	}
}

// pause is called by a worker that has looked so often in vain.
func pause(looks int) {
	if looks%looksPerYield == 0 {
		runtime.Gosched()
	}
}

func (c *crew) wake() {
	for len(c.alarm) < cap(c.alarm) {
		c.alarm <- struct{}{}
	}
}

// take claims a part, and returns how many were claimed before it.
func (j *job) take() (earlier int, ok bool) {
	if j.taken.Load() >= int64(j.parts) {
		return 0, false
	}
	earlier = int(j.taken.Add(1)) - 1
	return earlier, earlier < j.parts
}

// runLast does the last part of an urgent job that is left, or returns false.
// The leader works from the other end, so that from job to job a worker tends to
// meet the data that is in its cache.
func (j *job) runLast(worker int) bool {
	_, ok := j.take()
	if ok {
		j.do(worker, j.parts-int(j.fromTop.Add(1)))
		j.done.Add(1)
	}
	return ok
}

// offer leaves a task, and those below it, for idle helpers.
func (c *crew) offer(t *task) {
	if c != nil {
		c.background.Store(t)
		c.wake()
	}
}

// each returns when all parts are done.
func (c *crew) each(parts int, do func(part int)) {
	j := &job{parts: parts, do: func(_, part int) { do(part) }}
	c.urgent.Store(j)
	c.wake()
	own := 0
	for _, ok := j.take(); ok; _, ok = j.take() {
		do(own)
		own++
	}
	for looks := 1; int(j.done.Load()) < parts-own; looks++ {
		pause(looks)
	}
	c.urgent.Store(nil)
}

// shares reports whether work on so many words is worth sharing.
func (c *crew) shares(words int) bool { return c != nil && words >= c.leastWords }

// partsOf is how many parts to make of work on n words.
func (c *crew) partsOf(n int) int { return max(partsPerWorker*c.size, n/longestPart) }

// split covers the words from 0 to n, in runs of whole vectors.
func (c *crew) split(n int, do func(from, to int)) {
	if !c.shares(n) {
		do(0, n)
		return
	}
	run := roundUp(1+(n-1)/c.partsOf(n), kernel.WidestVector)
	c.each((n+run-1)/run, func(part int) { do(part*run, min((part+1)*run, n)) })
}

// sharedDepth is how many layers of a transform of n words are done in shared
// passes, so that the nodes below are enough for all workers, and short.
func (c *crew) sharedDepth(n int) int {
	depth := sharedLayers
	for c.shares(n>>depth) && (1<<depth < 2*c.size || n>>depth > longestPart) {
		depth += sharedLayers
	}
	return depth
}

// pass shares the pass that begins at some depth below a node of n words.
func (c *crew) pass(n, node, depth int, do func(from, to int, p kernel.Pass)) {
	size := n >> depth
	columns := size >> sharedLayers
	if !c.shares(n) {
		do(0, n, kernel.Pass{Node: node, Layers: sharedLayers, To: columns})
		return
	}
	strips := min(max(powerAbove(c.partsOf(n))>>depth, 1), columns/kernel.WidestVector)
	c.each(strips<<depth, func(part int) {
		k, strip := part/strips, part%strips
		do(k*size, (k+1)*size, kernel.Pass{
			Node:   node<<depth + k,
			Layers: sharedLayers,
			From:   strip * (columns / strips),
			To:     (strip + 1) * (columns / strips),
		})
	})
}

// beginForward does the shared passes of t.Forward, and returns their depth.
func (c *crew) beginForward(t kernel.Transform, dst, src []Elem, node int) (deepest int) {
	deepest = c.sharedDepth(len(dst))
	for depth := 0; depth < deepest; depth += sharedLayers {
		c.pass(len(dst), node, depth, func(from, to int, p kernel.Pass) { t.ForwardPass(dst[from:to], src[from:to], p) })
		src = dst
	}
	return deepest
}

// forward is t.Forward, shared.
func (c *crew) forward(t kernel.Transform, dst, src []Elem, node int) {
	deepest := c.beginForward(t, dst, src, node)
	size := len(dst) >> deepest
	c.each(1<<deepest, func(k int) { t.Forward(dst[k*size:][:size], dst[k*size:], node<<deepest+k) })
}

// inverse is t.Inverse, shared.
func (c *crew) inverse(t kernel.Transform, dst, src []Elem, node int) {
	deepest := c.sharedDepth(len(dst))
	size := len(dst) >> deepest
	c.each(1<<deepest, func(k int) { t.Inverse(dst[k*size:][:size], src[k*size:], node<<deepest+k) })
	for depth := deepest - sharedLayers; depth >= 0; depth -= sharedLayers {
		c.pass(len(dst), node, depth, func(from, to int, p kernel.Pass) { t.InversePass(dst[from:to], p) })
	}
}
