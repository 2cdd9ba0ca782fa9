package ratmap

import (
	"context"
	"errors"
	"math"
	"slices"

	"github.com/algent/algent/internal/expr"
	"github.com/algent/algent/polyring"
)

const (
	// firstDepth is the last diagonal that tiles first have room for. It doubles from there.
	firstDepth = 16
	// Above this degree new tiles are kept only while it grows by less than a part of
	// itself. Otherwise most points of the next step are new anyway.
	mostKeptDegree, slowGrowthDivisor = 1 << 17, 4
)

// Staircase follows random initial values (a + b·s)/(c + d·s) under a quad equation. Like an
// Orbit it holds rational functions of s by their values. A tile holds the latest column of a
// triangle, and its step is that column's number; see quad.go.
type Staircase struct {
	Pace
	quad      *Quad
	in        *Instance
	common    []polyring.Elem   // c and d
	initial   [][]polyring.Elem // a and b, by slot and field
	ones      []polyring.Elem   // for a tile
	triangles []*triangle
	depth     int
	tileBytes int64
	last      int // the latest degree
	climbers  []*climber
	samplers  []polyring.Sampler // of the climbers

	// These belong to the current degree.
	step     int
	keep     bool // new tiles
	triangle *triangle
	field    int
	cancellation
}

type triangle struct {
	schedule   *Schedule
	tiles      *tileStore
	headStart  headStart
	headLength int // the points that it was found from
}

// NewStaircase draws initial values, for an instance of the quad's Map.
func (q *Quad) NewStaircase(in *Instance, tileSize int) *Staircase {
	s := &Staircase{
		quad:      q,
		in:        in,
		common:    in.Random(2),
		ones:      slices.Repeat([]polyring.Elem{in.Point.Ring.One()}, tileSize),
		tileBytes: math.MaxInt64,
	}
	for place := range q.Period {
		s.triangles = append(s.triangles, &triangle{schedule: q.schedule(in, place)})
	}
	s.addClimber()
	return s
}

// newTileStore has room for the slots that are in use on the way to a diagonal.
func (q *Quad) newTileStore(depth, size int) *tileStore {
	return &tileStore{width: 2 * q.Fields() * (depth + 2), size: size}
}

// outgrownTiles allows for the tiles of all lesser depths.
const outgrownTiles = 2

// OrbitMemory is that of a Map, for a staircase.
func (q *Quad) OrbitMemory(limit, steps int) (needed, tiles int64) {
	points, needed := polyring.DegreeCost(limit)
	store := q.newTileStore(max(firstDepth, steps), DefaultTile)
	climber := int64(store.width)*(polyring.VectorMemory(DefaultTile)+bookkeepingBytes) + q.tracerMemory()
	head := headStartMemory(2*q.Fields()*(2*min(steps, mostHeadDepth)+1), limit)
	needed += int64(q.Period)*(q.scheduleMemory(squaresThrough(steps))+head) + int64(polyring.UsefulWorkers(limit))*climber
	return needed, outgrownTiles * int64(q.Period) * store.memory(points)
}

// LimitTiles is as for an Orbit.
func (s *Staircase) LimitTiles(bytes int64) { s.tileBytes = bytes }

// Restart returns to the staircase, after a change to the point's Set.
func (s *Staircase) Restart() {
	for _, t := range s.triangles {
		t.schedule.Refresh()
		t.headStart = headStart{}
		if t.tiles != nil {
			t.tiles.reset()
		}
	}
}

// aim makes ready to sample a diagonal.
func (s *Staircase) aim(ctx context.Context, step, guess int) error {
	s.step = step
	s.cancellation = ctx.Done()
	isUsedAgain := step != s.LastStep || s.quad.Fields() > 1
	s.keep = isUsedAgain && guess <= max(mostKeptDegree, s.last+s.last/slowGrowthDivisor)
	if step > s.depth {
		s.deepen()
	}
	for len(s.initial) < (2*step+1)*s.quad.Fields() {
		s.initial = append(s.initial, s.in.Random(2))
	}
	for _, t := range s.triangles {
		if _, err := t.schedule.At(squaresThrough(step) - 1); err != nil {
			return &StepError{Step: step, Cause: expr.ErrDivisionByZero}
		}
	}
	return nil
}

// deepen begins anew with wider tiles. The work that is lost is a small part of what follows.
func (s *Staircase) deepen() {
	s.depth = max(firstDepth, 2*s.depth, s.step)
	if s.LastStep >= s.step {
		s.depth = min(s.depth, s.LastStep)
	}
	for _, t := range s.triangles {
		t.headStart = headStart{}
		t.tiles = s.quad.newTileStore(s.depth, len(s.ones))
		t.tiles.spare = s.tileBytes / outgrownTiles / int64(len(s.triangles))
	}
}

// sites points the samplers at each field of each triangle's top in turn.
func (s *Staircase) sites(yield func() bool) {
	for _, s.triangle = range s.triangles {
		for s.field = range s.quad.Fields() {
			if !yield() {
				return
			}
		}
	}
}

