package coefficient

import (
	"slices"

	"github.com/algent/algent/entropy/solve/internal/coefficient/recurrence"
	"github.com/algent/algent/entropy/solve/internal/orbit"
	"github.com/algent/algent/polyring"
	"github.com/algent/algent/polyring/tower"
)

// surfaces returns the hypersurfaces that the first step may contract. It factors the
// singular set afresh, as that may split within the family. Where the set loses a part, or
// a line does not cross it, the orbits cannot be trusted; so those relations become
// conditions unseen.
func (s *survey) surfaces() []orbit.Surface {
	const atInfinity = 0
	surfaces := []orbit.Surface{s.crossedAlong(atInfinity, []recurrence.Poly{{}, recurrence.Int(1)})}
	for _, p := range s.singularFactors() {
		suspects := []recurrence.Poly{p}
		if p.Has(recurrence.Coordinate) {
			x := simplestCoordinate(p)
			equation := p.Coefficients(x)
			surfaces = append(surfaces, s.crossedAlong(x.Rank+1, equation))
			suspects = equation[len(equation)-1].Factors(s.budget)
		}
		for _, suspect := range suspects {
			if suspect.IsCondition() {
				s.learn(suspect)
				s.report(condition{relation: suspect.Normal(), step: 1})
			}
		}
	}
	return surfaces
}

// singularFactors returns the factors of the singular set within the family.
func (s *survey) singularFactors() (factors []recurrence.Poly) {
	for _, p := range s.singular {
		reduced := s.chain.Reduce(p, s.budget)
		if reduced.Equal(p) {
			factors = appendNew(factors, p)
		} else if !reduced.IsZero() {
			factors = appendNew(factors, reduced.Factors(s.budget)...)
		}
	}
	return factors
}

// simplestCoordinate returns one in which an equation has the least degree. That is
// nearly always 1, so that a line along it crosses once.
func simplestCoordinate(equation recurrence.Poly) recurrence.Symbol {
	coordinates := slices.DeleteFunc(slices.Clone(equation.Symbols), func(s recurrence.Symbol) bool { return s.Kind != recurrence.Coordinate })
	return slices.MinFunc(coordinates, func(x, y recurrence.Symbol) int { return equation.Degree(x) - equation.Degree(y) })
}

// crossedAlong returns a surface, given its equation as a polynomial in one homogeneous
// coordinate. The line keeps the other coordinates fixed.
func (m *model) crossedAlong(axis int, equation []recurrence.Poly) orbit.Surface {
	return func(at *orbit.Member) (orbit.Crossing, error) {
		c := orbit.Crossing{Point: slices.Clone(at.Point), Direction: make([]polyring.Elem, len(at.Point))}
		c.Point[0] = at.Ring.One()
		c.Point[axis] = 0
		c.Direction[axis] = at.Ring.One()
		for _, coefficient := range equation {
			var values []tower.Element
			for _, s := range coefficient.Symbols {
				if s.Kind == recurrence.Coordinate {
					values = append(values, at.Field.Constant(c.Point[s.Rank+1]))
				} else {
					leaf := m.leaves[s.Sequence]
					values = append(values, at.Leaf(leaf, s.Shift-m.symbols[leaf].Shift).In(at.Field))
				}
			}
			c.Equation = append(c.Equation, coefficient.At(at.Ring.Field, at.Field, values))
		}
		return c, nil
	}
}
