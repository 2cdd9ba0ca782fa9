package sample

import (
	"slices"

	"github.com/algent/algent/polyring"
)

// Monomial holds an exponent for each of a list of symbols.
type Monomial []int

// Degree returns the total degree.
func (m Monomial) Degree() int {
	degree := 0
	for _, e := range m {
		degree += e
	}
	return degree
}

// Homogeneous returns the monomials of one degree in so many symbols, with the
// highest powers of the first symbol first.
func Homogeneous(symbols, degree int) (monomials []Monomial) {
	current := make(Monomial, symbols)
	var fill func(place, left int)
	fill = func(place, left int) {
		if left == 0 {
			monomials = append(monomials, slices.Clone(current))
			return
		}
		for e := left; e >= 0 && place < symbols; e-- {
			current[place] = e
			fill(place+1, left-e)
		}
	}
	fill(0, degree)
	return monomials
}

// CountMonomials returns how many monomials in so many symbols have at most the
// degree. It is a float, since the answer may be that there are far too many.
func CountMonomials(symbols, degree int) float64 {
	count := 1.0
	for i := 1; i <= symbols; i++ {
		count = count * (float64(degree) + float64(i)) / float64(i)
	}
	return count
}

// Monomials returns those in the coordinates up to a degree, by degree. It leaves
// out any that depends on the earlier ones as a function, as ((-1)^n)^2 does.
func (s *Sample) Monomials(degree int) (monomials []Monomial) {
	var ofClocks []Monomial
	for d := range degree + 1 {
		ofClocks = append(ofClocks, Homogeneous(len(s.Clocks), d)...)
	}
	span := s.Span(s.Patience(), func(step int) []polyring.Elem { return Row(s.Field, ofClocks, s.At(nil, step).Values) })
	independent := Pick(ofClocks, span.Pivots())
	for d := range degree + 1 {
		for _, clock := range independent {
			for _, variables := range Homogeneous(s.Variables(), d-clock.Degree()) {
				monomials = append(monomials, slices.Concat(variables, clock))
			}
		}
	}
	return monomials
}

// Pick returns the items at the given places.
func Pick[T any](items []T, places []int) []T {
	picked := make([]T, len(places))
	for i, place := range places {
		picked[i] = items[place]
	}
	return picked
}

// Nonzero returns the places at which any of the equally long vectors is not zero.
func Nonzero(vectors ...[]polyring.Elem) (places []int) {
	for place := range vectors[0] {
		if slices.ContainsFunc(vectors, func(v []polyring.Elem) bool { return v[place] != 0 }) {
			places = append(places, place)
		}
	}
	return places
}

// Row returns the values of the monomials at a point.
func Row(f polyring.Field, monomials []Monomial, point []polyring.Elem) []polyring.Elem {
	highest := 0
	for _, m := range monomials {
		for _, e := range m {
			highest = max(highest, e)
		}
	}
	// powers[(e-1)·n + i] is symbol i to the power e.
	n := len(point)
	powers := make([]polyring.Elem, highest*n)
	copy(powers, point)
	for k := n; k < len(powers); k++ {
		powers[k] = f.Mul(powers[k-n], point[k%n])
	}
	row := make([]polyring.Elem, len(monomials))
	for j, m := range monomials {
		value := f.One()
		for i, e := range m {
			if e > 0 {
				value = f.Mul(value, powers[(e-1)*n+i])
			}
		}
		row[j] = value
	}
	return row
}

// SlopeRow returns the values of x·∂/∂x of the monomials, for the symbol x at a
// place. These slopes have the same ranks as derivatives, and are simpler.
func SlopeRow(f polyring.Field, monomials []Monomial, point []polyring.Elem, place int) []polyring.Elem {
	row := Row(f, monomials, point)
	for j, m := range monomials {
		row[j] = f.Mul(row[j], f.FromInt(int64(m[place])))
	}
	return row
}

// Polynomial is one in the coordinates, over the field of a sample.
type Polynomial struct {
	Support      []Monomial
	Coefficients []polyring.Elem
}

// Value returns p at a state.
func (s *Sample) Value(p Polynomial, at State) polyring.Elem {
	return s.Field.Inner(p.Coefficients, Row(s.Field, p.Support, at.Values))
}

// Slopes returns x·∂/∂x of log p for each variable x. Those of a product are the
// sum of those of its factors.
func (s *Sample) Slopes(p Polynomial, at State) []polyring.Elem {
	f := s.Field
	inverse := f.Inv(s.Value(p, at))
	slopes := make([]polyring.Elem, s.Variables())
	for i := range slopes {
		slopes[i] = f.Mul(inverse, f.Inner(p.Coefficients, SlopeRow(f, p.Support, at.Values, i)))
	}
	return slopes
}

// AddMultiple returns a + k·b.
func AddMultiple(f polyring.Field, a []polyring.Elem, k int, b []polyring.Elem) []polyring.Elem {
	sum := make([]polyring.Elem, len(a))
	f.Vectors().Combine2(sum, a, b, f.One(), f.FromInt(int64(k)))
	return sum
}
