package variety

import (
	"errors"
	"slices"

	"github.com/algent/algent/polyring"
	"github.com/algent/algent/polyring/ideal"
	"github.com/algent/algent/polyring/mpoly"
)

// errLargerSet reports a component of a higher dimension than was sought.
var errLargerSet = errors.New("they lie in a larger set that was not resolved")

// Preimage returns the components of the part of v that lies over x, a variety in
// the space of its free variables. Unless an initial of v vanishes on all of x, it
// may leave out components on which one does.
func (s *Solver) Preimage(v, x *Variety) ([]*Variety, error) {
	equations := slices.Concat(v.Relations, x.Relations)
	if v.Sheets() == 1 {
		switch regular, err := s.isRegularOver(v, x); {
		case err != nil:
			return nil, err
		case regular:
			over, err := s.closure(v.ambient, slices.Concat(x.Chain, v.Chain), equations)
			if err != nil {
				return nil, err
			}
			return []*Variety{over}, nil
		}
	}
	set := s.Zeros(func(*polyring.Ring) ([]mpoly.Poly, error) { return equations, nil })
	set.hints = equations
	// The space of the free variables is smooth, so no component has a higher codimension in v than x has there.

	var found []*Variety
	for dimension := v.Dimension() - 1; dimension >= x.Dimension(); dimension-- {
		more, err := s.Components(set, s.Unknowns-dimension, found)
		found = append(found, more...)
		if err != nil {
			return found, err
		}
	}
	return found, nil
}

// Zeros returns the set of the common zeros of equations in the unknowns. They need only
// be right modulo the prime of the ring that they are asked for.
func (s *Space) Zeros(equations func(*polyring.Ring) ([]mpoly.Poly, error)) Set {
	return Set{Ambient: s.variables(), Points: func(slice Slice, known []*Variety) (ideal.Points, error) {
		polynomials, err := equations(slice.Ring.Ring)
		if err != nil {
			return ideal.Points{}, err
		}
		cuts, err := slice.cut(slices.Concat(s.Definitions, polynomials)...)
		if err != nil {
			return ideal.Points{}, err
		}
		return Isolate(slice, cuts, known)
	}}
}

// Dimension returns that of the common zeros of equations in the variables, or -1 if there are none.
func (s *Solver) Dimension(equations []mpoly.Poly) (int, error) {
	basis, err := s.ReferenceSlice(s.variables()).basis(slices.Concat(s.Definitions, equations))
	return ideal.Dimension(basis, len(s.variables())), err
}

// Count returns the number of those zeros in the reference slice, or 0 if that is not finite.
func (s *Solver) Count(equations []mpoly.Poly, open []int) (int, error) {
	points, err := zerosOf(slices.Concat(s.Definitions, equations))(s.ReferenceSlice(open))
	return points.Count(), err
}

// isRegularOver reports whether the chain of v, which has one sheet, gives a point
// over the general point of x.
func (s *Solver) isRegularOver(v, x *Variety) (bool, error) {
	slice := s.ReferenceSlice(v.ambient)
	points := x.witness
	for _, link := range v.Chain {
		var values [2]polyring.Poly
		for i, c := range link.Coefficients() {
			var err error
			if values[i], err = slice.values(c, points); err != nil {
				return false, err
			}
		}
		inverse, ok := slice.InverseMod(values[1], points.Modulus)
		if !ok {
			return false, nil
		}
		points.Coordinates[link.Variable] = slice.Times(points, slice.Difference(nil, values[0]), inverse)
	}
	return true, nil
}

// Isolate returns the common zeros of equations in a slice, after it has removed
// the components of positive dimension. Each of those must lie in a known variety.
func Isolate(slice Slice, equations []ideal.Poly, known []*Variety) (ideal.Points, error) {
	basis, err := slice.Basis(equations)
	for err == nil && ideal.Dimension(basis, len(slice.Open)) > 0 {
		basis, err = removeKnown(slice, basis, known)
	}
	if err != nil {
		return ideal.Points{}, err
	}
	return slice.Solve(basis, slice.Open)
}

// removeKnown removes at least one of the largest components. Random hyperplanes
// cut those in points, which show a known variety that holds one.
func removeKnown(slice Slice, basis []ideal.Poly, known []*Variety) ([]ideal.Poly, error) {
	affine := []ideal.Poly{slice.FromTerms([]mpoly.Monomial{""}, []polyring.Elem{slice.One()})}
	for _, variable := range slice.Open {
		affine = append(affine, slice.FromTerms([]mpoly.Monomial{mpoly.Unit(variable)}, []polyring.Elem{slice.One()}))
	}
	section := slices.Clone(basis)
	for range ideal.Dimension(basis, len(slice.Open)) {
		section = append(section, slice.Mix(affine))
	}
	section, err := slice.Basis(section)
	if err != nil {
		return nil, err
	}
	points, err := slice.Solve(section, slice.Open)
	if err != nil {
		return nil, err
	}
	for _, v := range known {
		on, _, err := v.separate(slice, points)
		if err != nil {
			return nil, err
		}
		if on.Count() > 0 {
			cuts, err := slice.cut(v.Relations...)
			if err != nil {
				return nil, err
			}
			return slice.Saturate(basis, slice.Mix(cuts))
		}
	}
	return nil, errLargerSet
}
