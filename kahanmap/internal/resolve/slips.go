package resolve

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"
	"unicode"

	"github.com/algent/algent/kahanmap/internal/syntax"
)

// Any unknown name is a parameter, so a slip of the pen would silently change
// the system. This file refuses the names that are surely slips, and warns of
// those that may be.

const maxWarnings = 20

func (s *System) warn(at syntax.Span, cause error) {
	if len(s.Warnings) < maxWarnings {
		s.Warnings = append(s.Warnings, at.Locate(cause))
	}
}

func (s *System) checkNames() {
	names := slices.SortedFunc(maps.Keys(s.uses), func(a, b string) int { return s.uses[a].From - s.uses[b].From })
	for _, name := range names {
		s.checkName(name)
	}
	s.checkScientificNotation()
	s.checkLostEquations()
}

func (s *System) checkName(name string) {
	u := s.uses[name]
	role := "a parameter"
	if u.function {
		role = "an arbitrary function"
	}
	switch {
	case s.definitions[name] != nil || syntax.IsGreek(name):
		return
	case name == "n" && s.IsODE:
		s.warn(u.Span, fmt.Errorf("n is read as the number of the step, not as a parameter"))
		return
	}
	if factors := s.split(name); len(factors) > 1 {
		u.Failf("%s is ambiguous: write %s for the product, or give the parameter another name", name, strings.Join(factors, "*"))
	}
	if len(s.Warnings) >= maxWarnings {
		return
	}
	meant := s.likelyCall(name)
	for _, variable := range slices.Sorted(maps.Keys(s.variables)) {
		meant = cmp.Or(meant, s.likelyMeant(name, variable))
	}
	if meant != "" {
		s.warn(u.Span, fmt.Errorf("%s is read as %s; did you mean %s?", name, role, meant))
	}
}

// likelyCall sees sin(x) in sinx, and sqrt(2) in sqrt2.
func (s *System) likelyCall(name string) string {
	if name == "i" {
		return "I, the square root of -1"
	}
	for cut := 2; cut < len(name); cut++ {
		function, argument := name[:cut], name[cut:]
		rest := strings.TrimLeft(argument, "0123456789")
		if (syntax.IsTranscendental(function) || function == "sqrt") && (rest == "" || len(s.split(rest)) > 0) {
			return function + "(" + argument + ")"
		}
	}
	return ""
}

// checkLostEquations warns of ydot = ... where y is then a mere parameter.
func (s *System) checkLostEquations() {
	for _, name := range slices.Sorted(maps.Keys(s.Values)) {
		for _, spelling := range []string{"d" + name, "d" + name + "dt", name + "dot", name + "_dot"} {
			if d := s.definitions[spelling]; d != nil && s.IsODE && s.Values[name] == Generic && s.Values[spelling] == "" {
				s.warn(d.Left.Span, fmt.Errorf("%s is read as a definition, and %s as a parameter; did you mean %[2]s'?", spelling, name))
			}
		}
	}
}

// split cuts a name into variables and t, or returns nil.
func (s *System) split(name string) []string {
	factors := make([][]string, len(name)+1)
	factors[0] = []string{}
	for end := 1; end <= len(name); end++ {
		for start := range end {
			piece := name[start:end]
			if factors[start] != nil && (s.variables[strings.TrimSuffix(piece, "_n")] || piece == "t" && s.IsODE) {
				factors[end] = append(slices.Clone(factors[start]), piece)
				break
			}
		}
	}
	return factors[len(name)]
}

func (s *System) likelyMeant(name, variable string) string {
	isFactor := func(text string) bool {
		_, used := s.uses[text]
		letters := []rune(strings.TrimRight(text, "0123456789_"))
		return len(letters) == 1 && unicode.IsLetter(letters[0]) || used || s.definitions[text] != nil || syntax.IsGreek(text) || len(s.split(text)) > 0
	}
	plain := func(text string) string { return strings.ReplaceAll(text, "_", "") }
	if strings.EqualFold(plain(name), plain(variable)) {
		return "the variable " + variable
	}
	if rest, ok := strings.CutSuffix(name, variable); ok {
		letters := []rune(rest)
		if isFactor(rest) || len(s.split(string(letters[1:]))) > 0 {
			return rest + "*" + variable
		}
	}
	switch rest, ok := strings.CutPrefix(name, variable); {
	case ok && (rest == "2" || rest == "3"):
		return variable + "^" + rest
	case ok && rest == "n" && !s.IsODE:
		return variable + "[n]"
	case ok && isFactor(rest):
		return variable + "*" + rest
	}
	return ""
}

// checkApplied lets name(...) pass as a product only where it cannot be meant
// as a function.
func (s *System) checkApplied(e *syntax.Expr) {
	group, moves, hasVariable := e.Applied, false, false
	group.Visit(func(part *syntax.Expr) {
		hasVariable = hasVariable || s.variables[part.Name]
		moves = moves || !s.variables[part.Name] && (part.IsName("t") || part.IsName("n") && s.definitions["n"] == nil)
	})
	isSum := group.Kind == syntax.Sum
	switch {
	case e.Name == "t" || e.Name == "n" || e.Name == "h" && group.Kind != syntax.Name:
	case moves && !hasVariable, !isSum && (!s.variables[e.Name] || e.Primes > 0 || group.Kind == syntax.Name || group.Kind == syntax.Number):
		e.Failf("%[1]s%[2]s is ambiguous: write %[1]s*%[2]s for a product; as a function, only %[3]s(t) and %[3]s[n] are understood", e.Short(), group.Short(), e.Name)
	case s.variables[e.Name] || s.definitions[e.Name] != nil || syntax.IsGreek(e.Name):
	case e.Name == "f" || e.Name == "F" || len([]rune(strings.TrimRight(e.Name, "0123456789_"))) > 2:
		s.warn(e.Span, fmt.Errorf("%[1]s%[2]s is read as the product %[1]s*%[2]s, not as a function", e.Name, group.Short()))
	}
}

// checkScientificNotation refuses 2e-3 where e is also a name.
func (s *System) checkScientificNotation() {
	for _, statement := range s.file.Statements {
		statement.Right.Visit(func(e *syntax.Expr) {
			if e.Kind != syntax.Number {
				return
			}
			text := strings.Trim(e.String(), "()")
			i := strings.IndexAny(text, "eE")
			if i < 0 {
				return
			}
			name := text[i:]
			if !unicode.IsDigit(rune(name[1])) {
				name = name[:1]
			}
			if _, used := s.uses[name]; used || s.variables[name] || s.definitions[name] != nil {
				e.Failf("%[1]s is ambiguous because %[2]s is a name here: write %[3]s*%[4]s, or %[3]s*10^(%[5]s) for the number", text, name, text[:i], text[i:], text[i+1:])
			}
		})
	}
}
