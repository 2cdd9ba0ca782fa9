package scan

import (
	"context"
	"math/big"
	"slices"

	"github.com/algent/algent/internal/expr"
	"github.com/algent/algent/internal/ratmap"
	"github.com/algent/algent/kahanmap"
)

// screen follows the same initial values for sample after sample, with one compiled system.
type screen struct {
	*Scanner
	tracks    []track // nil if these values give no map
	underRoot []int   // the axes that an algebraic number depends on
}

// A track is the screen of a map, or of one direction of a lattice equation.
type track struct {
	in      *ratmap.Instance
	orbit   ratmap.Follower
	degrees []int // the generic ones
	steps   []int // those whose degrees need checking
}

func (s *Scanner) newScreen(settings []string) *screen {
	c := &screen{Scanner: s}
	system, err := s.family.With(settings...)
	if err != nil {
		return c // the full analysis will meet the error too
	}
	quads := ratmap.QuadsOf(system)
	if quads == nil {
		c.addTrack(ratmap.Of(system), nil, s.generic.Degrees)
		return c
	}
	isGeneric := func(own kahanmap.Direction, generic Directed) bool { return own == generic.Direction }
	if !slices.EqualFunc(system.Describe().Lattice.Directions, s.generic.Directions, isGeneric) {
		return c
	}
	for i, quad := range quads {
		if !c.addTrack(quad.Map, quad, s.generic.Directions[i].Degrees) {
			c.tracks = nil
			break
		}
	}
	return c
}

// addTrack returns false if no prime suits. The quad is nil for a map.
func (c *screen) addTrack(m *ratmap.Map, quad *ratmap.Quad, generic []*big.Int) bool {
	for i, a := range c.grid.axes {
		if m.UnderRoot(a.name) {
			c.underRoot = append(c.underRoot, i)
		}
	}
	in, err := m.NewSource(c.plan.Seed, "screen").Draw()
	if err != nil {
		return false
	}
	t := track{in: in}
	for _, d := range generic {
		t.degrees = append(t.degrees, int(d.Int64()))
	}
	last := len(t.degrees) - 1
	isStationary := quad == nil && m.CheckStationary() == nil
	for n := 1; n <= last; n++ {
		// Where a stationary map has d_last = d_n·d_(last-n), a drop at n shows at the last step too.
		if n == last || !isStationary || t.degrees[last] != t.degrees[n]*t.degrees[last-n] {
			t.steps = append(t.steps, n)
		}
	}
	tile := ratmap.TileFor(t.degrees[last])
	if quad != nil {
		t.orbit = quad.NewStaircase(in, tile)
	} else {
		t.orbit = in.NewOrbit(tile)
	}
	c.tracks = append(c.tracks, t)
	return true
}

// passes reports that a sample is surely ordinary. Bad luck can only make it fail.
func (c *screen) passes(ctx context.Context, values []value) bool {
	for _, t := range c.tracks {
		c.set(t.in.Point, values)
		t.orbit.Restart()
		if !t.in.Refresh() {
			return false
		}
		for _, n := range t.steps {
			// No sample has a higher degree than the generic one.
			if !t.orbit.Reaches(ctx, n, t.degrees[n], c.highest) {
				return false
			}
		}
	}
	return c.tracks != nil
}

// set gives the parameters the values that are not compiled in.
func (c *screen) set(point *expr.Point, values []value) {
	for i, v := range values {
		name := c.grid.axes[i].name
		if v.formula != "" {
			delete(point.Set, name)
			continue
		}
		x := point.Ring.FromInt(v.num)
		if v.den != 1 {
			x = point.Ring.Mul(x, point.Ring.Inv(point.Ring.FromInt(v.den)))
		}
		point.Set[name] = x
	}
}

// screenMemory is the bytes that one screen takes.
func (s *Scanner) screenMemory() (bytes int64) {
	if s.onlySizes() {
		return compiledBytes
	}
	if s.bySize != nil {
		for _, sized := range s.bySize {
			bytes = max(bytes, sized.screenMemory())
		}
		return bytes
	}
	m := ratmap.Of(s.family)
	if m == nil {
		for _, quad := range ratmap.QuadsOf(s.family) {
			needed, tiles := quad.OrbitMemory(s.highest, s.plan.Steps)
			bytes += needed + tiles + compiledBytes*int64(quad.Pointwise.Size())
		}
		return bytes
	}
	needed, tiles := m.OrbitMemory(s.highest, s.plan.Steps)
	return needed + tiles + compiledBytes*int64(m.Pointwise.Size())
}
