// Package dialect rewrites equations, as they stand in papers and programs, to
// the tokens of the core language. Each token keeps its place in the user's text.
//
// Two rules hold for every dialect. A text that the core language reads keeps
// that reading. And nothing is skipped in silence: what cannot bear on the
// equations is set aside with a note, and all else that is not understood is
// refused by name.
//
// Dialects of one kind share their machinery:
//
//	papers      prose.go and arrow.go, which latex.go uses too
//	programs    the machine that program.go describes
//	worksheets  worksheet.go and the files named sheet...
package dialect

import (
	"errors"
	"regexp"
	"slices"
	"strings"
	"sync"

	"github.com/algent/algent/internal/expr"
	"github.com/algent/algent/kahanmap/internal/expand"
	"github.com/algent/algent/kahanmap/internal/syntax"
)

type (
	token  = syntax.Token
	tokens = syntax.Tokens
	span   = syntax.Span
	page   = syntax.Page
)

// A dialect is told by marks in the text, never by a file's name, so that a text
// means the same on standard input and in a stored result.
type dialect struct {
	name string
	// marks finds the dialect in a text without its comments.
	marks func(code string) bool
	// overrides is set if the marks have no sensible reading in the core language.
	overrides bool
	// read returns the tokens, and may add remarks to the page.
	read func(*page) tokens
}

// dialects are tried in this order. Programs come before LaTeX, since they may
// have it in the labels of a plot.
var dialects = []dialect{
	{name: toolkitName, marks: toolkitMarks, read: readToolkit},
	{name: "MATLAB", marks: matlabMarks, read: readMATLAB},
	{name: juliaName, marks: juliaMarks, read: julia.read},
	{name: "Python", marks: pythonMarks, read: python.read},
	{name: "XPP", marks: xppMarks, read: readXPP},
	{name: syntax.LaTeX, marks: latexMarks, overrides: true, read: readLaTeX},
	{name: "Mathematica", marks: mathematicaMarks, read: mathematica.read},
	{name: "Maple", marks: mapleMarks, read: maple.read},
	{name: "assignments", marks: assignmentMarks, read: readAssignments},
	{name: syntax.LaTeX, marks: latticeMarks, overrides: true, read: readLaTeX},
	{name: syntax.LaTeX, marks: bracedMarks, read: readLaTeX},
	{name: "prose", marks: wordMarks, overrides: true, read: readProse},
	{name: "prose", marks: proseMarks, read: readProse},
}

// A lazyPattern is compiled at its first use, since most texts need none.
type lazyPattern func() *regexp.Regexp

func lazily(pattern string) lazyPattern {
	return sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(pattern) })
}

// anyOf returns a test for any of the patterns, in which ^ and $ match at lines.
func anyOf(patterns ...string) func(string) bool {
	pattern := lazily(`(?m)` + strings.Join(patterns, "|"))
	return func(text string) bool { return pattern().MatchString(text) }
}

var commentPattern = lazily(`(?s:\(\*.*?\*\)|""".*?"""|#=.*?=#)|#.*|%.*`)

// code returns the body with its comments emptied. A % stays, as a mark.
func code(p page) string {
	return commentPattern().ReplaceAllStringFunc(string(p.Body), func(comment string) string {
		if oeisFieldPattern().MatchString(comment) {
			return comment
		}
		if comment[0] == '%' {
			return "%"
		}
		return " "
	})
}

// Parse reads a page in the language that it is written in.
func Parse(p page) (*syntax.File, error) {
	file, err := parse(p)
	if err == nil && !file.Shorthand {
		return file, nil
	}
	p.Literal = true
	if literal, failure := parse(p); failure == nil && keepsLiteral(literal, file) {
		return literal, nil
	}
	return file, err
}

func parse(p page) (file *syntax.File, err error) {
	defer expr.Catch(&err)
	var text syntax.Text
	err = attempt(func() { text = p.Read() })
	if err == nil {
		file, err = text.Parse()
	}
	if err == nil && file.HasArrays {
		return chooseReading(p, text, file)
	}
	isCore := err == nil && hasMeaning(file)
	if !isCore || mayOverride(text.Tokens) {
		d, found := dialectOf(p)
		if found && (!isCore || d.overrides) {
			return d.parse(p)
		}
	}
	if err != nil {
		return nil, err
	}
	return reparseProducts(p, text, file)
}

// chooseReading decides on a text that the core language reads with arrays. The lists and
// ranges in it may also be those of a dialect, and then that reading stands.
func chooseReading(p page, core syntax.Text, withArrays *syntax.File) (*syntax.File, error) {
	d, found := dialectOf(p)
	if !found {
		return withArrays, nil
	}
	var file *syntax.File
	err := attempt(func() { file = expr.Must(d.parse(p)) })
	isMeant := err == nil && hasMeaning(file)
	switch {
	case d.overrides, isMeant && !file.HasArrays:
	case hasMeaning(withArrays), !isMeant && core.Tokens.ShowArrays():
		return withArrays, nil
	}
	return file, err
}

