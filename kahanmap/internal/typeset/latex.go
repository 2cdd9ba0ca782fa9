package typeset

import (
	"fmt"
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"github.com/algent/algent/kahanmap/internal/syntax"
)

// LaTeX writes for a display, with the package amsmath.
var LaTeX = Markup{markup: latex{}}

// Widths in ems.
const (
	pageWidth  = 32 // the article class has 34.5 at 10pt and 32.5 at 12pt
	widestLeft = 7  // of a left side, if the equals signs are to be aligned
	quad       = 1
)

type latex struct{ running bool }

// digitsTogether is how many digits a paragraph keeps on one line.
const digitsTogether = 10

func (l latex) digits(text string) string {
	if !l.running || len(text) <= digitsTogether {
		return text
	}
	return text[:digitsTogether] + `\allowbreak ` + l.digits(text[digitsTogether:])
}

// latinTwins gives the Greek letters that LaTeX writes as Latin ones.
var latinTwins = map[rune]string{
	'Α': "A", 'Β': "B", 'Ε': "E", 'Ζ': "Z", 'Η': "H", 'Ι': "I", 'Κ': "K",
	'Μ': "M", 'Ν': "N", 'Ο': "O", 'Ρ': "P", 'Τ': "T", 'Χ': "X", 'ο': "o",
}

var accents = map[rune]string{
	'\u0300': `\grave`, '\u0301': `\acute`, '\u0302': `\hat`, '\u0303': `\tilde`,
	'\u0304': `\bar`, '\u0306': `\breve`, '\u030C': `\check`,
}

func (latex) word(text string) string {
	switch text {
	case "eps", "ε":
		return `\varepsilon`
	case "varepsilon", "vartheta", "varphi":
		return `\` + text
	}
	var letters []string
	for _, r := range glyphs(text) {
		letters = append(letters, latexLetter(r))
	}
	if isWord(text) {
		return `\mathit{` + concatenated(letters) + "}"
	}
	return concatenated(letters)
}

func latexLetter(r rune) string {
	parts := []rune(norm.NFD.String(string(r)))
	switch {
	case r <= unicode.MaxASCII:
		return string(r)
	case r == '∞':
		return `\infty`
	case r == '∂':
		return `\partial`
	case latinTwins[r] != "":
		return latinTwins[r]
	case syntax.GreekName(r) != "":
		return `\` + syntax.GreekName(r)
	case len(parts) == 2 && accents[parts[1]] != "":
		return accents[parts[1]] + "{" + latexLetter(parts[0]) + "}"
	}
	return fmt.Sprintf(`\mathrm{u%04X}`, r) // pdflatex has no such letter
}

// concatenated keeps a command from running into the letter after it.
func concatenated(letters []string) string {
	var text strings.Builder
	for i, letter := range letters {
		if i > 0 && letters[i-1][0] == '\\' {
			text.WriteString(" ")
		}
		text.WriteString(letter)
	}
	return text.String()
}

func (latex) upright(text string) string { return `\mathrm{` + text + "}" }

func (l latex) sign(text string) string {
	switch {
	case text == "*":
		return `\cdot`
	case text == "/" && l.running:
		return `/\allowbreak`
	}
	return text
}

func (latex) gap() string { return `\,` }

func (l latex) row(parts ...string) string {
	var text strings.Builder
	for i, part := range slices.DeleteFunc(parts, func(part string) bool { return part == "" }) {
		leadingMinus := i == 1 && parts[0] == "-"
		switch {
		case i == 0 || part == "," || leadingMinus:
		case l.running && part[0] == '(' && strings.HasSuffix(parts[i-1], ")"):
			text.WriteString(`\allowbreak`)
		default:
			text.WriteString(" ")
		}
		text.WriteString(part)
	}
	return text.String()
}

// tight drops the spaces around the signs in a script.
var tight = strings.NewReplacer(" + ", "+", " - ", "-", ", ", ",", " / ", "/", ` /\allowbreak `, "/")

func (latex) scripts(base, below, above string, primes int) string {
	if below != "" {
		base += "_{" + tight.Replace(below) + "}"
	}
	base += strings.Repeat("'", primes)
	switch {
	case above == "":
		return base
	case primes > 0:
		base = "{" + base + "}"
	}
	return base + "^{" + tight.Replace(above) + "}"
}

func (l latex) fraction(top, bottom string, small bool) string {
	if small && !l.running { // in a paragraph every fraction is small, with no package
		return `\tfrac{` + top + "}{" + bottom + "}"
	}
	return `\frac{` + top + "}{" + bottom + "}"
}

func (latex) brackets(inner string, tall bool) string {
	if tall {
		return `\left(` + inner + `\right)`
	}
	return "(" + inner + ")"
}

func (latex) radical(inner string) string { return `\sqrt{` + inner + "}" }

// InlineLaTeX writes a formula for a paragraph or a cell, where TeX breaks the lines.
func InlineLaTeX(formula Formula) string {
	return Markup{markup: latex{running: true}, running: true}.formula(formula)
}

// LaTeXTerms parts InlineLaTeX after each sign outside all braces and tall brackets,
// and each such term into the runs that no line may break.
func LaTeXTerms(formula Formula) [][]string {
	terms := [][]string{nil}
	run := ""
	for field := range strings.FieldsSeq(strings.ReplaceAll(InlineLaTeX(formula), `\allowbreak`, " ")) {
		run += field
		if strings.Count(run, "{")+strings.Count(run, `\left`) > strings.Count(run, "}")+strings.Count(run, `\right`) {
			run += " "
			continue
		}
		terms[len(terms)-1] = append(terms[len(terms)-1], run)
		if run == "+" || run == "-" || run == "=" {
			terms = append(terms, nil)
		}
		run = ""
	}
	return terms
}

// DisplayLaTeX writes each group as a display that fits the article class.
func DisplayLaTeX(groups []Group) string {
	const linesTogether = 8 // a longer display may break across pages
	fitter := newFitter(pageWidth-widestLeft-relationWidth-signWidth, groups)
	var text strings.Builder
	for _, group := range groups {
		if group.Comment != "" {
			text.WriteString("% " + oneLine(group.Comment) + "\n")
		}
		lines := latexLines(fitter.fit(group.Formulas))
		display := "\\begin{align*}\n" + strings.Join(lines, " \\\\\n") + "\n\\end{align*}\n"
		switch {
		case len(lines) > linesTogether:
			text.WriteString("\\begingroup\\allowdisplaybreaks\n" + display + "\\endgroup\n")
		case len(lines) > 0:
			text.WriteString(display)
		}
	}
	return text.String()
}

// latexLines aligns the equals signs if every left side is short, and else the left edges.
func latexLines(formulas []Formula) []string {
	left := 0.0
	for _, formula := range formulas {
		if len(formula) > 1 {
			left = max(left, width(formula[0]))
		}
	}
	if left > widestLeft {
		left = 0
	}
	var lines []string
	for _, formula := range formulas {
		pieces := LaTeX.pieces(formula)
		line := "&"
		if left > 0 && len(formula) > 1 {
			line = LaTeX.write(formula[0]) + " &"
			pieces = pieces[len(formula[0].terms()):]
		}
		used := left
		for i, p := range pieces {
			if i > 0 && used+p.width > pageWidth {
				lines = append(lines, line)
				line = `&\quad`
				used = left + quad
			}
			if i > 0 {
				line += " " + strings.Join(p.parts, " ")
			} else {
				line += LaTeX.row(p.parts...)
			}
			used += p.width
		}
		lines = append(lines, line)
	}
	return lines
}
