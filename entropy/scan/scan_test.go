package scan_test

import (
	"context"
	"errors"
	"fmt"
	"reflect"
	"strings"
	"testing"

	"github.com/algent/algent/entropy"
	"github.com/algent/algent/entropy/scan"
	"github.com/algent/algent/kahanmap"
)

const (
	painleve4 = "time: frozen\nh = 1; x' = 4x y - (x^2 + 2c t x + 2theta0); y' = -2y^2 + 2x y + 2c t y - thetainf"
	henon     = "x[n+1] = 1 - a x[n]^2 + b x[n-1]"
)

func begin(t testing.TB, text string, plan scan.Plan) (*scan.Scanner, *scan.Tally) {
	t.Helper()
	system, err := kahanmap.Parse(text, kahanmap.Options{})
	if err != nil {
		t.Fatal(err)
	}
	plan.Trials = 1
	scanner, err := scan.New(t.Context(), system, plan)
	if err != nil {
		t.Fatal(err)
	}
	tally, err := scan.NewTally(scanner.Plan(), scanner.Generic())
	if err != nil {
		t.Fatal(err)
	}
	return scanner, tally
}

func whole(t *testing.T, text string, plan scan.Plan) *scan.Tally {
	t.Helper()
	scanner, tally := begin(t, text, plan)
	if err := scanner.Run(t.Context(), tally, scan.Whole(), 2, nil); err != nil {
		t.Fatal(err)
	}
	return tally
}

func TestClasses(t *testing.T) {
	for _, c := range []struct {
		text string
		vary []string
		want string
	}{
		{painleve4, []string{"c=-3..3", "theta0=-1,0,1,generic", "thetainf=-1,0,1,generic"}, `
8 polynomial [1 2 3 4 5] c = 2, any theta0, thetainf = 0; c = -2, theta0 = 0, any thetainf
16 polynomial [1 2 4 8 13] c = 0, any theta0, any thetainf
88 exponential [1 2 4 8 16] `},
		{henon, []string{"a=-1..1", "b=0,1,sqrt(2),1/a"}, `
2 polynomial [1 1 1 1 1] a = 0, b in {1, sqrt(2)}
6 exponential [1 2 4 8 16] 
3 degenerate [] any a, b = 0
1 undefined [] a = 0, b = 1/a`},
		{"x' = x^2 - 1", []string{"h=0..2"}, `
1 polynomial [1 1 1 1 1] 
1 degenerate [] h = 1
1 undefined [] h = 0`},
		{"x[n+1] = x[n] + (sqrt(a) - 2) x[n]^2", []string{"a = 2..5"}, `
1 polynomial [1 1 1 1 1] a = 4
3 exponential [1 2 4 8 16] `},
		{"x[n+1] = x[n] + (θ0 + 1/2) x[n]^2", []string{"θ₀ = {−1/2, 0.5, 1e-3}"}, `
1 polynomial [1 1 1 1 1] θ0 = -1/2
2 exponential [1 2 4 8 16] `},
	} {
		got := ""
		for _, class := range whole(t, c.text, scan.Plan{Vary: c.vary}).Summary().Classes {
			got += fmt.Sprintf("\n%d %s %v %s", class.Count, class.Verdict, class.Degrees[:min(5, len(class.Degrees))], strings.Join(class.Conditions, "; "))
		}
		if got != c.want {
			t.Errorf("got%s\nwant%s", got, c.want)
		}
	}
}

func TestScreenMatchesAnalysis(t *testing.T) {
	const text, steps = "x[n+1] = y[n]; y[n+1] = (y[n] + a)/(x[n] + b)", 9
	tally := whole(t, text, scan.Plan{Vary: []string{"a=height:2", "b=height:2"}, Steps: steps})
	for sample, outcome := range tally.All() {
		values := tally.Grid().Sample(sample)
		system, err := kahanmap.Parse(text, kahanmap.Options{Set: []string{"a=" + values["a"], "b=" + values["b"]}})
		if err != nil {
			t.Fatal(err)
		}
		want, err := entropy.Analyze(t.Context(), system, entropy.Options{Steps: new(steps)})
		if err != nil || fmt.Sprint(outcome.Degrees[:steps+1]) != fmt.Sprint(want.Degrees) {
			t.Errorf("%v: the scan has %v, the analysis %v", values, outcome.Degrees, want)
		}
	}
}

