package resolve

import (
	"maps"
	"slices"
	"strings"
	"unicode"

	"github.com/algent/algent/internal/expr"
	"github.com/algent/algent/kahanmap/internal/syntax"
)

// This file looks for the misreadings that show only in the system as a whole.

// checkScientificNotation refuses 2e-3 where e is also a name.
func (s *System) checkScientificNotation() {
	if s.file.Time != "" {
		return
	}
	for _, statement := range s.file.Statements {
		for _, e := range syntax.Find(func(e *syntax.Expr) bool { return e.Kind == syntax.Number }, statement.Right) {
			text := strings.Trim(e.String(), "()")
			i := strings.IndexAny(text, "eE")
			if i < 1 || i == len(text)-1 || strings.Trim(text[:i], digits+".") != "" {
				continue
			}
			name := text[i:]
			if !syntax.IsDigit(rune(name[1])) {
				name = name[:1]
			}
			_, used := s.uses[name]
			if used || s.variables[name] || s.definitions[name] != nil {
				e.Failf("%[1]s is ambiguous because %[2]s is a name here: write %[3]s*%[4]s, or %[3]s*10^(%[5]s) for the number",
					text, name, text[:i], text[i:], text[i+1:])
			}
		}
	}
}

// noteComplex records a number that may not be real.
func (s *System) noteComplex(e *syntax.Expr) {
	if s.recording && s.maybeComplex == nil {
		s.maybeComplex = e
	}
}

// noteRadicand records a root that may not be real. Generic parameters count as positive.
func (s *System) noteRadicand(e *syntax.Expr, radicand *expr.Node) {
	if radicand.Op == expr.Number && radicand.Value.Sign() < 0 || radicand.Has(expr.Roots) {
		s.noteComplex(e)
	}
}

// checkConjugate refuses a conjugation in a system that is not real.
func (s *System) checkConjugate() {
	if s.file.Conjugate != nil && s.maybeComplex != nil {
		s.file.Conjugate.Failf("this ' also conjugates, which is not rational, and %s may be complex; "+
			"if only the transpose is meant, write the vector in its other shape", s.maybeComplex.Short())
	}
}

// checkLostEquations warns of ydot = ... where y is then a mere parameter.
func (s *System) checkLostEquations() {
	for _, name := range slices.Sorted(maps.Keys(s.Values)) {
		for _, spelling := range []string{"d" + name, "d" + name + "dt", name + "dot", name + "_dot"} {
			d := s.definitions[spelling]
			if d != nil && s.IsODE && s.Values[name] == Generic && s.Values[spelling] == "" {
				s.caution(d.Left.Span, "%s is read as a definition, and %s as a parameter; did you mean %[2]s'?", spelling, name)
			}
		}
	}
}

// checkPowersOfIndex warns of aq^n, which is not a·q^n.
func (s *System) checkPowersOfIndex() {
	isIndex := func(e *syntax.Expr) bool { return e.IsBare() && s.clock.IsIndex(e.Name) }
	warned := map[string]bool{}
	for _, power := range s.file.Find(func(e *syntax.Expr) bool { return e.Kind == syntax.Power && e.Args[0].Kind == syntax.Name }) {
		name := power.Args[0].Name
		_, isFree := s.uses[name]
		if !isFree || s.definitions[name] != nil || syntax.IsGreek(name) || warned[name] || len(syntax.Find(isIndex, power.Args[1])) == 0 {
			continue
		}
		cut := strings.LastIndexFunc(name, unicode.IsLetter)
		for i := range name {
			if i > 0 && i < cut && syntax.IsGreek(name[i:]) {
				cut = i
			}
		}
		if cut > 0 && name[cut-1] != '_' {
			warned[name] = true
			s.caution(power.Span, "%s is read as one parameter under the power; did you mean %s*%s^%s?",
				name, name[:cut], name[cut:], power.Args[1].Short())
		}
	}
}

