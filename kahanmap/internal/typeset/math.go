package typeset

import (
	"slices"
	"strings"
)

// markup is what LaTeX and MathML do differently. Each method takes finished parts.
type markup interface {
	digits(text string) string
	word(text string) string    // the stem or a subscript of a name
	upright(text string) string // the name of a known function
	sign(text string) string    // one of + - = , / and * for a dot
	gap() string                // between factors whose names would run together
	row(parts ...string) string
	scripts(base, below, above string, primes int) string
	fraction(top, bottom string, small bool) string
	brackets(inner string, tall bool) string
	radical(inner string) string
}

// Markup is a notation for the eye.
type Markup struct {
	markup
	// running is set in a paragraph, where a line can break inside a/b but not
	// inside a built-up fraction.
	running bool
	raised  bool // inside an exponent or an index
}

// widestInText is the widest fraction or tall bracket in a paragraph, in ems.
const widestInText = 6

func (m Markup) formula(f Formula) string {
	return m.joined(f, "=")
}

func (m Markup) joined(items []*node, sign string) string {
	var parts []string
	for i, item := range items {
		if i > 0 {
			parts = append(parts, m.sign(sign))
		}
		parts = append(parts, m.write(item))
	}
	return m.row(parts...)
}

func (m Markup) write(n *node) string {
	switch n.kind {
	case number:
		return m.digits(n.text)
	case symbol, indexed:
		return m.name(n, "")
	case applied:
		return m.row(m.name(n, ""), m.bracketed(n.args...))
	case builtin:
		return m.builtin(n)
	case constant:
		if n.text == "I" {
			return m.upright("i")
		}
		return m.word(n.text)
	case sum:
		var parts []string
		for i, term := range n.args {
			parts = append(parts, m.term(term, i == 0)...)
		}
		return m.row(parts...)
	case product:
		return m.product(n)
	case power:
		return m.power(n.args[0], n.args[1])
	default:
		return m.bracketed(n.args...)
	}
}

func (m Markup) builtin(n *node) string {
	switch {
	case n.isCall("sqrt", 1) && m.buildsUp(n):
		return m.radical(m.write(n.args[0]))
	case n.isCall("sqrt", 1):
		return m.scripts(m.bracketed(n.args...), "", m.row(m.digits("1"), m.sign("/"), m.digits("2")), 0)
	case n.isCall("diff", 2) && n.args[0].isNamed() && n.args[1].isNamed():
		partial := m.word("∂")
		return m.fraction(m.row(partial, m.write(n.args[0])), m.row(partial, m.write(n.args[1])), false)
	}
	return m.row(m.upright(n.text), m.bracketed(n.args...))
}

// term writes a term of a sum, after its sign if it needs one.
func (m Markup) term(n *node, first bool) []string {
	switch {
	case n.negative:
		return []string{m.sign("-"), m.factor(n)}
	case first:
		return []string{m.factor(n)}
	}
	return []string{m.sign("+"), m.factor(n)}
}

func (m Markup) factor(n *node) string {
	if n.kind == sum {
		return m.bracketed(n)
	}
	return m.write(n)
}

func (m Markup) bracketed(items ...*node) string {
	whole := &node{kind: list, args: items}
	tall := !m.raised && whole.has(func(n *node) bool { return len(n.below) > 0 && !n.hasSmallFraction() })
	return m.brackets(m.joined(items, ","), tall && m.buildsUp(whole))
}

func (m Markup) buildsUp(n *node) bool { return !m.running || width(n) <= widestInText }

func (m Markup) name(n *node, exponent string) string {
	stem, subscripts := splitName(n.text)
	var below []string
	for _, subscript := range subscripts {
		below = append(below, m.word(subscript), m.sign(","))
	}
	if n.kind == indexed {
		m.raised = true
		below = append(below, m.joined(n.args, ","))
	} else if len(below) > 0 {
		below = below[:len(below)-1]
	}
	if len(below) == 0 {
		return m.scripts(m.word(stem), "", exponent, n.primes)
	}
	return m.scripts(m.word(stem), m.row(below...), exponent, n.primes)
}

func (m Markup) power(base, exponent *node) string {
	above := m
	above.raised = true
	switch base.kind {
	case symbol, indexed:
		return m.name(base, above.write(exponent))
	case sum, product, power, builtin:
		return m.scripts(m.bracketed(base), "", above.write(exponent), 0)
	default:
		return m.scripts(m.write(base), "", above.write(exponent), 0)
	}
}

// hasSmallFraction reports whether a product is a monomial over a number, which
// is written with the fraction in front.
func (n *node) hasSmallFraction() bool {
	isCompound := func(factor *node) bool { return factor.kind == sum || factor.kind == builtin }
	return len(n.below) == 1 && n.below[0].kind == number && !slices.ContainsFunc(n.args, isCompound)
}

// coefficient parts the factors of a product into a leading number and the rest.
func (n *node) coefficient() (*node, []*node) {
	if n.args[0].kind == number {
		return n.args[0], n.args[1:]
	}
	return &node{kind: number, text: "1"}, n.args
}

func (m Markup) product(n *node) string {
	if len(n.below) == 0 {
		return m.factors(n.args)
	}
	top, rest := n.coefficient()
	if n.hasSmallFraction() && !m.raised && m.buildsUp(top) && m.buildsUp(n.below[0]) {
		fraction := m.fraction(m.write(top), m.write(n.below[0]), true)
		if len(rest) > 0 && startsWithDigit(rest[0]) {
			return m.row(fraction, m.sign("*"), m.factors(rest))
		}
		return m.row(fraction, m.factors(rest))
	}
	if !m.raised && m.buildsUp(n) {
		return m.fraction(m.write(productOf(n.args)), m.write(productOf(n.below)), false)
	}
	bottom := productOf(n.below)
	if bottom.kind == product {
		return m.row(m.factors(n.args), m.sign("/"), m.bracketed(bottom))
	}
	return m.row(m.factors(n.args), m.sign("/"), m.factor(bottom))
}

func (m Markup) factors(factors []*node) string {
	var parts []string
	for i, factor := range factors {
		switch {
		case i > 0 && startsWithDigit(factor):
			parts = append(parts, m.sign("*"))
		case i > 0 && (showsWord(factor) || showsWord(factors[i-1])):
			parts = append(parts, m.gap())
		}
		if factor.kind == product {
			parts = append(parts, m.bracketed(factor))
		} else {
			parts = append(parts, m.factor(factor))
		}
	}
	return m.row(parts...)
}

func startsWithDigit(n *node) bool {
	return n.kind == number || n.kind == power && n.args[0].kind == number
}

func showsWord(n *node) bool {
	if n.kind == power {
		n = n.args[0]
	}
	stem, _ := splitName(n.text)
	return n.isNamed() && isWord(stem) || n.kind == builtin && n.text != "sqrt"
}

// oneLine makes text fit for a comment: on one line, and unable to end it.
func oneLine(text string) string {
	text = strings.NewReplacer("(*", "( *", "*)", "* )", `\`, "/").Replace(text)
	return strings.Join(strings.FieldsFunc(text, func(r rune) bool { return r <= ' ' || r >= 0x7f && r <= 0xa0 }), " ")
}
