package dialect

import (
	"cmp"
	"slices"
	"strings"

	"github.com/algent/algent/kahanmap/internal/syntax"
)

// This file converts LaTeX's vectors, matrices, gradients and sums.

var (
	// texLoopPattern finds the indices under a sum, and those of a range that has an end.
	texLoopPattern = lazily(`(?:\\sum|\\prod|[∑∏])(?:\\limits)?_\{?(\pL(?:[,<]\pL)*)|\\leq?(?:slant)?(\pL(?:[,<]\pL)*)\\le|` +
		`(\pL(?:,\pL)*)(?:=|\\in\\\{)-?\d+(?:(?:,\d+)*,?(?:\\[lc]?dots|…),?[\pL\d]|(?:,\d+)+(?:[^,\d]|,[^\\…\d]|,\\q|\z))`)
	// givesShape finds x ∈ R^3 and A ∈ R^{n×m}, which count even in running text.
	givesShape = anyOf(`\A(?:(?:\\(?:mathbf|boldsymbol|bm|vec))?\{?\\?\pL+\}?(?:\(t\))?,?)+\\in` +
		`(?:\\math(?:bb|bf)\{?[RC]\}?|\\[RC])\^(?:[\pL\d]|\{[\pL\d]+(?:\\times[\pL\d]+)?\})[.,]?\z`)
)

// loopLetters returns the letters that a text, without its spaces, may use as indices of loops.
func loopLetters(text string) string {
	var letters strings.Builder
	for _, match := range texLoopPattern().FindAllStringSubmatch(text, -1) {
		letters.WriteString(strings.Join(match[1:], ""))
	}
	return letters.String()
}

// boldMark stands before a bold name, until nameBold has seen the whole text.
const boldMark = "\u20D7"

// bold converts \mathbf{x} and its like.
func (l *latex) bold(command token) {
	content := l.single(command)
	if len(content) == 0 {
		command.Failf("%s lacks an argument", command.Short())
	}
	l.emitBold(l.withBrace(command.Through(content.Span())), l.convert(content))
}

// emitBold marks a name as that of a vector or a matrix. Anything else, such as 0, stays as it is.
func (l *latex) emitBold(place span, content tokens) {
	a, ok := parseAtom(content)
	if !ok {
		l.emit(content...)
		return
	}
	a.name = place.Token(syntax.NameToken, boldMark+strings.TrimPrefix(a.name.Text, boldMark))
	l.scripts(a)
}

// nameBold takes the marks off. A bold x is the same name as x, so that x_i is its component,
// unless it has x as an entry.
func nameBold(p *page, ts tokens) tokens {
	renamed := map[string]string{}
	for _, statement := range ts.Split(statementEnds...) {
		plain, isBold := strings.CutPrefix(statement.At(0).Text, boldMark)
		if isBold && statement.At(1).Is("=") && statement.Uses(plain) {
			renamed[plain] = plain + "_vec"
		}
	}
	bold := map[string]bool{}
	for i, t := range ts {
		plain, isBold := strings.CutPrefix(t.Text, boldMark)
		if !isBold {
			continue
		}
		ts[i].Text = cmp.Or(renamed[plain], plain)
		if !bold[ts[i].Text] {
			bold[ts[i].Text] = true
			p.Bold = append(p.Bold, ts[i])
		}
	}
	for i, t := range ts {
		isBare := !ts.At(i+1).Is("=", "_", syntax.IndexMark) && !ts.At(i+1).IsForeign("∈")
		if t.IsName() && bold[t.Text] && !strings.ContainsAny(t.String(), `\{`) && isBare {
			p.Caution(t.Span, "%s is read as the same name as the bold one", t.Short())
			delete(bold, t.Text)
		}
	}
	return ts
}

func opensMatrix(t token) bool { return t.IsForeign(`\begin`, `\matrix`) }

