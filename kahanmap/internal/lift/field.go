package lift

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"slices"

	"github.com/algent/algent/internal/expr"
	"github.com/algent/algent/polyring/mpoly"
)

const (
	// maxDegree keeps the exponents of a search within those of a monomial.
	maxDegree = 500
	// maxDenominatorTerms bounds a denominator that is multiplied out.
	maxDenominatorTerms = 1500
)

// Field is a vector field as a polynomial in symbols. The first of them are its
// variables, and the rest stand for functions of those.
type Field struct {
	g         *expr.Graph
	variables int
	symbols   []*expr.Node
	values    []*expr.Node // of the symbols, in the variables
	rates     []expr.Poly  // of the symbols
	rules     []rule
	// given holds the new variables that the user chose, in the symbols.
	given []expr.Poly

	// slopes gives the derivative of each symbol that is no variable, once the
	// derivative of any formula in earlier symbols can be had.
	slopes       []func() *expr.Node
	rateFormulas []*expr.Node
	identities   []*expr.Node // formulas in the symbols that are zero
	denominators expr.Expander
	inverses     map[int]*expr.Node // by the number of the expander's atom
}

// A rule says that a polynomial vanishes, and so replaces its leading monomial.
type rule struct {
	lead mpoly.Monomial
	zero expr.Poly
}

// NewField takes the derivatives of the variables, and any new variables that the user gives.
func NewField(g *expr.Graph, variables, rates, given []*expr.Node) *Field {
	f := &Field{
		g: g, variables: len(variables), symbols: slices.Clone(variables), values: slices.Clone(variables),
		denominators: expr.Expander{MaxTerms: maxDenominatorTerms}, inverses: map[int]*expr.Node{},
	}
	formulas := f.withoutFunctions(slices.Concat(rates, given))
	for i, formula := range formulas {
		formulas[i] = f.withoutDenominators(formula)
	}
	f.rateFormulas = slices.Clone(formulas[:len(rates)])
	for _, slope := range f.slopes {
		f.rateFormulas = append(f.rateFormulas, slope())
	}
	for _, identity := range f.identities {
		zero := g.Collect(identity, f.symbols).Num
		if f.reduce(zero).Degree() == 0 { // it is the inverse of sin² + cos² - 1, say
			expr.Fail(expr.ErrDivisionByZero)
		}
		f.rules = append(f.rules, rule{lead: leadOf(zero), zero: zero})
	}
	f.rates = f.polynomials(f.rateFormulas)
	f.given = f.polynomials(formulas[len(rates):])
	return f
}

// IsPolynomial reports whether the field needs no symbols but its variables.
func (f *Field) IsPolynomial() bool { return slices.Max(f.neededSymbols()) < f.variables }

func (f *Field) polynomials(formulas []*expr.Node) []expr.Poly {
	list := make([]expr.Poly, len(formulas))
	for i, formula := range formulas {
		list[i] = f.g.Collect(formula, f.symbols).Num
		if degree := list[i].Degree(); degree > maxDegree {
			expr.Fail(fmt.Errorf("the degree %d is too high to lift: the limit is %d", degree, maxDegree))
		}
		list[i] = f.reduce(list[i])
	}
	return list
}

// addSymbol brings in a symbol for a function of the variables.
func (f *Field) addSymbol(value *expr.Node, slope func() *expr.Node) *expr.Node {
	symbol := f.g.Leaf(expr.Variable, " symbol", len(f.symbols))
	f.symbols = append(f.symbols, symbol)
	f.values = append(f.values, value)
	f.slopes = append(f.slopes, slope)
	return symbol
}

// valueOf writes a formula in the symbols as one in the variables.
func (f *Field) valueOf(formula *expr.Node) *expr.Node {
	values := map[*expr.Node]*expr.Node{}
	for i, symbol := range f.symbols {
		values[symbol] = f.values[i]
	}
	return f.g.Substitute(values, formula)[0]
}

// derivative follows the chain rule, through the symbols whose rates are known.
func (f *Field) derivative(formula *expr.Node) *expr.Node {
	if formula.Has(expr.Steps &^ expr.Times) {
		expr.Fail(errors.New("a new variable cannot hold an arbitrary function or the number of the step, which have no known derivative"))
	}
	g := f.g
	sum := g.Diff(g.Leaf(expr.Time, "", 0), formula)[0]
	for i, rate := range f.rateFormulas {
		sum = g.Add(sum, g.Mul(g.Diff(f.symbols[i], formula)[0], rate))
	}
	return sum
}

