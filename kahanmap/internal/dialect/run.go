package dialect

import (
	"maps"
	"slices"
	"strconv"
)

// This file runs assignments and calls.

var assignmentSigns = []string{"=", ".=", "+=", "-=", "*=", "/="}

// run runs an assignment, or a statement inside a function. It returns the value assigned.
func (m *machine) run(s statement, in *scope) value {
	ts := s.tokens
	if s.function != nil {
		local := *s.function
		m.define(&local, in)
		return value{}
	}
	compound := ts.Index("+=", "-=", "*=", "/=")
	if compound > 0 {
		sign := ts[compound]
		change := enclose(sign.Span, sign.Text[:1]+"(", ts[compound+1:], ")")
		ts = slices.Concat(ts[:compound], sign.Spell("="), ts[:compound], change)
	}
	sides := ts.Split("=", ".=")
	if slices.ContainsFunc(sides, isEmpty) || len(sides) == 1 && !m.isHarmless(ts, in) {
		refuseStatement(ts)
	}
	if len(sides) == 1 {
		return value{}
	}
	v := m.evaluate(sides[len(sides)-1], in)
	fills := ts.Index(".=") >= 0 // du .= v is du[:] = v
	for _, target := range slices.Backward(sides[:len(sides)-1]) {
		if fills {
			target = slices.Concat(target, target.Last().Spell("[:]"))
		}
		v = m.assign(withoutType(target), v, in)
	}
	return v
}

// assign stores a value under a name, in an entry, or in a tuple of these.
func (m *machine) assign(target tokens, v value, in *scope) value {
	if len(target) == 0 {
		return v
	}
	place := target.Span()
	name := target[0]
	switch {
	case target.IsGroup() && target[1].Is(";"): // Julia's (; a, b) = p
		for _, field := range target[2 : len(target)-1].Without(",") {
			m.assign(tokens{field}, tableOf(v, place).get(field.Text, field.Span), in)
		}
	case target.IsGroup() || target.Index(",") >= 0:
		m.unpack(target, tableOf(v, place), in)
	case name.Is("~"):
	case !name.IsName():
		place.Failf("cannot assign to %s", place.Short())
	case len(target) > 1:
		return m.assignEntry(target, v, in)
	case in.pinned[name.Text]:
		m.setInitial(name, v)
	default:
		v = m.named(name, v)
		in.values[name.Text] = v
	}
	return v
}

func (m *machine) unpack(target tokens, from *table, in *scope) {
	place := target.Span()
	if target.IsGroup() {
		target = target.Inside()
	}
	items := slices.DeleteFunc(target.Without("\n").Split(","), isEmpty)
	if from.unknown == nil && from.length != len(items) {
		place.Failf("there are %d names here for %d values", len(items), from.length)
	}
	values := make([]value, len(items))
	for i, item := range items {
		values[i] = from.at(i, item.Span())
	}
	for i, item := range items {
		m.assign(item, values[i], in)
	}
}

// assignEntry stores u[1], u[:] or p.a.
func (m *machine) assignEntry(target tokens, v value, in *scope) value {
	name := target[0]
	place := target.Span()
	owner, known := in.find(name.Text)
	if !known {
		owner = value{table: newTable()}
		in.values[name.Text] = owner
	}
	t := tableOf(owner, name.Span)
	var keys []string
	switch {
	case len(target) == len("p.a") && target[1].Is("."):
		keys = []string{target[2].Text}
	case target[1].Is(m.indexBracket) && target[1:].IsGroup():
		keys = m.keys(target[1:].Inside(), t, place)
	default:
		place.Failf("cannot assign to %s", place.Short())
	}
	switch {
	case in.pinned[name.Text]:
		m.setInitial(name, v)
	case m.symbolOf(owner) != nil && m.symbolOf(owner).role >= variable:
		place.Failf("cannot read an assignment to the state %s", name.Text)
	case len(keys) == 0:
		source := tableOf(v, place)
		if source.unknown != nil {
			failVector(place)
		}
		for key, entry := range maps.Clone(source.entries) {
			t.set(key, entry)
		}
	case len(keys) == 1:
		t.set(keys[0], value{formula: m.scalar(v, place)})
		m.nameEntries(name.Text, place, t)
		return t.entries[keys[0]]
	default:
		place.Failf("cannot assign to %s", place.Short())
	}
	return v
}

// setInitial sets aside a value that is assigned to a variable.
func (m *machine) setInitial(name token, v value) {
	if v.table != nil && v.formula != nil { // as in x, y = state
		return
	}
	for _, t := range v.formula {
		s := m.symbolAt(t)
		if s != nil && s.role >= variable {
			name.Failf("%s has a rate of change, so it cannot also be computed", name.Text)
		}
	}
	m.initial = append(m.initial, name.Span)
}

// call runs a function, whose parameters are bound in the scope, and returns its result.
func (m *machine) call(f *function, in *scope) (result value) {
	m.calls++
	defer func() { m.calls-- }()
	for i, s := range f.body {
		ts := s.tokens
		m.spend(len(ts), ts.Span())
		isLastValue := m.juxtaposes && i == len(f.body)-1 && s.function == nil && ts.Index(assignmentSigns...) < 0
		if !ts[0].IsName("return") && !isLastValue {
			result = m.run(s, in)
			continue
		}
		if ts[0].IsName("return") {
			ts = ts[1:]
		}
		result = value{}
		if len(ts) > 0 && !ts[0].IsName("nothing", "None") {
			result = m.evaluate(ts, in)
		}
		break
	}
	if f.output.IsName() {
		return in.values[f.output.Text]
	}
	return result
}

// arguments are the values in a call.
type arguments struct {
	positional []value
	keywords   map[string]value
}

// bind returns the scope of a call. missing makes a value for a parameter that has none.
func (m *machine) bind(f *function, args arguments, missing func(name token) value) *scope {
	in := newScope(f.scope)
	left := args.positional
	for _, p := range f.parameters {
		v, given := args.keywords[p.name().Text]
		switch {
		case given:
		case p.rest && len(left) > 0:
			v.table = newTable()
			for i, entry := range left {
				v.table.set(strconv.Itoa(i), entry)
			}
			left = nil
		case len(left) > 0:
			v = left[0]
			left = left[1:]
		case p.fallback != nil:
			v.fault = attempt(func() { v = m.evaluate(p.fallback, in) })
		default:
			v = missing(p.name())
		}
		// Only a constant is worth a name of its own.
		s := m.symbolOf(v)
		isConstant := !slices.ContainsFunc(v.formula, func(t token) bool { return m.symbolAt(t) != nil })
		if len(p.target) == 1 && !isConstant && (s == nil || !s.anonymous) {
			in.values[p.name().Text] = v
		} else {
			m.assign(p.target, v, in)
		}
	}
	if len(left) > 0 {
		f.name.Failf("%s is called with more arguments than it takes", f.name.Short())
	}
	return in
}

func sortedKeys[V any](m map[string]V) []string { return slices.Sorted(maps.Keys(m)) }
