package dialect

import (
	"cmp"
	"slices"

	"github.com/algent/algent/kahanmap/internal/syntax"
)

// A map (x, y) ↦ (f, g) is the recurrence x[n+1] = f, y[n+1] = g. In homogeneous
// coordinates, [x : y : z] ↦ [P : Q : R] is x[n+1] = P/R, y[n+1] = Q/R with z = 1.

func isArrow(t token) bool { return t.IsForeign("↦") }

type arrowReader struct {
	page        *page
	index       string
	coordinates map[string]bool
	renamed     map[string]string // x' or X, for the coordinate whose next value it names
	homogeneous bool
}

// rewriteArrows joins the clauses, with equations in place of their arrows.
func rewriteArrows(p *page, clauses []clause) tokens {
	r := arrowReader{
		page:        p,
		index:       cmp.Or(p.Independent, syntax.Usual.Index),
		coordinates: map[string]bool{},
		renamed:     map[string]string{},
	}
	if !slices.ContainsFunc(clauses, func(c clause) bool { return c.tokens.Find(isArrow) >= 0 }) {
		r.findFunctionOfTuples(clauses)
	}
	var ts tokens
	for _, c := range clauses {
		if len(c.before) == 0 && len(ts) > 0 {
			ts = append(ts, ts.Last().Symbol(";"))
		}
		ts = append(ts, c.before...)
		if c.tokens.Find(isArrow) >= 0 {
			ts = append(ts, r.mapping(c.tokens.Without("\n"), clauses)...)
		} else {
			ts = append(ts, withoutLabel(p, c.tokens)...)
		}
	}
	if len(r.coordinates) == 0 {
		return ts
	}
	ts = r.spellOut(ts)
	delete(r.coordinates, p.Chart)
	return r.freeClock(addIndex(ts, r.coordinates, r.index))
}

// withoutLabel sets aside the name in P_I: y” = ....
func withoutLabel(p *page, ts tokens) tokens {
	if !ts.At(0).IsName() || !ts.At(1).Is(":") || isDirective(ts) || !ts[2:].Holds("=") {
		return ts
	}
	p.Note(ts[0].Span, "%s is set aside as a name", ts[0].Short())
	return ts[2:]
}

// findFunctionOfTuples reads f(x, y) = (y, x) as a map, if nothing else is an equation.
func (r *arrowReader) findFunctionOfTuples(clauses []clause) {
	if slices.ContainsFunc(clauses, func(c clause) bool { return c.tokens.Holds("'", "_") || c.tokens.HasShift() }) {
		return
	}
	for i, c := range clauses {
		sides := c.tokens.Split("=")
		if len(sides) == 2 && sides[0].At(0).IsName() && sides[0][1:].IsGroup() && len(entries(sides[1])) > 1 {
			arrow := c.tokens[len(sides[0])].Token(syntax.ForeignToken, "↦")
			clauses[i].tokens = slices.Concat(sides[0][1:], tokens{arrow}, sides[1])
			r.page.Note(c.tokens.Span(), "%s is read as a map to iterate, not as a vector field", sides[0].Span().Short())
		}
	}
}

// entries returns the entries of a tuple, or else the formula as the only one.
func entries(ts tokens) []tokens {
	inner := ts
	for inner.IsGroup() {
		inner = inner.Inside()
		if inner.Index(",", ":", ";") >= 0 {
			return inner.Split(",", ":", ";")
		}
	}
	return []tokens{ts}
}

// mapping returns the equations of one clause with an arrow.
func (r *arrowReader) mapping(ts tokens, all []clause) tokens {
	at := ts.Find(isArrow)
	arrow := ts[at]
	left, right := ts[:at], ts[at+1:]
	left = left[left.Index(":", "=")+1:] // after the name of the map
	if len(left) == 0 || len(right) == 0 || right.Find(isArrow) >= 0 {
		arrow.Failf("an arrow needs the coordinates on its left and their images on its right")
	}
	if isSpace(left) && spelled(left) == spelled(right) {
		return nil
	}
	// In (x, y) ↦ (X, Y) = ... the middle part names the images.
	sides := right.Split("=")
	from, images := entries(left), entries(sides[len(sides)-1])
	if len(from) != len(images) || slices.ContainsFunc(slices.Concat(from, images), isEmpty) {
		arrow.Failf("there are %d coordinates on the left of this arrow and %d images on its right", len(from), len(images))
	}
	if r.homogeneous || left.Holds(":") && len(r.coordinates) > 0 || left.Holds(":") != right.Holds(":") {
		arrow.Failf("a map in homogeneous coordinates needs a colon between the entries on both sides, and must be the only one")
	}
	// (x[n], y[n]) ↦ (x[n+1], y[n+1]) only announces the equations.
	if !left.Holds(":") && allIndexed(from) && allIndexed(entries(sides[0])) && (len(sides) > 1 || hasEquation(all)) {
		if len(sides) == 1 {
			return nil
		}
		return right
	}
	names := r.declare(from)
	switch {
	case len(sides) > 1:
		r.nameImages(names, entries(sides[0]))
	case haveEquations(images, names, all):
		r.nameImages(names, images)
		return nil
	}
	if left.Holds(":") {
		return r.dehomogenize(names, images)
	}
	if left[0].Is("[") && len(names) > 2 {
		r.page.Caution(left.Span(), "these coordinates are read as affine; put colons between homogeneous ones")
	}
	var equations tokens
	for i, name := range names {
		equations = append(equations, equation(r.next(name), images[i])...)
	}
	return equations
}

