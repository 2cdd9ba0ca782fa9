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
	firstRows   = 11
	lastRows    = 2
	longestCell = 32
)

// DegreeTable lists every degree, with what cancelled on the way to it.
func DegreeTable(r results.Record) table.Table {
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

func cancelledAt(r results.Record, n int) string {
	if r.Start != "" && r.Start != kahanmap.Generic {
		return "" // the steps may then differ in degree
	}
	cancelled := new(big.Int).Mul(r.Degrees[1], r.Degrees[n-1])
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
func (t *Text) Analysis(r results.Record) {
	t.system(r)
	t.Table(abridged(DegreeTable(r)))
	last := len(r.Degrees) - 1
	if last > 0 && len(r.Degrees[last].String()) > longestCell {
		t.Field(fmt.Sprintf("d_%d", last), r.Degrees[last].String())
	}
	t.growth(r)
	t.verdict(r)
	t.Field("method", method(r))
	for _, note := range r.Notes {
		t.Field("note", note)
	}
	t.hypersurfaces(r.Hypersurfaces)
}

// abridged leaves out the middle rows of a long table, and the digits of long numbers.
func abridged(rows table.Table) table.Table {
	if len(rows.Rows) > 2*firstRows {
		gap := make([]string, len(rows.Header))
		gap[0] = "..."
		rows.Rows = slices.Concat(rows.Rows[:firstRows], [][]string{gap}, rows.Rows[len(rows.Rows)-lastRows:])
	}
	for _, row := range rows.Rows {
		for i, cell := range row {
			if len(cell) > longestCell {
				row[i] = fmt.Sprintf("(%d digits)", len(cell))
			}
		}
	}
	return rows
}

func (t *Text) system(r results.Record) {
	t.Field("system", cmp.Or(r.Title, r.Name))
	t.understood(r)
	kind := "recurrence"
	if r.Kind == "kahan" {
		kind = "Kahan map with step h"
	}
	t.Field("variables", fmt.Sprintf("%s (%s, dimension %d)", strings.Join(r.Variables, ", "), kind, len(r.Variables)))
	var generic, fixed []string
	for _, name := range slices.Sorted(maps.Keys(r.Parameters)) {
		value := r.Parameters[name]
		if value == kahanmap.Generic {
			generic = append(generic, name)
		} else {
			fixed = append(fixed, name+" = "+value)
		}
	}
	t.Field("generic parameters", strings.Join(generic, ", "))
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
}

// understood shows the equations where they may have been read otherwise than meant.
func (t *Text) understood(r results.Record) {
	if r.Dialect == "" && len(r.Cautions) == 0 {
		return
	}
	t.Field("read as", r.Dialect)
	label := "equations"
	for _, equation := range r.Understood {
		t.Field(label, equation)
		label = ""
	}
}

func method(r results.Record) string {
	var parts []string
	if r.Iterated > 0 {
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
