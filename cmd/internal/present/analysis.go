package present

import (
	"cmp"
	"fmt"
	"maps"
	"math"
	"math/big"
	"slices"
	"strconv"
	"strings"

	"github.com/algent/algent/cmd/internal/table"
	"github.com/algent/algent/entropy"
	"github.com/algent/algent/kahanmap"
	"github.com/algent/algent/results"
)

// DegreeTable lists every degree, with what cancelled on the way to it.
func DegreeTable(r results.Record) table.Table {
	rows := table.Table{Header: []string{"n", "d_n", "cancelled", "ratio", "engine"}, Numeric: 4}
	for n, d := range r.Degrees {
		if n == 0 {
			rows.Add("0", d.String(), "", "", "")
			continue
		}
		cancelled := new(big.Int).Mul(r.Degrees[1], r.Degrees[n-1])
		cell := cancelled.Sub(cancelled, d).String()
		if r.Start != "" && r.Start != kahanmap.Generic {
			cell = "" // the steps may then differ in degree
		}
		engine := "both"
		if n > r.Counted {
			engine = string(entropy.Iterate)
		} else if n > r.Iterated {
			engine = string(entropy.Singularity)
		}
		rows.Add(strconv.Itoa(n), d.String(), cell, lastRatio(r.Degrees[:n+1]), engine)
	}
	return rows
}

func lastRatio(degrees []*big.Int) string {
	return new(big.Rat).SetFrac(degrees[len(degrees)-1], degrees[len(degrees)-2]).FloatString(4)
}

// Analysis writes a record to be read at a glance.
func (t *Text) Analysis(r results.Record) {
	const head, tail, longest = 11, 2, 32
	t.system(r)
	rows := DegreeTable(r)
	if len(rows.Rows) > 2*head {
		rows.Rows = slices.Concat(rows.Rows[:head], [][]string{{"...", "", "", "", ""}}, rows.Rows[len(rows.Rows)-tail:])
	}
	abridged := false
	for _, row := range rows.Rows {
		for i, cell := range row {
			if len(cell) > longest {
				row[i], abridged = fmt.Sprintf("(%d digits)", len(cell)), true
			}
		}
	}
	t.Table(rows)
	if last := len(r.Degrees) - 1; abridged {
		t.Field(fmt.Sprintf("d_%d", last), r.Degrees[last].String())
	}
	if r.GeneratingFunction != nil {
		t.Field("generating function", r.GeneratingFunction.Factored)
	}
	t.Field("recurrence", orEmpty(r.Recurrence))
	t.Field("closed form", orEmpty(r.ClosedForm))
	if r.Verdict == entropy.Exponential {
		t.Field("dynamical degree", *r.DynamicalDegree)
		t.Field("minimal polynomial", *r.MinimalPolynomial)
	}
	t.Field("entropy", orEmpty(r.Entropy))
	t.verdict(r)
	t.Field("method", method(r))
	for _, note := range r.Notes {
		t.Field("note", note)
	}
	t.hypersurfaces(r.Hypersurfaces)
}

func (t *Text) system(r results.Record) {
	t.Field("system", cmp.Or(r.Title, r.Name))
	kind := "recurrence"
	if r.Kind == "kahan" {
		kind = "Kahan map with step h"
	}
	t.Field("variables", fmt.Sprintf("%s (%s, dimension %d)", strings.Join(r.Variables, ", "), kind, len(r.Variables)))
	var generic, fixed []string
	for _, name := range slices.Sorted(maps.Keys(r.Parameters)) {
		if value := r.Parameters[name]; value == kahanmap.Generic {
			generic = append(generic, name)
		} else {
			fixed = append(fixed, name+" = "+value)
		}
	}
	t.Field("generic parameters", strings.Join(generic, ", "))
	t.Field("fixed parameters", strings.Join(fixed, "; "))
	t.Field("arbitrary functions", strings.Join(r.Functions, ", "))
	t.Field("time mode", map[kahanmap.TimeMode]string{
		kahanmap.Autonomize: "autonomize: t' = 1 is added before discretizing",
		kahanmap.Frozen:     "frozen: t is held at the midpoint of each step",
	}[r.Time])
	t.Field("start", r.Start)
}

func (t *Text) verdict(r results.Record) {
	last := len(r.Degrees) - 1
	switch r.Verdict {
	case entropy.Polynomial:
		t.verdictField(r.Verdict, ": the growth is "+growthName(*r.GrowthOrder)+", which meets the integrability criterion")
	case entropy.Exponential:
		t.verdictField(r.Verdict, ": the entropy is positive, which fails the integrability criterion")
	default:
		t.verdictField(r.Verdict, fmt.Sprintf(": no linear recurrence is confirmed through step %d", last))
		if last > 0 {
			t.Field("last ratio", lastRatio(r.Degrees))
		}
		if r.UpperBound != nil {
			t.Field("upper bound", fmt.Sprintf("the dynamical degree is at most min d_n^(1/n) <= %.6f", math.Ceil(*r.UpperBound*1e6-1e-6)/1e6))
		}
		return
	}
	t.Field("evidence", fmt.Sprintf("seen through step %d, where %s confirm the recurrence; that is not a proof", last, Count(*r.SpareTerms, "spare term")))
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
	return strings.Join(append(parts, fmt.Sprintf("%s %s", Count(r.Trials, "trial"), field), fmt.Sprintf("seed %d", r.Seed)), "; ")
}
