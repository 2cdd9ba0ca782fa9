package expr

import (
	"cmp"
	"math/big"
	"slices"

	"github.com/algent/algent/polyring/formula"
	"github.com/algent/algent/polyring/mpoly"
)

// Printer writes formulas multiplied out, in the system language.
type Printer struct {
	Expander
	// NameRoot, if set, gives a name to use in place of the formula of a root.
	NameRoot  func(text string) string
	rootNames map[*Node]string
	leaf      func(*Node) string
	variables int // how many of the first symbols are variables
	index     string
}

// NewPrinter returns a printer for formulas made of the leaves of the given
// ones. leaf names the parameters, variables and functions.
func NewPrinter(leaf func(*Node) string, maxTerms int, formulas ...*Node) *Printer {
	var variables, others []*Node
	for _, n := range Walk(nil, formulas...) {
		if n.Op == Variable {
			variables = append(variables, n)
		} else if n.Op != Number && n.Op < Add {
			others = append(others, n)
		}
	}
	slices.SortStableFunc(variables, func(a, b *Node) int { return cmp.Or(cmp.Compare(a.Name, b.Name), cmp.Compare(a.K, b.K)) })
	slices.SortStableFunc(others, func(a, b *Node) int { return cmp.Or(cmp.Compare(a.Op, b.Op), cmp.Compare(a.Name, b.Name)) })
	return &Printer{
		Expander:  Expander{Symbols: slices.Concat(variables, others), MaxTerms: maxTerms},
		rootNames: map[*Node]string{},
		leaf:      leaf,
		variables: len(variables),
		index:     "n",
	}
}

// UseIndexOf makes the printer write a power such as q^n with the graph's name for the index.
func (p *Printer) UseIndexOf(g *Graph) { p.index = g.IndexName() }

// Formula writes n. It fails with ErrExpansion if that is too long.
func (p *Printer) Formula(n *Node) formula.Formula {
	return p.quotient(Must(p.Expand(n))[0], p.style(n))
}

// Polynomial writes a polynomial in the printer's symbols, up to sign.
func (p *Printer) Polynomial(a mpoly.Poly) string {
	style := p.style(p.Symbols...)
	style.Ascending = false
	return style.Format(a)
}

// style names only the symbols that occur, which ends the recursion into roots.
func (p *Printer) style(formulas ...*Node) mpoly.Style {
	style := mpoly.Style{Ascending: true, Trailing: p.variables, Names: make([]string, len(p.Symbols))}
	for _, n := range Walk(nil, formulas...) {
		i := slices.Index(p.Symbols, n)
		if i >= 0 {
			style.Names[i] = p.symbol(n)
		}
	}
	return style
}

func (p *Printer) symbol(n *Node) string {
	switch n.Op {
	case Time:
		return cmp.Or(n.Name, "t")
	case Index:
		return cmp.Or(n.Name, "n")
	case Geometric:
		return formula.Power(p.Formula(n.Args[0]).Bracketed(), formula.Name(p.index)).Bracketed().String()
	case Root:
		return p.rootName(n)
	case Call:
		return formula.Call(n.Name, p.Formula(n.Args[0])).String()
	default:
		return p.leaf(n)
	}
}

func (p *Printer) rootName(n *Node) string {
	isRootOfNumber := len(n.Args) == 2 && n.Args[1].Is(0) && n.Args[0].Op == Number
	if isRootOfNumber {
		return formula.Call("sqrt", formula.Number(n.Args[0].Value).Negated()).String()
	}
	if p.rootNames[n] == "" {
		p.rootNames[n] = p.root(n)
		if p.NameRoot != nil {
			p.rootNames[n] = p.NameRoot(p.rootNames[n])
		}
	}
	return p.rootNames[n]
}

// root writes the monic polynomial of a root, with its rational terms first.
func (p *Printer) root(n *Node) string {
	unknown := "Z"
	for slices.ContainsFunc(p.Symbols, func(s *Node) bool { return s.Name == unknown }) {
		unknown += "Z"
	}
	z := formula.Name(unknown)
	rational := mpoly.Poly{mpoly.NewMonomial(len(n.Args)): big.NewRat(1, 1)}
	var others []formula.Formula
	for k, c := range slices.Backward(n.Args) {
		switch {
		case c.Is(0):
		case c.Op == Number:
			rational[mpoly.NewMonomial(k)] = c.Value
		default:
			others = append(others, formula.Product(p.Formula(c).Bracketed(), z.To(k)))
		}
	}
	terms := slices.Insert(others, 0, mpoly.Style{Names: []string{unknown}}.Formula(rational))
	return formula.Call("root", formula.Sum(terms...), z).String()
}

// quotient writes q with integer coefficients, and no minus sign first in a factor below.
func (p *Printer) quotient(q Quotient, style mpoly.Style) formula.Formula {
	if len(q.Num) == 0 || !slices.ContainsFunc(q.Den, func(k int) bool { return k > 0 }) {
		return style.Formula(q.Num)
	}
	content, primitive := q.Num.Primitive()
	below := []formula.Formula{formula.Integer(content.Denom())}
	scale := new(big.Rat).SetInt(content.Num())
	for i, k := range q.Den {
		if k == 0 {
			continue
		}
		atom := style.Formula(p.Atoms[i])
		if atom.IsNegative() {
			atom = style.Formula(mpoly.Poly{}.Plus(big.NewRat(-1, 1), p.Atoms[i]))
			if k%2 == 1 {
				scale.Neg(scale)
			}
		}
		below = append(below, atom.To(k))
	}
	return formula.Quotient(style.Formula(mpoly.Poly{}.Plus(scale, primitive)), formula.Product(below...))
}
