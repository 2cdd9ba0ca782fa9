package dialect

import (
	"slices"
	"strconv"

	"github.com/algent/algent/kahanmap/internal/syntax"
)

// This file reads the ways in which papers give a loop: i = 1, …, N and 1 ≤ i ≤ N become i = 1 … N.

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
			r.looped[part[0].Text] = true
		}
	}
	return true
}

// isLoop refuses a range of the step or of a parameter, and a condition on no index.
func (r *proseReader) isLoop(parts []tokens) bool {
	var indices tokens
	for _, part := range parts {
		index := part[0]
		switch {
		case !part.At(1).Is("="):
			if !slices.ContainsFunc(part, func(t token) bool { return r.looped[t.Text] || t.IsName() && indices.Uses(t.Text) }) {
				return false
			}
		case !r.letters[index.Text], index.IsName(r.clock.Index, r.clock.Time) && !r.numbersSites[index.Text]:
			return false
		default:
			indices = append(indices, index)
		}
	}
	return true
}
