package present

import (
	"cmp"
	"fmt"
	"maps"
	"math/big"
	"slices"
	"strconv"
	"strings"

	"github.com/algent/algent/cmd/internal/table"
	"github.com/algent/algent/entropy"
	"github.com/algent/algent/kahanmap"
	"github.com/algent/algent/results"
)

// How much of a table of degrees the text shows.
const (
	firstRows    = 11
	lastRows     = 2
	longestCell  = 32
	shortestCell = 12
)

// Analysis is a record, with the values from which its texts were made.
type Analysis struct {
	results.Record
	description kahanmap.Description
	growth      *entropy.Growth // nil without a verdict
	patterns    []entropy.Pattern
	directions  []entropy.Directed
}

// NewAnalysis takes the arguments of results.NewRecord.
func NewAnalysis(name string, system *kahanmap.System, options entropy.Options, result *entropy.Result) Analysis {
	a := Analysis{Record: results.NewRecord(name, system, options, result)}
	if system != nil {
		a.description = system.Describe()
	}
	if result != nil {
		a.growth = result.Growth
		a.patterns = result.Patterns
		a.directions = result.Directions
	}
	return a
}

// DegreeTable lists every degree, with what cancelled on the way to it. The
// degrees in one initial value come last, so that the other columns keep their places.
func DegreeTable(r results.Record) table.Table {
	if r.Directions != nil {
		return latticeTable(r)
	}
	rows := projectiveTable(r)
	return withDegreesIn(rows, len(rows.Header), r)
}

func projectiveTable(r results.Record) table.Table {
	rows := table.Table{Header: []string{"n", "d_n", "cancelled", "ratio", "engine"}, Numeric: 4}
	for n, d := range r.Degrees {
		if n == 0 {
			rows.Add("0", d.String(), "", "", "")
			continue
		}
		rows.Add(strconv.Itoa(n), d.String(), cancelledAt(r, n), lastRatio(r.Degrees[:n+1]), engineAt(r, n))
	}
	return rows
}

// withDegreesIn inserts, at the given place, a column for each variable's degree
// in the free initial value, if the record has them.
func withDegreesIn(rows table.Table, place int, r results.Record) table.Table {
	for _, name := range slices.Backward(r.Variables) {
		column, ok := r.DegreesIn[name]
		if !ok {
			continue
		}
		rows.Header = slices.Insert(rows.Header, place, "deg "+name)
		for n, row := range rows.Rows {
			cell := ""
			if n < len(column) {
				cell = column[n].String()
			}
			rows.Rows[n] = slices.Insert(row, place, cell)
		}
		if place < rows.Numeric {
			rows.Numeric++
		}
	}
	return rows
}

func cancelledAt(r results.Record, n int) string {
	if r.Start != "" && r.Start != kahanmap.Generic {
		return "" // the steps may then differ in degree
	}
	cancelled := new(big.Int).Mul(r.Degrees[1], r.Degrees[n-1])
	if cancelled.Cmp(r.Degrees[n]) < 0 {
		return "" // a periodic coefficient has made this step's degree higher
	}
	return cancelled.Sub(cancelled, r.Degrees[n]).String()
}

func engineAt(r results.Record, n int) string {
	switch {
	case n > r.Counted:
		return string(entropy.Iterate)
	case n > r.Iterated:
		return string(entropy.Singularity)
	}
	return "both"
}

func lastRatio(degrees []*big.Int) string {
	return new(big.Rat).SetFrac(degrees[len(degrees)-1], degrees[len(degrees)-2]).FloatString(4)
}

// Analysis writes a record to be read at a glance.
func (t *Text) Analysis(r Analysis) {
	t.Field("system", cmp.Or(r.Title, r.Name))
	t.understood(r.description)
	t.system(r)
	if r.Directions != nil {
		t.directions(r)
	} else {
		t.degrees(r.Record)
		t.growth(r)
	}
	t.verdict(r)
	t.Field("method", r.Engines())
	for _, note := range r.Notes {
		t.Field("note", note)
	}
	t.hypersurfaces(r)
}

