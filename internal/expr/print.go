package expr

import (
	"cmp"
	"fmt"
	"math/big"
	"slices"
	"strings"

	"github.com/algent/algent/polyring/mpoly"
)

// Printer writes formulas multiplied out, in the system language or in LaTeX.
type Printer struct {
	Expander
	// NameRoot, if set, gives a name to use in place of the formula of a root.
	NameRoot  func(formula string) string
	rootNames map[*Node]string
	latex     bool
	leaf      func(*Node) string
	variables int
}

// NewPrinter returns a printer for formulas made of the leaves of the given
// ones. leaf names the parameters, variables and functions.
func NewPrinter(leaf func(*Node) string, latex bool, maxTerms int, formulas ...*Node) *Printer {
	p := &Printer{Expander: Expander{MaxTerms: maxTerms}, rootNames: map[*Node]string{}, latex: latex, leaf: leaf}
	for _, n := range Walk(nil, formulas...) {
		if n.Op == Variable {
			p.Symbols = slices.Insert(p.Symbols, p.variables, n)
			p.variables++
		} else if n.Op != Number && n.Op < Add {
			p.Symbols = append(p.Symbols, n)
		}
	}
	slices.SortStableFunc(p.Symbols[:p.variables], func(a, b *Node) int { return cmp.Or(cmp.Compare(a.Name, b.Name), a.K-b.K) })
	slices.SortStableFunc(p.Symbols[p.variables:], func(a, b *Node) int { return cmp.Or(int(a.Op)-int(b.Op), cmp.Compare(a.Name, b.Name)) })
	return p
}

// Formula writes n. It fails with ErrExpansion if that is too long.
func (p *Printer) Formula(n *Node) string {
	quotients, err := p.Expand(n)
	if err != nil {
		Fail(err)
	}
	return p.quotient(quotients[0], p.style(n))
}

// Polynomial writes a polynomial in the printer's symbols, up to sign.
func (p *Printer) Polynomial(a mpoly.Poly) string {
	style := p.style(p.Symbols...)
	style.Ascending = false
	return style.Format(a)
}

// style names only the symbols that occur, which ends the recursion into roots.
func (p *Printer) style(formulas ...*Node) mpoly.Style {
	style := mpoly.Style{Ascending: true, LaTeX: p.latex, Trailing: p.variables, Names: make([]string, len(p.Symbols))}
	for _, n := range Walk(nil, formulas...) {
		if i := slices.Index(p.Symbols, n); i >= 0 {
			style.Names[i] = p.symbol(n)
		}
	}
	return style
}

func (p *Printer) pick(plain, latex string) string {
	if p.latex {
		return latex
	}
	return plain
}

func (p *Printer) symbol(n *Node) string {
	switch {
	case n.Op == Time:
		return "t"
	case n.Op == Index:
		return "n"
	case n.Op == Geometric:
		return fmt.Sprintf(p.pick("((%s)^n)", "{(%s)^{n}}"), p.Formula(n.Args[0]))
	case n.Op != Root:
		return p.leaf(n)
	case len(n.Args) == 2 && n.Args[1].Is(0) && n.Args[0].Op == Number:
		return fmt.Sprintf(p.pick("sqrt(%s)", `\sqrt{%s}`), new(big.Rat).Neg(n.Args[0].Value).RatString())
	}
	if p.rootNames[n] == "" {
		formula := p.root(n)
		p.rootNames[n] = formula
		if p.NameRoot != nil {
			p.rootNames[n] = p.NameRoot(formula)
		}
	}
	return p.rootNames[n]
}

func (p *Printer) root(n *Node) string {
	unknown := "Z"
	for slices.ContainsFunc(p.Symbols, func(s *Node) bool { return s.Name == unknown }) {
		unknown += "Z"
	}
	style := mpoly.Style{LaTeX: p.latex, Names: []string{unknown}}
	plain, rest := mpoly.Poly{mpoly.NewMonomial(len(n.Args)): big.NewRat(1, 1)}, ""
	for k, c := range slices.Backward(n.Args) {
		if c.Op != Number {
			factors := []string{"(" + p.Formula(c) + ")", style.Power(unknown, k)}
			rest += " + " + style.Product(factors[:min(k+1, 2)])
		} else if !c.Is(0) {
			plain[mpoly.NewMonomial(k)] = c.Value
		}
	}
	return fmt.Sprintf(p.pick("root(%s, %s)", `\operatorname{root}(%s, %s)`), style.Format(plain)+rest, unknown)
}

func (p *Printer) quotient(q Quotient, style mpoly.Style) string {
	if len(q.Num) == 0 || !slices.ContainsFunc(q.Den, func(k int) bool { return k > 0 }) {
		return style.Format(q.Num)
	}
	scale, num := q.Num.Primitive()
	var below []string
	if !scale.IsInt() {
		below = append(below, scale.Denom().String())
	}
	scale = new(big.Rat).SetInt(scale.Num())
	for i, k := range q.Den {
		atom := p.Atoms[i]
		if k > 0 && style.Format(atom)[0] == '-' {
			atom = mpoly.Poly{}.Plus(big.NewRat(-1, 1), atom)
			scale.Mul(scale, big.NewRat(int64(1-k%2*2), 1))
		}
		if k > 0 {
			below = append(below, style.Power(style.Factor(atom), k))
		}
	}
	num = mpoly.Poly{}.Plus(scale, num)
	switch {
	case p.latex && len(below) == 1 && strings.HasPrefix(below[0], "("):
		below[0] = below[0][1 : len(below[0])-1]
		fallthrough
	case p.latex:
		return fmt.Sprintf(`\frac{%s}{%s}`, style.Format(num), style.Product(below))
	case len(below) > 1:
		return style.Factor(num) + "/(" + style.Product(below) + ")"
	}
	return style.Factor(num) + "/" + below[0]
}

// Shifted writes name[n+k].
func Shifted(name string, k int) string {
	if k == 0 {
		return name + "[n]"
	}
	return fmt.Sprintf("%s[n%+d]", name, k)
}
