package dialect

import (
	"slices"
	"strconv"
	"strings"
)

// This file reads the ways in which papers give a shape: x ∈ R^3 becomes x = vector(3).

// takeShapes takes the clauses in front if they say x, y ∈ R^3, A(t) ∈ R^{n×m} or J ∈ so(3) of
// names that the equations use whole.
func (r *proseReader) takeShapes() bool {
	const mostNames = 16
	var names []tokens
	for _, c := range r.clauses[:min(len(r.clauses), mostNames)] {
		in := c.tokens.Find(func(t token) bool { return t.IsForeign("∈") })
		name := c.tokens
		if in >= 0 {
			name = c.tokens[:in]
		}
		if !name.At(0).IsName() || len(name) > 1 && spelled(name[1:]) != "("+r.clock.Time+")" {
			return false
		}
		names = append(names, name)
		if in >= 0 {
			return r.declare(names, c.tokens[in+1:])
		}
	}
	return false
}

func (r *proseReader) declare(names []tokens, space tokens) bool {
	declaration := declarationOf(space)
	// With x, y ∈ R^2 a writer may mean the pair.
	isPair := spelled(declaration) == "vector("+strconv.Itoa(len(names))+")" && !r.showsArrays
	if declaration == nil || isPair {
		return false
	}
	var declared []clause
	for _, name := range names {
		if r.wholeUses[name[0].Text] > 1 {
			declared = append(declared, clause{tokens: slices.Concat(name, name[0].Spell("="), declaration)})
		}
	}
	if declared != nil {
		r.statements = append(r.statements, declared...)
		r.clauses = r.clauses[len(names):]
	}
	return declared != nil
}

// wholeUses counts how often each name occurs with no number. A name that is defined has no count.
func wholeUses(ts tokens) map[string]int {
	uses := map[string]int{}
	for i, t := range ts {
		if t.IsName() && (!ts.At(i+1).Is("[") || !ts.At(i+2).IsInteger()) {
			uses[t.Text]++
		}
	}
	for _, statement := range ts.Split(statementEnds...) {
		name := statement.At(0)
		isSymmetry := statement.At(1).Is("=") && statement[2:].Uses(name.Text) // as in J = -J^T
		if statement.At(1).Is("=") && !isSymmetry {
			delete(uses, name.Text)
		}
	}
	return uses
}

// declarationOf returns vector(3) for R^3, matrix(n, m) for R^{n×m} and skew(3) for so(3).
func declarationOf(space tokens) tokens {
	if space.At(0).IsName("so_frak") && space[1:].IsGroup() {
		return append(space[0].Spell("skew"), space[1:]...)
	}
	if !space.At(0).IsName("R", "C") || !space.At(1).Is("^") {
		return nil
	}
	size := space[2:]
	if size.IsGroup() {
		size = size.Inside()
	}
	sides := size.Split("*")
	switch {
	case !startsOperand(size.At(0)) || len(sides) > 2 || slices.ContainsFunc(sides, isEmpty) || spelled(size) == "1":
		return nil
	case len(sides) == 2:
		return enclose(space.Span(), "matrix(", joinWith(space[1].Symbol(","), sides), ")")
	}
	return enclose(space.Span(), "vector(", size, ")")
}

// declareListed rewrites x = (x_1, …, x_N) as x = vector(N), and takes the space off x = (q, p) ∈ R^2.
func declareListed(ts tokens) tokens {
	if in := ts.Find(func(t token) bool { return t.IsForeign("∈") }); in >= 0 && ts.At(1).Is("=") && declarationOf(ts[in+1:]) != nil {
		ts = ts[:in]
	}
	if !ts.At(0).IsName() || !ts.At(1).Is("=") || !ts.At(2).Opens() || ts.Closing(2) == len(ts) {
		return ts
	}
	end := ts.Closing(2)
	items := ts[3:end].Split(",")
	last := items[len(items)-1]
	stem := ts[0].Text + "_"
	size, isComponent := strings.CutPrefix(strings.ReplaceAll(spelled(last), "_{", "_({"), stem)
	isListed := spelled(items[0]) == stem+"1" && slices.ContainsFunc(ts[3:end], isEllipsis)
	if rest := spelled(ts[end+1:].Without("{", "}")); !isListed || !isComponent || rest != "" && rest != "^T" {
		return ts
	}
	if strings.HasPrefix(size, "(") {
		return slices.Concat(ts[:2], enclose(ts[2:].Span(), "vector(", last[2:], ")"))
	}
	return slices.Concat(ts[:2], ts[2:].Span().Spell("vector("+size+")"))
}
