package typeset

import (
	"html"
	"strings"
	"unicode"
)

// MathML writes the core of MathML, which browsers show with no script.
var MathML = Markup{markup: mathML{}}

type mathML struct{}

func element(name string, children ...string) string {
	return "<" + name + ">" + strings.Join(children, "") + "</" + name + ">"
}

func (mathML) digits(text string) string { return element("mn", text) }

func (mathML) word(text string) string {
	if !strings.ContainsFunc(text, unicode.IsLetter) {
		return element("mn", html.EscapeString(text))
	}
	return element("mi", html.EscapeString(glyphs(text)))
}

func (mathML) upright(text string) string {
	return `<mi mathvariant="normal">` + html.EscapeString(text) + "</mi>"
}

func (mathML) sign(text string) string {
	switch text {
	case "-":
		return element("mo", "−")
	case "*":
		return element("mo", "⋅")
	case "/":
		return `<mo lspace="0" rspace="0">/</mo>`
	}
	return element("mo", text)
}

func (mathML) gap() string { return `<mspace width="0.17em"></mspace>` }

func (mathML) row(parts ...string) string {
	if len(parts) == 1 {
		return parts[0]
	}
	return element("mrow", parts...)
}

// unspaced closes up the signs in a script, as TeX does.
var unspaced = strings.NewReplacer("<mo>", `<mo lspace="0" rspace="0">`)

var primeSigns = strings.NewReplacer("'''", "‴", "''", "″", "'", "′")

func (m mathML) scripts(base, below, above string, primes int) string {
	if primes > 0 {
		// These signs are raised already, so they are no script.
		signs := element("mtext", primeSigns.Replace(strings.Repeat("'", primes)))
		return m.scripts(m.row(m.scripts(base, below, "", 0), signs), "", above, 0)
	}
	below = unspaced.Replace(below)
	above = unspaced.Replace(above)
	switch {
	case below != "" && above != "":
		return element("msubsup", base, below, above)
	case below != "":
		return element("msub", base, below)
	case above != "":
		return element("msup", base, above)
	}
	return base
}

func (mathML) fraction(top, bottom string, small bool) string {
	if small {
		return `<mfrac displaystyle="false">` + top + bottom + "</mfrac>"
	}
	return element("mfrac", top, bottom)
}

func (mathML) brackets(inner string, tall bool) string {
	if tall {
		return element("mrow", "<mo>(</mo>", inner, "<mo>)</mo>")
	}
	return element("mrow", `<mo stretchy="false">(</mo>`, inner, `<mo stretchy="false">)</mo>`)
}

func (mathML) radical(inner string) string { return element("msqrt", inner) }

// InlineMathML writes a formula as one math element.
func InlineMathML(formula Formula) string { return element("math", MathML.formula(formula)) }

// DisplayMathML writes each formula as a div of the class "formula", and a comment
// as a p of the class "comment".
func DisplayMathML(groups []Group) string {
	const widestTerm = 32 // in ems
	fitter := newFitter(widestTerm, groups)
	var text strings.Builder
	for _, group := range groups {
		if group.Comment != "" {
			text.WriteString(`<p class="comment">` + html.EscapeString(group.Comment) + "</p>\n")
		}
		for i, formula := range fitter.fit(group.Formulas) {
			class := "formula"
			if i >= len(group.Formulas) {
				class += " abbreviation"
			}
			text.WriteString(`<div class="` + class + `">` + wrappingMathML(formula) + "</div>\n")
		}
	}
	return text.String()
}

// wrappingMathML gives each term its own math element, since browsers break lines only between them.
func wrappingMathML(formula Formula) string {
	var elements []string
	for i, p := range MathML.pieces(formula) {
		if i > 0 {
			// The sign stands between two terms, though it is first in its element.
			p.parts[0] = strings.Replace(p.parts[0], "<mo>", `<mo form="infix">`, 1)
		}
		elements = append(elements, `<math displaystyle="true">`+strings.Join(p.parts, "")+"</math>")
	}
	return strings.Join(elements, "<wbr>")
}
