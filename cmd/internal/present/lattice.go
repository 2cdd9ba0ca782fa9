package present

import (
	"math/big"
	"slices"
	"strconv"
	"strings"

	"github.com/algent/algent/cmd/internal/table"
	"github.com/algent/algent/entropy"
	"github.com/algent/algent/results"
)

// A Heading is the directions of a lattice equation that have the same degrees.
type Heading struct {
	Analysis // of the first
	signs    []string
}

// Name is as in "directions ++ and --".
func (h Heading) Name() string {
	if len(h.signs) == 1 {
		return "direction " + h.signs[0]
	}
	return "directions " + strings.Join(h.signs[:len(h.signs)-1], ", ") + " and " + h.signs[len(h.signs)-1]
}

// Outcome gives the verdict in these directions, and what it rests on.
func (h Heading) Outcome() string {
	switch {
	case h.SpareTerms != nil:
		return withGrowth(h.Verdict, growthOf(h.GrowthOrder, nil)) + ", confirmed by " + Count(*h.SpareTerms, "spare term")
	case h.Verdict == entropy.Inconclusive && len(h.Degrees) > 1:
		return "inconclusive, with the last ratio " + lastRatio(h.Degrees)
	}
	return string(h.Verdict)
}

// Headings is nil for a map.
func (r Analysis) Headings() []Heading {
	headings := headingsOf(r.Record)
	for i, h := range headings {
		first := slices.IndexFunc(r.directions, func(d entropy.Directed) bool { return d.Direction == h.Direction })
		headings[i].growth = r.directions[first].Growth
	}
	return headings
}

func headingsOf(r results.Record) (headings []Heading) {
	for _, d := range r.Directions {
		isEqual := func(h Heading) bool {
			return slices.EqualFunc(h.Degrees, d.Degrees, func(a, b *big.Int) bool { return a.Cmp(b) == 0 })
		}
		i := slices.IndexFunc(headings, isEqual)
		if i < 0 {
			i = len(headings)
			headings = append(headings, Heading{Analysis: Analysis{Record: d}})
		}
		headings[i].signs = append(headings[i].signs, string(d.Direction))
	}
	return headings
}

// latticeTable has a column of degrees for each heading.
func latticeTable(r results.Record) table.Table {
	headings := headingsOf(r)
	rows := table.Table{Header: []string{"n"}, Numeric: 1 + len(headings)}
	longest := 0
	for _, h := range headings {
		rows.Header = append(rows.Header, "d_n ("+strings.Join(h.signs, "/")+")")
		longest = max(longest, len(h.Degrees))
	}
	for n := range longest {
		row := make([]string, len(rows.Header))
		row[0] = strconv.Itoa(n)
		for i, h := range headings {
			if n < len(h.Degrees) {
				row[1+i] = h.Degrees[n].String()
			}
		}
		rows.Add(row...)
	}
	return rows
}

// DegreeMeaning says what the degrees of a lattice equation are. It is empty for a map.
func (r Analysis) DegreeMeaning() string {
	if r.Indices == nil {
		return ""
	}
	return "d_n is the highest degree n diagonals beyond a staircase of initial values; a direction gives the signs in which " +
		strings.Join(r.Indices, " and ") + " advance"
}

// LeftOutLines gives each direction that is left out, with its reason.
func (r Analysis) LeftOutLines() (lines []string) {
	for _, left := range r.LeftOut {
		lines = append(lines, "direction "+string(left.Direction)+": "+left.Reason)
	}
	return lines
}

// scope says in which directions the verdict holds, after a space. It is empty for a map.
func (r Analysis) scope() string {
	isOther := func(d results.Record) bool {
		return d.Verdict != r.Verdict || d.GrowthOrder != nil && *d.GrowthOrder != *r.GrowthOrder
	}
	every := "every direction"
	if r.LeftOut != nil {
		every += " that is determined"
	}
	switch {
	case r.Directions == nil:
		return ""
	case r.Direction != "":
		return " in the direction " + string(r.Direction) + " (the only one asked for)"
	case r.Verdict == entropy.Inconclusive:
		return " in the direction " + string(r.Fastest)
	case !slices.ContainsFunc(r.Directions, isOther):
		return " in " + every
	case r.Verdict == entropy.Polynomial:
		return " or slower in " + every
	}
	return " in the direction " + string(r.Fastest)
}

// directions writes the growth under each heading.
func (t *Text) directions(r Analysis) {
	t.Table(abridged(latticeTable(r.Record), longestCell))
	for _, h := range r.Headings() {
		label, signs, _ := strings.Cut(h.Name(), " ")
		t.Field(label, signs+": "+h.Outcome())
		t.growth(h.Analysis)
		t.WriteString("\n")
	}
	t.lines("left out", r.LeftOutLines())
}
