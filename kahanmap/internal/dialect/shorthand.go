package dialect

import (
	"slices"

	"github.com/algent/algent/kahanmap/internal/resolve"
	"github.com/algent/algent/kahanmap/internal/syntax"
)

// The corners of a square, such as w, w_1, w_2 and w_12, are spelt as parameters may be. So a text
// that is a system when its names are taken literally keeps that reading. The one exception is
// u_12 - u = a[n+1]/u_1 - a[n]/u_2, which nobody means as a linear recurrence for a.

// keepsLiteral chooses between two readings of one text. The second is nil if it failed.
func keepsLiteral(literal, shorthand *syntax.File) bool {
	variables, isODE := resolve.Variables(literal)
	isProgram := literal.Time != ""
	if shorthand == nil || isODE || isProgram || literal.HasArrays {
		return hasMeaning(literal)
	}
	if len(sitesOf(literal, variables)) < 2 { // there is no step to take
		return false
	}
	// If neither has a meaning, a setting may yet give one, as to the k in x^k.
	if isMeant := hasMeaning(literal); isMeant != hasMeaning(shorthand) {
		return isMeant
	}
	fields, _ := resolve.Variables(shorthand)
	if !isSquare(sitesOf(shorthand, fields)) || !syntax.IsUsualField(fields[0]) || isLinear(shorthand, fields) {
		return true
	}
	if looksLikeCoefficients(literal, variables) {
		shorthand.Remarks.Add(syntax.Warning, shorthand.Start(),
			"%s is read as the field of a lattice equation, and %s as a coefficient; if it is a parameter, give it another letter",
			fields[0], variables[0])
		return false
	}
	literal.Remarks.Add(syntax.Warning, literal.Start(),
		"the variable is taken to be %s; if %s is the field of a lattice equation, write its indices, as in %[2]s[n+1,m]",
		variables[0], fields[0])
	return true
}

// oneOf returns a test for any of the names with an index.
func oneOf(names []string) func(*syntax.Expr) bool {
	return func(e *syntax.Expr) bool { return e.Kind == syntax.Indexed && slices.Contains(names, e.Name) }
}

// sitesOf returns the values of the index, or of both, at which the variables occur.
func sitesOf(file *syntax.File, variables []string) map[[2]string]bool {
	sites := map[[2]string]bool{}
	for _, e := range file.Find(oneOf(variables)) {
		var site [2]string
		for i := range min(len(site), len(e.Args)) {
			site[i] = syntax.Printer{}.Formula(e.Args[i])
		}
		sites[site] = true
	}
	return sites
}

// isSquare reports whether there are four sites, with two values of each index.
func isSquare(sites map[[2]string]bool) bool {
	first, second := map[string]bool{}, map[string]bool{}
	for site := range sites {
		first[site[0]] = true
		second[site[1]] = true
	}
	return len(sites) == 4 && len(first) == 2 && len(second) == 2
}

// isLinear reports whether, as the text is written, no variable is multiplied by another or divided by.
func isLinear(file *syntax.File, variables []string) bool {
	isConstant := func(e *syntax.Expr) bool { return len(syntax.Find(oneOf(variables), e)) == 0 }
	isNonlinear := func(e *syntax.Expr) bool {
		if e.Kind == syntax.Sum || e.Kind == syntax.Indexed {
			return false
		}
		moving := slices.DeleteFunc(slices.Clone(e.Args), isConstant)
		return len(moving) > 1 || len(moving) == 1 && (e.Kind != syntax.Product || moving[0].Inverse)
	}
	return len(file.Find(isNonlinear)) == 0
}

// looksLikeCoefficients reports that the variables occur linearly and one step apart, and that the text neither
// solves for one nor names it as variables are named.
func looksLikeCoefficients(file *syntax.File, variables []string) bool {
	isSolvedFor := func(statement syntax.Statement) bool { return slices.Contains(variables, statement.Left.Name) }
	hasUsualName := func(name string) bool { return name == "x" || name == "y" || name == "u" }
	isFirstOrder := file.Clock.IsLattice() || len(sitesOf(file, variables)) == 2
	return isFirstOrder && isLinear(file, variables) &&
		!slices.ContainsFunc(file.Statements, isSolvedFor) && !slices.ContainsFunc(variables, hasUsualName)
}
