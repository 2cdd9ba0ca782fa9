package ratmap

import (
	"github.com/algent/algent/polyring"
	"github.com/algent/algent/polyring/linear"
)

// Most points of a high degree are new, and would have to go through every step
// from the line on. But after k steps of a program of degree D the coordinates
// are polynomials of degree at most D^k, common factor and all. While that is
// low, evaluating them gives the very same values for much less than k steps.

const (
	// mostHeadDegree is where folding the polynomials costs more than a step. Set by BenchmarkIterate.
	mostHeadDegree = 8 * DefaultTile
	// headShare is the least ratio of the degree sought to theirs, for finding them to pay.
	headShare = 8
)

// headStart is the image of the line after some step, with nothing cancelled.
type headStart struct {
	step  int
	curve []polyring.Poly
}

// headStartMemory allows for the shorter head starts that came before.
func headStartMemory(width, limit int) int64 {
	length := polyring.TransformLength(min(limit/headShare, mostHeadDegree) + 1)
	return int64(2*width) * polyring.VectorMemory(length)
}

// planHeadStart returns the step to which one pays on the way to a degree, or 0, and how many
// points determine its polynomials.
func (p *Program) planHeadStart(lastStep, guess, tileSize int) (step, length int) {
	most := min(guess/headShare, mostHeadDegree)
	if tileSize != DefaultTile || most < DefaultTile {
		return 0, 0
	}
	degree := 1
	for step < lastStep && p.Degree <= most/degree {
		step++
		degree *= p.Degree
	}
	return step, max(polyring.TransformLength(degree+1), DefaultTile)
}

func newHeadStart(ring *polyring.Ring, step int, values [][]polyring.Elem) headStart {
	h := headStart{step: step}
	for _, x := range values {
		ring.Interpolate(x, 0)
		h.curve = append(h.curve, polyring.Poly(x).Trim())
	}
	return h
}

// prepareHeadStart takes the head start as far as pays for a degree.
func (o *Orbit) prepareHeadStart(guess int) {
	step, length := o.in.Pointwise.planHeadStart(o.step, guess, o.tiles.size)
	if step <= o.headStart.step {
		return
	}
	t := o.tracers[0]
	values := linear.NewMatrix(o.tiles.width, length)
	for index := range length / DefaultTile {
		t.passing.step = blank
		t.advance(t.passing, index, step)
		for i, x := range t.passing.coordinates {
			copy(values[i][index*DefaultTile:], x)
		}
	}
	o.headStart = newHeadStart(o.in.Point.Ring, step, values)
}

// mostHeadDepth is the depth of a staircase beyond which a head start saves too small a part.
const mostHeadDepth = 32

// prepareHeadStart makes a later staircase of the current triangle: a diagonal and the one before.
// Its curve has their slots in order, as far as the current step needs them. A tile that has
// begun lower can go on from it, but not the other way round.
func (s *Staircase) prepareHeadStart(guess int) {
	head := &s.triangle.headStart
	diagonal, length := s.quad.Pointwise.planHeadStart(s.step, guess, len(s.ones))
	if diagonal < head.step {
		diagonal, length = head.step, s.triangle.headLength
	}
	width := 2 * s.quad.Fields()
	count := (2*(s.step-diagonal) + 1) * width
	if diagonal == 0 || s.depth > mostHeadDepth || diagonal == head.step && count == len(head.curve) {
		return
	}
	*head = headStart{}
	c := s.climbers[0]
	values := linear.NewMatrix(count, length)
	for start := 0; start < length; start += DefaultTile {
		current := c.blankTile()
		for current.step < s.step {
			c.addColumn(current, start, diagonal)
			for slot := max(diagonal, 2*current.step-diagonal-1); slot <= 2*current.step-diagonal; slot++ {
				for i, x := range c.slot(current, slot) {
					copy(values[(slot-diagonal)*width+i][start:], x)
				}
			}
		}
	}
	*head = newHeadStart(s.in.Point.Ring, diagonal, values)
	s.triangle.headLength = length
}
