package entropy_test

import (
	"cmp"
	"encoding/json"
	"fmt"
	"maps"
	"math/big"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/algent/algent/entropy"
	"github.com/algent/algent/kahanmap"
)

// reference is a system with the values that a separate program on NTL computed.
type reference struct {
	text            string
	Degrees         []*big.Int
	Time            kahanmap.TimeMode
	Verdict         entropy.Verdict // empty if no recurrence fits
	GrowthOrder     int             `json:"growth_order"`
	DynamicalDegree string          `json:"dynamical_degree"`
}

func read(t testing.TB, path ...string) []byte {
	text, err := os.ReadFile(filepath.Join(path...))
	if err != nil {
		t.Fatal(err)
	}
	return text
}

func references(t testing.TB) map[string]*reference {
	all := map[string]*reference{}
	for _, folder := range []string{"testdata/reference/paper", "testdata/reference/literature"} {
		if err := json.Unmarshal(read(t, folder, "expected.json"), &all); err != nil {
			t.Fatal(err)
		}
		for name, r := range all {
			if r.text == "" {
				r.text = string(read(t, folder, name+".txt"))
			}
		}
	}
	return all
}

func parse(t testing.TB, text string, options kahanmap.Options) *kahanmap.System {
	t.Helper()
	system, err := kahanmap.Parse(text, options)
	if err != nil {
		t.Fatal(err)
	}
	return system
}

func (r *reference) parse(t testing.TB, set ...string) *kahanmap.System {
	return parse(t, r.text, kahanmap.Options{Time: r.Time, Set: set})
}

func analyze(t testing.TB, system *kahanmap.System, options entropy.Options) *entropy.Result {
	t.Helper()
	result, err := entropy.Analyze(t.Context(), system, options)
	if err != nil {
		t.Fatal(err)
	}
	return result
}

func checkPrefix(t *testing.T, got, want []*big.Int) {
	t.Helper()
	if len(got) < len(want) || fmt.Sprint(got[:len(want)]) != fmt.Sprint(want) {
		t.Fatalf("degrees %v, want %v", got, want)
	}
}

// isLongTail marks the systems that only the slow tests take: those of a higher
// dimension, and the many variants of one equation.
func isLongTail(t *testing.T, name string, r *reference) bool {
	return strings.HasPrefix(name, "painleve4-") || len(r.parse(t).Describe().Variables) > 2
}

type referenceCheck func(t *testing.T, name string, r *reference)

// eachReference runs a check on all but the long tail.
func eachReference(t *testing.T, check referenceCheck) {
	all := references(t)
	maps.DeleteFunc(all, func(name string, r *reference) bool { return isLongTail(t, name, r) })
	checkAll(t, all, check)
}

func checkAll(t *testing.T, systems map[string]*reference, check referenceCheck) {
	for name, r := range systems {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			check(t, name, r)
		})
	}
}

func TestReferenceWithDefaults(t *testing.T)    { eachReference(t, checkWithDefaults) }
func TestReferenceBySingularities(t *testing.T) { eachReference(t, checkBySingularities) }
func TestReferenceOverQ(t *testing.T)           { eachReference(t, checkOverQ) }
func TestReferenceAsPrinted(t *testing.T)       { eachReference(t, checkPrintedMaps) }
func TestReferencePrefixes(t *testing.T) {
	eachReference(t, checkNoPrefixGetsTheOppositeVerdict)
}

// verdict is the true one. The reference has none where no recurrence fits, and
// there the growth is exponential.
func (r *reference) verdict() entropy.Verdict { return cmp.Or(r.Verdict, entropy.Exponential) }

func checkWithDefaults(t *testing.T, name string, r *reference) {
	system := r.parse(t)
	got := analyze(t, system, entropy.Options{Digits: 32})
	checkPrefix(t, got.Degrees, r.Degrees)
	switch {
	case got.Verdict != r.verdict() || len(got.Degrees) <= 60:
		t.Fatalf("verdict %s after %d terms, want %s", got.Verdict, len(got.Degrees), r.verdict())
	case got.Growth.HasRecurrence() != (r.Verdict != ""):
		t.Errorf("the recurrence is %q", got.Growth.Recurrence)
	case r.Verdict == entropy.Polynomial && got.Growth.Order != r.GrowthOrder:
		t.Errorf("growth order %d, want %d", got.Growth.Order, r.GrowthOrder)
	case r.Verdict == entropy.Exponential && got.Growth.DynamicalDegree != r.DynamicalDegree:
		t.Errorf("dynamical degree %s, want %s", got.Growth.DynamicalDegree, r.DynamicalDegree)
	}
	lambda := number(t, got.Growth.DynamicalDegree)
	if lambda < got.LowerBound || lambda > got.UpperBound {
		t.Errorf("%v is not between the bounds %v and %v", lambda, got.LowerBound, got.UpperBound)
	}
	if len(system.Describe().Variables) == 2 {
		checkPlanarProof(t, name, got)
	}
}

func checkBySingularities(t *testing.T, _ string, r *reference) {
	want := r.Degrees[:min(len(r.Degrees), 25)]
	got := analyze(t, r.parse(t), entropy.Options{Engine: entropy.Singularity, Steps: new(len(want) - 1), Trials: 1})
	checkPrefix(t, got.Degrees, want)
	if got.Iterated != 0 || got.Counted != len(want)-1 {
		t.Errorf("iterated to %d and counted to %d", got.Iterated, got.Counted)
	}
}

func checkOverQ(t *testing.T, _ string, r *reference) {
	system := r.parse(t)
	steps := 5
	if len(system.Describe().Variables) > 2 {
		steps = 2
	}
	got, err := entropy.Analyze(t.Context(), system, entropy.Options{Field: entropy.Q, Steps: &steps, Trials: 1})
	if strings.Contains(r.text, "root(") {
		if err == nil || !strings.Contains(err.Error(), "algebraic number") {
			t.Fatalf("an algebraic number over Q gives %v", err)
		}
		return
	}
	if err != nil {
		t.Fatal(err)
	}
	checkPrefix(t, got.Degrees, r.Degrees[:steps+1])
}

func checkPrintedMaps(t *testing.T, _ string, r *reference) {
	want := r.Degrees[:min(len(r.Degrees), 14)]
	want = slices.DeleteFunc(slices.Clone(want), func(d *big.Int) bool { return d.Int64() > 600 })
	options := entropy.Options{Engine: entropy.Iterate, Steps: new(len(want) - 1), Trials: 1}
	system := r.parse(t)
	checkPrefix(t, analyze(t, system, options).Degrees, want)
	for _, implicit := range []bool{false, true} {
		printed, err := system.FormatMap(kahanmap.Notation{Implicit: implicit})
		if err != nil {
			t.Fatal(err)
		}
		checkPrefix(t, analyze(t, parse(t, printed, kahanmap.Options{}), options).Degrees, want)
	}
}

func checkNoPrefixGetsTheOppositeVerdict(t *testing.T, _ string, r *reference) {
	system := r.parse(t)
	for steps := range min(len(r.Degrees), 24) {
		if r.Degrees[steps].Int64() > 4000 {
			break
		}
		got := analyze(t, system, entropy.Options{Steps: &steps, Trials: 1, Digits: 1})
		if len(got.Degrees) != steps+1 || got.Verdict != entropy.Inconclusive && got.Verdict != r.verdict() {
			t.Errorf("at step %d: %d terms, and the verdict %s", steps, len(got.Degrees), got.Verdict)
		}
	}
}
