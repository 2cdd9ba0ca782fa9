package scan

import (
	"context"

	"github.com/algent/algent/internal/ratmap"
)

// screen follows one line for sample after sample, with one compiled map.
type screen struct {
	*Scanner
	in        *ratmap.Instance // nil if these values give no map
	orbit     *ratmap.Orbit
	underRoot []int // the axes that an algebraic number depends on
	steps     []int // those whose degrees need checking
}

func (s *Scanner) newScreen(settings []string) *screen {
	c := &screen{Scanner: s}
	system, err := s.family.With(settings...)
	if err != nil {
		return c // the full analysis will meet the error too
	}
	m := ratmap.Of(system)
	for i, a := range s.grid.axes {
		if m.UnderRoot(a.name) {
			c.underRoot = append(c.underRoot, i)
		}
	}
	c.in, err = m.NewSource(s.plan.Seed, "screen").Draw()
	if err != nil {
		return c
	}
	last := len(s.degrees) - 1
	for n := 1; n <= last; n++ {
		// Where d_last = d_n·d_(last-n), a drop at n shows at the last step too.
		if n == last || m.FixedStart() || s.degrees[last] != s.degrees[n]*s.degrees[last-n] {
			c.steps = append(c.steps, n)
		}
	}
	c.orbit = c.in.NewOrbit(ratmap.TileFor(s.degrees[last]))
	return c
}

// passes reports that a sample is surely ordinary. Bad luck can only make it fail.
func (c *screen) passes(ctx context.Context, values []value) bool {
	if c.in == nil {
		return false
	}
	c.set(values)
	c.orbit.Restart()
	if !c.in.Refresh() {
		return false
	}
	for _, n := range c.steps {
		// No sample has a higher degree than the generic one.
		if !c.orbit.Reaches(ctx, n, c.degrees[n], c.highest) {
			return false
		}
	}
	return true
}

// set gives the parameters the values that are not compiled in.
func (c *screen) set(values []value) {
	point := c.in.Point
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
	needed, tiles := m.OrbitMemory(s.highest, s.plan.Steps)
	return needed + tiles + compiledBytes*int64(m.Pointwise.Size())
}
