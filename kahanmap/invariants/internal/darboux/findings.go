package darboux

import (
	"slices"

	"github.com/algent/algent/kahanmap/invariants/internal/sample"
	"github.com/algent/algent/polyring/linear"
)

// Flip is two spaces with opposite cofactors. The ratio of a member of each
// changes sign at every step, so its square is an integral.
type Flip struct{ Plus, Minus *Space }

// Findings are what a search found.
type Findings struct {
	Sample *sample.Sample
	// Pencils are spaces whose ratios, with those of the flips, give Count
	// independent integrals.
	Pencils []*Space
	Flips   []Flip
	Count   int
	// Shown is how many independent integrals orbits prove to exist. If it is Count,
	// every integral up to the degree of the search is a function of those found.
	Shown int
	// Most is how many independent integrals the map could have.
	Most int
	// Period is that of the map, or 0 if it has none up to MaxPeriod.
	Period int
	// Density and SignedDensity are nil if none was found. The second changes sign.
	Density, SignedDensity *Density

	witness *relations // the first that showed most
}

// Slopes returns the span of the integrals' gradients at a state, in the form of
// sample.Slopes.
func (found *Findings) Slopes(at sample.State) *linear.Echelon {
	s := found.Sample
	span := linear.NewEchelon(s.Field)
	for _, space := range found.Pencils {
		addRatios(s, span, space, space, at)
	}
	for _, flip := range found.Flips {
		addRatios(s, span, flip.Minus, flip.Plus, at)
	}
	return span
}

// addRatios adds the gradients of the members of one space over the first of
// another. It returns the highest degree at which one was new, or -1.
func addRatios(s *sample.Sample, span *linear.Echelon, above, below *Space, at sample.State) (degree int) {
	degree = -1
	denominator := s.Slopes(below.Member(0), at)
	for i := range above.Basis {
		if span.Add(sample.AddMultiple(s.Field, s.Slopes(above.Member(i), at), -1, denominator)) {
			degree = above.Degree(i)
		}
	}
	return degree
}

// Widest returns the pencil that has the cofactor of a space and more members, if
// there is one, and else the space.
func (found *Findings) Widest(space *Space) *Space {
	for _, wider := range found.Pencils {
		if wider.cofactor == space.cofactor && len(wider.Basis) > len(space.Basis) {
			return wider
		}
	}
	return space
}

// Spaces returns every space that the findings use, once.
func (found *Findings) Spaces() (spaces []*Space) {
	all := slices.Clone(found.Pencils)
	for _, flip := range found.Flips {
		all = append(all, flip.Plus, flip.Minus)
	}
	for _, d := range []*Density{found.Density, found.SignedDensity} {
		if d != nil {
			for _, space := range d.Spaces {
				all = append(all, found.Widest(space))
			}
		}
	}
	for _, space := range all {
		if !slices.Contains(spaces, space) {
			spaces = append(spaces, space)
		}
	}
	return spaces
}

// Confirm reports whether another sample gives the same period and the same spaces,
// and shows the integrals that were not found.
func (found *Findings) Confirm(other *sample.Sample) bool {
	w := found.witness
	if found.Shown > found.Count && w != nil && findRelations(other, w.monomials).codimension != w.codimension {
		return false
	}
	return period(other) == found.Period && found.SameSpaces(other)
}

// SameSpaces reports whether every space has the same dimension on another sample.
func (found *Findings) SameSpaces(other *sample.Sample) bool {
	return !slices.ContainsFunc(found.Spaces(), func(space *Space) bool {
		_, same := space.On(other)
		return !same
	})
}
