package write

import (
	"cmp"
	"slices"

	"github.com/algent/algent/internal/expr"
	"github.com/algent/algent/kahanmap/invariants/internal/sample"
	"github.com/algent/algent/polyring/formula"
	"github.com/algent/algent/polyring/mpoly"
)

// A polynomial is written by powers of h, and within each by monomials in the
// coordinates, lowest degree first. Each such group loses its common factors, and
// is factored further where that shortens it.

const (
	maxRefactoredTerms = 40   // of a group
	maxNameTerms       = 2000 // in the formula of an algebraic number
)

// Writer writes the formulas of one model.
type Writer struct {
	model       *sample.Model
	symbols     []*expr.Node
	names       []formula.Formula
	coordinates int        // how many of the first symbols are coordinates
	step        int        // the symbol h of a Kahan map, or -1
	expansions  *cofactors // made on demand
}

// NewWriter returns a writer for the model.
func NewWriter(model *sample.Model) *Writer {
	w := &Writer{model: model, coordinates: len(model.Coordinates()), step: -1}
	if model.Step >= 0 {
		w.step = w.coordinates + model.Step
	}
	w.learn(slices.Concat(model.Coordinates(), model.Constants()))
	return w
}

// Clocks returns the names of the model's clocks.
func (w *Writer) Clocks() (names []string) {
	for _, name := range w.names[w.model.Variables():w.coordinates] {
		names = append(names, name.String())
	}
	return names
}

// learn takes a list of symbols that begins with those it knows.
func (w *Writer) learn(symbols []*expr.Node) {
	w.symbols = symbols
	for _, symbol := range symbols[len(w.names):] {
		w.names = append(w.names, w.name(symbol))
	}
}

func (w *Writer) name(n *expr.Node) formula.Formula {
	switch {
	case n.Op == expr.Geometric:
		return formula.Power(w.expanded(n.Args[0]), formula.Name(w.model.IndexName))
	case n.Op == expr.Root && len(n.Args) == 2 && n.Args[1].Is(0):
		var radicand *expr.Node
		expr.Check(w.model.Map.WithGraph(func(g *expr.Graph) { radicand = g.Neg(n.Args[0]) }))
		return formula.Call("sqrt", w.expanded(radicand))
	}
	return w.expanded(n)
}

func (w *Writer) expanded(n *expr.Node) formula.Formula {
	return expr.NewPrinter(w.model.Map.LeafName, maxNameTerms, n).Formula(n)
}

func (w *Writer) stepPart(m mpoly.Monomial) mpoly.Monomial {
	if w.step < 0 {
		return ""
	}
	return mpoly.NewMonomial(m.Exponents(w.step + 1)[w.step])
}

func (w *Writer) coordinatePart(m mpoly.Monomial) mpoly.Monomial {
	return mpoly.NewMonomial(m.Exponents(w.coordinates)[:w.coordinates]...)
}

// compareMonomials puts lower degrees first, and then earlier symbols.
func compareMonomials(a, b mpoly.Monomial) int {
	return cmp.Or(cmp.Compare(a.Degree(), b.Degree()), cmp.Compare(b, a))
}

// ordered returns the monomials in the order in which they are printed.
func (w *Writer) ordered(p mpoly.Poly) []mpoly.Monomial {
	monomials := p.Monomials()
	slices.SortStableFunc(monomials, func(a, b mpoly.Monomial) int {
		return cmp.Or(
			compareMonomials(w.stepPart(a), w.stepPart(b)),
			compareMonomials(w.coordinatePart(a), w.coordinatePart(b)),
			compareMonomials(a, b))
	})
	return monomials
}

// groups splits a polynomial wherever a part of the ordered monomials changes.
func (w *Writer) groups(p mpoly.Poly, part func(mpoly.Monomial) mpoly.Monomial) (groups []mpoly.Poly) {
	monomials := w.ordered(p)
	for i, m := range monomials {
		if i == 0 || part(m) != part(monomials[i-1]) {
			groups = append(groups, mpoly.Poly{})
		}
		groups[len(groups)-1][m] = p[m]
	}
	return groups
}

// sum writes a polynomial as a sum of groups.
func (w *Writer) sum(p mpoly.Poly) formula.Formula {
	groups := w.groups(p, w.stepPart)
	if len(groups) == 1 {
		groups = w.groups(p, w.coordinatePart)
	}
	if len(groups) == 1 {
		groups = w.groups(p, func(m mpoly.Monomial) mpoly.Monomial { return m })
	}
	terms := make([]formula.Formula, len(groups))
	for i, group := range groups {
		terms[i] = w.group(group)
	}
	return formula.Sum(terms...)
}

// group writes some terms of a sum, factored if that is shorter.
func (w *Writer) group(p mpoly.Poly) formula.Formula {
	first := p.Monomials()[0]
	var plain formula.Formula
	if len(p) > 1 && w.stepPart(first) == "" && (w.degree(p) == 0 || len(w.groups(p, w.coordinatePart)) > 1) {
		plain = w.sum(p) // terms without h, or without coordinates, need no brackets
	} else {
		plain = w.format(w.withoutMonomial(p))
	}
	if len(p) == 1 || len(p) > maxRefactoredTerms {
		return plain
	}
	factored := w.factor(p)
	if len(factored.powers) == 1 && factored.powers[0].exponent == 1 {
		return plain
	}
	if short := w.format(factored); len(short.String()) < len(plain.String()) {
		return short
	}
	return plain
}

// format writes a product as a fraction.
func (w *Writer) format(a product) formula.Formula {
	above := []formula.Formula{formula.Integer(a.number.Num())}
	below := []formula.Formula{formula.Integer(a.number.Denom())}
	byRank := func(p, q power) int { return slices.Compare(w.rank(p.base), w.rank(q.base)) }
	for _, p := range slices.SortedStableFunc(slices.Values(a.powers), byRank) {
		if p.exponent > 0 {
			above = append(above, w.base(p.base).To(p.exponent))
		} else {
			below = append(below, w.base(p.base).To(-p.exponent))
		}
	}
	return formula.Quotient(formula.Product(above...), formula.Product(below...))
}

// base writes a symbol or a sum.
func (w *Writer) base(p mpoly.Poly) formula.Formula {
	if len(p) > 1 {
		return w.sum(p)
	}
	return w.names[len(p.Degrees())-1]
}

// text writes a product as an author would.
func (w *Writer) text(a product) string { return w.format(w.joined(a)).String() }

// rank orders the bases of a product: h, constants, then what has coordinates, by
// degree and length. Clocks stand before the variables.
func (w *Writer) rank(base mpoly.Poly) []int {
	degrees := base.Degrees()
	symbol := len(degrees) - 1
	if len(base) == 1 && symbol == w.step {
		return []int{-1}
	}
	if len(base) == 1 && symbol >= w.model.Variables() && symbol < w.coordinates {
		return []int{1, 0, symbol}
	}
	return []int{w.degree(base), len(base), slices.IndexFunc(degrees, func(d int) bool { return d > 0 })}
}
