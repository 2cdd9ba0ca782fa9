package expand

import (
	"slices"
	"strconv"

	"github.com/algent/algent/kahanmap/internal/syntax"
)

// The general form has one coefficient for each monomial. A monomial is a rising list of
// the numbers of its factors, and those are its coefficient's subscripts: in H = form(2, x)
// the coefficient of x1·x2 is H[1, 2], which is called H1_2. The constant term is H[0].

func isForm(e *tree) bool {
	return e.Kind == syntax.Call && (e.Name == "form" || e.Name == "polynomial")
}

// form writes out form(degree, x) or polynomial(degree, x).
func (x *Expansion) form(e *tree, in scope) *tree {
	e.NeedArguments(2)
	degree := x.integer(e.Args[0], in)
	if degree < 0 {
		e.Args[0].Failf("a degree cannot be negative")
	}
	vector := x.value(e.Args[1], in)
	if x.isUnknown(e.Args[1]) && !x.moves(e.Args[1].Name) && !in.binds(e.Args[1].Name) {
		e.Args[1].Failf("the text does not say what %[1]s is; add a line such as %[1]s = vector(3)", e.Args[1].Name)
	}
	var factors []*tree
	for k, isRepeated := range repeats(vector) {
		if !isRepeated {
			factors = append(factors, vector.entries[k])
		}
	}
	x.at = e.Span
	checkTerms(e, len(factors), degree)
	monomials := monomialsOf(len(factors), degree)
	for lower := degree - 1; e.Name == "polynomial" && lower >= 0; lower-- {
		monomials = append(monomials, monomialsOf(len(factors), lower)...)
	}
	stem := x.stemOfForm(monomials, e.Span)
	var terms []*tree
	for _, monomial := range monomials {
		coefficient := x.site(stem, subscriptsOfMonomial(monomial))
		terms = append(terms, x.product(append([]*tree{coefficient}, x.powers(monomial, factors)...)...))
	}
	return x.sum(terms...)
}

// checkTerms counts the monomials, by the binomial coefficient, before any is made.
func checkTerms(e *tree, variables, degree int) {
	const highestDegree = 24 // which keeps the names within their limit
	if e.Name == "polynomial" {
		variables++
	}
	count := 1
	for k := 1; k <= min(degree, highestDegree) && count <= maxEntries; k++ {
		count = count * (variables + k - 1) / k
	}
	if count > maxEntries || degree > highestDegree {
		e.Failf("this has too many terms: the limits are %d coefficients and degree %d", maxEntries, highestDegree)
	}
}

func monomialsOf(variables, degree int) [][]int {
	monomials := [][]int{nil}
	for range degree {
		var longer [][]int
		for _, monomial := range monomials {
			for i := slices.Max(append([]int{1}, monomial...)); i <= variables; i++ {
				longer = append(longer, append(slices.Clone(monomial), i))
			}
		}
		monomials = longer
	}
	return monomials
}

func subscriptsOfMonomial(monomial []int) []int {
	if monomial == nil {
		return []int{0}
	}
	return monomial
}

func (x *Expansion) powers(monomial []int, factors []*tree) (powers []*tree) {
	exponent := 0
	for k, i := range monomial {
		exponent++
		if k == len(monomial)-1 || monomial[k+1] != i {
			powers = append(powers, x.power(factors[i-1], exponent))
			exponent = 0
		}
	}
	return powers
}

// stemOfForm names the coefficients after the definition that holds the form. A second
// form there, one in an equation, and one whose names are taken get c1, c2 and so on.
func (x *Expansion) stemOfForm(monomials [][]int, at syntax.Span) string {
	taken := func(stem string) string {
		for _, monomial := range monomials {
			name := componentName(stem, subscriptsOfMonomial(monomial))
			if x.file.Has(name) || x.sites[name] != nil && x.sites[name].stem != stem || x.isForm[name] {
				return name
			}
		}
		return ""
	}
	stem := x.defining
	var clash string
	if stem != "" && !x.isForm[stem] {
		clash = taken(stem)
	}
	letters := "c"
	for x.ranks[letters] > 0 || x.definitions[letters] != nil {
		letters += "c"
	}
	for isFresh := stem != "" && !x.isForm[stem] && clash == ""; !isFresh; {
		x.charge(len(monomials))
		x.forms++
		stem = letters + strconv.Itoa(x.forms)
		isFresh = !x.file.Has(stem) && taken(stem) == ""
	}
	if clash != "" {
		x.scalars.Remarks.Add(syntax.Warning, at, "these coefficients are called %s, since the text has another %s", x.spell(stem, "..."), clash)
	}
	x.isForm[stem] = true
	return stem
}
