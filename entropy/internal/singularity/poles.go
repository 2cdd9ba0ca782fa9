package singularity

import (
	"context"
	"math/big"

	"github.com/algent/algent/internal/ratmap"
	"github.com/algent/algent/polyring"
)

// The degree of a variable in one initial value is its number of poles on the
// line where only that value moves.
//
// With generic constants for the other values, these lines are parallel and fill
// the affine space. So at its affine points such a line still crosses each
// hypersurface once and at a generic place, and cohorts work as before. Only its
// point at infinity is special, and that gets a germ and a cohort of its own. A
// pole is a contact with the hyperplane at infinity, which is therefore counted
// as a component.

// NewAxisCounter returns a counter for the line on which one affine coordinate,
// counted from 0, is free, and the others are generic constants.
func NewAxisCounter(ctx context.Context, in *ratmap.Instance, budget Budget, coordinate int) (*Counter, error) {
	c, err := NewCounter(ctx, in, budget)
	if err != nil {
		return nil, err
	}
	c.poles = make([][]*big.Int, in.Dimension())
	// The free value is 1/ε.
	line := []polyring.Poly{{0, c.ring.One()}}
	for _, constant := range in.Random(in.Dimension()) {
		line = append(line, polyring.Poly{0, constant})
	}
	line[1+coordinate] = polyring.Poly{c.ring.One()}
	atZero := polyring.Poly{0, c.ring.One()}
	c.cohorts = []cohort{{germ: c.newGerm(line, atZero, 0), size: big.NewInt(1)}}
	return c, nil
}

func (c *Counter) countsPoles() bool { return c.poles != nil }

// Poles returns, for a counter from NewAxisCounter, the degree of each affine
// coordinate after 0 to so many steps. If it establishes fewer, it says why.
func (c *Counter) Poles(ctx context.Context, steps int) (columns [][]*big.Int, reason error) {
	_, reason = c.Degrees(ctx, steps+1)
	for _, column := range c.poles {
		columns = append(columns, column[:min(len(column), steps+1)])
	}
	return columns, reason
}
