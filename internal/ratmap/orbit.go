package ratmap

import (
	"context"
	"math"
	"slices"

	"github.com/algent/algent/polyring"
)

// DefaultTile is how many points go through a program together: enough to hide
// the calls, few enough to stay in cache. It divides polyring.SampleRange, so no
// two workers meet in a tile. Set by BenchmarkIterate.
const DefaultTile = 512

// TileFor returns the size of tile that wastes nothing when Reaches is asked for
// a low degree, which takes twice as many points.
func TileFor(degree int) int { return min(vectorStride(2*degree), DefaultTile) }

// A Follower is an Orbit or a Staircase.
type Follower interface {
	Degree(ctx context.Context, step, guess, limit int) (int, error)
	Reaches(ctx context.Context, step, degree, limit int) bool
	Restart()
}

// Pace is what a Follower may be told. It changes no degree.
type Pace struct {
	// Workers is how many processors one degree may use, with tiles of the default size.
	Workers int
	// LastStep, if known, spares the memory that only later steps would use.
	LastStep int
}

// Orbit follows a random line under the map. It holds the polynomials of the
// image by their values, where a step is pointwise and a common factor is
// harmless, so nothing is ever multiplied out or divided.
type Orbit struct {
	Pace
	in             *Instance
	schedule       *Schedule
	differentiator *Differentiator
	line           [2][]polyring.Elem // the coordinates are line[0]·t + line[1]
	mix            [2][]polyring.Elem // two combinations of the coordinates
	checked        int                // steps known to be defined and dominant
	ones           []polyring.Elem    // for a tile
	tiles          tileStore
	headStart      headStart
	tracers        []*tracer
	samplers       []polyring.Sampler // of the tracers

	// These belong to the current degree, and are set by aim.
	step int
	cancellation
}

// NewOrbit draws a line.
func (in *Instance) NewOrbit(tileSize int) *Orbit {
	width := in.Dimension() + 1
	o := &Orbit{
		in:             in,
		schedule:       in.Schedule(in.Pointwise),
		differentiator: NewDifferentiator(in.Pointwise, in.Point.Ring.Field),
		line:           [2][]polyring.Elem{in.Random(width), in.Random(width)},
		mix:            [2][]polyring.Elem{in.Random(width), in.Random(width)},
		ones:           slices.Repeat([]polyring.Elem{in.Point.Ring.One()}, tileSize),
		tiles:          tileStore{width: width, size: tileSize, spare: math.MaxInt64},
	}
	o.addTracer()
	return o
}

// OrbitMemory is the most bytes that an orbit takes, with its ring, for degrees
// up to a limit and for so many steps. It holds for any number of workers. The
// part for tiles can be cut, by LimitTiles.
func (m *Map) OrbitMemory(limit, steps int) (needed, tiles int64) {
	points, needed := polyring.DegreeCost(limit)
	store := tileStore{width: m.Dimension() + 1, size: DefaultTile}
	needed += headStartMemory(store.width, limit) + m.scheduleMemory(steps)
	needed += int64(polyring.UsefulWorkers(limit)) * m.tracerMemory()
	return needed, store.memory(points)
}

// LimitTiles gives the bytes that a new orbit may use to keep points from step to
// step. Points beyond that go through all the steps for every degree.
func (o *Orbit) LimitTiles(bytes int64) { o.tiles.spare = bytes }

func (m *Map) tracerMemory() int64 {
	vectors := m.Pointwise.registers + m.Dimension() + 2
	return polyring.VectorMemory(vectors*DefaultTile) + polyring.VectorMemory(2*polyring.SampleRange)
}

// Restart returns to step 0, after a change to the point's Set.
func (o *Orbit) Restart() {
	o.schedule.Refresh()
	o.checked = 0
	o.headStart = headStart{}
	o.tiles.reset()
}

// aim makes ready to sample the image after a step.
func (o *Orbit) aim(ctx context.Context, step int) error {
	// From a generic start, the first step speaks for all.
	for ; o.checked < step && (o.checked == 0 || o.in.FixedStart()); o.checked++ {
		if err := o.schedule.CheckStep(o.differentiator, o.checked); err != nil {
			return err
		}
	}
	o.step = step
	o.cancellation = ctx.Done()
	_, err := o.schedule.At(step - 1)
	return err
}

