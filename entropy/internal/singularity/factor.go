package singularity

import (
	"errors"

	"github.com/algent/algent/internal/ratmap"
	"github.com/algent/algent/polyring"
)

// Every factor of a sheet is a product of factors on the line z = 0. Hensel
// lifting extends such a product order by order in z; unless it is a true
// factor, its degree becomes too high, nearly always at the second order.

// component is a factor of the Jacobian that is irreducible over F_p.
type component struct {
	terms        []term
	degree       int
	multiplicity int // in the Jacobian
	conjugates   int // the absolutely irreducible parts that it seems to have
	// It crosses line at the roots of modulus, which is irreducible.
	line    ratmap.Curve
	modulus polyring.Poly
	// It is onBase on the line base, which the components of one step share.
	base   ratmap.Curve
	onBase polyring.Poly
}

// components returns the factors of the Jacobian of a step.
func (c *Counter) components(step int) ([]*component, error) {
	if c.in.Autonomous {
		step = 0
	}
	for len(c.factored) <= step {
		var found []*component
		err := errUnlucky
		for attempt := 0; attempt < 3 && errors.Is(err, errUnlucky); attempt++ {
			found, err = c.factor(len(c.factored))
		}
		if err != nil {
			return nil, err
		}
		c.factored = append(c.factored, found)
	}
	return c.factored[step], nil
}

func (c *Counter) factor(step int) ([]*component, error) {
	p, err := c.newPencil(step)
	if err != nil {
		return nil, err
	}
	jacobian := p.jacobianOn(0)
	switch {
	case len(jacobian) == 0:
		return nil, &ratmap.StepError{Step: step + 1, Cause: ratmap.ErrNotDominant}
	case jacobian.Degree() < c.critical.Degree:
		return nil, errUnlucky
	}
	squarefree := c.ring.Squarefree(jacobian)
	rest, grid, err := p.squarefreeSheet(squarefree.Degree())
	if err != nil {
		return nil, err
	}
	var found []*component
	err = polyring.Recombine(c.ring.Factors(squarefree), func(chosen []polyring.Poly) (bool, error) {
		if err := c.checkBudget(); err != nil {
			return false, err
		}
		factor, cofactor := p.lift(rest, grid, chosen)
		if factor != nil {
			found, rest = append(found, p.component(factor, jacobian)), cofactor
		}
		return factor != nil, nil
	})
	if err != nil {
		return nil, err
	}
	return append(found, p.component(rest, jacobian)), nil
}

// lift returns the factor of s that the chosen pieces begin, and its cofactor, or nil.
func (p pencil) lift(s sheet, grid []monomial, chosen []polyring.Poly) (a, b sheet) {
	r, first := p.ring, polyring.Poly{p.ring.One()}
	for _, piece := range chosen {
		first = r.Product(first, piece)
	}
	a, b = sheet{0: first}, sheet{0: r.Quotient(s[0], first)}
	inverse, _ := r.InverseMod(b[0], first)
	// defects[z] is what the coefficients found so far contribute at z.
	defects, found := sheet{}, [2][]sheetTerm{}
	for _, z := range grid[1:] {
		if z.degree() > s[0].Degree() {
			break
		}
		defect := r.Difference(s[z], defects[z].Trim())
		var x polyring.Poly
		if z.degree() <= first.Degree() {
			x = r.Remainder(r.Product(defect, inverse), first)
			defect = r.Difference(defect, r.Product(x, b[0]))
		}
		y, rest := r.DivMod(defect, first)
		if len(rest) > 0 || !a.accept(z, x) || !b.accept(z, y) {
			return nil, nil
		}
		for side, c := range [2]polyring.Poly{x, y} {
			if len(c) > 0 {
				p.spread(defects, sheetTerm{z, c}, found[1-side], s[0].Degree())
				found[side] = append(found[side], sheetTerm{z, c})
			}
		}
		p.work += 600
	}
	return a, b
}

type sheetTerm struct {
	z monomial
	c polyring.Poly
}

// spread adds the products of one term with others to a sheet of the given degree.
func (p pencil) spread(sum sheet, one sheetTerm, others []sheetTerm, degree int) {
	f := p.ring.Field
	for _, other := range others {
		z := one.z + other.z
		dst := sum[z]
		if dst == nil {
			dst = make(polyring.Poly, degree+1-z.degree())
			sum[z] = dst
		}
		for i, x := range one.c {
			for j, y := range other.c {
				dst[i+j] = f.Add(dst[i+j], f.Mul(x, y))
			}
		}
	}
	p.work += int64(len(others) * (30 + 5*len(one.c)))
}

// accept stores a coefficient, unless it would raise the total degree.
func (s sheet) accept(z monomial, c polyring.Poly) bool {
	if len(c) > 0 {
		s[z] = c
	}
	return len(c) == 0 || c.Degree()+z.degree() <= s[0].Degree()
}

func (p pencil) component(s sheet, jacobian polyring.Poly) *component {
	const lines = 8 // each has a point over F_p with probability 1/2 or more, if any has
	r := p.ring
	e := &component{terms: p.form(s).sorted(), degree: s[0].Degree(), base: p.line(nil), onBase: s[0]}
	for q, rest := r.DivMod(jacobian, s[0]); len(rest) == 0; q, rest = r.DivMod(q, s[0]) {
		e.multiplicity++
	}
	for i := 0; i < lines && e.modulus.Degree() != 1; i++ {
		z := p.in.Random(len(p.w) - 2)
		for _, f := range r.Factors(p.at(s, z)) {
			if e.conjugates = gcd(e.conjugates, f.Degree()); e.modulus == nil || len(f) < len(e.modulus) {
				e.line, e.modulus = p.line(z), f
			}
		}
		p.work += int64(5000 * e.degree * e.degree)
	}
	return e
}

func gcd(a, b int) int {
	for b > 0 {
		a, b = b, a%b
	}
	return a
}
