package scan

import (
	"context"

	"github.com/algent/algent/internal/ratmap"
)

// screen follows one line for sample after sample, without allocating.
type screen struct {
	*Scanner
	in        *ratmap.Instance // nil if these values give no map
	orbit     *ratmap.Orbit
	underRoot []int
	steps     []int // those whose degrees need checking
}

func (s *Scanner) newScreen(settings []string) *screen {
	c := &screen{Scanner: s}
	system, err := s.family.With(settings...)
	if err != nil {
		return c
	}
	m := ratmap.Of(system)
	for i, a := range s.grid.axes {
		if m.UnderRoot(a.name) {
			c.underRoot = append(c.underRoot, i)
		}
	}
	if c.in, err = m.NewSource(s.plan.Seed, "screen").Draw(); err != nil {
		return c
	}
	last := len(s.screen) - 1
	for n := 1; n <= last; n++ {
		// Where d_last = d_n·d_(last-n), a drop at n shows at the last step too.
		if n == last || m.FixedStart() || s.screen[last] != s.screen[n]*s.screen[last-n] {
			c.steps = append(c.steps, n)
		}
	}
	c.orbit = c.in.NewOrbit(ratmap.TileFor(s.screen[last]))
	return c
}

// passes reports that a sample is surely ordinary. Bad luck can only make it fail.
func (c *screen) passes(ctx context.Context, values []value) bool {
	if c.in == nil {
		return false
	}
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
	if c.orbit.Restart(); !c.in.Refresh() {
		return false
	}
	for _, n := range c.steps {
		if degree, err := c.orbit.Degree(ctx, n, c.screen[n], c.screen[n]); err != nil || degree != c.screen[n] {
			return false
		}
	}
	return true
}