// withoutDenominators takes the fractions one by one, since a common denominator would raise the degree.
func (f *Field) withoutDenominators(formula *expr.Node) *expr.Node {
	g := f.g
	return expr.Fold([]*expr.Node{formula}, expr.Variables, func(n *expr.Node, args []*expr.Node) *expr.Node {
		switch {
		case len(args) == 0:
			return n
		case n.Op == expr.Div && n.Args[1].Has(expr.Variables):
			return g.Mul(args[0], f.inverse(n.Args[1]))
		}
		return g.Rebuild(n, args)
	})[0]
}

// inverse returns 1/denominator, with a symbol for the inverse of each irreducible factor.
func (f *Field) inverse(denominator *expr.Node) *expr.Node {
	g, e := f.g, &f.denominators
	quotient := expr.Must(e.Expand(g.Div(g.Int(1), denominator)))[0]
	inverse := g.FromPolynomial(quotient.Num, e.Symbols, 0)
	for atom, power := range quotient.Den {
		if power > 0 {
			inverse = g.Mul(inverse, g.Pow(f.inverseOfAtom(atom), power))
		}
	}
	return inverse
}

func (f *Field) inverseOfAtom(atom int) *expr.Node {
	g := f.g
	factor := g.FromPolynomial(f.denominators.Atoms[atom], f.denominators.Symbols, 0)
	if !factor.Has(expr.Variables) {
		return g.Div(g.Int(1), factor)
	}
	if f.inverses[atom] == nil {
		slope := func() *expr.Node { return g.Neg(g.Mul(g.Pow(f.inverses[atom], 2), f.derivative(factor))) }
		f.inverses[atom] = f.addSymbol(reciprocal(g, f.valueOf(factor)), slope)
		f.identities = append(f.identities, g.Sub(g.Mul(f.inverses[atom], factor), g.Int(1)))
	}
	return f.inverses[atom]
}

func reciprocal(g *expr.Graph, value *expr.Node) *expr.Node {
	if value.Op == expr.Call && value.Name == expr.Exp {
		return g.Call(expr.Exp, g.Neg(value.Args[0]))
	}
	return g.Div(g.Int(1), value)
}

// byDegree orders monomials by degree, and then puts those in earlier symbols first.
func byDegree(a, b mpoly.Monomial) int {
	return cmp.Or(a.Degree()-b.Degree(), cmp.Compare(b, a))
}

func leadOf(a expr.Poly) mpoly.Monomial { return slices.MaxFunc(a.Monomials(), byDegree) }

// reduce applies the rules until none applies. Each monomial always takes the first
// rule that fits it, so the result is linear in a.
func (f *Field) reduce(a expr.Poly) expr.Poly {
	if f.rules == nil {
		return a
	}
	g := f.g
	rest, reduced := maps.Clone(a), expr.Poly{}
	for len(rest) > 0 {
		lead := leadOf(rest)
		fits := slices.IndexFunc(f.rules, func(r rule) bool { return divides(r.lead, lead) })
		if fits < 0 {
			reduced[lead] = rest[lead]
			delete(rest, lead)
			continue
		}
		r := f.rules[fits]
		shift, _ := lead.Over(r.lead)
		g.AddMultiple(rest, g.Neg(g.Div(rest[lead], r.zero[r.lead])), shift, r.zero)
	}
	return reduced
}

func divides(a, b mpoly.Monomial) bool {
	_, ok := b.Over(a)
	return ok
}

// holds reports whether a symbol occurs in one of the polynomials.
func holds(symbol int, polynomials ...expr.Poly) bool {
	unit := mpoly.Unit(symbol)
	return slices.ContainsFunc(polynomials, func(a expr.Poly) bool {
		return slices.ContainsFunc(a.Monomials(), func(m mpoly.Monomial) bool { return divides(unit, m) })
	})
}

// isReplaced reports whether a variable is inside a function or a denominator, and
// occurs in new variables that have these values. Only such a variable may be dropped.
func (f *Field) isReplaced(variable int, values []*expr.Node) bool {
	leaf := f.symbols[variable]
	return slices.Contains(expr.Walk(nil, f.values[f.variables:]...), leaf) && slices.Contains(expr.Walk(nil, values...), leaf)
}

// neededSymbols returns the symbols on which the rates of the variables depend, directly
// or through other rates, and the variables that none of those replaces.
func (f *Field) neededSymbols() (needed []int) {
	rates := slices.Clone(f.rates[:f.variables])
	var functions []*expr.Node
	for grown := true; grown; {
		grown = false
		for symbol := f.variables; symbol < len(f.symbols); symbol++ {
			if !slices.Contains(needed, symbol) && holds(symbol, rates...) {
				needed = append(needed, symbol)
				rates = append(rates, f.rates[symbol])
				functions = append(functions, f.values[symbol])
				grown = true
			}
		}
	}
	for variable := range f.variables {
		if holds(variable, rates...) || !f.isReplaced(variable, functions) {
			needed = append(needed, variable)
		}
	}
	slices.Sort(needed)
	return needed
}