// Reaches is as for an Orbit.
func (s *Staircase) Reaches(ctx context.Context, step, degree, limit int) bool {
	if s.aim(ctx, step, degree) != nil {
		return false
	}
	for range s.sites {
		s.prepareHeadStart(degree)
		if s.in.Point.Ring.ShowsDegree(s.samplers[0], degree) {
			return !s.isCancelled()
		}
	}
	found, err := s.Degree(ctx, step, degree, limit)
	return err == nil && found >= degree
}

// Degree returns the highest degree on a diagonal, which may not be earlier than the
// one asked before. Bad luck can only make it too low.
func (s *Staircase) Degree(ctx context.Context, step, guess, limit int) (highest int, err error) {
	guess = min(guess, limit)
	if err := s.aim(ctx, step, guess); err != nil {
		return 0, err
	}
	for len(s.climbers) < min(s.Workers, polyring.UsefulWorkers(guess)) {
		s.addClimber()
	}
	for range s.sites {
		s.prepareHeadStart(guess)
		degree, err := s.in.Point.Ring.SearchDegree(ctx, s.samplers, guess, limit)
		switch {
		case ctx.Err() != nil:
			return 0, ctx.Err()
		case errors.Is(err, polyring.ErrUndefined):
			return 0, &StepError{Step: step, Cause: expr.ErrDivisionByZero}
		case err != nil || degree == 0: // a constant field
			return 0, err
		}
		highest = max(highest, degree)
	}
	s.last = highest
	return highest, nil
}

// A climber is one worker's means to move tiles up a triangle.
type climber struct {
	*Staircase
	vectors polyring.Vectors
	machine *Machine
	passing *tile // holds the points that are not stored
	square  [][]polyring.Elem
}

func (s *Staircase) addClimber() {
	f := s.in.Point.Ring.Field
	c := &climber{Staircase: s, vectors: f.Vectors(), machine: NewMachine(s.quad.Pointwise, f, len(s.ones))}
	s.climbers = append(s.climbers, c)
	s.samplers = append(s.samplers, c.sample)
}

// sample gives the numerator and the denominator of one field at the top of the triangle.
func (c *climber) sample(u, v []polyring.Elem, start int) {
	tiles := c.triangle.tiles
	for len(u) > 0 && !c.isCancelled() {
		index, offset := start/tiles.size, start%tiles.size
		current := tiles.get(index, c.keep)
		if current == nil {
			current = c.blankTile()
		}
		for current.step < c.step {
			c.addColumn(current, index*tiles.size, c.step)
		}
		top := c.slot(current, c.step)
		n := copy(v, top[2*c.field][offset:])
		copy(u, top[2*c.field+1][offset:])
		u, v = u[n:], v[n:]
		start += n
	}
}

// blankTile returns the one that is not stored.
func (c *climber) blankTile() *tile {
	if c.passing == nil {
		c.passing = &tile{}
	}
	// In one piece it would take whole huge pages, which a small budget cannot spare.
	for len(c.passing.coordinates) < c.triangle.tiles.width {
		c.passing.coordinates = append(c.passing.coordinates, polyring.NewVector(len(c.ones)))
	}
	c.passing.step = blank
	return c.passing
}

// slot returns the denominator and the numerator of each field in a slot. Those to the left
// of the latest column are done with, so the tile is used as a ring.
func (c *climber) slot(current *tile, slot int) [][]polyring.Elem {
	width := 2 * c.quad.Fields()
	return current.coordinates[slot*width%len(current.coordinates):][:width]
}

// addColumn takes a tile, which has the points from start on, one column further, but not above a diagonal.
func (c *climber) addColumn(current *tile, start, highest int) {
	lowest := c.triangle.headStart.step
	current.step = max(current.step+1, lowest)
	column := current.step
	for slot := max(lowest, 2*column-lowest-1); slot <= 2*column-lowest; slot++ {
		c.layOut(c.slot(current, slot), slot, start)
	}
	for diagonal := lowest + 1; diagonal <= min(column, highest); diagonal++ {
		square := Square{Column: column, Diagonal: diagonal}
		behind := c.slot(current, square.Slot())
		c.square = append(c.square[:0], behind...)
		c.square = append(c.square, c.slot(current, square.Slot()-1)...)
		c.square = append(c.square, c.slot(current, square.Slot()+1)...)
		coefficients, _ := c.triangle.schedule.At(square.number()) // aim has seen that they exist
		c.machine.move(coefficients, c.square)
		copy(behind, c.square)
	}
}

// layOut fills a slot with its initial values, or with those of the head start.
func (c *climber) layOut(values [][]polyring.Elem, slot, start int) {
	ring := c.in.Point.Ring
	if head := c.triangle.headStart; head.step > 0 {
		for i, x := range values {
			ring.Evaluate(x, head.curve[(slot-head.step)*len(values)+i], start)
		}
		return
	}
	parameter := c.machine.spare()
	ring.Points(parameter, start)
	for field := range c.quad.Fields() {
		own := c.initial[slot*c.quad.Fields()+field]
		c.vectors.Combine2(values[2*field], c.ones, parameter, c.common[0], c.common[1])
		c.vectors.Combine2(values[2*field+1], c.ones, parameter, own[0], own[1])
	}
}
