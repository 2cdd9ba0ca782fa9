package write

import (
	"cmp"
	"math/big"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/algent/algent/internal/expr"
	"github.com/algent/algent/kahanmap/invariants/internal/sample"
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
	names       []string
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
func (w *Writer) Clocks() []string { return w.names[w.model.Variables():w.coordinates] }

// learn takes a list of symbols that begins with those it knows.
func (w *Writer) learn(symbols []*expr.Node) {
	w.symbols = symbols
	for _, symbol := range symbols[len(w.names):] {
		w.names = append(w.names, w.name(symbol))
	}
}

var plainWord = regexp.MustCompile(`^[\pL\d_]+$`)

func (w *Writer) name(n *expr.Node) string {
	frame := w.model.Frame
	formula := func(n *expr.Node) string { return expr.NewPrinter(w.name, maxNameTerms, n).Formula(n) }
	switch {
	case n.Op == expr.Variable:
		return frame.Names[slices.Index(frame.Variables, n)]
	case n.Op == expr.Function && !w.model.Map.Kahan:
		return expr.ShiftedBy(n.Name, w.model.IndexName, n.K)
	case n.Op == expr.Function || n.Op == expr.Parameter:
		return n.Name
	case n.Op == expr.Geometric:
		base := formula(n.Args[0])
		if !plainWord.MatchString(base) {
			base = "(" + base + ")"
		}
		return base + "^" + w.model.IndexName
	case n.Op == expr.Root && len(n.Args) == 2 && n.Args[1].Is(0):
		var radicand *expr.Node
		if err := w.model.Map.WithGraph(func(g *expr.Graph) { radicand = g.Neg(n.Args[0]) }); err != nil {
			expr.Fail(err)
		}
		return "sqrt(" + formula(radicand) + ")"
	}
	return formula(n)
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
func (w *Writer) sum(p mpoly.Poly) string {
	groups := w.groups(p, w.stepPart)
	if len(groups) == 1 {
		groups = w.groups(p, w.coordinatePart)
	}
	if len(groups) == 1 {
		groups = w.groups(p, func(m mpoly.Monomial) mpoly.Monomial { return m })
	}
	var text strings.Builder
	for i, group := range groups {
		term := w.group(group)
		rest, negative := strings.CutPrefix(term, "-")
		switch {
		case i == 0:
			text.WriteString(term)
		case negative:
			text.WriteString(" - " + rest)
		default:
			text.WriteString(" + " + term)
		}
	}
	return text.String()
}

// group writes some terms of a sum, factored if that is shorter.
func (w *Writer) group(p mpoly.Poly) string {
	first := p.Monomials()[0]
	var plain string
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
	return slices.MinFunc([]string{plain, w.format(factored)}, func(a, b string) int { return len(a) - len(b) })
}

// format writes a product as a fraction.
func (w *Writer) format(a product) string {
	isOneSum := len(a.powers) == 1 && a.powers[0].exponent == 1 && len(a.powers[0].base) > 1
	if isOneSum && a.number.Cmp(big.NewRat(1, 1)) == 0 {
		return w.sum(a.powers[0].base)
	}
	above := w.factors(a, 1, a.number.Num())
	below := w.factors(a, -1, a.number.Denom())
	text := cmp.Or(strings.Join(above, "*"), "1")
	if a.number.Sign() < 0 {
		text = "-" + text
	}
	switch len(below) {
	case 0:
		return text
	case 1:
		return text + "/" + below[0]
	}
	return text + "/(" + strings.Join(below, "*") + ")"
}

// factors writes a number, and the powers whose exponents have the given sign.
func (w *Writer) factors(a product, sign int, number *big.Int) (texts []string) {
	digits := new(big.Int).Abs(number).String()
	if digits != "1" {
		texts = append(texts, digits)
	}
	powers := slices.DeleteFunc(slices.Clone(a.powers), func(p power) bool { return p.exponent*sign < 0 })
	slices.SortStableFunc(powers, func(p, q power) int { return slices.Compare(w.rank(p.base), w.rank(q.base)) })
	for _, p := range powers {
		text := w.base(p)
		if p.exponent != sign {
			text += "^" + strconv.Itoa(p.exponent*sign)
		}
		texts = append(texts, text)
	}
	return texts
}

func (w *Writer) base(p power) string {
	if len(p.base) > 1 {
		return "(" + w.sum(p.base) + ")"
	}
	symbol := len(p.base.Degrees()) - 1
	if w.symbols[symbol].Op == expr.Geometric && max(p.exponent, -p.exponent) > 1 {
		return "(" + w.names[symbol] + ")"
	}
	return w.names[symbol]
}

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
