package dialect

import (
	"slices"
	"strings"

	"github.com/algent/algent/kahanmap/internal/syntax"
)

// An XPP file has one declaration to a line, in any order, and does not tell
// capitals from small letters.

var (
	xppMarks = anyOf(`(?i)^\s*(?:par|param|params|parameters?|number|init|aux)\s+\w+\s*=`, `^\s*@\s*\w+\s*=`, `(?i)^\s*done\s*$`,
		`^[pi] +\w+=[-\d.]+(?:[, ]+\w+=[-\d.]+)*\s*$`)
	xppComment = lazily(`(?m)^\s*["%].*`)
	xppInclude = lazily(`(?m)^#include\b`)
	xppDone    = lazily(`(?ims)^[ \t]*d(?:one)?[ \t]*$.*`)
	xppOptions = lazily(`(?m)^[ \t]*@.*`)
	isDiscrete = anyOf(`(?i)\bmeth(?:od)?\s*=\s*d`)
)

var xpp = &language{
	lexicon:    lexicon{comments: []string{"#"}, continuation: `\`, operators: []string{"**", ".."}, inNames: "_", exponents: "eE"},
	base:       1,
	leftPowers: true,
}

type xppReader struct {
	*machine
	problem problem
	pending []func() // the formulas, which are read once all names are known
	aside   []span
}

func readXPP(p *page) tokens {
	for _, place := range replace(p, xppInclude, "") {
		place.Failf("cannot read #include: paste that file's lines here")
	}
	replace(p, xppComment, "")
	replace(p, xppDone, "")
	x := xppReader{machine: newMachine(xpp, p)}
	for _, options := range replace(p, xppOptions, "") {
		text, _, _ := strings.Cut(options.String(), "#")
		x.problem.isMap = x.problem.isMap || isDiscrete(text)
		x.aside = append(x.aside, options)
	}
	x.globals.values["t"] = x.newClock(p.Start().Token(syntax.NameToken, "t"))
	first := spellings{"t": "t", "pi": "pi", "sqrt": "sqrt"}
	for _, line := range lines(xpp.scan(p), "\n") {
		x.line(first.apply(withPrimes(line)))
	}
	for _, read := range x.pending {
		read()
	}
	if len(x.problem.lefts) == 0 {
		p.Start().Failf("there are no equations such as x'=y")
	}
	noteUnused(p, x.aside)
	return x.write(&x.problem)
}

// withPrimes writes dx/dt= as x'=.
func withPrimes(line tokens) tokens {
	name := line[0].Text
	if len(name) < len("dx") || !strings.EqualFold(name[:1]+spelled(line[1:min(4, len(line))]), "d/dt=") {
		return line
	}
	derivative := line[:3].Span()
	return slices.Concat(tokens{derivative.Token(syntax.NameToken, name[1:]), derivative.Symbol("'")}, line[3:])
}

// spellings gives each name as it first occurs, and the language's own in small letters.
type spellings map[string]string

func (first spellings) apply(line tokens) tokens {
	for i, t := range line {
		lower := strings.ToLower(t.Text)
		if first[lower] == "" {
			first[lower] = t.Text
		}
		line[i].Text = first[lower]
	}
	return line
}

func (x *xppReader) line(ts tokens) {
	if ts.Holds("[") {
		ts.Span().Failf("cannot read an array: write out each equation")
	}
	if ts[0].IsName() && !ts.At(1).Is("=", "'", "(") {
		x.command(ts[0], ts[1:])
		return
	}
	sides := ts.Split("=")
	if len(sides) != 2 || len(sides[1]) == 0 || !sides[0].Without("!").At(0).IsName() {
		refuseStatement(ts)
	}
	left, right := sides[0].Without("!"), sides[1]
	name := left[0]
	suffix := spelled(left[1:])
	switch suffix {
	case "(0)":
		x.initial = append(x.initial, ts.Span())
	case "":
		x.setLater(x.declare(name, declared), right)
	case "'", "(t+1)":
		x.addVariable(name, right, suffix == "(t+1)")
	case "(t)":
		name.Failf("cannot read %s(t)=, which XPP takes for an integral equation", name.Text)
	default:
		f := newFunction(name, left[1:])
		f.body = returning(right)
		x.define(f, x.globals)
	}
}

func (x *xppReader) declare(name token, role role) value {
	_, known := x.globals.values[name.Text]
	if known {
		name.Failf("%s is declared twice; XPP does not tell capitals from small letters", name.Short())
	}
	v := x.newSymbol(symbol{name: name.Text, place: name.Span, role: role})
	x.globals.values[name.Text] = v
	return v
}

func (x *xppReader) formula(ts tokens) tokens { return x.scalar(x.evaluate(ts, x.globals), ts.Span()) }

func (x *xppReader) setLater(v value, formula tokens) {
	x.pending = append(x.pending, func() { x.symbolOf(v).definition = x.formula(formula) })
}

func (x *xppReader) addVariable(name token, rate tokens, isStep bool) {
	x.problem.isMap = x.problem.isMap || isStep
	x.problem.lefts = append(x.problem.lefts, x.declare(name, variable).formula)
	x.pending = append(x.pending, func() { x.problem.rights = append(x.problem.rights, x.formula(rate)) })
}

// command reads a line that begins with a keyword, of which XPP heeds the first letters.
func (x *xppReader) command(keyword token, rest tokens) {
	word := strings.ToLower(keyword.Text)
	whole := keyword.Span
	if len(rest) > 0 {
		whole = whole.Through(rest.Span())
	}
	switch {
	case word == "p" || word == "n" || strings.HasPrefix(word, "par") || strings.HasPrefix(word, "num"):
		for _, item := range splitAtSpaces(rest) {
			if !item[0].IsName() || len(item) < len("a=1") || !item[1].Is("=") {
				item.Span().Failf("expected a name and its value, as in a=1")
			}
			x.setLater(x.declare(item[0], declared), item[2:])
		}
	case word == "i" || strings.HasPrefix(word, "init"):
		x.initial = append(x.initial, whole)
	case slices.Contains([]string{"a", "aux", "b", "bdry", "bndry", "set", "only"}, word):
		x.aside = append(x.aside, whole)
	default:
		keyword.Failf("cannot read %s: only parameters, functions and equations are understood", keyword.Short())
	}
}
