package solve_test

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"log"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/algent/algent/entropy"
	"github.com/algent/algent/entropy/solve"
	"github.com/algent/algent/kahanmap"
)

func mustParse(t *testing.T, text string, options kahanmap.Options) *kahanmap.System {
	t.Helper()
	system, err := kahanmap.Parse(text, options)
	if err != nil {
		t.Fatal(err)
	}
	return system
}

func mustClassify(t *testing.T, system *kahanmap.System, names []string, options solve.Options) *solve.Classification {
	t.Helper()
	options.Trials = 1
	c, err := solve.Classify(t.Context(), system, names, options)
	if err != nil {
		t.Fatal(err)
	}
	return c
}

// integrableFamilies writes them in one line.
func integrableFamilies(c *solve.Classification) string {
	var families []string
	for _, f := range c.Families {
		if f.Analysis.Verdict == entropy.Polynomial {
			families = append(families, strings.Join(slices.Sorted(slices.Values(f.Solved)), ", "))
		}
	}
	slices.Sort(families)
	return strings.Join(families, "; ")
}

// holdsAt reports whether the member with the settings lies in the family.
func holdsAt(t *testing.T, system *kahanmap.System, f solve.Family, settings []string) bool {
	t.Helper()
	member, err := system.With(settings...)
	if err != nil {
		t.Fatal(settings, err)
	}
	return !slices.ContainsFunc(f.Relations, func(r solve.Relation) bool {
		check, err := member.CheckZero(r.String())
		if err != nil {
			t.Fatal(r, err)
		}
		return !check.Holds
	})
}

func isInIntegrableFamily(t *testing.T, system *kahanmap.System, c *solve.Classification, settings []string) bool {
	t.Helper()
	return slices.ContainsFunc(c.Families, func(f solve.Family) bool {
		return f.Analysis.Verdict == entropy.Polynomial && holdsAt(t, system, f, settings)
	})
}

// checkTree holds the settings of each family against its relations and those of its parent.
func checkTree(t *testing.T, system *kahanmap.System, c *solve.Classification) {
	t.Helper()
	for i, f := range c.Families {
		if !holdsAt(t, system, f, f.Set) || f.Within >= i || f.Within >= 0 && !holdsAt(t, system, c.Families[f.Within], f.Set) {
			t.Errorf("%v does not satisfy %v within family %d", f.Set, f.Relations, f.Within)
		}
	}
}

// checkMembers classifies a family in a folder of testdata and places its known members.
func checkMembers(t *testing.T, folder, name string, complete bool) *solve.Classification {
	var all map[string]struct {
		For                     []string
		Time                    kahanmap.TimeMode
		Polynomial, Exponential []map[string]string
	}
	data, err := os.ReadFile("testdata/" + folder + "/expected.json")
	text, textErr := os.ReadFile("testdata/" + folder + "/" + name + ".txt")
	if err := errors.Join(err, textErr, json.Unmarshal(data, &all)); err != nil {
		t.Fatal(err)
	}
	known := all[name]
	system := mustParse(t, string(text), kahanmap.Options{Time: known.Time})
	c := mustClassify(t, system, known.For, solve.Options{})
	if c.Complete != complete {
		t.Errorf("complete is %t: %v %v", c.Complete, c.Unresolved, c.NotExcluded)
	}
	for i, member := range slices.Concat(known.Polynomial, known.Exponential) {
		var settings []string
		for parameter, value := range member {
			settings = append(settings, parameter+"="+value)
		}
		if want := i < len(known.Polynomial); isInIntegrableFamily(t, system, c, settings) != want {
			t.Errorf("%v: lies in an integrable family is %t", member, !want)
		}
	}
	checkTree(t, system, c)
	return c
}

func TestDropsOfCodimensionTwo(t *testing.T) {
	t.Parallel()
	var points []int
	for _, f := range checkMembers(t, "families", "bedford-kim", true).Families {
		if f.Codimension == 2 {
			points = append(points, f.FirstDrop)
		}
	}
	if slices.Sort(points); !slices.Equal(points, []int{4, 5, 6, 7, 8}) {
		t.Errorf("the points drop at the steps %v", points)
	}
}

