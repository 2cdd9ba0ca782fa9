package dialect

import (
	"maps"
	"strconv"
	"strings"

	"github.com/algent/algent/internal/expr"
	"github.com/algent/algent/kahanmap/internal/syntax"
)

// A value is what a name of a program holds. An argument of which nothing is
// known is both a formula and a table, since either use may follow.
type value struct {
	formula  tokens // in the core language, with references to symbols for names
	table    *table
	function *function
	fault    error // why there is no value; it is reported if the value is used
}

// A table is a vector or a record. The key of a vector's entry is its position
// from 0, in decimal.
type table struct {
	entries map[string]value
	length  int // one more than the highest position
	// unknown makes a missing entry. It is nil if all entries are known.
	unknown func(key string, at span) value
}

func newTable() *table { return &table{entries: map[string]value{}} }

func (t *table) set(key string, v value) {
	t.entries[key] = v
	position, err := strconv.Atoi(key)
	if err == nil {
		t.length = max(t.length, position+1)
	}
}

func (t *table) get(key string, at span) value {
	_, known := t.entries[key]
	if !known && t.unknown == nil {
		at.Failf("%s has no value here", at.Short())
	}
	if !known {
		t.set(key, t.unknown(key, at))
	}
	return t.entries[key]
}

func (t *table) at(position int, at span) value { return t.get(strconv.Itoa(position), at) }

// clone copies a table whose entries are known.
func (t *table) clone() *table {
	if t == nil || t.unknown != nil {
		return t
	}
	return &table{entries: maps.Clone(t.entries), length: t.length}
}

// A symbol is a name of the system that is being written: a variable, time, a
// definition or a parameter. A program may assign to one name many times, and
// each time gives a new symbol. Symbols get their final names at the end.
type symbol struct {
	name       string
	place      span
	role       role
	definition tokens
	anonymous  bool // its name, such as u1, gives way to one that the program gives it
	used       bool // the equations depend on it
}

type role uint8

const (
	undeclared role = iota // a name that the program neither sets nor declares
	declared               // a parameter, with or without a definition
	variable
	clock  // time, or the number of the step
	vector // the whole state, which no formula may use
)

// newSymbol returns a value that refers to a new symbol.
func (m *machine) newSymbol(s symbol) value {
	m.symbols = append(m.symbols, &s)
	return value{formula: tokens{s.place.Token(syntax.NameToken, "#"+strconv.Itoa(len(m.symbols)-1))}}
}

// symbolAt returns the symbol that a token refers to, or nil.
func (m *machine) symbolAt(t token) *symbol {
	number, isReference := strings.CutPrefix(t.Text, "#")
	i, err := strconv.Atoi(number)
	if !isReference || err != nil {
		return nil
	}
	return m.symbols[i]
}

// symbolOf returns the symbol if the value is nothing more, or nil.
func (m *machine) symbolOf(v value) *symbol {
	if len(v.formula) != 1 {
		return nil
	}
	return m.symbolAt(v.formula[0])
}

// componentName returns u1 for the first entry of u, and a for the field a.
func (m *machine) componentName(name, key string) (component string, anonymous bool) {
	position, err := strconv.Atoi(key)
	if err != nil {
		return key, false
	}
	return syntax.Component(name, strconv.Itoa(position+m.base)), true
}

// unknown returns a value of which nothing is known but its role.
func (m *machine) unknown(s symbol) value {
	v := m.newSymbol(s)
	v.table = newTable()
	v.table.unknown = func(key string, at span) value {
		entry := symbol{place: at, role: max(s.role, declared)}
		entry.name, entry.anonymous = m.componentName(s.name, key)
		at.CheckName(entry.name)
		if s.role == variable {
			return m.newSymbol(entry)
		}
		return m.unknown(entry)
	}
	return v
}

// named returns what a name holds once a value is assigned to it.
func (m *machine) named(name token, v value) value {
	s := m.symbolOf(v)
	switch {
	case v.function != nil && v.function.name.Text == "":
		v.function.name = name
		m.functions = append(m.functions, v.function)
	case v.formula == nil && v.table != nil:
		if m.copiesTables {
			v.table = v.table.clone()
		}
		m.nameEntries(name.Text, name.Span, v.table)
	case s != nil && s.anonymous && name.Text != "_":
		s.name = name.Text
		s.anonymous = false
	case v.formula != nil && v.table == nil && (s == nil || s.role < variable):
		return m.newSymbol(symbol{name: name.Text, place: name.Span, role: declared, definition: v.formula})
	}
	return v
}

// nameEntries gives each number in a table a name, so that a setting can change it.
func (m *machine) nameEntries(name string, place span, t *table) {
	m.spend(len(t.entries), place)
	for _, key := range sortedKeys(t.entries) {
		entry := t.entries[key]
		s := symbol{place: place, role: declared, definition: entry.formula}
		s.name, s.anonymous = m.componentName(name, key)
		if entry.formula != nil && m.symbolOf(entry) == nil {
			t.entries[key] = m.newSymbol(s)
		}
	}
}

// scalar returns the formula of a value.
func (m *machine) scalar(v value, at span) tokens {
	v.check()
	switch {
	case v.formula != nil:
		formula := v.formula
		if len(formula) == 1 {
			formula = tokens{at.Token(formula[0].Kind, formula[0].Text)}
		}
		m.spend(len(formula), at)
		return formula
	case v.table != nil && len(v.table.entries) == 1 && v.table.entries["0"].formula != nil:
		return m.scalar(v.table.entries["0"], at)
	case v.table != nil:
		failVector(at)
	}
	at.Failf("%s is not a number", at.Short())
	return nil
}

func failVector(at span) {
	at.Failf("cannot read arithmetic on the whole vector %s: write out each component", at.Short())
}

// tableOf returns the table of a value.
func tableOf(v value, at span) *table {
	v.check()
	if v.table == nil {
		at.Failf("%s has no entries; write * if a product is meant", at.Short())
	}
	return v.table
}

func (v value) check() {
	if v.fault != nil {
		expr.Fail(v.fault)
	}
}

// attempt runs work, and returns its fault.
func attempt(work func()) (fault error) {
	defer expr.Catch(&fault)
	work()
	return nil
}

// A scope holds the names of one call, or of the program.
type scope struct {
	values map[string]value
	outer  *scope
	pinned map[string]bool // variables, for which an assignment gives an initial value
}

func newScope(outer *scope) *scope {
	return &scope{values: map[string]value{}, outer: outer, pinned: map[string]bool{}}
}

func (s *scope) find(name string) (value, bool) {
	for ; s != nil; s = s.outer {
		v, ok := s.values[name]
		if ok {
			return v, true
		}
	}
	return value{}, false
}