func (d dialect) parse(p page) (*syntax.File, error) {
	text := d.rewrite(p)
	file, err := text.Parse()
	if err != nil {
		return nil, err
	}
	return reparseProducts(p, text, file)
}

// reparseProducts parses a text again if it has rx_n for a product, as TeX would.
func reparseProducts(p page, text syntax.Text, file *syntax.File) (*syntax.File, error) {
	if !file.HasArrays && hasBracedSubscript(p) && splitProducts(&text, file) {
		return text.Parse()
	}
	return file, nil
}

// hasMeaning reports whether every name in the file can be resolved, but for what a setting may mend.
func hasMeaning(file *syntax.File) bool {
	_, _, err := expand.Resolve(file, nil)
	var unfixed *expand.SizeError
	return err == nil || errors.Is(err, expr.ErrDivisionByZero) || errors.As(err, &unfixed)
}

// dialectOf returns the first dialect whose marks the page has.
func dialectOf(p page) (d dialect, found bool) {
	whole := code(p)
	untitled := code(withoutTitle(p))
	for _, d := range dialects {
		// A title may hold any words, but a program's first line may look like one.
		inFirstLine := !d.overrides && whole != untitled && d.marks(whole) && !latexMarks(untitled)
		if inFirstLine || d.marks(untitled) {
			return d, true
		}
	}
	return dialect{}, false
}

// mayOverride is a quick test that spares plain equations the search for marks.
// A backslash need not be looked for, since the core language refuses it.
func mayOverride(core tokens) bool {
	return slices.ContainsFunc(core, func(t token) bool { return t.Is("$") || connectives[strings.ToLower(t.Text)] })
}

// Formula returns the tokens of a setting or a formula, which may be in LaTeX.
func Formula(source *syntax.Source) (text syntax.Text, err error) {
	defer expr.Catch(&err)
	p := syntax.NewPage(source)
	if slices.ContainsFunc(p.Body, func(r rune) bool { return r == '\\' || r == '$' }) && latexMarks(code(p)) {
		return dialect{name: syntax.LaTeX, read: readLaTeXFormula}.rewrite(p), nil
	}
	return p.Read(), nil
}

func (d dialect) rewrite(p page) syntax.Text {
	p = p.Clone()
	p.Dialect = d.name
	p.Tokens = d.read(&p)
	return p.Text
}

// withoutTitle returns the page without a first line that is no formula.
func withoutTitle(p page) page {
	p = p.Clone()
	takeTitle(&p)
	return p
}

// replace rewrites each match in the body of the page, keeping every other
// character in its place. The replacement is padded with spaces, and stands for
// the pattern's first group if it has one.
func replace(p *page, pattern lazyPattern, replacement string) (places []span) {
	body := string(p.Body)
	var bytesSeen, runesSeen int
	runesBefore := func(offset int) int {
		runesSeen += len([]rune(body[bytesSeen:offset]))
		bytesSeen = offset
		return runesSeen
	}
	for _, match := range pattern().FindAllStringSubmatchIndex(body, -1) {
		if len(match) > 2 {
			match = match[2:]
		}
		from := runesBefore(match[0])
		place := p.Source.Span(from, runesBefore(match[1]))
		p.Blank(place)
		copy(p.Body[from:place.To], []rune(replacement))
		places = append(places, place)
	}
	return places
}

// words returns a set.
func words(list string) map[string]bool {
	set := map[string]bool{}
	for word := range strings.FieldsSeq(list) {
		set[word] = true
	}
	return set
}

// bracketed returns a formula in round brackets, unless it is one token.
func bracketed(formula tokens) tokens {
	if len(formula) == 1 {
		return formula
	}
	return enclose(formula.Span(), "(", formula, ")")
}

// enclose puts core text, which stands for the place, before and after the tokens.
func enclose(place span, before string, inner tokens, after string) tokens {
	return append(append(place.Spell(before), inner...), place.Spell(after)...)
}

// equation returns the statement left = right.
func equation(left, right tokens) tokens {
	joined := append(left[:len(left):len(left)], left.Last().Symbol("="))
	joined = append(joined, right...)
	return append(joined, joined.Last().Symbol(";"))
}

func isName(t token) bool { return t.IsName() }

func isEmpty(ts tokens) bool { return len(ts) == 0 }

// adjacent reports whether nothing stands between two tokens.
func adjacent(a, b token) bool { return a.To == b.From }

// endsOperand and startsOperand report whether a factor can end or begin with t.
func endsOperand(t token) bool {
	return t.IsName() || t.Kind == syntax.NumberToken || t.Closes() || t.Is("'", ".'", syntax.IndexMark)
}

func startsOperand(t token) bool { return t.IsName() || t.Kind == syntax.NumberToken || t.Opens() }