func TestClassifications(t *testing.T) {
	for _, c := range []struct {
		text, names string
		steps       int
		want        string
		open        string // part of what is not excluded; empty if the result is complete
	}{
		{text: painleve4, want: "c = -2/h^2, theta0 = 0; c = 0; c = 2/h^2, thetainf = 0"},
		{text: painleve4 + "; c = 2; thetainf = 0", names: "h", want: "h = -1; h = 1"},
		{text: painleve4 + "; theta0 = 0", names: "c", steps: 2, want: "c = -2/h^2", open: "a proof needs step 4"},
		{text: "x[n+1] + x[n-1] = a/x[n] + b/x[n]^2 + c x[n]",
			want: "a = 0, b = 0; b = 0, c = -1; b = 0, c = 1; c = 0"},
		// The degree of the map falls at one point only.
		{text: "x[n+1] + x[n-1] = a x[n]^2 + (b - 1) x[n]^3 + (c - a) x[n]^4", want: "a = 0, b = 1, c = 0"},
		{text: "x[n+1] + x[n-1] = (a^2 - 2 b) x[n]^2 + (b - sqrt(2)) x[n]^3", want: "a^2 - 2*sqrt(2) = 0, b = sqrt(2)"},
		{text: "x[n+1] x[n-1] = a x[n] + b", want: ""},
		{text: "x[n+1] = a x[n]^2 + b x[n]^3 + x[n]", want: "a = 0, b = 0"},
		{text: "x[n+1] = a x[n]^2 + b y[n]^2 + y[n]; y[n+1] = x[n]", want: "a = 0, b = 0", open: "not birational"},
		{text: "x[n+1] + x[n-1] = (a + b (-1)^n) x[n]^2", steps: 2, want: "a = -b; a = b", open: "periodic"},
		{text: "start: 0\nx[n+1] + x[n-1] = (a + b n) x[n]^2", steps: 2, want: "a = 0, b = 0", open: "start"},
	} {
		t.Run(c.text, func(t *testing.T) {
			t.Parallel()
			system := mustParse(t, c.text, kahanmap.Options{})
			got := mustClassify(t, system, strings.Fields(c.names), solve.Options{Steps: c.steps})
			if text := integrableFamilies(got); text != c.want {
				t.Errorf("got %s", text)
			}
			if got.Complete != (c.open == "") || !strings.Contains(fmt.Sprint(got.NotExcluded), c.open) || got.Unresolved != nil {
				t.Errorf("complete is %t: %v %v", got.Complete, got.Unresolved, got.NotExcluded)
			}
			checkTree(t, system, got)
		})
	}
}

func TestRootsThatTheLanguageWouldSplit(t *testing.T) {
	// a is in the field of sqrt(15), and b in that of sqrt(3) and sqrt(5).
	system := mustParse(t, "x[n+1] = x[n] + (a^2 - 15) x[n]^2 + (b^2 - 2 a - 8) x[n]^3", kahanmap.Options{})
	c := mustClassify(t, system, nil, solve.Options{})
	if !c.Complete || !isInIntegrableFamily(t, system, c, []string{"a = sqrt(15)", "b = sqrt(3) + sqrt(5)"}) {
		t.Errorf("%s, %v", integrableFamilies(c), c.Unresolved)
	}
	checkTree(t, system, c)
}

func TestFixedParametersAreFreedInTheSettings(t *testing.T) {
	system := mustParse(t, "x[n+1] + x[n-1] = a x[n]^2 + b x[n]; a = 1; b = 2", kahanmap.Options{})
	c := mustClassify(t, system, []string{"a", "b"}, solve.Options{})
	if len(c.Families) != 1 || !slices.Equal(c.Families[0].Set, []string{"b=generic", "a=0"}) {
		t.Errorf("%+v", c.Families)
	}
}

func TestAnInterruptedClassificationIsNotComplete(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	c, err := solve.Classify(ctx, mustParse(t, kEpsilon, kahanmap.Options{}), nil, solve.Options{Progress: func(step int) {
		if step == 3 {
			cancel()
		}
	}})
	if !errors.Is(err, context.Canceled) || c.Complete || c.Steps != 2 || len(c.Families) != 1 || len(c.Unresolved) == 0 {
		t.Errorf("%+v, %v", c, err)
	}
}

func ExampleClassify() {
	system, err := kahanmap.Parse("x[n+1] x[n-1] = a + b x[n] + c x[n]^2", kahanmap.Options{Set: []string{"a = 1"}})
	if err != nil {
		log.Fatal(err)
	}
	found, err := solve.Classify(context.Background(), system, []string{"b", "c"}, solve.Options{})
	if err != nil {
		log.Fatal(err)
	}
	for _, family := range found.Families {
		fmt.Println(family.Set, family.Analysis.Verdict)
	}
	fmt.Println("complete:", found.Complete)
	// Output:
	// [c=0] polynomial
	// [c=1] polynomial
	// [b=c + 1] exponential
	// [c=-1 b=0] polynomial
	// [b=-c - 1] exponential
	// complete: true
}
