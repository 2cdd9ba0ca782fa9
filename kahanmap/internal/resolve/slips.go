package resolve

import (
	"cmp"
	"maps"
	"slices"
	"strings"
	"unicode"

	"github.com/agnivade/levenshtein"

	"github.com/algent/algent/kahanmap/internal/syntax"
)

// Any unknown name is a parameter, so a slip of the pen would silently change
// the system. This file refuses the names that are surely slips, and warns of
// those that may be.

const digits = "0123456789"

// proseWords would be read as factors of a product.
var proseWords = strings.Fields("for all any if when where with and thereafter otherwise odd even")

// caution warns of a reading that could change the verdict.
func (s *System) caution(at syntax.Span, format string, args ...any) {
	s.Remarks.Add(syntax.Caution, at, format, args...)
}

func (s *System) checkNames() {
	byPlace := func(a, b string) int { return cmp.Or(s.uses[a].From-s.uses[b].From, cmp.Compare(a, b)) }
	for _, name := range slices.SortedFunc(maps.Keys(s.uses), byPlace) {
		s.checkName(name)
	}
	s.checkConjugate()
	s.checkScientificNotation()
	s.checkLostEquations()
	s.checkPowersOfIndex()
	s.checkUnnamedTime()
	s.checkReservedNames()
	s.checkEquationNumbers()
	s.noteUnusedInitialValues()
}

func (s *System) checkName(name string) {
	u := s.uses[name]
	switch {
	case s.definitions[name] != nil, s.file.Made[name]:
		return
	case name == s.clock.Index && s.IsODE:
		s.caution(u.Span, "%s is read as the number of the step, not as a parameter", name)
		return
	case s.clock.IsIndex(name):
		return
	}
	if s.file.Shorthand && !syntax.IsGreek(name) && s.holdsCorner(name) {
		u.Failf("%s is ambiguous: put * between factors, or give the parameter another name", name)
	}
	factors := s.split(name)
	if len(factors) > 1 && !syntax.IsGreek(name) {
		u.Failf("%s is ambiguous: write %s for the product, or give the parameter another name", name, strings.Join(factors, "*"))
	}
	if s.Remarks.Full(syntax.Caution) {
		return
	}
	role := "a parameter"
	if u.function {
		role = "an arbitrary function"
	}
	meant := s.likelyMeant(name)
	if meant != "" {
		s.caution(u.Span, "%s is read as %s; did you mean %s?", name, role, meant)
	} else if slices.Contains(proseWords, name) {
		s.caution(u.Span, "%s is read as %s, not as a word; put # before a remark", name, role)
	}
}

// likelyMeant returns another reading of a name, or "".
func (s *System) likelyMeant(name string) string {
	variables := slices.Sorted(maps.Keys(s.variables))
	var meant string
	for _, variable := range variables {
		meant = cmp.Or(meant, s.likelyVariable(name, variable))
	}
	if syntax.IsGreek(name) { // whose letters are no factors
		return cmp.Or(meant, nearVariables(name, variables))
	}
	meant = cmp.Or(s.likelyCall(name), meant)
	moving := variables
	if !s.IsODE {
		moving = append(moving, s.clock.Index)
	}
	if s.clock.IsLattice() {
		moving = append(moving, s.clock.Second)
	}
	if s.clock.Time != "" && (s.IsODE || name != "dt") { // in a recurrence dt is a step size
		moving = append(moving, s.clock.Time)
	}
	for _, factor := range moving {
		meant = cmp.Or(meant, s.likelyProduct(name, factor))
	}
	return cmp.Or(meant, nearVariables(name, variables))
}

// likelyCall sees sin(x) in sinx, and sqrt(2) in sqrt2.
func (s *System) likelyCall(name string) string {
	if name == "i" {
		return "I, the square root of -1"
	}
	for cut := 2; cut < len(name); cut++ {
		function, argument := name[:cut], name[cut:]
		rest := strings.TrimLeft(argument, digits)
		if (syntax.IsTranscendental(function) || function == "sqrt") && (rest == "" || len(s.split(rest)) > 0) {
			return function + "(" + argument + ")"
		}
	}
	return ""
}

// likelyVariable sees x in X, x[n] in xn, and x^2 in x2.
func (s *System) likelyVariable(name, variable string) string {
	differsInCase := strings.EqualFold(looks(name), looks(variable))
	switch {
	case looks(name) == looks(variable), differsInCase && !syntax.IsGreek(name):
		return "the variable " + variable
	case name == variable+"2" || name == variable+"3":
		return variable + "^" + name[len(variable):]
	case name == variable+s.clock.Index && !s.IsODE:
		return variable + "[" + s.clock.Index + "]"
	}
	return ""
}

// lookalikes replaces the letters of other alphabets that print as Latin ones.
var lookalikes = strings.NewReplacer("_", "", "а", "a", "с", "c", "е", "e", "о", "o", "ο", "o", "р", "p", "х", "x", "у", "y")

// looks returns the same text for names that a reader would take for one, as θ1 and theta_1.
func looks(name string) string {
	var text strings.Builder
	for _, r := range lookalikes.Replace(name) {
		text.WriteString(cmp.Or(syntax.GreekName(r), string(r)))
	}
	return text.String()
}