// Reaches reports that Degree would give a certain degree or more. It spares the
// points that show that there is no more.
func (o *Orbit) Reaches(ctx context.Context, step, degree, limit int) bool {
	if o.aim(ctx, step) != nil {
		return false
	}
	if o.in.Point.Ring.ShowsDegree(o.samplers[0], degree) {
		return !o.isCancelled()
	}
	found, err := o.Degree(ctx, step, degree, limit)
	return err == nil && found >= degree
}

// Degree returns the degree of the image after the given step, which may not be
// earlier than the one asked before. Bad luck can only make it too low.
func (o *Orbit) Degree(ctx context.Context, step, guess, limit int) (int, error) {
	if err := o.aim(ctx, step); err != nil {
		return 0, err
	}
	guess = min(guess, limit)
	o.prepareHeadStart(guess)
	for len(o.tracers) < min(o.Workers, polyring.UsefulWorkers(guess)) {
		o.addTracer()
	}
	degree, err := o.in.Point.Ring.SearchDegree(ctx, o.samplers, guess, limit)
	if ctx.Err() != nil {
		return 0, ctx.Err()
	}
	return degree, err
}

// A tracer is one worker's means to move tiles along the orbit.
type tracer struct {
	*Orbit
	vectors polyring.Vectors
	machine *Machine
	passing *tile // holds the points that are not stored
}

func (o *Orbit) addTracer() {
	f := o.in.Point.Ring.Field
	t := &tracer{Orbit: o, vectors: f.Vectors(), machine: NewMachine(o.in.Pointwise, f, o.tiles.size)}
	t.passing = &o.tiles.newTiles(1)[0]
	o.tracers = append(o.tracers, t)
	o.samplers = append(o.samplers, t.sample)
}

// sample gives two random combinations of the coordinates, which have the same
// common factor as all of them. Once cancelled it gives nothing of use.
func (t *tracer) sample(u, v []polyring.Elem, start int) {
	for len(u) > 0 && !t.isCancelled() {
		index, offset := start/t.tiles.size, start%t.tiles.size
		current := t.tiles.get(index, t.step != t.LastStep)
		if current == nil {
			current = t.passing
			current.step = blank
		}
		t.advance(current, index, t.step)
		n := min(len(u), t.tiles.size-offset)
		t.combine(u[:n], t.mix[0], current.coordinates, offset)
		t.combine(v[:n], t.mix[1], current.coordinates, offset)
		u, v = u[n:], v[n:]
		start += n
	}
}

// A cancellation is the Done of a context.
type cancellation <-chan struct{}

func (c cancellation) isCancelled() bool {
	select {
	case <-c:
		return true
	default:
		return false
	}
}

// advance brings the tile with the given number to a step.
func (t *tracer) advance(current *tile, index, step int) {
	if current.step == blank {
		t.layOut(current, index*t.tiles.size)
	}
	for ; current.step < step; current.step++ {
		coefficients, _ := t.schedule.At(current.step) // aim has seen that they exist
		t.machine.move(coefficients, current.coordinates)
	}
}

// layOut fills a tile with the line, or with a later image, at the points from start on.
func (t *tracer) layOut(current *tile, start int) {
	ring := t.in.Point.Ring
	current.step = t.headStart.step
	if current.step > 0 {
		for i, x := range current.coordinates {
			ring.Evaluate(x, t.headStart.curve[i], start)
		}
		return
	}
	parameter := t.machine.spare()
	ring.Points(parameter, start)
	for i, x := range current.coordinates {
		t.vectors.Combine2(x, parameter, t.ones, t.line[0][i], t.line[1][i])
	}
}

// combine sets dst to the sum of c[i]·x[i], from an offset on in each x[i].
func (t *tracer) combine(dst, c []polyring.Elem, x [][]polyring.Elem, offset int) {
	sum := x[0][offset:]
	scale := c[0]
	for i := 1; i < len(x); i += 3 {
		switch len(x) - i {
		case 1:
			t.vectors.Combine2(dst, sum, x[i][offset:], scale, c[i])
		case 2:
			t.vectors.Combine3(dst, sum, x[i][offset:], x[i+1][offset:], scale, c[i], c[i+1])
		default:
			t.vectors.Combine4(dst, sum, x[i][offset:], x[i+1][offset:], x[i+2][offset:], scale, c[i], c[i+1], c[i+2])
		}
		sum, scale = dst, t.in.Point.Ring.One()
	}
}
