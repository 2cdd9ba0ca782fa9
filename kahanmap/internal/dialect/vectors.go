package dialect

import (
	"slices"
	"strconv"
)

// This file reads vectors and matrices, and takes entries out of them.

// group evaluates a bracket: a formula, a tuple, a vector or a matrix.
func (m *machine) group(ts tokens, in *scope) value {
	inner := ts.Inside()
	switch {
	case len(inner.Without("\n")) == 0:
		return value{table: newTable()}
	case ts[0].Is("(") && inner.Index("=") < 0:
		v := m.evaluate(inner, in)
		if v.table == nil && len(v.formula) > 1 {
			v.formula = enclose(ts.Span(), "(", v.formula, ")")
		}
		return v
	case !ts[0].Is("[") || !m.spacesPart || m.juxtaposes && inner.Index(",") >= 0:
		return m.list(inner.Split(",", ";"), in)
	}
	var rows [][]tokens
	for _, row := range lines(inner, ";", "\n") {
		rows = append(rows, splitAtSpaces(row))
	}
	if len(rows) == 1 || !slices.ContainsFunc(rows, func(row []tokens) bool { return len(row) > 1 }) {
		return m.list(slices.Concat(rows...), in)
	}
	matrix := newTable()
	for i, row := range rows {
		if len(row) != len(rows[0]) {
			ts.Span().Failf("the rows here have different lengths; " +
				"a sign with a space before it and none after it begins a new entry")
		}
		matrix.set(strconv.Itoa(i), m.list(row, in))
	}
	return value{table: matrix}
}

// splitAtSpaces cuts a row as MATLAB does: [a -b] has two entries, and [a - b] one.
func splitAtSpaces(row tokens) (items []tokens) {
	for _, part := range row.Split(",") {
		start := 0
		for i := 0; i < len(part); i++ {
			t := part[i]
			isSigned := t.Is("+", "-") && i+1 < len(part) && adjacent(t, part[i+1])
			if i > 0 && endsOperand(part[i-1]) && !adjacent(part[i-1], t) && (startsOperand(t) || isSigned) {
				items = append(items, part[start:i])
				start = i
			}
			if t.Opens() {
				i = part.Closing(i)
			}
		}
		if start < len(part) {
			items = append(items, part[start:])
		}
	}
	return items
}

// entry returns v at the index that begins at open in the tokens.
func (m *machine) entry(v value, ts tokens, open int) value {
	place := ts.Span()
	index := ts[open:].Inside()
	t := tableOf(v, ts[:open].Span())
	if len(index) > 1 && index.Index(":") >= 0 && index.Index(",") < 0 {
		return m.slice(t, index, place)
	}
	keys := m.keys(index, t, place)
	for _, key := range keys {
		v = tableOf(v, place).get(key, place)
	}
	if len(keys) > 0 && index.Holds(":", "...") && v.formula == nil {
		failVector(place)
	}
	return v
}

// keys reads the indexes in a bracket. A colon, as in y(2, :), selects nothing.
func (m *machine) keys(index tokens, t *table, place span) (keys []string) {
	parts := index.Split(",")
	for i, part := range parts {
		field, isString := content(part.At(0))
		switch {
		case len(part) == 1 && part[0].Is(":", "..."):
		case len(part) == 1 && isString:
			keys = append(keys, field)
		case i == 1 && m.indexBracket == "(" && spelled(part) == "1" && len(keys) == 1 && !isRow(t.entries[keys[0]]): // y(2, 1)
		case len(part) == 0:
			place.Failf("an index is missing in %s", place.Short())
		default:
			keys = append(keys, strconv.Itoa(m.position(part)))
		}
	}
	return keys
}

func isRow(v value) bool { return v.formula == nil && v.table != nil }

// maxPosition keeps a table small.
const maxPosition = 1000

func (m *machine) position(index tokens) int {
	number, err := strconv.Atoi(spelled(index))
	if err != nil || len(index) != 1 || number < m.base || number > maxPosition {
		index.Span().Failf("cannot read the index %s: it must be a whole number from %d to %d",
			index.Span().Short(), m.base, maxPosition)
	}
	return number - m.base
}

// slice returns u[1:3], which ends before 3 if the first index is 0.
func (m *machine) slice(t *table, index tokens, place span) value {
	bounds := index.Split(":")
	if len(bounds) != 2 || len(bounds[1]) == 0 {
		place.Failf("cannot read the range %s: it needs a last index and no stride", index.Span().Short())
	}
	from := 0
	if len(bounds[0]) > 0 {
		from = m.position(bounds[0])
	}
	part := newTable()
	to := m.position(bounds[1]) + m.base
	m.spend(to, place)
	for position := from; position < to; position++ {
		part.set(strconv.Itoa(position-from), t.at(position, place))
	}
	return value{table: part}
}
