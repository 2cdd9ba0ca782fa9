package dialect

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/algent/algent/kahanmap/internal/syntax"
)

// This file decides where one name ends and the next begins.

// longestProduct is the most letters that are a product whatever else the text
// shows: xy' is x·y', but prey' may be the derivative of one name.
const longestProduct = 2

func isLongRun(run string) bool {
	return len([]rune(strings.TrimRight(run, "0123456789"))) > longestProduct
}

// wholeNames finds the runs of letters that are defined, as in rate = 2, or that
// have an equation, as prey does in prey' = ... if no other run ends in y.
func wholeNames(ts tokens) map[string]bool {
	whole := words("generic frozen autonomize pi")
	byEnding := map[rune]map[string]bool{}
	var moving []string // the long runs that move on a left side
	onLeft := true
	for i, t := range ts {
		before := ts.At(i - 1)
		separated := before.Is("\n", ";", ",", "[") || before.IsForeign(`\\`, "$")
		onLeft = !t.Is("=") && (onLeft || separated)
		if !t.IsName() {
			continue
		}
		if (i == 0 || separated || before.Is("{") || before.IsForeign("&")) && isDefinition(ts[i:]) {
			whole[t.Text] = true
		}
		run, moves := movingRun(ts, i)
		ending, _ := utf8.DecodeLastRuneInString(run)
		if byEnding[ending] == nil {
			byEnding[ending] = map[string]bool{}
		}
		byEnding[ending][run] = true
		if onLeft && moves && isLongRun(run) {
			moving = append(moving, run)
		}
	}
	for _, run := range moving {
		ending, _ := utf8.DecodeLastRuneInString(run)
		whole[run] = whole[run] || len(byEnding[ending]) == 1
	}
	return whole
}

// isDefinition recognizes the start of ab = ..., foo(x) = ... and time: ....
func isDefinition(ts tokens) bool {
	return ts.At(1).Is("=") || isLongRun(ts[0].Text) && ts.Formals() != nil || isDirective(ts)
}

func isDirective(ts tokens) bool { return ts.At(0).IsName("time", "start") && ts.At(1).Is(":") }

// movingRun returns the run at i, without the d of a derivative, and whether it
// has a derivative or an index.
func movingRun(ts tokens, i int) (run string, moves bool) {
	run = ts[i].Text
	overBrace := ts.At(i+1).Is("}") && ts.At(i+2).Is("{") && strings.HasPrefix(ts.At(i+3).Text, "d")
	if (overBrace || ts.At(i+2).IsName("dt")) && isLongRun(run) {
		return strings.TrimPrefix(run, "d"), true
	}
	inDiff := syntax.IsBuiltin(ts.At(i-2).Text) || ts.At(i-1).IsName("dt")
	return run, inDiff || ts.At(i+1).Is("'", "_", "[", "(", "=")
}

// isOneName reports whether the run of letters in front is no product.
func (l *latex) isOneName() bool {
	run := l.rest[0].Text
	next := l.rest.At(1)
	isLong := isLongRun(run)
	isFunction := syntax.IsBuiltin(run) || syntax.IsTranscendental(run) || run == "Eq"
	return l.whole[run] || l.isArrayFunction() || isFunction && (next.Opens() || isLong && !next.Is("_")) || strings.Contains(run, "˙") ||
		syntax.IsGreek(run) && (isLong || l.starred) ||
		(isLong || run == "if") && connectives[run] ||
		isLong && (next.Is("*") || l.out.Last().Is("*"))
}

// isArrayFunction recognizes vector(3) and dot(u, v). In dot(1 + x) the letters are factors.
func (l *latex) isArrayFunction() bool {
	const longestFactors = 4
	if !syntax.IsArrayFunction(l.rest[0].Text) || !l.rest.At(1).Is("(") {
		return false
	}
	inner := l.rest[2:l.rest.Closing(1)]
	return len(l.rest[0].Text) > longestFactors || inner.Index(",") >= 0 || inner.Index("+", "-") < 0
}

// looksLikeWord finds four letters with a vowel that is seldom a factor.
func looksLikeWord(run string) bool {
	return len(run) >= len("word") && !strings.ContainsFunc(run, func(r rune) bool { return !isASCIILetter(r) }) &&
		strings.ContainsAny(run, "eio")
}

// letters converts a run of letters: one name, or a product of single letters,
// each with the digits that follow it.
func (l *latex) letters() {
	l.rest[0].CheckName(l.rest[0].Text)
	if l.isOneName() {
		l.scripts(atomOf(l.take()))
		return
	}
	run := l.take()
	if run.Text[0] == 'd' && l.whole[run.Text[1:]] { // as in dprey/dt
		l.emit(part(run, 0, 1))
		l.scripts(atomOf(part(run, 1, len([]rune(run.Text)))))
		return
	}
	if looksLikeWord(run.Text) {
		l.page.Caution(run.Span, `%[1]s is read as a product of letters; write \mathrm{%[1]s} for one name`, run.Short())
	}
	letters := []rune(run.Text)
	start := 0
	for end := 1; end < len(letters); end++ {
		if unicode.IsLetter(letters[end]) {
			l.emit(atomOf(part(run, start, end)).tokens()...)
			start = end
		}
	}
	l.scripts(atomOf(part(run, start, len(letters))))
}

// part returns some characters of a name or a number as a token of their own.
func part(t token, from, to int) token {
	text := string([]rune(t.Text)[from:to])
	kind := syntax.NameToken
	if syntax.IsDigit(rune(text[0])) || text[0] == '.' {
		kind = syntax.NumberToken
	}
	return t.Source.Span(min(t.From+from, t.To), min(t.From+to, t.To)).Token(kind, text)
}

// single takes the argument of a command, which without braces is one character:
// \frac12 is a half, and x_ny is x_n·y.
func (l *latex) single(command token) tokens {
	for l.rest.At(0).Is("\n") {
		l.take()
	}
	first := l.rest.At(0)
	letters := []rune(first.Text)
	if first.IsName() {
		first.CheckName(first.Text)
	}
	isRun := first.IsName() || first.Kind == syntax.NumberToken
	keepsDigits := first.IsName() && !fractions[command.Text] // \dot x1 is the rate of x1
	if isRun && len(letters) > 1 && (unicode.IsLetter(letters[1]) || syntax.IsDigit(letters[1]) && !keepsDigits) {
		l.rest[0] = part(first, 1, len(letters))
		if first.IsName() && syntax.IsDigit(letters[1]) && !l.rest[0].IsInteger() {
			first.Failf("put braces around the arguments of %s", command.Short())
		}
		return tokens{part(first, 0, 1)}
	}
	if first.Is("(") && l.rest.Closing(0) < len(l.rest) {
		end := l.rest.Closing(0) + 1
		group := l.rest[:end]
		l.rest = l.rest[end:]
		return group
	}
	if first.Kind == syntax.ForeignToken && takesArgument(first.Text) {
		defer l.deepen(first.Span)()
		l.take()
		return append(tokens{first}, enclose(first.Span, "{", l.single(first), "}")...)
	}
	return l.argument(command)
}
