package singularity

import (
	"fmt"
	"strings"

	"github.com/algent/algent/internal/ratmap"
	"github.com/algent/algent/polyring"
)

// A constant of a pattern is known only modulo p, at random values of the
// parameters. It gets a name if it is a small fraction, alone or times or over one
// or two parameters. There are at most about mostCandidates such names of each
// kind, so the chance that one fits a constant by accident is below 10^-4.

const mostCandidates = 1 << 14

// constants names elements of F_p.
type constants struct {
	field polyring.Field
	// byLength lists the products of no, one and two parameters or their inverses.
	byLength [3][]product
}

type product struct {
	above, below []string
	value        polyring.Elem
}

func newConstants(in *ratmap.Instance) *constants {
	f := in.Point.Ring.Field
	var singles, pairs []product
	for _, name := range in.ParameterNames() {
		value := in.Point.Parameter(name)
		singles = append(singles, product{above: []string{name}, value: value}, product{below: []string{name}, value: f.Inv(value)})
	}
	for i, a := range singles {
		for _, b := range singles[i:] {
			pair := product{value: f.Mul(a.value, b.value)}
			pair.above = append(append(pair.above, a.above...), b.above...)
			pair.below = append(append(pair.below, a.below...), b.below...)
			pairs = append(pairs, pair)
		}
	}
	return &constants{field: f, byLength: [3][]product{{{value: f.One()}}, singles, pairs}}
}

// name writes a nonzero constant in the system language, or as unnamedConstant.
func (c *constants) name(constant polyring.Elem) string {
	for _, products := range c.byLength {
		// There are fewer than 2·height² fractions up to a height.
		height := 0
		for len(products) > 0 && 2*(height+1)*(height+1)*len(products) <= mostCandidates {
			height++
		}
		for _, p := range products {
			num, den, ok := c.smallFraction(c.field.Mul(constant, c.field.Inv(p.value)), height)
			if ok {
				return p.times(num, den)
			}
		}
	}
	return unnamedConstant
}

func (c *constants) smallFraction(x polyring.Elem, height int) (num, den int, ok bool) {
	for den := 1; den <= height; den++ {
		multiple := c.field.Mul(x, c.field.FromInt(int64(den)))
		positive := int(c.field.Residue(multiple))
		negative := int(c.field.Residue(c.field.Neg(multiple)))
		switch {
		case positive <= height:
			return positive, den, true
		case negative <= height:
			return -negative, den, true
		}
	}
	return 0, 0, false
}

// times writes the product times a fraction.
func (p product) times(num, den int) string {
	sign := ""
	if num < 0 {
		sign, num = "-", -num
	}
	above := factors(num, p.above)
	below := factors(den, p.below)
	switch {
	case below == "1":
		return sign + above
	case strings.Contains(below, "*"):
		return sign + above + "/(" + below + ")"
	}
	return sign + above + "/" + below
}

func factors(number int, names []string) string {
	if len(names) == 2 && names[0] == names[1] {
		names = []string{names[0] + "^2"}
	}
	if number != 1 || len(names) == 0 {
		names = append([]string{fmt.Sprint(number)}, names...)
	}
	return strings.Join(names, "*")
}
