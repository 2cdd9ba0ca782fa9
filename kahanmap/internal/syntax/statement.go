package syntax

import (
	"errors"
	"regexp"
	"slices"
	"strings"

	"github.com/algent/algent/internal/expr"
)

// Parse reads a system.
func Parse(source *Source) (file *File, err error) {
	defer expr.Catch(&err)
	file = &File{Directives: map[string]Span{}}
	p := parser{tokens: rewriteLeibniz(lex(source, file.readHeadings(source)))}
	p.findFunctions()
	p.statements(file, "")
	file.Functions = p.functions
	return file, nil
}

// ParseList reads expressions separated by commas, which may call the functions.
func ParseList(source *Source, functions map[string]bool) (list []*Expr, err error) {
	defer expr.Catch(&err)
	p := parser{tokens: rewriteLeibniz(lex(source, nil)), functions: functions, brackets: 1}
	for list = append(list, p.sum()); p.accept(","); {
		p.refuseDecimalComma()
		list = append(list, p.sum())
	}
	if p.peek().kind != endToken {
		p.unexpected("an operator")
	}
	return list, nil
}

var (
	directivePattern = regexp.MustCompile(`(?i)^\s*(?:(?:#\s*)?(title|source)|(time|start))\s*:\s*([^=\s].*)?$`)
	wordPattern      = regexp.MustCompile(`\pL{3}`)
	// mathPattern finds what makes a line a piece of an equation.
	mathPattern = regexp.MustCompile(`[=≔]|[-+*/^(\[{\\−]\s*$|^\s*[{\[(]|(?:^|\PL)\pL\d*(?:['’′](?:\PL|$)|[\[(]\s*[nt]\b|_[{(]?n\b)|/\s*dt\b|\b(?:diff|Eq)\s*\(`)
)

// readHeadings takes the directives and a title line, and returns their places.
func (f *File) readHeadings(source *Source) (skip []Span) {
	var lines []Span
	start := 0
	for line := range strings.SplitSeq(string(source.Text), "\n") {
		span := Span{source, start, start + len([]rune(line))}
		start = span.To + 1
		code, _, _ := strings.Cut(line, "#")
		match := directivePattern.FindStringSubmatch(line)
		switch {
		case match != nil && match[1] != "":
			f.Directives[strings.ToLower(match[1])] = Span{source, span.To - len([]rune(match[3])), span.To}
			skip = append(skip, span)
		case match == nil && len(lines) < 2 && strings.TrimSpace(code) != "":
			lines = append(lines, Span{source, span.From, span.From + len([]rune(code))})
		}
	}
	if len(lines) < 2 {
		return skip
	}
	title, following := lines[0].String(), lines[1].String()
	if !wordPattern.MatchString(title) || mathPattern.MatchString(title) || strings.IndexAny(following, "=*/^+:") == 0 {
		return skip
	}
	f.Warnings = append(f.Warnings, lines[0].Locate(errors.New("skipped this line as a title: "+lines[0].Short())))
	if _, ok := f.Directives["title"]; !ok {
		f.Directives["title"] = lines[0]
	}
	skip = append(skip, lines[0])
	slices.SortFunc(skip, func(a, b Span) int { return a.From - b.From })
	return skip
}

// findFunctions notes definitions such as H(x, y) = ..., because a later H(...)
// must then be read as a call and not as a product.
func (p *parser) findFunctions() {
	p.functions = map[string]bool{}
	for i, t := range p.tokens {
		if t.kind != nameToken || !p.tokens[i+1].is("(") || i > 0 && !p.tokens[i-1].is("\n", ";", ",", "{") {
			continue
		}
		end := i + 1
		for p.tokens[end].is("(", ",") && p.tokens[end+1].kind == nameToken {
			end += 2
		}
		isIndex := end == i+3 && (p.tokens[i+2].text == "t" || p.tokens[i+2].text == "n")
		if p.tokens[end].is(")") && p.tokens[end+1].is("=") && !isIndex {
			p.functions[t.text] = true
		}
	}
}

