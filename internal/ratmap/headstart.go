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

// prepareHeadStart takes the head start as far as pays for a degree.
func (o *Orbit) prepareHeadStart(guess int) {
	most := min(guess/headShare, mostHeadDegree)
	if o.tiles.size != DefaultTile || most < DefaultTile {
		return
	}
	step := 0
	degree := 1
	for step < o.step && o.in.Pointwise.Degree <= most/degree {
		step++
		degree *= o.in.Pointwise.Degree
	}
	if step <= o.headStart.step {
		return
	}
	t := o.tracers[0]
	length := max(polyring.TransformLength(degree+1), DefaultTile)
	values := linear.NewMatrix(o.tiles.width, length)
	for index := range length / DefaultTile {
		t.passing.step = blank
		t.advance(t.passing, index, step)
		for i, x := range t.passing.coordinates {
			copy(values[i][index*DefaultTile:], x)
		}
	}
	o.headStart = headStart{step: step}
	for _, x := range values {
		o.in.Point.Ring.Interpolate(x, 0)
		o.headStart.curve = append(o.headStart.curve, polyring.Poly(x).Trim())
	}
}
