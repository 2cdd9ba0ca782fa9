package dialect

import (
	"slices"
	"strconv"
	"strings"

	"github.com/algent/algent/kahanmap/internal/syntax"
)

// This file brings the ways in which papers give a loop or a shape to those of the core
// language: i = 1, …, N and 1 ≤ i ≤ N become i = 1 … N, and x ∈ R^3 becomes x = vector(3).

// readLoop returns ranges and conditions, or nil if the tokens are no loop. Under a sum an
// index may stand alone, and the upper bound may be given apart.
func readLoop(ts, upper tokens, underSum bool) (loop []tokens) {
	pieces := ts.Split(",")
	var names tokens // those that wait for the next bounds, as i does in i, j = 1, …, N
	for len(pieces) > 0 {
		piece := pieces[0]
		pieces = pieces[1:]
		if piece.At(1).IsForeign("∈") && piece[2:].IsGroup() && piece[2].Is("{") { // i ∈ {1, …, N}
			items := piece[2:].Inside().Split(",")
			piece = slices.Concat(piece[:1], piece[1].Spell("="), items[0])
			pieces = slices.Concat(items[1:], pieces)
		}
		switch {
		case len(piece) == 1 && piece[0].IsName():
			names = append(names, piece[0])
		case piece.At(0).IsName() && piece.At(1).Is("="):
			items := []tokens{piece[2:]}
			for ; len(pieces) > 0 && upper == nil && isBound(pieces[0]) && !hasEndAfterDots(items); pieces = pieces[1:] {
				items = append(items, pieces[0])
			}
			from, to := listedBounds(items, upper)
			if len(from) == 0 || len(to) == 0 {
				return nil
			}
			for _, name := range append(names, piece[0]) {
				loop = append(loop, rangeOf(name, from, to))
			}
			names = nil
		default:
			for len(pieces) > 0 && len(relationsIn(piece)) == 1 && !piece[0].IsName() { // 1 ≤ i, j ≤ N
				piece = slices.Concat(piece, piece.Last().Spell(","), pieces[0])
				pieces = pieces[1:]
			}
			parts := readRelations(piece)
			if upper != nil && loop == nil && names == nil && len(parts) == 1 && piece[0].IsName() {
				names = piece[:1]
			}
			if parts == nil {
				return nil
			}
			loop = slices.Concat(loop, lone(names), parts)
			names = nil
		}
	}
	if names != nil && !underSum || upper != nil && !slices.ContainsFunc(loop, func(part tokens) bool { return part.Holds("=") }) {
		return withUpperBound(append(loop, lone(names)...), upper)
	}
	return append(loop, lone(names)...)
}

// withUpperBound lets the lone indices of ∑_{j≠i}^N run from 1.
func withUpperBound(loop []tokens, upper tokens) []tokens {
	if upper == nil {
		return nil
	}
	for i, part := range loop {
		if len(part) == 1 {
			loop[i] = rangeOf(part[0], part[0].Spell("1"), upper)
		}
	}
	return loop
}

func lone(names tokens) (parts []tokens) {
	for _, name := range names {
		parts = append(parts, tokens{name})
	}
	return parts
}

func rangeOf(index token, from, to tokens) tokens {
	return slices.Concat(tokens{index, index.Symbol("=")}, from, tokens{index.Token(syntax.ForeignToken, syntax.Dots)}, to)
}

func isBound(ts tokens) bool { return len(ts) > 0 && !statesSomething(ts) && ts.Find(isRelation) < 0 }

func hasEndAfterDots(items []tokens) bool {
	last := items[len(items)-1]
	return slices.ContainsFunc(slices.Concat(items...), isEllipsis) && !isEllipsis(last.Last())
}

// listedBounds returns the ends of 1, 2, …, N or of 1, 2, 3. A list that skips values has none.
func listedBounds(items []tokens, upper tokens) (from, to tokens) {
	var values []tokens
	hasDots := false
	for _, item := range items {
		if dots := item.Find(isEllipsis); dots >= 0 {
			hasDots = true
			values = append(values, item[:dots], item[dots+1:])
		} else {
			values = append(values, item)
		}
	}
	if upper != nil && !hasDots {
		return items[0], upper
	}
	isEndless := hasDots && !hasEndAfterDots(items) || slices.Concat(items...).Last().IsForeign("∞")
	values = slices.DeleteFunc(values, isEmpty)
	if len(values) < 2 || isEndless {
		return nil, nil
	}
	listed := values
	if hasDots {
		listed = values[:len(values)-1]
	}
	for k := 1; k < len(listed); k++ {
		previous, errPrevious := strconv.Atoi(spelled(listed[k-1]))
		this, errThis := strconv.Atoi(spelled(listed[k]))
		if errPrevious != nil || errThis != nil || this != previous+1 {
			return nil, nil
		}
	}
	return values[0], values[len(values)-1]
}

