package variety

import (
	"cmp"
	"iter"
	"math/big"
	"slices"

	"github.com/algent/algent/polyring"
	"github.com/algent/algent/polyring/ideal"
	"github.com/algent/algent/polyring/mpoly"
)

// Variety is an irreducible set in the space of some of the variables. It never changes.
type Variety struct {
	ambient []int
	// Relations generate its prime ideal, together with the definitions of the constants.
	Relations []mpoly.Poly
	// The general member has any values of the Free variables, and then a root of
	// each link of the Chain in turn. The chain has as few sheets as any.
	Free  []int
	Chain []Link

	numerators []mpoly.Poly // of a modular variety
	witness    ideal.Points // its points in the reference slice of the chain
	reduced    []ideal.Poly // the relations, with reference values for the other parameters
}

// Link is the minimal polynomial of a variable over the free ones and the earlier
// links. Its leading coefficient, the initial, may involve those too.
type Link struct {
	Variable   int
	Polynomial mpoly.Poly
}

// Coefficients returns those of the ascending powers of the variable.
func (l Link) Coefficients() []mpoly.Poly { return l.Polynomial.CoefficientsIn(l.Variable) }

// Degree returns the degree in the variable.
func (l Link) Degree() int { return degreeIn(l.Polynomial, l.Variable) }

func (l Link) initial() mpoly.Poly { return l.Coefficients()[l.Degree()] }

func degreeIn(a mpoly.Poly, variable int) int {
	degrees := a.Degrees()
	if variable < len(degrees) {
		return degrees[variable]
	}
	return 0
}

// Involves reports whether a polynomial has any of the variables.
func Involves(a mpoly.Poly, variables []int) bool {
	degrees := a.Degrees()
	return slices.ContainsFunc(variables, func(i int) bool { return i < len(degrees) && degrees[i] > 0 })
}

// powersOf returns the first count powers of a variable.
func powersOf(variable, count int) []mpoly.Monomial {
	powers := []mpoly.Monomial{""}
	for len(powers) < count {
		powers = append(powers, powers[len(powers)-1].Times(mpoly.Unit(variable)))
	}
	return powers
}

// Simpler orders polynomials for reading: by their number of terms, then by the
// terms themselves.
func Simpler(a, b mpoly.Poly) int {
	return cmp.Or(len(a)-len(b), slices.CompareFunc(a.Monomials(), b.Monomials(), func(m, k mpoly.Monomial) int {
		return cmp.Or(m.Degree()-k.Degree(), cmp.Compare(k, m), new(big.Rat).Abs(a[m]).Cmp(new(big.Rat).Abs(b[k])), a[m].Cmp(b[k]))
	}))
}

// Dimension returns the number of free variables.
func (v *Variety) Dimension() int { return len(v.Free) }

// Sheets returns the number of members for given values of the free variables.
func (v *Variety) Sheets() int { return v.witness.Count() }

// Whole returns the space of all the unknowns.
func (s *Solver) Whole() (*Variety, error) { return s.fromRelations(s.variables(), nil) }

// definitionsIn returns those that hold in an ambient space, which has all the
// constants or none.
func (s *Space) definitionsIn(ambient []int) []mpoly.Poly {
	if slices.ContainsFunc(ambient, s.isConstant) {
		return s.Definitions
	}
	return nil
}

// Contains reports whether inner lies in outer. Both are in one ambient space.
func (s *Space) Contains(r *polyring.Ring, outer, inner *Variety) bool {
	if inner.Dimension() > outer.Dimension() {
		return false
	}
	ring := ideal.Ring{Ring: r}
	return !slices.ContainsFunc(outer.reduced, func(relation ideal.Poly) bool {
		values, _ := ring.Values(relation, inner.witness) // only a budget could fail
		return len(values) > 0
	})
}

