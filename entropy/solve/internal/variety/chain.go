package variety

import (
	"slices"

	"github.com/algent/algent/polyring"
	"github.com/algent/algent/polyring/ideal"
	"github.com/algent/algent/polyring/linear"
	"github.com/algent/algent/polyring/mpoly"
)

// Oracle returns the points of some set in a slice.
type Oracle func(Slice) (ideal.Points, error)

// mostSheetsSolved is the most sheets for which a variable is written as a
// polynomial in another with symbolic coefficients. Those grow with the square of
// the sheets, so beyond it the variable is a quotient of two polynomials.
const mostSheetsSolved = 2

// triangulation builds the chain of an irreducible set, link by link.
type triangulation struct {
	*Solver
	ambient   []int
	reference Slice
	witness   ideal.Points
	oracle    Oracle
	hints     []mpoly.Poly // that vanish on the set, simplest first
	chain     []Link
	// span is a basis of the field that the links so far generate.
	span []mpoly.Monomial
}

// triangulate returns a chain for the open variables of an irreducible set, given
// its points in the reference slice and in any other. A link is one of the hints
// where that is possible, and is interpolated where not.
func (s *Solver) triangulate(ambient, open []int, witness ideal.Points, oracle Oracle, hints []mpoly.Poly) ([]Link, error) {
	t := &triangulation{
		Solver:    s,
		ambient:   ambient,
		reference: s.ReferenceSlice(open),
		witness:   witness,
		oracle:    oracle,
		hints:     slices.SortedStableFunc(slices.Values(hints), Simpler),
		span:      []mpoly.Monomial{""},
	}
	left := slices.Clone(open)
	for i, definition := range s.definitionsIn(ambient) {
		t.add(Link{Variable: s.Unknowns + i, Polynomial: definition})
		left = without(left, []int{s.Unknowns + i})
	}
	for len(left) > 0 {
		link, err := t.next(left)
		if err != nil {
			return nil, err
		}
		t.add(link)
		left = without(left, []int{link.Variable})
	}
	return t.chain, nil
}

func (t *triangulation) add(link Link) {
	t.chain = append(t.chain, link)
	t.span = t.products(link.Variable, link.Degree())
}

// products returns the span times each of the first count powers of a variable.
func (t *triangulation) products(variable, count int) []mpoly.Monomial {
	var products []mpoly.Monomial
	for _, power := range powersOf(variable, count) {
		for _, m := range t.span {
			products = append(products, m.Times(power))
		}
	}
	return products
}

// next prefers a variable that a hint gives, and else that of the highest degree,
// in which the others are then most likely to be rational.
func (t *triangulation) next(left []int) (Link, error) {
	var best, highest int
	for _, variable := range slices.Backward(left) {
		degree, err := t.degreeOf(variable)
		if err != nil {
			return Link{}, err
		}
		for _, hint := range t.hints {
			link := Link{Variable: variable, Polynomial: hint}
			if link.Degree() != degree || Involves(hint, without(left, []int{variable})) {
				continue
			}
			if initial, err := t.reference.values(link.initial(), t.witness); err != nil || len(initial) > 0 {
				return link, err
			}
		}
		if degree > highest {
			best, highest = variable, degree
		}
	}
	relation, err := t.interpolate(best, highest)
	return Link{Variable: best, Polynomial: relation}, err
}

// degreeOf returns the degree of a variable over the links so far.
func (t *triangulation) degreeOf(variable int) (int, error) {
	most := t.witness.Count() / len(t.span)
	if most <= 1 {
		return 1, nil
	}
	vector, err := dependency(t.reference, t.witness, t.products(variable, most+1))
	return (len(vector) - 1) / len(t.span), err
}

// dependency returns the first linear relation among monomials on some points.
func dependency(slice Slice, points ideal.Points, monomials []mpoly.Monomial) ([]polyring.Elem, error) {
	if points.Count() == 0 {
		return nil, polyring.ErrUnlucky
	}
	rows := linear.NewMatrix(points.Count(), len(monomials))
	values := map[mpoly.Monomial]polyring.Poly{"": {slice.One()}}
	for j, m := range monomials {
		for _, variable := range slice.Open {
			if lower, ok := m.Over(mpoly.Unit(variable)); ok {
				values[m] = slice.Times(points, values[lower], points.Coordinates[variable])
				break
			}
		}
		for i, c := range values[m] {
			rows[i][j] = c
		}
	}
	return linear.FirstDependency(slice.Field, rows), slice.Spend(len(rows) * len(monomials) * (len(rows) + productCost))
}

func (t *triangulation) interpolate(variable, degree int) (mpoly.Poly, error) {
	sheets := t.witness.Count()
	isSymbolic := func(l Link) bool {
		return Involves(l.Polynomial, without(mpoly.Interval(0, len(t.Reference)), t.reference.Open))
	}
	first := slices.IndexFunc(t.chain, func(l Link) bool { return l.Degree() == sheets && isSymbolic(l) })
	if first >= 0 && sheets > mostSheetsSolved {
		return t.asQuotient(variable, t.chain[first].Variable)
	}
	monomials := t.products(variable, degree+1)[:degree*len(t.span)+1]
	return t.liftRelation(t.ambient, t.reference.Open, monomials, func(slice Slice) ([]polyring.Elem, error) {
		points, err := t.oracle(slice)
		if err != nil {
			return nil, err
		}
		return dependency(slice, points, monomials)
	})
}

// asQuotient returns the relation M'(z)·x = N(z) for a variable z that tells the
// sheets apart and has the minimal polynomial M.
func (t *triangulation) asQuotient(x, z int) (mpoly.Poly, error) {
	sheets := t.witness.Count()
	monomials := powersOf(z, sheets)
	for _, power := range powersOf(z, sheets) {
		monomials = append(monomials, power.Times(mpoly.Unit(x)))
	}
	return t.liftRelation(t.ambient, t.reference.Open, monomials, func(slice Slice) ([]polyring.Elem, error) {
		points, err := t.oracle(slice)
		if err != nil {
			return nil, err
		}
		if points.Count() != sheets {
			return nil, polyring.ErrUnlucky
		}
		minimal, numerators, _ := slice.Through(points, points.Coordinates[z])
		return append(padded(slice.Difference(nil, numerators[x]), sheets), slice.Derivative(minimal)...), nil
	})
}

func padded(a polyring.Poly, length int) []polyring.Elem {
	return append(slices.Clone(a), make([]polyring.Elem, length-len(a))...)
}