func relationsIn(ts tokens) (places []int) {
	for i, t := range ts {
		if isRelation(t) {
			places = append(places, i)
		}
	}
	return places
}

// readRelations reads 1 ≤ i < j ≤ N, and a condition such as j ≠ i.
func readRelations(ts tokens) (loop []tokens) {
	places := relationsIn(ts)
	if len(places) == 0 || slices.ContainsFunc(ts, func(t token) bool { return t.IsForeign("∈", "∞") }) {
		return nil
	}
	if len(places) == 1 {
		return []tokens{ts}
	}
	last := places[len(places)-1]
	from, to := ts[:places[0]], ts[last+1:]
	if len(from) == 0 || len(to) == 0 {
		return nil
	}
	if ts[places[0]].IsForeign("<") {
		from = enclose(from.Span(), "(", from, ")+1")
	}
	if ts[last].IsForeign("<") {
		to = enclose(to.Span(), "(", to, ")-1")
	}
	var conditions []tokens
	for k, place := range places[:len(places)-1] {
		if !ts[place].IsForeign("<", "≤") || !ts[last].IsForeign("<", "≤") {
			return nil
		}
		for _, name := range ts[place+1 : places[k+1]].Split(",") {
			if len(name) != 1 || !name[0].IsName() {
				return nil
			}
			loop = append(loop, rangeOf(name[0], from, to))
		}
		if k > 0 {
			conditions = append(conditions, ts[place-1:place+2])
		}
	}
	return append(loop, conditions...)
}

// takeLoop takes the clauses in front if they give the range of a subscript, or restrict one.
func (r *proseReader) takeLoop() bool {
	const mostClauses = 16
	ts := r.clauses[0].tokens
	var loop []tokens
	length := 0
	for k, c := range r.clauses[:min(len(r.clauses), mostClauses)] {
		if k > 0 {
			ts = slices.Concat(ts, c.before.Without("\n"), c.tokens)
		}
		if len(c.tokens) == 0 || k > 0 && !c.before.Holds(",") {
			break
		}
		if parts := readLoop(ts, nil, false); parts != nil && r.isLoop(parts) {
			loop, length = parts, k+1
		}
	}
	if loop == nil {
		return false
	}
	r.clauses = r.clauses[length:]
	if r.takeFirstTerms(slices.Concat(loop...)) {
		return true
	}
	for _, part := range loop {
		r.statements = append(r.statements, clause{tokens: part})
		if part[1].Is("=") {
			r.looped = append(r.looped, part[0])
		}
	}
	return true
}

// isLoop refuses a range of the step or of a parameter, and a condition on no index.
func (r *proseReader) isLoop(parts []tokens) bool {
	indices := slices.Clone(r.looped)
	for _, part := range parts {
		index := part[0]
		switch {
		case !part.At(1).Is("="):
			if !slices.ContainsFunc(part, func(t token) bool { return t.IsName() && indices.Uses(t.Text) }) {
				return false
			}
		case !r.subscripts[index.Text], index.IsName(r.clock.Index, r.clock.Time) && !r.page.Tokens.NumbersSites(index.Text):
			return false
		default:
			indices = append(indices, index)
		}
	}
	return true
}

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
	isPair := spelled(declaration) == "vector("+strconv.Itoa(len(names))+")" && !r.page.Tokens.ShowArrays() && r.page.Bold == nil
	if declaration == nil || isPair {
		return false
	}
	var declared []clause
	for _, name := range names {
		if r.isUsedWhole(name[0]) {
			declared = append(declared, clause{tokens: slices.Concat(name, name[0].Spell("="), declaration)})
		}
	}
	if declared != nil {
		r.statements = append(r.statements, declared...)
		r.clauses = r.clauses[len(names):]
	}
	return declared != nil
}

// isUsedWhole reports whether a name occurs elsewhere with no number, and is not defined.
func (r *proseReader) isUsedWhole(name token) bool {
	ts := r.page.Tokens
	used := false
	for i, t := range ts {
		if !t.IsName(name.Text) || t == name {
			continue
		}
		if ts.At(i+1).Is("=") && (i == 0 || ts[i-1].Is(statementEnds...)) && !ts.At(i+2).Is("-") && !ts[i+2:min(i+4, len(ts))].Holds("^") {
			return false
		}
		used = used || !ts.At(i+1).Is("[") || !ts.At(i+2).IsInteger()
	}
	return used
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
