package singularity

import (
	"math/big"
	"slices"

	"github.com/algent/algent/internal/expr"
	"github.com/algent/algent/internal/ratmap"
	"github.com/algent/algent/polyring"
	"github.com/algent/algent/polyring/formula"
	"github.com/algent/algent/polyring/mpoly"
)

// A constant is known only modulo p, at random values of the parameters. It is
// recognized if it is simple: a small fraction, times or over a few parameters.
// For each number of parameters there are at most mostCandidates simple constants,
// so the chance that one fits by accident is below 10^-4.
const (
	mostCandidates = 1 << 13
	mostParameters = 3 // counted with repeats
)

// simple is a fraction times a product of powers of the parameters.
type simple struct {
	fraction  *big.Rat
	exponents []int
}

// constants recognizes elements of F_p.
type constants struct {
	point *expr.Point
	field polyring.Field
	names []string // of the parameters
	// products lists the exponents whose absolute values add up to 0, 1, and so on.
	products [][][]int
}

func newConstants(in *ratmap.Instance) *constants {
	c := &constants{point: in.Point, field: in.Point.Ring.Field, names: in.ParameterNames()}
	products := [][]int{make([]int, len(c.names))}
	for len(c.products) <= mostParameters && heightFor(len(products)) > 0 {
		c.products = append(c.products, products)
		products = withOneMore(products)
	}
	return c
}

// heightFor returns how large fractions may be beside so many products. Up to a
// height there are at most 2·height² of them.
func heightFor(products int) int {
	height := 0
	for products > 0 && 2*(height+1)*(height+1)*products <= mostCandidates {
		height++
	}
	return height
}

// withOneMore takes an exponent one further from zero. Each result comes once,
// as no exponent is changed before the last that is not zero.
func withOneMore(products [][]int) [][]int {
	var longer [][]int
	for _, exponents := range products {
		for k, e := range slices.Backward(exponents) {
			for _, sign := range []int{1, -1} {
				if e*sign >= 0 {
					next := slices.Clone(exponents)
					next[k] += sign
					longer = append(longer, next)
				}
			}
			if e != 0 {
				break
			}
		}
	}
	return longer
}

// recognize returns a nonzero constant as a simple one, or false.
func (c *constants) recognize(constant polyring.Elem) (simple, bool) {
	for _, products := range c.products {
		height := heightFor(len(products))
		for _, exponents := range products {
			product := simple{fraction: big.NewRat(1, 1), exponents: exponents}
			ratio := c.field.Mul(constant, c.field.Inv(product.at(c.point, c.names)))
			product.fraction = c.smallFraction(ratio, height)
			if product.fraction != nil {
				return product, true
			}
		}
	}
	return simple{}, false
}

func (c *constants) smallFraction(x polyring.Elem, height int) *big.Rat {
	for den := int64(1); den <= int64(height); den++ {
		multiple := c.field.Mul(x, c.field.FromInt(den))
		positive := int64(c.field.Residue(multiple))
		negative := int64(c.field.Residue(c.field.Neg(multiple)))
		switch {
		case positive <= int64(height):
			return big.NewRat(positive, den)
		case negative <= int64(height):
			return big.NewRat(-negative, den)
		}
	}
	return nil
}

// at returns the value where the named parameters have those of a point.
func (s simple) at(point *expr.Point, names []string) polyring.Elem {
	f := point.Ring.Field
	value, _ := f.FromRat(s.fraction) // its denominator is small
	for k, e := range s.exponents {
		switch {
		case e > 0:
			value = f.Mul(value, f.Pow(point.Parameter(names[k]), uint64(e)))
		case e < 0:
			value = f.Mul(value, f.Inv(f.Pow(point.Parameter(names[k]), uint64(-e))))
		}
	}
	return value
}

// text writes a nonzero constant in the system language, or as UnnamedConstant.
func (c *constants) text(constant polyring.Elem) string {
	s, ok := c.recognize(constant)
	if !ok {
		return UnnamedConstant
	}
	write := func(number *big.Int, sign int) formula.Formula {
		exponents := make([]int, len(s.exponents))
		for k, e := range s.exponents {
			exponents[k] = max(sign*e, 0)
		}
		return mpoly.Style{Names: c.names}.Formula(mpoly.Poly{mpoly.NewMonomial(exponents...): new(big.Rat).SetInt(number)})
	}
	return formula.Quotient(write(s.fraction.Num(), 1), write(s.fraction.Denom(), -1)).String()
}
