package pattern

import (
	"errors"
	"slices"

	"github.com/algent/algent/internal/expr"
	"github.com/algent/algent/polyring"
	"github.com/algent/algent/polyring/linear"
	"github.com/algent/algent/polyring/mpoly"
)

// ErrLongRelations reports a family whose relations are not among the first monomials.
var ErrLongRelations = errors.New("its relations have too many terms")

const (
	mostMonomials = 2000
	// spareTerms of an arc, beyond those that tell the monomials apart, confirm a relation.
	spareTerms = 8
)

// A Fit finds the polynomials in some coordinates that vanish on an arc, a degree at a
// time. A relation makes its highest monomial a sum of lower ones, and then no multiple of
// that monomial needs to be tried.
type Fit struct {
	arc         *Arc
	coordinates []int
	// standard holds the monomials that are independent on the arc, ascending.
	standard []mpoly.Monomial
	// Relations are those so far. A symbol is the number of a coordinate, and a coefficient
	// is the residue of an element of F_p.
	Relations []mpoly.Poly
	Degree    int
}

// NewFit starts at degree 0.
func (a *Arc) NewFit(coordinates []int) *Fit {
	return &Fit{arc: a, coordinates: coordinates, standard: []mpoly.Monomial{""}}
}

// Raise adds the relations of the next degree.
func (f *Fit) Raise() (err error) {
	defer expr.Catch(&err)
	f.Degree++
	monomials := append(slices.Clone(f.standard), f.next()...)
	if len(monomials) > mostMonomials {
		return ErrLongRelations
	}
	vectors := f.arc.relationsAmong(monomials)
	f.standard = slices.Clone(monomials)
	for _, vector := range slices.Backward(vectors) {
		highest := polyring.Poly(vector).Trim().Degree()
		f.standard = slices.Delete(f.standard, highest, highest+1)
		f.Relations = append(f.Relations, mpoly.FromResidues(f.arc.place.Ring.Field, monomials, vector))
	}
	return nil
}

// next returns the monomials of the degree all of whose divisors are standard, ascending.
func (f *Fit) next() []mpoly.Monomial {
	isStandard := map[mpoly.Monomial]bool{}
	for _, m := range f.standard {
		isStandard[m] = true
	}
	var monomials []mpoly.Monomial
	for _, lower := range f.standard {
		for _, c := range f.coordinates {
			m := lower.Times(mpoly.Unit(c))
			hasKnownDivisor := slices.ContainsFunc(f.coordinates, func(other int) bool {
				divisor, divides := m.Over(mpoly.Unit(other))
				return divides && !isStandard[divisor]
			})
			if m.Degree() == f.Degree && !hasKnownDivisor {
				monomials = append(monomials, m)
			}
		}
	}
	slices.Sort(monomials)
	return slices.Compact(monomials)
}

// relationsAmong returns a basis of the combinations of monomials that vanish on the arc.
// Each monomial must come after its divisors.
func (a *Arc) relationsAmong(monomials []mpoly.Monomial) [][]polyring.Elem {
	for ; ; a.double() {
		s := a.solver
		if polyring.VectorMemory(a.size()*len(monomials)) > s.memory/2 {
			expr.Fail(ErrMemory)
		}
		values := map[mpoly.Monomial]polyring.Poly{"": s.small(1)}
		rows := linear.NewMatrix(a.size(), len(monomials))
		for j, m := range monomials {
			for c, power := range m.Exponents(0) {
				if power > 0 {
					lower, _ := m.Over(mpoly.Unit(c))
					values[m] = s.times(values[lower], s.values[c])
					break
				}
			}
			for i, term := range values[m] {
				rows[i][j] = term
			}
		}
		const productsAtOnce = 16
		a.meter.Charge(len(rows), len(monomials), 1+min(len(rows), len(monomials))/productsAtOnce)
		vectors := linear.NullSpace(a.place.Ring.Field, rows)
		rank := len(monomials) - len(vectors)
		if len(vectors) == 0 || rank+spareTerms+2*a.place.Modulus.Degree() <= a.size() {
			return vectors
		}
	}
}
