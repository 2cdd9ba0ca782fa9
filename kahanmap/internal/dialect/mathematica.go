package dialect

import (
	"slices"
	"strconv"
	"strings"

	"github.com/algent/algent/kahanmap/internal/syntax"
)

var (
	mathematicaMarks = anyOf(
		`\b(?:(?:Parametric)?N?DSolve(?:Value)?|RSolve(?:Value)?|RecurrenceTable|Derivative|Subscript)\[`,
		`\\\[[A-Z][A-Za-z]+\]`,
		`\w\[\{?\w+_[\w ,_/;<>=?]*\}?\]\s*:?=`,
		`\]\s*==`,
	)
	mathematicaPrompt = lazily(`(?m)^[ \t]*In\[\d+\]:=|Out\[\d+\]=.*`)
	mathematicaMark   = lazily("[\\d.](`[\\d.]*)") // of precision
)

// mathematicaSigns are the named characters that are no letters.
var mathematicaSigns = map[string]string{
	"Equal": "==", "Rule": "->", "Times": "*", "ImaginaryI": "I", "ExponentialE": "E", "Pi": "Pi",
	"IndentingNewLine": "", "InvisibleSpace": "", "Prime": "'",
}

var mathematicaLexicon = lexicon{
	blockComment: [2]string{"(*", "*)"},
	continuation: `\`,
	quotes:       []string{`"`},
	operators:    strings.Fields("== := -> :> /. /; // && *^ <= >= !="),
}

var mathematica = &worksheet{
	statements: mathematicaStatements,
	callWith:   "[",
	solvers: words(`NDSolve NDSolveValue DSolve DSolveValue ParametricNDSolve ParametricNDSolveValue RSolve RSolveValue
		RecurrenceTable`),
	joiners: words("Join Flatten Evaluate And Union"),
	shows:   words("Clear ClearAll Remove Needs Plot ParametricPlot ParametricPlot3D ListPlot ListLinePlot Show Print Table Array"),
	loops:   words("Table Do For While Sum Product Nest NestList Map Thread Manipulate If Which Piecewise WhenEvent"),
}

func mathematicaStatements(p *page) (list []tokens) {
	replace(p, mathematicaPrompt, "")
	replace(p, mathematicaMark, "")
	spellLetters(p)
	for _, line := range lines(mathematicaLexicon.scan(p), ";", "\n") {
		line = withoutPatterns(p, normalizeMathematica(line.Without("\n")))
		if len(line) > 0 {
			list = append(list, withProducts(line))
		}
	}
	return list
}

// spellLetters writes \[Sigma] as sigma, and \[CapitalOmega]0 as Omega0.
func spellLetters(p *page) {
	body := slices.Clone(p.Body)
	for _, place := range replace(p, mathematicaLetter, "") {
		name := string(body[place.From+len(`\[`) : place.To-1])
		spelling, isSign := mathematicaSigns[name]
		if !isSign {
			spelling = strings.TrimPrefix(strings.Replace(strings.ToLower(name[:1])+name[1:], "curly", "var", 1), "capital")
			if !syntax.IsGreek(spelling) || place.From > 0 && syntax.IsLetter(p.Body[place.From-1]) {
				place.Failf("cannot read %s", place.Short())
			}
		}
		copy(p.Body[place.To-len(spelling):], []rune(spelling))
	}
}

// normalizeMathematica gives the signs, Derivative and Subscript their common forms.
func normalizeMathematica(ts tokens) (out tokens) {
	signs := map[string]string{"==": "=", "=": ":=", ":>": "->"}
	for i := 0; i < len(ts); i++ {
		t := ts[i]
		switch {
		case t.Is("[") && ts.At(i+1).Is("["):
			t.Failf("cannot read a part such as x[[1]]: write x[1] for a component")
		case t.IsName("Subscript") && ts.At(i+2).IsName() && ts.At(i+3).Is(","):
			end := ts.Closing(i + 1)
			out = append(out, subscripted(ts[i:end+1].Span(), ts[i+2], ts[min(i+4, end):end])...)
			i = end
		case t.IsName("Derivative") && ts.At(i+2).IsInteger() && ts.At(i+3).Is("]") && ts.At(i+4).Is("["):
			end := ts.Closing(i + 4)
			order, _ := strconv.Atoi(ts[i+2].Text) // an order that is too large is refused later
			primes := strings.Repeat("'", min(order, syntax.MaxNesting))
			out = append(out, enclose(ts[i:end+1].Span(), "", normalizeMathematica(ts[i+5:end]), primes)...)
			i = end
		case t.Is("*^"):
			out = append(out, t.Spell("*10^")...)
			if out.At(len(out)-5).Is("/", "^") {
				t.Failf("put brackets around this number")
			}
		case t.Kind == syntax.SymbolToken && signs[t.Text] != "":
			out = append(out, t.Symbol(signs[t.Text]))
		case t.IsName():
			out = append(out, t.Token(syntax.NameToken, coreName(t.Text)))
		default:
			out = append(out, t)
		}
	}
	return out
}

// subscripted returns x_1 for Subscript[x, 1], and x[n+1] for a subscript with n.
func subscripted(place span, name token, subscript tokens) tokens {
	whole := coreName(name.Text)
	for _, piece := range subscript.Split(",") {
		label := labelOf(piece)
		if label == "" || label == syntax.Usual.Index {
			return enclose(place, coreName(name.Text)+"[", subscript, "]")
		}
		whole += "_" + label
	}
	return tokens{place.Token(syntax.NameToken, whole)}
}

// withoutPatterns writes a[n_Integer /; n > 2] := a[n] = ... as a[n] := ....
func withoutPatterns(p *page, ts tokens) tokens {
	at := ts.Index(":=")
	if at < 0 || !ts[:at].Holds("_") || !ts[0].IsName() || !ts[1:at].IsGroup() {
		return ts
	}
	var formals tokens
	for _, pattern := range ts[2 : at-1].Split(",") {
		if !pattern.At(0).IsName() || !pattern.At(1).Is("_") {
			ts[:at].Span().Failf("cannot read the pattern %s", ts[:at].Span().Short())
		}
		formals = append(formals, pattern[0], pattern[0].Symbol(","))
		if pattern.Holds("?") && !pattern.Last().IsName("Positive", "NonNegative", "IntegerQ", "NumericQ") {
			pattern.Span().Failf("cannot read the condition %s", pattern.Span().Short())
		}
		withoutCondition(p, pattern)
	}
	left := slices.Concat(ts[:2], formals[:len(formals)-1], ts[at-1:at])
	right := withoutCondition(p, ts[at+1:])
	memo := right.Index(":=")
	if memo >= 0 && spelled(right[:memo]) == spelled(left) {
		right = right[memo+1:]
	}
	return slices.Concat(left, ts[at:at+1], right)
}

// withoutCondition sets /; n > 2 aside.
func withoutCondition(p *page, ts tokens) tokens {
	at := ts.Index("/;")
	if at < 0 {
		return ts
	}
	condition := ts[at:]
	if len(condition) != len("/n>2") || !condition[2].Is(">", ">=") || !condition[3].IsInteger() {
		condition.Span().Failf("cannot read the condition %s", condition.Span().Short())
	}
	noteRange(p, condition[1:].Span())
	return ts[:at]
}

// withProducts writes * between factors, since here 1/2 x is (1/2)·x and a(x) is a·x.
func withProducts(ts tokens) (out tokens) {
	for _, t := range ts {
		if endsOperand(out.Last()) && startsOperand(t) && !t.Is("[") {
			out = append(out, t.Symbol("*"))
		}
		out = append(out, t)
	}
	return out
}
