package syntax

import (
	"slices"
	"strings"
)

// This file tells whether a text has vectors, matrices or ranges, and which of
// its words are then functions.

// arrayFunctions gives the language's name for each spelling of the functions that
// come with arrays. Unlike the builtins they may also name parameters.
var arrayFunctions = func() map[string]string {
	names := map[string]string{"tr": "trace", "Tr": "trace", "diag": "diagonal", "inv": "inverse", "prod": "product"}
	for name := range strings.FieldsSeq(`vector matrix symmetric skew diagonal identity
		transpose trace inverse dot cross grad form polynomial sum product`) {
		names[name] = name
	}
	return names
}()

// IsArrayFunction reports whether name is one of those functions, as the language spells it.
func IsArrayFunction(name string) bool { return name != "" && arrayFunctions[name] == name }

// IsDeclaration reports whether the function makes an array with entries of its own.
func IsDeclaration(name string) bool {
	return slices.Contains([]string{"vector", "matrix", "symmetric", "skew", "diagonal"}, name)
}

// Dots is the foreign token between the ends of a range.
const Dots = "…"

// beginsArray recognizes vector(...) and [a, b] at the front of a list.
func beginsArray(ts Tokens) bool {
	return IsDeclaration(ts.At(0).Text) && ts.At(1).Is("(") || ts.holdsList(0)
}

// holdsList reports whether a bracket with several entries opens at i.
func (ts Tokens) holdsList(i int) bool {
	return ts.At(i).Opens() && ts[i+1:ts.Closing(i)].Index(",") >= 0
}

// ShowArrays reports whether the tokens have what only the notation for arrays has.
func (ts Tokens) ShowArrays() bool {
	ts = joinDots(ts)
	var ranged []string
	for i, t := range ts {
		isCall := t.IsName() && IsArrayFunction(t.Text) && ts.At(i+1).Is("(")
		if t.IsForeign("∇", "∑", "∏") || isCall && (ts.At(i-1).Is("=") || ts.holdsList(i+1)) {
			return true
		}
		if ts.rangeEnd(i) > 0 && !slices.Contains(ranged, t.Text) {
			ranged = append(ranged, t.Text)
		}
	}
	subscripts := ts.SubscriptLetters()
	return slices.ContainsFunc(ranged, func(index string) bool { return subscripts[index] })
}

// needsArrays reports whether a file that was read without arrays has something
// that means nothing then, and something with them.
func (f *File) needsArrays() bool {
	needs := len(f.Bold) > 0
	harmless := map[*Expr]bool{} // the rows of a determinant, and the arguments of an unknown function
	look := func(e *Expr) {
		isWord := e.Applied != nil && arrayFunctions[e.Name] != ""
		switch {
		case e.Kind == Call && e.Name == "det" && len(e.Args) > 1:
			for _, row := range e.Args {
				harmless[row] = true
			}
		case isWord && e.Applied.Kind != Sum, e.Kind == List && !harmless[e], e.Kind == Indexed && len(e.Args) > 1:
			needs = true
		case e.Applied != nil && e.Applied.Mark != 0:
			harmless[e.Applied] = true
		}
	}
	hasEquation := map[string]bool{}
	for _, s := range f.Statements {
		for _, e := range Find(func(e *Expr) bool { return e.Primes > 0 || e.Kind == Indexed }, s.Left) {
			hasEquation[e.Name] = true
		}
	}
	for _, s := range f.Statements {
		s.Left.Visit(look)
		s.Right.Visit(look)
		// Alone, x = vector(n) and x = vector(N + 1) have another reading.
		declares := s.Right.Kind == Indexed && IsDeclaration(s.Right.Name) || s.Right.Kind == Product && IsDeclaration(s.Right.Args[0].Name)
		needs = needs || declares && s.Left.IsBare() && hasEquation[s.Left.Name]
	}
	return needs
}

// arrayWordsIn returns the array functions that the text does not also use as names.
func arrayWordsIn(ts Tokens) map[string]bool {
	words := map[string]bool{}
	for word := range arrayFunctions {
		words[word] = true
	}
	for i, t := range ts {
		isTrace := arrayFunctions[t.Text] == "trace" && ts.At(i+1).IsName()
		if t.IsName() && !ts.At(i+1).Opens() && !isTrace {
			delete(words, t.Text)
		}
	}
	return words
}

func (p *parser) hasArrays() bool { return p.words != nil }

// callsArrayFunction reports whether the name just taken is such a function here. A
// word that also names a parameter is one only where a product cannot be meant.
func (p *parser) callsArrayFunction(name Token) bool {
	if !p.hasArrays() || arrayFunctions[name.Text] == "" {
		return false
	}
	if p.words[name.Text] && p.peek().IsName() {
		name.Failf("%[1]s needs brackets, as in %[1]s(...)", name.Text)
	}
	if !p.peek().Is("(", "{") || p.clock.Time != "" && p.tokens.argument(p.at) == p.clock.Time {
		return false
	}
	isSum := p.tokens[p.at+1:p.tokens.Closing(p.at)].Index("+", "-") >= 0
	takesSeveral := slices.Contains([]string{"sum", "product", "dot", "cross", "form", "polynomial", "matrix"}, arrayFunctions[name.Text])
	isStepped := p.tokens.argument(p.at) == p.clock.Index && !IsDeclaration(name.Text) && name.Text != "identity"
	return p.tokens.holdsList(p.at) || !takesSeveral && !isStepped && (p.words[name.Text] || !isSum)
}

// joint tells by what was typed which product a sign stands for.
func (p *parser) joint(sign Token) Joint {
	if !p.hasArrays() {
		return Plain
	}
	switch sign.String() {
	case "×", `\times`:
		return Cross
	case "·", "⋅", "∙", "•", `\cdot`:
		return Dot
	}
	return Plain
}

// listMark says how the bracket ahead is written. The rows of a matrix in TeX have no mark.
func (p *parser) listMark() Mark {
	if !p.hasArrays() {
		return Round
	}
	inner := p.tokens[p.at+1 : p.tokens.Closing(p.at)]
	comma := inner.At(inner.Index(","))
	switch {
	case comma.Is(",") && comma.String() != ",":
		return 0
	case p.peek().Is("["):
		return Square
	}
	return Round
}

// splitChains rewrites a = b = c as a = c; b = c, as papers give boundary conditions so.
func splitChains(ts Tokens) (split Tokens) {
	for i := 0; i < len(ts); {
		statement := ts[i:max(ts.statementEnd(i), i+1)]
		i += len(statement)
		sides := statement.Split("=")
		if len(sides) < 3 || slices.ContainsFunc(sides[:len(sides)-1], func(side Tokens) bool { return !side.isComponent() }) {
			split = append(split, statement...)
			continue
		}
		for _, side := range sides[:len(sides)-1] {
			place := statement.Span()
			split = append(split, slices.Concat(side, place.Spell("="), sides[len(sides)-1], place.Spell(";"))...)
			if len(split) > MaxTokens {
				split.Check()
			}
		}
	}
	return split
}

// isComponent reports whether the list is one name with a subscript.
func (ts Tokens) isComponent() bool {
	if !ts.At(0).IsName() {
		return false
	}
	pieces, primes, end := ts.brackets(0)
	return end == len(ts) && primes == nil && (pieces != nil || strings.Contains(ts[0].Text, "_"))
}