// Names that commonly stand for the independent variable. Those of the second
// and third list are as often parameters, so they need more evidence.
var (
	surelyIndependent  = strings.Fields("x z tau τ xi ξ zeta ζ")
	oftenIndependent   = strings.Fields("s T eta η")   // if a term has no variable beside them
	perhapsIndependent = strings.Fields("r y theta θ") // in a single equation of higher order
)

// checkUnnamedTime warns where primes may be derivatives by what is read as a parameter.
func (s *System) checkUnnamedTime() {
	if !s.IsODE || !s.file.TimeUnnamed || s.file.Has(s.clock.Time) {
		return
	}
	isScalar := len(s.Equations) == 1 && s.Windows[s.Equations[0].Variable].High > 1
	for _, name := range slices.Concat(surelyIndependent, oftenIndependent, perhapsIndependent) {
		if s.Values[name] != Generic || s.definitions[name] != nil {
			continue
		}
		if isScalar || slices.Contains(surelyIndependent, name) || slices.Contains(oftenIndependent, name) && s.isForcing(name) {
			s.caution(s.uses[name].Span, "%[1]s is read as a constant parameter, and the primes as derivatives by t; "+
				"if %[1]s is the independent variable, say --independent %[1]s", name)
			return
		}
	}
}

// isForcing reports whether a side has a term with the parameter and no variable.
func (s *System) isForcing(name string) bool {
	isSum := func(n *expr.Node) bool { return n.Op == expr.Add || n.Op == expr.Sub }
	for _, term := range expr.Walk(isSum, s.Sides()...) {
		isParameter := func(n *expr.Node) bool { return n.Op == expr.Parameter && n.Name == name }
		if !isSum(term) && !term.Has(expr.Variables) && slices.ContainsFunc(expr.Walk(nil, term), isParameter) {
			return true
		}
	}
	return false
}

// checkReservedNames warns where a name from a paper or a worksheet probably
// does not mean what it means here.
func (s *System) checkReservedNames() {
	if s.file.Dialect == "" || s.file.Time != "" {
		return
	}
	isFree := func(name string) bool { return s.definitions[name] == nil && !s.variables[name] }
	steps := s.file.Find(func(e *syntax.Expr) bool { return e.IsName("h") })
	if len(steps) > 0 && s.IsODE && isFree("h") {
		s.caution(steps[0].Span, "h is read as the step size of Kahan's method; give a parameter another name")
	}
	imaginary, used := s.uses["I"]
	if used && isFree("I") && s.file.Dialect == syntax.LaTeX && imaginary.String() == "I" && !imaginary.function {
		s.caution(imaginary.Span, "I is read as the square root of -1; for a parameter, add I = generic")
	}
}

// checkEquationNumbers warns of a number such as (2.1) that was copied with its line.
func (s *System) checkEquationNumbers() {
	for _, statement := range s.file.Statements {
		last := statement.Right
		for last.Kind == syntax.Sum || last.Kind == syntax.Product {
			last = last.Args[len(last.Args)-1]
		}
		before := string(last.Source.Text[statement.Right.From:max(last.From, statement.Right.From)])
		previous := strings.TrimRight(before, " \t\n")
		standsApart := previous != before && !strings.ContainsAny(previous[max(len(previous)-1, 0):], "+-*/")
		if last.Kind == syntax.Number && strings.HasPrefix(last.String(), "(") && standsApart {
			s.caution(last.Span, "%s is read as a factor; take it out if it is the number of the equation", last.Short())
		}
	}
}

// noteUnusedInitialValues finds definitions such as x_0 = 1 beside a variable x.
func (s *System) noteUnusedInitialValues() {
	var unused []syntax.Span
	for _, statement := range s.file.Statements {
		name := statement.Left.Name
		stem := strings.TrimRight(name, digits)
		if statement.Left.IsName(name) && stem != name && s.variables[strings.TrimSuffix(stem, "_")] && s.Values[name] == "" {
			unused = append(unused, statement.Span())
		}
	}
	s.Remarks.NoteInitialValues(unused)
}