func TestShardsAndInterruptionsChangeNothing(t *testing.T) {
	plan := scan.Plan{Vary: []string{"a=height:7", "b=height:7"}, Random: 1500, Seed: 5}
	want := whole(t, henon, plan).Summary()
	scanner, tally := begin(t, henon, plan)
	for _, index := range []int{2, 0, 1} {
		shard := scan.Shard{Index: index, Count: 3}
		for tally.Missing(shard) > 0 {
			ctx, cancel := context.WithCancel(t.Context())
			batches := 0
			err := scanner.Run(ctx, tally, shard, 1+index, func(scan.Batch) error {
				if batches++; batches == 40 {
					cancel()
				}
				return nil
			})
			if cancel(); err != nil && !errors.Is(err, context.Canceled) {
				t.Fatal(err)
			}
		}
	}
	if got := tally.Summary(); !reflect.DeepEqual(got, want) || got.Samples != 1500 || len(got.Classes) != 3 {
		t.Errorf("got %+v\nwant %+v", got, want)
	}
}

func TestSolveAtEverySample(t *testing.T) {
	summary := whole(t, painleve4, scan.Plan{Vary: []string{"theta0=0,1", "thetainf=0,1"}, Solve: "c", Steps: 2}).Summary()
	var got []string
	for _, g := range summary.Solutions {
		got = append(got, g.Relation+": "+strings.Join(g.Conditions, "; "))
	}
	if want := []string{"c + 2: theta0 = 0, any thetainf", "c - 2: any theta0, thetainf = 0"}; !reflect.DeepEqual(got, want) {
		t.Errorf("got %q", got)
	}
}

func TestValues(t *testing.T) {
	for text, want := range map[string]string{
		"a=height:3":                     "-3 -2 -3/2 -1 -2/3 -1/2 -1/3 0 1/3 1/2 2/3 1 3/2 2 3",
		"a=height:1":                     "-1 0 1",
		"a = −1..1, 2/4, generic,":       "-1 0 1 1/2 generic",
		"a=root(z^2 - 2, z), 2/h^2, 1.5": "root(z^2 - 2, z) 2/h^2 1.5",
		"a=3..1":                         `cannot vary "a=3..1": the range 3..1 is empty; write 1..3`,
		"a=0.5..2":                       `cannot vary "a=0.5..2": 0.5..2 is not a range of integers such as -3..3`,
		"a=0,05":                         `cannot vary "a=0,05": 0,05 is ambiguous: a comma separates values, so write a decimal with a point`,
		"a=0,25,0,5":                     `cannot vary "a=0,25,0,5": 0 is listed twice; a comma separates values, so write a decimal with a point`,
		"a=0,5;1,5":                      `cannot vary "a=0,5;1,5": 5;1 is not one value; separate values by commas`,
		"a=":                             `cannot vary "a=": a value is missing`,
		"a=height:99999":                 `cannot vary "a=height:99999": the height must be from 1 to 1000`,
		"a=0..99999999999":               "the scan is too large: the limit is 1000000000 samples",
	} {
		var got []string
		grid, err := scan.NewGrid([]string{text}, 0, 0)
		if err != nil {
			got = []string{err.Error()}
		}
		for i := int64(0); err == nil && i < grid.Size(); i++ {
			got = append(got, grid.Sample(i)["a"])
		}
		if strings.Join(got, " ") != want {
			t.Errorf("%s gives %s", text, strings.Join(got, " "))
		}
	}
}

// Stored scans name samples by number, so these may never change.
func TestSampleNumbersAreStable(t *testing.T) {
	grid, err := scan.NewGrid([]string{"a=height:9", "b=1..1000"}, 100, 7)
	if err != nil {
		t.Fatal(err)
	}
	if got := fmt.Sprint(grid.Sample(0), grid.Sample(99)); got != "map[a:-8/3 b:777] map[a:2/7 b:752]" {
		t.Errorf("the draws are %s", got)
	}
	scanner, tally := begin(t, henon, scan.Plan{Vary: []string{"a=1..100", "b=1..10"}})
	var first []int64
	err = scanner.Run(t.Context(), tally, scan.Shard{Index: 1, Count: 3}, 1, func(b scan.Batch) error {
		first = append(first, b.From)
		return nil
	})
	if err != nil || tally.Count() != 334 || first[0] != 2 {
		t.Errorf("shard 1/3 has %d samples, from %v; %v", tally.Count(), first, err)
	}
}
