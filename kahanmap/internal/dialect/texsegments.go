package dialect

import (
	"slices"
	"strings"

	"github.com/algent/algent/kahanmap/internal/syntax"
)

// This file tells formulas from the running text around them.

// A segment is a formula with its delimiters taken off, or the text between two.
type segment struct {
	tokens tokens
	kind   segmentKind
}

type segmentKind uint8

const (
	runningText segmentKind = iota
	inlineMath
	displayMath
)

var displays = words("equation align gather multline eqnarray displaymath math flalign alignat IEEEeqnarray dmath numcases empheq")

// environment returns the name in \begin{name} or \end{name} at the front of the
// list, without a star, and the number of tokens that this takes.
func environment(ts tokens) (name string, length int) {
	if !ts.At(0).IsForeign(`\begin`, `\end`) || !ts.At(1).Is("{") {
		return "", 0
	}
	end := ts.Closing(1)
	return strings.TrimSuffix(spelled(ts[2:end]), "*"), min(end+1, len(ts))
}

// segments cuts the text at the delimiters of formulas.
func segments(ts tokens) []segment {
	list := []segment{{kind: runningText}}
	depth := 0
	for i := 0; i < len(ts); i++ {
		t := ts[i]
		current := &list[len(list)-1]
		name, _ := environment(ts[i:])
		next := current.kind
		switch {
		case t.IsForeign("$") && ts.At(i-2).Is(",") && ts.At(i-1).IsName() && ts.At(i+1).IsInteger():
			t = t.Symbol("$") // as in diff(x, t$2)
		case t.Is("{"):
			depth++
		case t.Is("}"):
			depth = max(depth-1, 0)
		case depth > 0: // as in \text{for $n > 0$}
		case t.IsForeign("$") && current.kind == inlineMath:
			next = runningText
		case t.IsForeign("$") && ts.At(i+1).IsForeign("$"):
			i++
			next = runningText
			if current.kind == runningText {
				next = displayMath
			}
		case t.IsForeign("$", `\(`) && current.kind == runningText:
			next = inlineMath
		case t.IsForeign(`\[`), t.IsForeign(`\begin`) && displays[name]:
			next = displayMath
		case t.IsForeign(`\)`) && current.kind == inlineMath, t.IsForeign(`\]`), t.IsForeign(`\end`) && displays[name]:
			next = runningText
		}
		if next != current.kind {
			list = append(list, segment{kind: next})
			current = &list[len(list)-1]
			if name == "" {
				continue
			}
		}
		current.tokens = append(current.tokens, t)
	}
	return list
}

// statesSomething tells an equation, a map or a directive from a mere formula.
func statesSomething(ts tokens) bool {
	for i, t := range ts {
		isEq := t.IsName("Eq") && ts.At(i+1).Is("(")
		if t.Is("=") || isEq || isDirective(ts[i:]) || t.Kind == syntax.ForeignToken && stating[t.Text] {
			return true
		}
	}
	return false
}

// stating are the commands that make running text count as a formula. Those that
// read other files are among them, so that they are refused.
var stating = words(`↦ \mapsto \longmapsto \to \rightarrow \longrightarrow \dashrightarrow \coloneqq \input \include`)

// formulasOf drops the running text around the formulas, and the pieces of
// formulas in it that state nothing, as in "where $a$ is constant".
func formulasOf(p *page, list []segment) (formulas []segment) {
	if len(list) == 1 {
		return list
	}
	hasProse := false
	hasDisplay := slices.ContainsFunc(list, func(s segment) bool { return s.kind == displayMath })
	for _, s := range list {
		word := firstWord(s.tokens)
		if s.kind != runningText || !word.IsName() {
			continue
		}
		if statesSomething(s.tokens) {
			continue
		}
		if !hasProse {
			p.Remarks.Add(syntax.Warning, word.Span, "skipped the text outside the formulas, from %s on", word.Short())
		}
		hasProse = true
	}
	for _, s := range list {
		states := statesSomething(s.tokens)
		if s.kind == inlineMath && states && hasProse && hasDisplay {
			p.Caution(s.tokens.Span(), "%s, from the running text, is read as part of the system", s.tokens.Span().Short())
		}
		isStray := s.kind == runningText && !firstWord(s.tokens).IsName() && slices.ContainsFunc(s.tokens, isArithmetic)
		if states || isStray || s.kind == inlineMath && givesShape(spelled(s.tokens)) || s.kind == displayMath || s.kind == inlineMath && !hasProse {
			formulas = append(formulas, s)
		}
	}
	return formulas
}

func isArithmetic(t token) bool { return t.Is("+", "/", "^") }

// firstWord returns the first name outside the arguments of commands.
func firstWord(ts tokens) token {
	return ts.At(ts.Find(func(t token) bool { return t.IsName() && len([]rune(t.Text)) > 1 }))
}
