package ratmap

import (
	"context"
	"slices"

	"github.com/algent/algent/polyring"
)

// DefaultTile is how many points go through a program together: enough to hide
// the calls, few enough to stay in cache. Set by BenchmarkIterate.
const DefaultTile = 512

// TileFor returns the size of tile that wastes nothing up to a low degree, which
// takes twice as many points and a few more.
func TileFor(degree int) int { return min((2*degree+4+7)&^7, DefaultTile) }

// Orbit follows a random line under the map. It holds the polynomials of the
// image by their values, where a step is pointwise and a common factor is
// harmless, so nothing is ever multiplied out or divided.
type Orbit struct {
	in             *Instance
	vectors        polyring.Vectors
	schedule       *Schedule
	machine        *Machine
	differentiator *Differentiator
	line, mix      [2][]polyring.Elem
	tileSize       int
	tiles          []tile
	checked        int // steps known to be defined and dominant
}

type tile struct {
	step        int // -1 before the line is laid out
	coordinates [][]polyring.Elem
}

// NewOrbit draws a line. The size of a tile is a multiple of eight.
func (in *Instance) NewOrbit(tileSize int) *Orbit {
	f, n := in.Point.Ring.Field, in.Dimension()+1
	return &Orbit{
		in: in, vectors: f.Vectors(), schedule: in.Schedule(in.Pointwise), tileSize: tileSize,
		machine: NewMachine(in.Pointwise, f, tileSize), differentiator: NewDifferentiator(in.Pointwise, f),
		line: [2][]polyring.Elem{in.Random(n), in.Random(n)}, mix: [2][]polyring.Elem{in.Random(n), in.Random(n)},
	}
}

// Restart returns to step 0, after a change to the point's Set.
func (o *Orbit) Restart() {
	o.schedule.Refresh()
	o.checked = 0
	for i := range o.tiles {
		o.tiles[i].step = -1
	}
}

// Degree returns the degree of the image after the given step, which may not be
// earlier than the one asked before. Bad luck can only make it too low.
func (o *Orbit) Degree(ctx context.Context, step, guess, limit int) (int, error) {
	for ; o.checked < step && (o.checked == 0 || o.in.FixedStart()); o.checked++ {
		if err := o.schedule.CheckStep(o.differentiator, o.checked); err != nil {
			return 0, err
		}
	}
	if _, err := o.schedule.At(step - 1); err != nil {
		return 0, err
	}
	// Two random combinations of the coordinates have the same common factor as all of them.
	degree, err := o.in.Point.Ring.RationalDegree(ctx, func(u, v []polyring.Elem, start int) {
		for done := 0; done < len(u) && (done == 0 || ctx.Err() == nil); {
			coordinates, offset := o.advance((start+done)/o.tileSize, step), (start+done)%o.tileSize
			n := min(len(u)-done, o.tileSize-offset)
			o.combine(u[done:done+n], o.mix[0], coordinates, offset)
			o.combine(v[done:done+n], o.mix[1], coordinates, offset)
			done += n
		}
	}, guess, limit)
	if ctx.Err() != nil {
		return 0, ctx.Err()
	}
	return degree, err
}

func (o *Orbit) advance(index, step int) [][]polyring.Elem {
	for len(o.tiles) <= index {
		// Storage comes in pieces that double, up to a size that wastes little.
		const mostWords = 1 << 20
		words := len(o.line[0]) * o.tileSize
		for storage := range slices.Chunk(polyring.NewVector(words*max(1, min(len(o.tiles), mostWords/words))), words) {
			o.tiles = append(o.tiles, tile{-1, slices.Collect(slices.Chunk(storage, o.tileSize))})
		}
	}
	t := &o.tiles[index]
	if t.step < 0 {
		parameter, ones := o.machine.outputs[0], t.coordinates[0]
		o.in.Point.Ring.Points(parameter, index*o.tileSize)
		for i := range ones {
			ones[i] = o.in.Point.Ring.One()
		}
		for i, x := range slices.Backward(t.coordinates) {
			o.vectors.Combine2(x, parameter, ones, o.line[0][i], o.line[1][i])
		}
		t.step = 0
	}
	for ; t.step < step; t.step++ {
		coefficients, _ := o.schedule.At(t.step) // Degree has seen that they exist
		for i, image := range o.machine.Run(coefficients, t.coordinates) {
			copy(t.coordinates[i], image)
		}
	}
	return t.coordinates
}

func (o *Orbit) combine(dst, c []polyring.Elem, x [][]polyring.Elem, offset int) {
	sum, scale := x[0][offset:], c[0]
	for c, x = c[1:], x[1:]; len(x) > 0; sum, scale = dst, o.in.Point.Ring.One() {
		switch len(x) {
		case 1:
			o.vectors.Combine2(dst, sum, x[0][offset:], scale, c[0])
			x = nil
		case 2:
			o.vectors.Combine3(dst, sum, x[0][offset:], x[1][offset:], scale, c[0], c[1])
			x = nil
		default:
			o.vectors.Combine4(dst, sum, x[0][offset:], x[1][offset:], x[2][offset:], scale, c[0], c[1], c[2])
			c, x = c[3:], x[3:]
		}
	}
}
