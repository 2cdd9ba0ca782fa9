package dialect

import (
	"slices"
	"strings"

	"github.com/algent/algent/kahanmap/internal/syntax"
)

// In LaTeX, letters side by side are a product. All else that the core language
// reads means the same here, so the two can be mixed.

var (
	mathematicaLetter = lazily(`\\\[[A-Z][A-Za-z]+\]`)
	hasTeX            = anyOf(`\\[A-Za-z\\,;! \[(]`, `\A\s*\$+[^$*\[:]*=[^$*\[]*\$`)
	hasBraces         = anyOf(`[_^]\{`, `\pL_\w\pL\d*_\w`, "[\u0303\u0304\u0305\u0330\u0331\u0332āūȳḡãũṽỹ]")
	// texStructure finds a first line that is no title, whatever words it has.
	texStructure = anyOf(
		`^[%$]`,
		`^\\(?:[\[(]|begin|documentclass|usepackage|(?:re)?newcommand|def|label)`,
		`^\\(?:d*dot|[dt]?frac|left|bar|overline|underline|tilde|widetilde|hat)`,
		`\\(?:long)?mapsto|\\to\b`,
	)
)

func latexMarks(code string) bool { return hasTeX(mathematicaLetter().ReplaceAllString(code, "")) }

// bracedMarks finds LaTeX that has no command. It counts only where the core
// language cannot read the text, as with x_ny_n.
func bracedMarks(code string) bool { return hasBraces(code) && !strings.Contains(code, "*") }

// takeTitle takes a first line that is neither a formula nor markup.
func takeTitle(p *page) {
	title, ok := p.TitleLine()
	if ok && !texStructure(title.String()) && !hasMapping(title.String()) {
		p.TakeTitle()
	}
}

func readLaTeX(p *page) tokens {
	takeTitle(p)
	plainSigns(p)
	return rewriteProse(p, readAccents(p, diffDefinitions(texFormulas(p))))
}

func readLaTeXFormula(p *page) tokens { return readAccents(p, texFormulas(p)) }

// texFormulas returns the formulas of the page as statements.
func texFormulas(p *page) (statements tokens) {
	m := macros{known: map[string]macro{}, budget: syntax.MaxTokens}
	scanned := m.expand(scanTeX(p), 0)
	scanned.Check()
	l := latex{texStyle: &texStyle{
		page:     p,
		whole:    wholeNames(scanned),
		starred:  scanned.Holds("*"),
		labelled: hasLabels(scanned),
		isODE:    hasDerivative(spelled(scanned)),
		indices:  loopLetters(spelled(scanned)),
	}}
	for _, s := range formulasOf(p, segments(scanned)) {
		l.mathDepth = 0
		if s.kind != runningText {
			l.mathDepth = 1
		}
		converted := l.convert(dropInvisibleFences(s.tokens))
		converted.Check()
		if len(statements) > 0 && len(converted) > 0 {
			statements = append(statements, statements.Last().Symbol(";"))
		}
		statements = append(statements, layOut(p, converted)...)
	}
	return nameBold(p, statements)
}

var hasDerivative = anyOf(`'`, `\\(?:d+ot|prime)`, `[{/](?:\\mathrm\{d\}|d)t`)

// texStyle is what the whole text shows of the writer's habits.
type texStyle struct {
	page     *page
	whole    map[string]bool // runs of letters that are used as one name
	starred  bool            // products are written with *
	labelled bool            // components are written x^{(1)}
	isODE    bool
	indices  string // the letters that loops run over
	inFence  bool   // whether the formula at hand is all that stands in a square bracket
	// mathDepth counts the delimiters and environments of formulas that are open.
	mathDepth int
}

// latex converts one formula or argument, an item at a time.
type latex struct {
	*texStyle
	texReader
	out tokens
	effort
}

// convert returns the core tokens of a formula or of an argument.
func (l *latex) convert(ts tokens) tokens {
	inner := latex{texStyle: l.texStyle, effort: effort{depth: l.depth + 1}}
	inner.rest = slices.Clone(ts) // it is changed where a token is split
	if inner.depth > syntax.MaxNesting && len(ts) > 0 {
		ts[0].FailNesting()
	}
	over := ts.Find(func(t token) bool { return t.IsForeign(`\over`) })
	if over >= 0 {
		inner.fraction(ts[over], inner.convert(ts[:over]), inner.convert(ts[over+1:]))
		return inner.out
	}
	for len(inner.rest) > 0 {
		inner.item()
	}
	return inner.out
}

