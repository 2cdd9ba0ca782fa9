package syntax

import (
	"slices"
	"strings"
)

// The degrees are those of the iterates as functions of the initial values, so
// particular initial values play no part.

// NoteInitialValues says that the statements were set aside.
func (rs *Remarks) NoteInitialValues(statements []Span) {
	const mostQuoted = 4
	if len(statements) == 0 {
		return
	}
	var quoted []string
	for _, statement := range statements[:min(len(statements), mostQuoted)] {
		quoted = append(quoted, statement.Short())
	}
	if len(statements) > mostQuoted {
		quoted = append(quoted, "...")
	}
	text := "the initial values (" + strings.Join(quoted, ", ") + ") are set aside: the degrees concern generic initial values"
	*rs = append(*rs, Remark{Weight: Note, Text: text})
}

// setAsideInitialValues takes out statements such as x(0) = 1 and a(1) = a(2) = 1.
func (f *File) setAsideInitialValues(ts Tokens) Tokens {
	finder := initialFinder{moving: f.moving, survey: newSurvey(ts), clock: f.Clock}
	var kept Tokens
	var aside []Span
	for i := 0; i < len(ts); i++ {
		length := finder.valueLength(ts[i:])
		if length == 0 || !ts.At(i+length).Is("=") || !ts.startsStatement(i) {
			kept = append(kept, ts[i])
			continue
		}
		statement := ts[i:ts.statementEnd(i)]
		if finder.isInitial(statement) {
			aside = append(aside, statement.Span())
			kept = append(kept, statement.Span().Symbol(";"))
		} else {
			kept = append(kept, statement...)
		}
		i += len(statement) - 1
	}
	f.Remarks.NoteInitialValues(aside)
	return kept
}

type initialFinder struct {
	survey
	moving map[string]bool
	clock  Clock
}

// isInitial reports whether all sides but the last are values at fixed points,
// and nothing moves in the last.
func (f initialFinder) isInitial(statement Tokens) bool {
	sides := statement.Split("=")
	value := sides[len(sides)-1]
	// A lone x_0 = 1 is a definition, which the equations may use.
	if len(value) == 0 || len(sides) == 2 && len(sides[0]) == 1 {
		return false
	}
	for _, side := range sides[:len(sides)-1] {
		if len(side) == 0 || f.valueLength(side) != len(side) {
			return false
		}
	}
	for i, t := range value {
		if t.Kind == ForeignToken || t.IsName() && f.moving[t.Text] && f.valueLength(value[i:]) == 0 {
			return false
		}
	}
	return true
}

// valueLength returns the number of tokens in x(0), x'[t0], D(x)(0), x_{-1} or
// x_0 if the list begins with the like, and else 0.
func (f initialFinder) valueLength(ts Tokens) int {
	if !ts[0].IsName() {
		return 0
	}
	name := ts[0].Text
	open := ts.skipPrimes(1)
	switch {
	case name == "D" && ts.argument(1) != "":
		name = ts.argument(1)
		open = 4
	case ts.At(open).Is("_"):
		open++
	case !ts.At(open).Opens():
		stem := strings.TrimRight(name, digits)
		if stem != name && f.moving[strings.TrimSuffix(stem, "_")] && !f.moving[name] {
			return 1
		}
	}
	if !f.moving[name] || !ts.At(open).Opens() {
		return 0
	}
	point := open + 1
	if ts.At(point).Is("-") {
		point++
	}
	symbolic := []string{f.clock.Time + "0", f.clock.Time + "_0"}
	isFixed := ts.At(point).Kind == NumberToken || f.primed[name] && slices.Contains(symbolic, ts.At(point).Text)
	if !isFixed || !ts.At(point+1).Closes() {
		return 0
	}
	return point + 2
}
