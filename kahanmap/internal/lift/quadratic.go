package lift

import (
	"maps"
	"slices"

	"github.com/algent/algent/internal/expr"
	"github.com/algent/algent/polyring/mpoly"
)

// Each product of two coordinates is a polynomial in the symbols. To write a derivative
// as a sum of such products is then a linear problem, and the relations are its kernel.
// Gaussian elimination takes the products with the fewest new variables first, so a term
// that was quadratic already stays as it was written.

// Lift is a quadratic field. Its coordinates are the old variables that it keeps, and then the new ones.
type Lift struct {
	Kept   []int        // the places of those old variables
	Values []*expr.Node // of the new variables, in the old ones
	Rates  []expr.Poly  // of the coordinates
	// Relations are a basis of the quadratic polynomials in the coordinates that are seen to vanish.
	Relations []expr.Poly
}

// NotQuadratic is the failure of variables that the user gave.
type NotQuadratic struct {
	// Place is that of the variable whose derivative is at fault, among the old and then the given ones.
	Place int
	// Term is one that is left over, in the old variables.
	Term *expr.Node
}

func (*NotQuadratic) Error() string { return "the new variables do not make the field quadratic" }

// By returns the lift by the symbols and some monomials in them.
func (f *Field) By(monomials Monomials) Lift {
	var kept []int
	var added []expr.Poly
	for _, symbol := range f.neededSymbols() {
		if symbol < f.variables {
			kept = append(kept, symbol)
		} else {
			added = append(added, f.polynomialOf(mpoly.Unit(symbol)))
		}
	}
	for _, m := range monomials {
		added = append(added, f.polynomialOf(m))
	}
	return f.withoutUnneeded(kept, added)
}

// ByGiven returns the lift by the user's variables, or fails with NotQuadratic. If it
// can, it does without the old variables that By would drop.
func (f *Field) ByGiven() (lift Lift) {
	var values []*expr.Node
	for _, value := range f.given {
		values = append(values, f.inVariables(value))
	}
	all := mpoly.Interval(0, f.variables)
	needed := f.neededSymbols()
	kept := slices.DeleteFunc(slices.Clone(all), func(variable int) bool {
		return !slices.Contains(needed, variable) && f.isReplaced(variable, values)
	})
	if len(kept) < len(all) && expr.Try(func() { lift = f.withoutUnneeded(kept, f.given) }) == nil {
		return lift
	}
	return f.withoutUnneeded(all, f.given)
}

// inVariables writes a polynomial in the symbols as a formula in the variables.
func (f *Field) inVariables(a expr.Poly) *expr.Node { return f.valueOf(f.g.Formula(a, f.symbols)) }

func (f *Field) polynomialOf(m mpoly.Monomial) expr.Poly { return expr.Poly{m: f.g.Int(1)} }

func (f *Field) withoutUnneeded(kept []int, added []expr.Poly) Lift {
	whole := f.solve(kept, added)
	var needed []int
	for place, variable := range kept {
		if !f.isReplaced(variable, whole.Values) || holds(place, whole.Rates...) {
			needed = append(needed, variable)
		}
	}
	if len(needed) == len(kept) {
		return whole
	}
	return f.solve(needed, added)
}

func (f *Field) solve(kept []int, added []expr.Poly) Lift {
	g := f.g
	lift := Lift{Kept: kept}
	var coordinates, rates []expr.Poly
	for _, variable := range kept {
		coordinates = append(coordinates, f.polynomialOf(mpoly.Unit(variable)))
		rates = append(rates, f.rates[variable])
	}
	for _, value := range added {
		coordinates = append(coordinates, value)
		rates = append(rates, f.rateOf(value))
		lift.Values = append(lift.Values, f.inVariables(value))
	}
	products := span{g: g, rows: map[mpoly.Monomial]row{}}
	for _, product := range quadraticMonomials(len(kept), len(coordinates)) {
		r := products.reduce(row{value: f.multiplyOut(product, coordinates), sum: f.polynomialOf(product)})
		if len(r.value) == 0 {
			lift.Relations = append(lift.Relations, r.sum)
		} else {
			products.rows[leadOf(r.value)] = r
		}
	}
	places := slices.Concat(kept, mpoly.Interval(f.variables, f.variables+len(added)))
	for i, rate := range rates {
		r := products.reduce(row{value: maps.Clone(rate), sum: expr.Poly{}})
		if len(r.value) > 0 {
			expr.Fail(&NotQuadratic{Place: places[i], Term: f.inVariables(f.polynomialOf(leadOf(r.value)))})
		}
		lift.Rates = append(lift.Rates, g.Times(expr.Poly{"": g.Int(-1)}, r.sum))
	}
	return lift
}

// rateOf returns the derivative of a polynomial in the symbols.
func (f *Field) rateOf(a expr.Poly) expr.Poly {
	g := f.g
	rate := expr.Poly{}
	for _, m := range a.Monomials() {
		if slope := f.derivative(a[m]); !g.IsZero(slope) {
			g.AddMultiple(rate, slope, m, f.polynomialOf(""))
		}
		for symbol, power := range m.Exponents(0) {
			if rest, ok := m.Over(mpoly.Unit(symbol)); ok {
				g.AddMultiple(rate, g.Mul(g.Int(power), a[m]), rest, f.rates[symbol])
			}
		}
	}
	return f.reduce(rate)
}

// quadraticMonomials lists those in all coordinates, by their degree in the new ones.
func quadraticMonomials(old, all int) []mpoly.Monomial {
	monomials := mpoly.UpTo(mpoly.Interval(0, all), 2, (all+1)*(all+2))
	newDegree := func(m mpoly.Monomial) int { return mpoly.NewMonomial(m.Exponents(all)[old:]...).Degree() }
	slices.SortStableFunc(monomials, func(a, b mpoly.Monomial) int { return newDegree(a) - newDegree(b) })
	return monomials
}

// multiplyOut writes a monomial in the coordinates as a polynomial in the symbols.
func (f *Field) multiplyOut(m mpoly.Monomial, coordinates []expr.Poly) expr.Poly {
	product := f.polynomialOf("")
	for i, power := range m.Exponents(0) {
		for range power {
			product = f.g.Times(product, coordinates[i])
		}
	}
	return f.reduce(product)
}

// A row is a polynomial in the symbols, and the sum of products that has gone into it.
type row struct{ value, sum expr.Poly }

// A span holds rows by their leading monomials, which differ.
type span struct {
	g    *expr.Graph
	rows map[mpoly.Monomial]row
}

// reduce changes r until it is zero, or its leading monomial is that of no row.
func (s span) reduce(r row) row {
	for len(r.value) > 0 {
		lead := leadOf(r.value)
		pivot, ok := s.rows[lead]
		if !ok {
			break
		}
		factor := s.g.Neg(s.g.Div(r.value[lead], pivot.value[lead]))
		s.g.AddMultiple(r.value, factor, "", pivot.value)
		s.g.AddMultiple(r.sum, factor, "", pivot.sum)
	}
	return r
}