// withBrace extends a place that ends inside an argument over the closing brace.
func (l *latex) withBrace(place span) span {
	const longest = 200 // messages quote no more than the beginning
	if place.To-place.From > longest {
		return place
	}
	typed := string(l.page.Body[place.From:place.To])
	for open := strings.Count(typed, "{") - strings.Count(typed, "}"); open > 0; open-- {
		if place.To < len(l.page.Body) && l.page.Body[place.To] == '}' {
			place.To++
		}
	}
	return place
}

func (l *latex) emit(ts ...token) { l.out = append(l.out, ts...) }

// item converts what comes next.
func (l *latex) item() {
	t := l.rest[0]
	switch {
	case t.IsName():
		l.letters()
	case t.Is("{"):
		l.group()
	case t.Is("[") && l.isGrouping():
		inner := l.option()
		l.inFence = inner.At(0).IsForeign(`\begin`)
		l.emit(enclose(t.Through(inner.Span()), "{", l.convert(inner), "}")...)
		l.inFence = false
	case t.Kind == syntax.ForeignToken:
		l.command(l.take())
	case t.Is("\n") && l.mathDepth > 0:
		l.emit(l.take().Symbol(mathLine))
	default:
		l.emit(l.take())
	}
}

// isGrouping tells the bracket in x[1 - x] from that in x[n+1].
func (l *latex) isGrouping() bool {
	end := l.rest.Closing(0)
	if !endsOperand(l.out.Last()) || end == len(l.rest) || l.out.Last().IsName("D") || syntax.IsBuiltin(l.out.Last().Text) {
		return false
	}
	inner := l.rest[1:end]
	isShift := len(inner) == len("k+1") && inner[0].IsName() && len(inner[0].Text) == 1 && inner[2].IsInteger()
	n := inner.Find(func(t token) bool { return t.IsName(syntax.Usual.Index) })
	isIndex := len(inner) == 1 || isShift || n >= 0 && !inner.At(n-1).Is("_", "^") || inner.Index(",", ":") >= 0
	return len(inner) > 0 && (inner.Find(opensMatrix) >= 0 || !isIndex || l.out.Last().Is(syntax.IndexMark, "}", ")"))
}

func (l *latex) group() {
	open := l.rest[0]
	place := open.Through(l.rest[l.groupEnd()].Span)
	content := l.argument(open)
	inner := l.convert(slices.DeleteFunc(slices.Clone(content), func(t token) bool { return t.IsForeign(`\bf`) }))
	isUpright := content.At(0).IsForeign(`\rm`)
	switch {
	case content.At(0).IsForeign(`\bf`):
		l.emitBold(place, inner)
	case len(inner) == 0:
	case len(inner) == 1 && inner[0].IsName() && (isUpright || l.rest.At(0).Is("_", "'")):
		l.scripts(atom{name: inner[0]})
	case len(inner) == 1 && !startsOperand(inner[0]): // as in {+}
		l.emit(inner...)
	default:
		l.emit(enclose(place, "{", inner, "}")...)
	}
}

// dropInvisibleFences takes out \left. and \right., and with them the brace that
// stands beside a system of equations.
func dropInvisibleFences(ts tokens) tokens {
	dropped := map[int]bool{}
	var open []int
	for i, t := range ts {
		if t.IsForeign(`\left`) {
			open = append(open, i)
		}
		if !t.IsForeign(`\right`) || len(open) == 0 {
			continue
		}
		left := open[len(open)-1]
		open = open[:len(open)-1]
		for _, fences := range [][2]int{{left + 1, i + 1}, {i + 1, left + 1}} {
			this, other := fences[0], fences[1]
			if ts.At(this).Is(".") {
				dropped[this] = true
				isBrace := ts.At(other).IsForeign(`\{`, `\}`, `\lbrace`, `\rbrace`)
				dropped[other] = dropped[other] || isBrace && statesSomething(ts[left:min(i, left+syntax.MaxNesting)])
			}
		}
	}
	var kept tokens
	for i, t := range ts {
		if !dropped[i] {
			kept = append(kept, t)
		}
	}
	return kept
}
