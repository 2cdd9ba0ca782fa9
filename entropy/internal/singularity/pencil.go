package singularity

import (
	"fmt"
	"math/big"
	"slices"

	"github.com/algent/algent/internal/ratmap"
	"github.com/algent/algent/polyring"
)

// The Jacobian is only ever evaluated. It is read on the lines through one
// random point w,
//
//	X = t·w + (0, b_1 + z_1, ..., b_(N-1) + z_(N-1), 1),
//
// where its repeated factors are dropped line by line. That leaves a polynomial
// in t and z of much lower degree, which is interpolated and then factored.

// sheet is a polynomial in z whose coefficients are polynomials in t.
type sheet map[monomial]polyring.Poly

const (
	maxJacobianDegree = 2000
	maxLines          = 40_000
)

type pencil struct {
	*Counter
	coefficients []polyring.Elem // of the Jacobian at one step
	w, b         []polyring.Elem
}

func (c *Counter) newPencil(step int) (pencil, error) {
	coefficients, err := c.criticalSchedule.At(step)
	n, one := c.in.Dimension(), c.ring.One()
	p := pencil{c, coefficients, c.in.Random(n + 1), c.in.Random(n + 1)}
	p.w[0], p.b[0], p.b[n] = one, 0, one
	return p, err
}

func (p pencil) line(z []polyring.Elem) ratmap.Curve {
	line := make(ratmap.Curve, len(p.w))
	for i := range line {
		line[i] = polyring.Poly{p.b[i], p.w[i]}
	}
	for i, x := range z {
		line[i+1][0] = p.ring.Add(line[i+1][0], x)
	}
	return line
}

// jacobianOn returns the Jacobian on the line at an integer point z.
func (p pencil) jacobianOn(z monomial) polyring.Poly {
	offsets := make([]polyring.Elem, len(p.w)-2)
	for i := range offsets {
		offsets[i] = p.ring.FromInt(int64(z.exponent(i)))
	}
	for i, x := range p.line(offsets) {
		p.ring.Evaluate(p.points[i], x, 0)
	}
	values := slices.Clone(p.machine.Run(p.coefficients, p.points)[0])
	p.ring.Interpolate(values, 0)
	p.work += int64(p.critical.Size()*(12+len(values)/2) + len(values)*(100+len(values)))
	return polyring.Poly(values).Trim()
}

// squarefreeSheet returns the product of the Jacobian's distinct factors.
func (p pencil) squarefreeSheet(degree int) (sheet, []monomial, error) {
	n := len(p.w) - 2
	if lines := new(big.Int).Binomial(int64(degree+n), int64(n)); degree > maxSquarefree || lines.Cmp(big.NewInt(maxLines)) > 0 {
		return nil, nil, fmt.Errorf("the Jacobian is too large to factor: degree %d in dimension %d", degree, n+1)
	}
	grid, s := monomials(n, degree), sheet{}
	for _, z := range grid {
		if s[z] = p.ring.Squarefree(p.jacobianOn(z)); s[z].Degree() != degree {
			return nil, nil, errUnlucky
		}
		if err := p.checkBudget(); err != nil {
			return nil, nil, err
		}
	}
	p.interpolate(s, grid, n, degree)
	return s, grid, nil
}

// interpolate turns values at the integer points of a simplex into
// coefficients, by Newton's method along each axis in turn.
func (p pencil) interpolate(s sheet, grid []monomial, n, degree int) {
	r, inverses := p.ring, make([]polyring.Elem, degree+1)
	for k := range inverses {
		inverses[k] = r.Inv(r.FromInt(int64(k)))
	}
	vectors := r.Vectors()
	for z, c := range s {
		s[z] = padded(c, (degree+8)&^7) // whole vectors, updated in place
	}
	alongEachAxis := func(update func(column []polyring.Poly)) {
		for axis := range n {
			for _, z := range grid {
				if z.exponent(axis) > 0 {
					continue
				}
				column := make([]polyring.Poly, degree-z.degree()+1)
				for e := range column {
					column[e] = s[z+monomial(e)*unit(axis)]
				}
				update(column)
				p.work += int64(10 * len(column) * len(column))
			}
		}
	}
	alongEachAxis(func(column []polyring.Poly) {
		for k := 1; k < len(column); k++ {
			for e := len(column) - 1; e >= k; e-- {
				vectors.Combine2(column[e], column[e], column[e-1], inverses[k], r.Neg(inverses[k]))
			}
		}
	})
	alongEachAxis(func(column []polyring.Poly) {
		for k := len(column) - 2; k > 0; k-- {
			node := r.FromInt(int64(-k))
			for e := k; e < len(column)-1; e++ {
				vectors.Combine2(column[e], column[e], column[e+1], r.One(), node)
			}
		}
	})
	for z, c := range s {
		s[z] = c.Trim()
	}
}

// at returns the sheet on the line z.
func (p pencil) at(s sheet, z []polyring.Elem) polyring.Poly {
	var sum polyring.Poly
	for m, c := range s {
		power := p.ring.One()
		for i, x := range z {
			power = p.ring.Mul(power, p.ring.Pow(x, uint64(m.exponent(i))))
		}
		sum = p.ring.Combine(p.ring.One(), sum, power, c)
	}
	p.work += int64(100 * len(s))
	return sum
}

// form returns the sheet in the map's own coordinates, where it is often sparse.
func (p pencil) form(s sheet) form {
	last, degree, f := len(p.w)-1, s[0].Degree(), form{}
	for z, c := range s {
		for e, coefficient := range c {
			f[monomial(e)+z<<8+monomial(degree-e-z.degree())*unit(last)] = coefficient
		}
	}
	p.work += int64(200 * last * len(f))
	for i := 1; i < last; i++ {
		f = f.shear(p.ring, i, last, p.ring.Neg(p.b[i]))
	}
	for i := 1; i <= last; i++ {
		f = f.shear(p.ring, i, 0, p.ring.Neg(p.w[i]))
	}
	return f
}