// environmentBody takes all up to the \end that matches.
func (l *latex) environmentBody(begin token) tokens {
	depth := 1
	for i, t := range l.rest {
		if t.IsForeign(`\begin`) {
			depth++
		} else if t.IsForeign(`\end`) {
			depth--
		}
		if depth == 0 {
			body := l.rest[:i:i]
			l.rest = l.rest[i+1:]
			l.argument(t)
			return body
		}
	}
	begin.Failf("this matrix has no \\end")
	return nil
}

// matrix emits a column as (a, b), and any other matrix as ([[a, b], [c, d]]).
func (l *latex) matrix(command token, body tokens, needsBrackets bool) {
	l.inFence = false
	l.mathDepth++
	converted := l.convert(body)
	l.mathDepth--
	if converted.Index("=") >= 0 && command.IsForeign(`\matrix`) { // it only aligns equations
		l.emit(converted...)
		return
	}
	rows := slices.DeleteFunc(converted.Without("\n", mathLine, wideSpace).Split(rowEnd), isEmpty)
	if len(rows) == 0 {
		command.Failf("this matrix is empty")
	}
	isColumn := converted.Index(columnEnd) < 0
	comma := command.Symbol(",")
	for i, row := range rows {
		for row.Last().Is(",") {
			row = row[:len(row)-1]
		}
		if !isColumn {
			row = enclose(command.Span, "[", joinWith(comma, row.Split(columnEnd)), "]")
		}
		rows[i] = row
	}
	entries := joinWith(comma, rows)
	if !isColumn {
		entries = enclose(command.Span, "[", entries, "]")
	}
	if needsBrackets || !isColumn {
		entries = enclose(command.Span, "(", entries, ")")
	}
	l.emit(entries...)
}

func joinWith(separator token, parts []tokens) (joined tokens) {
	for i, part := range parts {
		if i > 0 {
			joined = append(joined, separator)
		}
		joined = append(joined, part...)
	}
	return joined
}

// bigOperator emits ∑ or ∏ with its ranges inside the token, where no layout can part them.
func (l *latex) bigOperator(command token) {
	limits := map[string]tokens{}
	for l.rest.At(0).Is("_", "^") || l.rest.At(0).IsForeign(`\limits`, `\nolimits`) {
		if sign := l.take(); sign.Is("_", "^") {
			limits[sign.Text] = l.convert(l.single(sign))
		}
	}
	below := limits["_"]
	for below.IsGroup() && below[0].Is("{") {
		below = below.Inside()
	}
	for i, t := range below {
		if t.Is(rowEnd) {
			below[i] = t.Symbol(",")
		}
	}
	loop := readLoop(below.Without(layoutMarks...), limits["^"], true)
	if loop == nil {
		command.Failf(`cannot read the range of this %s; write it as in %[1]s_{j=1}^N`, command.Short())
	}
	operator := command.Token(syntax.ForeignToken, "∑")
	if command.IsForeign(`\prod`, "∏") {
		operator.Text = "∏"
	}
	operator.Subscripts = &loop
	l.emit(operator)
}

func (l *latex) nabla(command token) {
	l.emit(command.Token(syntax.ForeignToken, "∇"))
	if l.rest.At(0).Is("_") {
		underscore := l.take()
		l.emit(enclose(underscore.Span, "_{", l.convert(l.single(underscore)), "}")...)
	}
}

// innerProduct converts ⟨u, v⟩ and ‖u‖².
func (l *latex) innerProduct(open token) {
	end := l.rest.Find(func(t token) bool { return t.IsForeign(`\rangle`, `\|`, `\rVert`) })
	if end < 0 {
		open.Failf("this bracket is never closed")
	}
	inner := l.convert(l.rest[:end]).Without(layoutMarks...)
	place := open.Through(l.rest[end].Span)
	l.rest = l.rest[end+1:]
	if !open.IsForeign(`\langle`) {
		if !l.rest.At(0).Is("^") || spelled(l.single(l.take())) != "2" {
			place.Failf("a norm is not rational; only its square is read")
		}
		inner = joinWith(place.Symbol(","), []tokens{inner, inner})
		inner.Check()
	}
	l.emit(enclose(place, "dot(", inner, ")")...)
}
