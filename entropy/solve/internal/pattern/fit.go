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
	// Weights are not worth finding for fewMonomials.
	fewMonomials, mostOfOneWeight, mostMonomials = 24, 2000, 20_000
	// spareTerms of an arc, beyond those that tell the monomials apart, confirm a relation.
	spareTerms = 8
)

// A Fit finds the polynomials in some coordinates that vanish on an arc, a degree at a
// time. A relation makes its highest monomial a sum of lower ones, and then no multiple of
// that monomial needs to be tried. If a scaling carries the family into itself, the terms of
// a relation all have the same weight, so each weight is tried alone and on a far shorter arc.
type Fit struct {
	arc         *Arc
	coordinates []int
	weights     map[int]polyring.Elem // of the coordinates, once they are needed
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
	f.standard = append(f.standard, f.next()...)
	if len(f.standard) > mostMonomials {
		return ErrLongRelations
	}
	if len(f.standard) > fewMonomials && f.weights == nil {
		f.weights = f.arc.scaling(f.coordinates)
	}
	known := &monomialValues{arc: f.arc}
	leading := map[mpoly.Monomial]mpoly.Poly{}
	for _, class := range f.byWeight() {
		if len(class) > mostOfOneWeight {
			return ErrLongRelations
		}
		if class[len(class)-1].Degree() < f.Degree {
			continue
		}
		for _, vector := range known.relationsAmong(class) {
			leading[class[polyring.Poly(vector).Trim().Degree()]] = mpoly.FromResidues(f.arc.place.Ring.Field, class, vector)
		}
	}
	for _, m := range slices.Backward(f.standard) {
		if leading[m] != nil {
			f.Relations = append(f.Relations, leading[m])
		}
	}
	f.standard = slices.DeleteFunc(f.standard, func(m mpoly.Monomial) bool { return leading[m] != nil })
	return nil
}

// byWeight sorts the standard monomials into classes, and keeps their order.
func (f *Fit) byWeight() (classes [][]mpoly.Monomial) {
	field := f.arc.place.Ring.Field
	places := map[polyring.Elem]int{}
	for _, m := range f.standard {
		var weight polyring.Elem
		for c, power := range m.Exponents(0) {
			weight = field.Add(weight, field.Mul(f.weights[c], field.FromInt(int64(power))))
		}
		if _, ok := places[weight]; !ok {
			places[weight] = len(classes)
			classes = append(classes, nil)
		}
		classes[places[weight]] = append(classes[places[weight]], m)
	}
	return classes
}

// monomialValues keeps those on an arc, for as long as that has the same size.
type monomialValues struct {
	arc    *Arc
	size   int
	values map[mpoly.Monomial]polyring.Poly
}

func (k *monomialValues) of(m mpoly.Monomial) polyring.Poly {
	s := k.arc.solver
	if k.size != k.arc.size() {
		k.size, k.values = k.arc.size(), map[mpoly.Monomial]polyring.Poly{"": s.small(1)}
	}
	if _, ok := k.values[m]; !ok {
		if polyring.VectorMemory(k.size*len(k.values)) > s.memory/2 {
			expr.Fail(ErrMemory)
		}
		c := slices.IndexFunc(m.Exponents(0), func(power int) bool { return power > 0 })
		lower, _ := m.Over(mpoly.Unit(c))
		k.values[m] = s.times(k.of(lower), s.values[c])
	}
	return k.values[m]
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
func (k *monomialValues) relationsAmong(monomials []mpoly.Monomial) [][]polyring.Elem {
	a := k.arc
	for ; ; a.double() {
		rows := linear.NewMatrix(a.size(), len(monomials))
		for j, m := range monomials {
			for i, term := range k.of(m) {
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