// nearVariables names the variables that differ from a name only by a number or a
// subscript, as z_1 does from z and z_2, or by one slip in a word.
func nearVariables(name string, variables []string) string {
	const mostNamed = 3
	const shortestWord = 4
	stem := strings.TrimRight(looks(name), digits)
	var near []string
	for _, variable := range variables {
		isInitialValue := looks(name) == looks(variable)+"0"
		isSibling := stem == strings.TrimRight(looks(variable), digits) && !isInitialValue
		isWord := len(stem) >= shortestWord && stem == name && !syntax.IsGreek(name)
		if isSibling || strings.HasPrefix(variable, name+"_") || isWord && isTypo(name, variable) {
			near = append(near, variable)
		}
	}
	if len(near) == 0 {
		return ""
	}
	return "the variable " + strings.Join(near[:min(len(near), mostNamed)], " or ")
}

// isTypo reports whether one letter was added, dropped or changed, or two changed places.
func isTypo(a, b string) bool {
	distance := levenshtein.ComputeDistance(a, b)
	sameLetters := slices.Equal(slices.Sorted(slices.Values([]rune(a))), slices.Sorted(slices.Values([]rune(b))))
	return distance == 1 || distance == 2 && sameLetters
}

// likelyProduct sees a factor that moves: x in ax, xa, abx, axb and ax2.
func (s *System) likelyProduct(name, factor string) string {
	before, found := strings.CutSuffix(name, factor)
	if found && before != "" && (s.isFactors(before) || len(s.split(string([]rune(before)[1:]))) > 0) {
		return before + "*" + factor
	}
	before, after, found := strings.Cut(name, factor)
	isPower := after == "2" || after == "3"
	switch {
	case !found:
	case before == "" && isPower && !s.file.Has(factor+"1"):
		return factor + "^" + after
	case before == "" && s.isFactors(after):
		return factor + "*" + after
	case s.isFactor(before) && isPower:
		return before + "*" + factor + "^" + after
	case s.isFactor(before) && s.isFactor(after):
		return before + "*" + factor + "*" + after
	}
	return ""
}

// isFactor reports whether a piece of a name could be a name of its own.
func (s *System) isFactor(text string) bool {
	_, used := s.uses[text]
	letters := []rune(strings.TrimRight(text, digits+"_"))
	isLetter := len(letters) == 1 && unicode.IsLetter(letters[0])
	return isLetter || used || s.definitions[text] != nil || syntax.IsGreek(text) || len(s.split(text)) > 0
}

// isFactors reports whether it could be one or two. With more, any word would pass.
func (s *System) isFactors(text string) bool {
	for cut := range text {
		if (cut == 0 || s.isFactor(text[:cut])) && s.isFactor(text[cut:]) {
			return true
		}
	}
	return false
}

// split cuts a name into variables and time, or returns nil.
func (s *System) split(name string) []string {
	factors := make([][]string, len(name)+1) // of each beginning of the name
	factors[0] = []string{}
	for end := 1; end <= len(name); end++ {
		for start := range end {
			piece := name[start:end]
			moves := s.variables[strings.TrimSuffix(piece, "_"+s.clock.Index)] || piece == s.clock.Time && s.IsODE
			if factors[start] != nil && moves {
				factors[end] = append(slices.Clone(factors[start]), piece)
				break
			}
		}
	}
	return factors[len(name)]
}

// checkApplied lets name(...) pass as a product only where it cannot be meant
// as a function.
func (s *System) checkApplied(e *syntax.Expr) {
	const longestLetterName = 2
	group := e.Applied
	isVariable := func(part *syntax.Expr) bool { return s.variables[part.Name] }
	isClock := func(part *syntax.Expr) bool {
		return part.IsName(s.clock.Time) || part.IsBare() && s.clock.IsIndex(part.Name) && s.definitions[part.Name] == nil
	}
	ofClockAlone := len(syntax.Find(isClock, group)) > 0 && len(syntax.Find(isVariable, group)) == 0
	isSingle := group.Kind == syntax.Name || group.Kind == syntax.Number
	variableTimesProduct := s.variables[e.Name] && e.Primes == 0 && !isSingle
	switch {
	case e.Name == s.clock.Time || s.clock.IsIndex(e.Name) || e.Name == "h" && group.Kind != syntax.Name:
	case ofClockAlone, group.Kind != syntax.Sum && !variableTimesProduct:
		e.Failf("%[1]s%[2]s is ambiguous: write %[1]s*%[2]s for a product; "+
			"as a function, only %[3]s(%[4]s) and %[3]s[%[5]s] are understood",
			e.Short(), group.Short(), e.Name, s.Graph.TimeName(), s.clock.Index)
	case s.variables[e.Name] || s.definitions[e.Name] != nil || syntax.IsGreek(e.Name):
	case e.Name == "f" || e.Name == "F" || len([]rune(strings.TrimRight(e.Name, digits+"_"))) > longestLetterName:
		s.caution(e.Span, "%[1]s%[2]s is read as the product %[1]s*%[2]s, not as a function", e.Name, group.Short())
	}
}
