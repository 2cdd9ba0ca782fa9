package polyring

import "sync/atomic"

// Elimination is serial, but it needs the pairs only one after another. So the
// work that makes later pairs, by sampling or by applying a matrix, is put off.
// Helpers run ahead with it when they are idle, and the leader does what it
// needs and they have not begun.

// backlog is a stack of such work. A task is added only when those below it have
// finished with its points, so the top one is the most pressing.
type backlog struct {
	crew *crew
	top  *task
}

// A task is a job whose parts make the pairs of consecutive ranges of points.
type task struct {
	job
	through, span int // the first point not known to be ready, and the points in a part
	ready         []atomic.Bool
	next          int // the part of that point
	below         *task
}

// add puts off so many parts, which begin at a point.
func (b *backlog) add(start, span, parts int, do func(worker, part int)) {
	t := &task{through: start, span: span, ready: make([]atomic.Bool, parts), below: b.top}
	t.parts = parts
	t.do = func(worker, part int) {
		do(worker, part)
		t.ready[part].Store(true)
	}
	b.top = t
	b.crew.offer(t)
}

// await returns when the pairs before end are ready.
func (b *backlog) await(end int) {
	for looks := 1; b.top != nil && b.top.through < end; looks++ {
		t := b.top
		if !t.ready[t.next].Load() {
			if !t.runFirst(0) {
				pause(looks)
			}
			continue
		}
		t.next++
		t.through += t.span
		if t.next == t.parts {
			b.top = t.below
		}
	}
}

// runFirst does the first part that is left of a task, or returns false.
func (t *task) runFirst(worker int) bool {
	part, ok := t.take()
	if ok {
		t.do(worker, part)
	}
	return ok
}

// runPressing does a part of the highest task that has one left, or returns false.
func (t *task) runPressing(worker int) bool {
	for t != nil && !t.runFirst(worker) {
		t = t.below
	}
	return t != nil
}