// degrees writes their table, and the last in full if the table does not.
func (t *Text) degrees(r results.Record) {
	const afterDegree = 2
	// The columns of large numbers share the room of two.
	longest := max(shortestCell, 2*longestCell/(2+len(r.DegreesIn))-len(r.DegreesIn))
	t.Table(abridged(withDegreesIn(projectiveTable(r), afterDegree, r), longest))
	last := len(r.Degrees) - 1
	if last > 0 && len(r.Degrees[last].String()) > longest {
		t.Field(fmt.Sprintf("d_%d", last), r.Degrees[last].String())
	}
}

// abridged leaves out the middle rows of a long table, and the digits of long numbers.
func abridged(rows table.Table, longest int) table.Table {
	if len(rows.Rows) > 2*firstRows {
		gap := make([]string, len(rows.Header))
		gap[0] = "..."
		rows.Rows = slices.Concat(rows.Rows[:firstRows], [][]string{gap}, rows.Rows[len(rows.Rows)-lastRows:])
	}
	for _, row := range rows.Rows {
		for i, cell := range row {
			if len(cell) > longest {
				row[i] = fmt.Sprintf("(%d digits)", len(cell))
			}
		}
	}
	return rows
}

func (t *Text) system(r Analysis) {
	kind := fmt.Sprintf("recurrence, dimension %d", len(r.Variables))
	if r.description.IsODE {
		kind = fmt.Sprintf("%s with step h, dimension %d", r.description.MapName(), len(r.Variables))
	} else if r.Indices != nil {
		kind = "on a lattice in " + strings.Join(r.Indices, " and ")
	}
	t.method(r.description)
	t.Field("variables", strings.Join(r.Variables, ", ")+" ("+kind+")")
	var fixed []string
	for _, name := range slices.Sorted(maps.Keys(r.Parameters)) {
		if value := r.Parameters[name]; value != kahanmap.Generic {
			fixed = append(fixed, name+" = "+value)
		}
	}
	t.Field("generic parameters", strings.Join(r.Generic(), ", "))
	t.Field("fixed parameters", strings.Join(fixed, "; "))
	t.Field("arbitrary functions", strings.Join(r.Functions, ", "))
	time := cmp.Or(r.TimeName, "t")
	switch r.Time {
	case kahanmap.Autonomize:
		t.Field("time mode", fmt.Sprintf("autonomize: %s' = 1 is added before discretizing", time))
	case kahanmap.Frozen:
		t.Field("time mode", fmt.Sprintf("frozen: %s is held at the midpoint of each step", time))
	}
	t.Field("start", r.Start)
	t.Field("columns deg", freeValue(r.Record))
	t.Field("degrees", r.DegreeMeaning())
}

// freeValue says what the degrees in one initial value are.
func freeValue(r results.Record) string {
	if r.DegreesIn == nil {
		return ""
	}
	text := "the degree in the initial value of " + r.In
	if len(r.Initial) > 0 {
		text += ", starting with " + strings.Join(r.Initial, " and ")
	}
	if len(r.Variables) > 1+len(r.Initial) {
		text += "; any other initial value is a generic constant"
	}
	return text
}

// understood shows the equations where they may have been read otherwise than meant.
func (t *Text) understood(d kahanmap.Description) {
	if d.Dialect != "" || len(d.Cautions) > 0 || d.IsRewritten() {
		t.Field("read as", d.Dialect)
		t.lines("equations", d.Equations)
	}
}

// Engines says which engines ran, and how.
func (r Analysis) Engines() string {
	var parts []string
	switch {
	case len(r.Directions) > 1:
		parts = append(parts, "iteration in "+Count(len(r.Directions), "direction"))
	case r.Iterated > 0:
		parts = append(parts, fmt.Sprintf("iteration to step %d", r.Iterated))
	}
	if r.Counted > 0 {
		parts = append(parts, fmt.Sprintf("singularity counting to step %d", r.Counted))
	}
	field := "modulo independent primes"
	if r.Field == entropy.Q {
		field = "over Q"
	} else if r.Trials == 1 {
		field = "modulo a prime"
	}
	parts = append(parts, Count(r.Trials, "trial")+" "+field, fmt.Sprintf("seed %d", r.Seed))
	return strings.Join(parts, "; ")
}