// choices yields the sets of so many of the unknowns in the ambient space, each
// with all its constants.
func (s *Space) choices(ambient []int, size int) iter.Seq[[]int] {
	unknowns := slices.DeleteFunc(slices.Clone(ambient), s.isConstant)
	return func(yield func([]int) bool) {
		for mask := range 1 << len(unknowns) {
			var chosen []int
			for i, variable := range unknowns {
				if mask>>i&1 == 1 {
					chosen = append(chosen, variable)
				}
			}
			if len(chosen) == size && !yield(append(chosen, without(ambient, unknowns)...)) {
				return
			}
		}
	}
}

// fromRelations returns the variety of a prime ideal.
func (s *Solver) fromRelations(ambient []int, relations []mpoly.Poly) (*Variety, error) {
	v := &Variety{ambient: ambient, Relations: relations}
	equations := slices.Concat(s.definitionsIn(ambient), relations)
	whole := s.ReferenceSlice(ambient)
	var err error
	if v.reduced, err = whole.cut(relations...); err != nil {
		return nil, err
	}
	basis, err := whole.basis(equations)
	if err != nil {
		return nil, err
	}
	codimension := len(ambient) - len(s.definitionsIn(ambient)) - ideal.Dimension(basis, len(ambient))
	pointsIn := zerosOf(equations)
	var best []int
	for open := range s.choices(ambient, codimension) {
		points, err := pointsIn(s.ReferenceSlice(open))
		if err != nil {
			return nil, err
		}
		better := cmp.Or(points.Count()-v.Sheets(), v.awkwardness(open)-v.awkwardness(best)) < 0
		if points.Count() > 0 && (v.Sheets() == 0 || better) {
			best = open
			v.witness = points
		}
	}
	if v.Sheets() == 0 {
		return nil, polyring.ErrUnlucky
	}
	v.Free = without(ambient, best)
	for _, variable := range v.Free {
		v.witness.Coordinates[variable] = polyring.Poly{s.Reference[variable]}
	}
	v.Chain, err = s.triangulate(ambient, best, v.witness, pointsIn, equations)
	return v, err
}

// zerosOf gives the zeros of equations in a slice, and none unless they are finitely many.
func zerosOf(equations []mpoly.Poly) Oracle {
	return func(slice Slice) (ideal.Points, error) {
		basis, err := slice.basis(equations)
		if err != nil || ideal.Dimension(basis, len(slice.Open)) != 0 {
			return ideal.Points{}, err
		}
		return slice.Solve(basis, slice.Open)
	}
}

// WithFewerRoots returns v with a chain that takes the variable of the highest
// degree first. Its links may be longer, but most often only one is not linear.
func (s *Solver) WithFewerRoots(v *Variety) (*Variety, error) {
	other := *v
	oracle := zerosOf(slices.Concat(s.definitionsIn(v.ambient), v.Relations))
	var err error
	other.Chain, err = s.triangulate(v.ambient, without(v.ambient, v.Free), v.witness, oracle, nil)
	return &other, err
}

// awkwardness is low if the relations give each open variable with a low degree
// and a simple initial, where the chain has few places to fail.
func (v *Variety) awkwardness(open []int) int {
	const perDegree, perMovingInitial = 1 << 20, 1 << 10
	total := 0
	for _, variable := range open {
		var scores []int
		for _, relation := range v.Relations {
			link := Link{Variable: variable, Polynomial: relation}
			score := perDegree*link.Degree() + len(link.initial())
			if Involves(link.initial(), v.ambient) {
				score += perMovingInitial
			}
			if link.Degree() > 0 {
				scores = append(scores, score)
			}
		}
		if scores != nil {
			total += slices.Min(scores)
		}
	}
	return total
}

// separate returns the points of a slice that are on v, and the others.
func (v *Variety) separate(slice Slice, points ideal.Points) (on, off ideal.Points, err error) {
	if points.Count() == 0 {
		return points, points, nil
	}
	cuts, err := slice.cut(v.Relations...)
	if err != nil {
		return on, off, err
	}
	values, err := slice.Ring.Values(slice.Mix(cuts), points)
	on, off = slice.Split(points, values)
	return on, off, err
}
