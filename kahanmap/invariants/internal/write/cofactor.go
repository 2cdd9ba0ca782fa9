package write

import (
	"slices"

	"github.com/algent/algent/internal/expr"
	"github.com/algent/algent/polyring/mpoly"
)

// A cofactor is written by multiplying out P(f(x))/P(x). That is affordable only
// for small maps, but a larger one would not be worth reading.
const (
	maxExpandedTerms     = 1200
	maxCofactorTerms     = 150
	maxExpandedDimension = 4 // of a Kahan map, whose formulas are determinants
)

// Darboux is a polynomial and its cofactor, which is empty if it is too long.
type Darboux struct {
	Polynomial, Cofactor string
	// Jacobian gives the cofactor in terms of J, if it is known to be ±J^k.
	Jacobian string

	value product
}

// Darboux returns the polynomials of which the formulas are made. A factor that
// is a Darboux polynomial by itself is listed by itself.
func (w *Writer) Darboux(formulas []Formula) (list []Darboux) {
	var members []*Member
	for _, f := range formulas {
		members = append(members, f.members...)
	}
	slices.SortStableFunc(members, func(a, b *Member) int { return w.degree(a.poly) - w.degree(b.poly) })
	cofactors := w.cofactors()
	add := func(p product, jacobian string) {
		text := w.text(p)
		if len(p.powers) > 0 && !slices.ContainsFunc(list, func(d Darboux) bool { return d.Polynomial == text }) {
			list = append(list, Darboux{Polynomial: text, Cofactor: cofactors.text(p, jacobian), Jacobian: jacobian, value: p})
		}
	}
	for _, member := range members {
		rest := w.Product([]*Member{member}, []int{1}).value
		jacobian := jacobianText(member)
		isIrreducible := len(rest.powers) == 1 && rest.powers[0].exponent == 1
		for _, p := range rest.powers {
			alone := productOf(power{base: p.base, exponent: 1})
			if !isIrreducible && cofactors.isDarboux(p.base) {
				add(alone, "")
				rest = rest.times(alone, -p.exponent)
				jacobian = ""
			}
		}
		add(rest, jacobian)
	}
	return list
}

func jacobianText(member *Member) string {
	k, negated, ok := member.space.JacobianPower()
	if !ok {
		return ""
	}
	text := map[int]string{-1: "1/J", 0: "1", 1: "J", 2: "J^2"}[k]
	if negated {
		return "-" + text
	}
	return text
}

// cofactors remembers P(f(x))/P(x) for the bases that it has met.
type cofactors struct {
	w      *Writer
	images []*expr.Node // nil if the map is too large
	atoms  []mpoly.Poly
	known  map[string]*product // by the text of the base; nil if it is too large
}

func (w *Writer) cofactors() *cofactors {
	if w.expansions != nil {
		return w.expansions
	}
	c := &cofactors{w: w, known: map[string]*product{}}
	w.expansions = c
	m := w.model.Map
	if m.Kahan && m.Dimension() > maxExpandedDimension {
		return c
	}
	var images []*expr.Node
	if m.WithGraph(func(*expr.Graph) { images = m.Images(false) }) != nil {
		return c
	}
	if _, ok := c.expand(images...); ok {
		c.images = images
	}
	return c
}

func (c *cofactors) expand(nodes ...*expr.Node) ([]expr.Quotient, bool) {
	expander := expr.Expander{Symbols: slices.Clone(c.w.symbols), Atoms: slices.Clone(c.atoms), MaxTerms: maxExpandedTerms}
	quotients, err := expander.Expand(nodes...)
	if err != nil {
		return nil, false
	}
	c.atoms = expander.Atoms
	c.w.learn(expander.Symbols)
	return quotients, true
}

// isDarboux reports whether a base is known to divide its own image.
func (c *cofactors) isDarboux(base mpoly.Poly) bool {
	cofactor := c.of(base)
	return cofactor != nil && cofactor.exponentOf(base) >= 0
}

// text writes the cofactor of a product, or nothing if it is too long.
func (c *cofactors) text(a product, jacobian string) string {
	if jacobian == "1" || jacobian == "-1" {
		return jacobian
	}
	result := productOf()
	for _, p := range a.powers {
		cofactor := c.of(p.base)
		if cofactor == nil {
			return ""
		}
		result = result.times(*cofactor, p.exponent)
	}
	if result.terms() > maxCofactorTerms {
		return ""
	}
	return c.w.text(result)
}

func (c *cofactors) of(base mpoly.Poly) *product {
	if c.images == nil || len(base) > maxCofactorTerms {
		return nil
	}
	key := c.w.base(base).String()
	if _, ok := c.known[key]; !ok {
		c.known[key] = c.compute(base)
	}
	return c.known[key]
}

func (c *cofactors) compute(base mpoly.Poly) *product {
	w := c.w
	frame := c.w.model.Frame
	var image *expr.Node
	err := w.model.Map.WithGraph(func(g *expr.Graph) {
		imageOf := func(x *expr.Node) *expr.Node { return c.images[slices.Index(frame.Variables, x)] }
		image = g.Advance(g.FromPolynomial(base, w.symbols, w.coordinates), expr.Shift{K: 1}, frame.Step, imageOf)
	})
	if err != nil {
		return nil
	}
	quotients, ok := c.expand(image)
	if !ok || len(quotients[0].Num) == 0 {
		return nil
	}
	// Dividing first leaves less to factor.
	result := productOf()
	numerator, divides := quotients[0].Num.Div(base)
	if !divides {
		numerator = quotients[0].Num
		result = productOf(power{base: base, exponent: -1})
	}
	result = c.overAtoms(result.times(w.factor(numerator), 1), quotients[0].Den)
	return &result
}

// overAtoms divides a product by powers of the expander's denominators.
func (c *cofactors) overAtoms(a product, exponents []int) product {
	for i, k := range exponents {
		a = a.times(c.w.divideOut(c.atoms[i], nil), -k)
	}
	return a
}