var isSpaceName = anyOf(`\A(?:(?:[ACKPQR]|C\*?P)(?:\^[({]?\w[)}]?)?\*?)+\z`)

// isSpace recognizes P^2, C^2 and P^1 × P^1.
func isSpace(ts tokens) bool { return isSpaceName(spelled(ts)) }

func allIndexed(list []tokens) bool {
	return !slices.ContainsFunc(list, func(ts tokens) bool {
		rest := ts[min(1, len(ts)):]
		if rest.At(0).Is("_") {
			rest = rest[1:]
		}
		return !ts.At(0).IsName() || !rest.IsGroup() && spelled(rest) != syntax.IndexMark
	})
}

func hasEquation(clauses []clause) bool {
	return slices.ContainsFunc(clauses, func(c clause) bool {
		return c.tokens.Find(isArrow) < 0 && c.tokens.Holds("=") && (c.tokens.Holds("_") || c.tokens.HasShift())
	})
}

// next returns x[n+1].
func (r *arrowReader) next(name token) tokens {
	return append(tokens{name}, indexTokens(name.Span, r.index, 1)...)
}

// declare returns the coordinates, which may carry the index n.
func (r *arrowReader) declare(from []tokens) (names tokens) {
	for _, entry := range from {
		name := entry[0]
		index := spelled(entry[1:])
		if !name.IsName() || index != "" && index != syntax.IndexMark && index != "["+r.index+"]" {
			entry.Span().Failf("%s is not the name of a coordinate", entry.Span().Short())
		}
		if r.coordinates[name.Text] {
			name.Failf("the coordinate %s occurs twice", name.Text)
		}
		r.coordinates[name.Text] = true
		names = append(names, name)
	}
	return names
}

// isNewName recognizes x' and X, where X is no coordinate.
func isNewName(image, coordinates tokens) bool {
	return image.At(0).IsName() && (len(image) == 2 && image[1].Is("'") || len(image) == 1 && !coordinates.Uses(image[0].Text))
}

// haveEquations recognizes (x, y) ↦ (X, Y), where other clauses give X and Y.
func haveEquations(images []tokens, coordinates tokens, all []clause) bool {
	isPrimed := true
	isSolved := true
	for _, image := range images {
		if !isNewName(image, coordinates) {
			return false
		}
		isPrimed = isPrimed && len(image) == 2
		isSolved = isSolved && slices.ContainsFunc(all, func(c clause) bool {
			return c.tokens.At(0).IsName(image[0].Text) && (c.tokens.At(1).Is("=") || c.tokens.Formals() != nil)
		})
	}
	return isPrimed || !isSolved && slices.ContainsFunc(all, func(c clause) bool {
		return c.tokens.Find(isArrow) < 0 && c.tokens.Uses(images[0][0].Text)
	})
}

func (r *arrowReader) nameImages(coordinates tokens, images []tokens) {
	for i, image := range images {
		if len(images) != len(coordinates) || !isNewName(image, coordinates) {
			coordinates.Span().Failf("expected one new name, such as x' or X, for each of these coordinates before the =")
		}
		r.renamed[spelled(image)] = coordinates[i].Text
	}
}

func (r *arrowReader) dehomogenize(names tokens, images []tokens) (equations tokens) {
	last := len(names) - 1
	r.homogeneous = true
	r.page.Chart = names[last].Text
	denominator := enclose(images[last].Span(), "(", images[last], ")")
	for i, name := range names[:last] {
		ratio := slices.Concat(enclose(images[i].Span(), "(", images[i], ")/"), denominator)
		equations = append(equations, equation(r.next(name), ratio)...)
	}
	return append(equations, equation(names[last:], names[last].Spell("1"))...)
}

// spellOut writes the names of images as next values, and xy as x y.
func (r *arrowReader) spellOut(ts tokens) (out tokens) {
	for i := 0; i < len(ts); i++ {
		t := ts[i]
		name := t.Text
		if ts.At(i + 1).Is("'") {
			name += "'"
		}
		switch {
		case t.IsName() && r.renamed[name] != "":
			out = append(out, r.next(t.Token(syntax.NameToken, r.renamed[name]))...)
			i += len(name) - len(t.Text)
		case t.IsName() && !r.coordinates[t.Text] && !ts.At(i+1).Is("=") && r.factors(t) != nil:
			out = append(out, r.factors(t)...)
		default:
			out = append(out, t)
		}
	}
	return out
}

// factors cuts a name into coordinates, the longest first, or returns nil.
func (r *arrowReader) factors(name token) (factors tokens) {
	for rest := name.Text; rest != ""; {
		length := len(rest)
		for length > 0 && !r.coordinates[rest[:length]] {
			length--
		}
		if length == 0 {
			return nil
		}
		factors = append(factors, name.Token(syntax.NameToken, rest[:length]))
		rest = rest[length:]
	}
	return factors
}

// freeClock renames a coordinate that is called t, and warns of any other t or n.
func (r *arrowReader) freeClock(ts tokens) tokens {
	time := syntax.Usual.Time
	if r.page.Chart != time && !r.coordinates[time] {
		cautionOfTime(r.page, ts)
		return ts
	}
	name := time + "_1"
	for ts.Uses(name) {
		name += "1"
	}
	r.page.Note(ts.Span(), "the coordinate t is called %s, since t is time", name)
	if r.page.Chart == time {
		r.page.Chart = name
	}
	for i := range ts {
		if ts[i].IsName(time) {
			ts[i].Text = name
		}
	}
	return ts
}