var separators = []string{"\n", ";", ",", ".", ":", "$"}

func (p *parser) statements(file *File, closing string) {
	p.enter()
	defer p.leave()
	for {
		for p.accept(separators...) {
			p.refuseDecimalComma()
		}
		if closing == "" && p.peek().kind == endToken || p.accept(closing) {
			return
		}
		p.statement(file)
		if next := p.peek(); !next.is(separators...) && !next.is(closing) && (next.kind != endToken || closing != "") {
			if next.is("=") {
				next.Failf("a second = in one statement; separate equations by a new line, ; or a comma")
			}
			p.unexpected("an operator or the end of the statement")
		}
		if next := p.peek(); next.is(".", ":", "$") && !p.ahead(1).is(append([]string{closing}, separators...)...) && p.ahead(1).From == next.To && p.ahead(1).kind != endToken {
			next.Failf("unexpected %s inside a formula; write * to multiply and / to divide", next.text)
		}
	}
}

func (p *parser) statement(file *File) {
	if name := strings.ToLower(p.peek().text); (name == "time" || name == "start") && p.ahead(1).is(":") ||
		name == "time" && p.ahead(1).is("=") && (p.ahead(2).text == "frozen" || p.ahead(2).text == "autonomize") {
		p.at += 2
		file.Directives[name] = p.sum().Span
		return
	}
	// Maple labels an equation or a set of them, as in sys := {...}.
	if p.peek().kind == nameToken && p.ahead(1).is("=") && p.holdsEquation(2) && (p.ahead(1).String() == ":=" || p.ahead(2).is("{", "[") || p.ahead(2).text == "Eq") {
		p.at += 2
	}
	switch {
	case p.peek().is("{", "[") && p.wrapsEquation():
		p.statements(file, closers[p.take().text])
	case p.peek().text == "Eq" && p.ahead(1).is("("):
		p.at++
		sides := p.arguments()
		if len(sides) != 2 {
			sides[0].Failf("Eq needs two sides")
		}
		file.Statements = append(file.Statements, Statement{sides[0], sides[1]})
	default:
		left := p.sum()
		if !p.accept("=") {
			p.unexpected("=")
		}
		file.Statements = append(file.Statements, Statement{left, p.sum()})
	}
}

// holdsEquation reports whether an equation begins before the statement that
// has the given token ends.
func (p *parser) holdsEquation(ahead int) bool {
	for depth := 0; ; ahead++ {
		switch t := p.ahead(ahead); {
		case t.is("=") || t.text == "Eq":
			return true
		case t.kind == endToken || depth <= 0 && t.is(separators...):
			return false
		case t.is("(", "[", "{"):
			depth++
		case t.is(")", "]", "}"):
			depth--
		}
	}
}

// wrapsEquation reports whether the bracket ahead has an equation inside.
func (p *parser) wrapsEquation() bool {
	for ahead, depth := 1, 1; depth > 0; ahead++ {
		switch t := p.ahead(ahead); {
		case t.is("=") || t.text == "Eq" || t.kind == endToken:
			return true
		case t.is("(", "[", "{"):
			depth++
		case t.is(")", "]", "}"):
			depth--
		}
	}
	return false
}

// refuseDecimalComma looks at the comma just taken.
func (p *parser) refuseDecimalComma() {
	if p.at < 2 {
		return
	}
	before, comma, after := p.tokens[p.at-2], p.tokens[p.at-1], p.tokens[p.at]
	if comma.is(",") && before.kind == numberToken && after.kind == numberToken && before.To+1 == after.From {
		comma.Failf("%[1]s,%[2]s is ambiguous: write %[1]s.%[2]s if the comma is a decimal comma, or put a space after it if it separates %[1]s from %[2]s",
			before.Short(), after.Short())
	}
}
