package ratmap

import "github.com/algent/algent/polyring"

// Curve is a rational curve in projective space, as coprime polynomials. Moving
// it is the textbook way to iterate: slower than an Orbit, but with the
// polynomials at hand.
type Curve []polyring.Poly

// Line returns a random line.
func (in *Instance) Line() Curve {
	line := make(Curve, in.Dimension()+1)
	for i := range line {
		line[i] = in.Random(2)
	}
	return line
}

// Degree returns the degree of the curve, and -1 if it is undefined.
func (c Curve) Degree() int {
	degree := -1
	for _, x := range c {
		degree = max(degree, x.Degree())
	}
	return degree
}

// Move returns the image of c under step k of the schedule of an Exact program.
func (s *Schedule) Move(c Curve, k int) (Curve, error) {
	coefficients, err := s.At(k)
	if err != nil {
		return nil, err
	}
	r := s.in.Point.Ring
	return Curve(Run(s.program, r, coefficients, c)).InLowestTerms(r), nil
}

// InLowestTerms divides the coordinates by their common factor, in place.
func (c Curve) InLowestTerms(r *polyring.Ring) Curve {
	var common polyring.Poly
	for _, x := range c {
		common = r.GCD(common, x)
		if common.Degree() == 0 {
			return c
		}
	}
	for i := 0; i < len(c) && len(common) > 0; i++ {
		c[i] = r.Quotient(c[i], common)
	}
	return c
}
