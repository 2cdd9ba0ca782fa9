package solve_test

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/algent/algent/entropy"
	"github.com/algent/algent/entropy/solve"
	"github.com/algent/algent/kahanmap"
)

func polynomialFamilies(c *solve.Classification) []solve.Family {
	return slices.DeleteFunc(slices.Clone(c.Families), func(f solve.Family) bool { return f.Analysis.Verdict != entropy.Polynomial })
}

// checkAgainstExact holds a walk, and sampling, against the exact search. It returns how many
// integrable families that has found, and whether the other two have proved the list too.
func checkAgainstExact(t *testing.T, text string, parameters []string) (families int, isProved bool) {
	system, err := kahanmap.Parse(text, kahanmap.Options{})
	if err != nil || len(system.Describe().Variables) != 2 {
		return 0, false
	}
	exact := mustClassify(t, system, parameters, solve.Options{Exponential: true})
	if !exact.Complete || exact.MoreDrops || exact.Generic.Verdict == entropy.Polynomial {
		return 0, false
	}
	wanted := polynomialFamilies(exact)
	seen, isWhole, err := solve.WalkSees(t.Context(), system, parameters, wanted)
	if err != nil {
		t.Fatal(text, err)
	}
	brief, err := solve.ClassifyBriefly(t.Context(), system, parameters, solve.Options{Trials: 1})
	if err != nil {
		t.Fatal(text, err)
	}
	for i, f := range wanted {
		if isWhole && !seen[i] {
			t.Errorf("%s: the walk misses %v", text, f.Solved)
		}
		if brief.Complete && !isInIntegrableFamily(t, system, brief, f.Set) {
			t.Errorf("%s: %s is called complete without %v", text, integrableFamilies(brief), f.Solved)
		}
	}
	for _, f := range polynomialFamilies(brief) {
		isSame := func(g solve.Family) bool { return g.Codimension == f.Codimension && holdsAt(t, system, g, f.Set) }
		if f.Maximal && !slices.ContainsFunc(wanted, isSame) {
			t.Errorf("%s: %v is called maximal, against %s", text, f.Solved, integrableFamilies(exact))
		}
	}
	if !brief.Complete {
		t.Log(text, brief.Unresolved)
	}
	return len(wanted), brief.Complete
}

func TestSamplingAndAWalkAgreeWithTheExactSearch(t *testing.T) {
	for _, c := range []struct {
		name, text, parameters string
		families               int
	}{
		{name: "points and lines", text: "x[n+1] x[n-1] = 1 + b x[n] + c x[n]^2", parameters: "b c", families: 3},
		{name: "a symmetry", text: "x[n+1] + x[n-1] = a/x[n] + b/x[n]^2 + c x[n]", parameters: "a b c", families: 4},
		{name: "a root", text: "x[n+1] + x[n-1] = (a - sqrt(2) b)/x[n]^2 + 1/x[n] + (b^2 - k) x[n]^2", parameters: "a b", families: 1},
		{name: "counted twice", text: "x[n+1] + x[n-1] = (a - b)^2 x[n]^2 + 1/x[n]", parameters: "a b", families: 1},
	} {
		t.Run(c.name, func(t *testing.T) {
			t.Parallel()
			if families, isProved := checkAgainstExact(t, c.text, strings.Fields(c.parameters)); families != c.families || !isProved {
				t.Errorf("%d families, and proved is %t", families, isProved)
			}
		})
	}
}

func TestThroughAMember(t *testing.T) {
	t.Parallel()
	system := mustParse(t, "x[n+1] + x[n-1] = a/x[n] + b/x[n]^2 + c x[n]", kahanmap.Options{})
	var found []string
	options := solve.Options{Through: []string{"a = 0", "b = 0", "c = 1"}, Found: func(f solve.Family) { found = append(found, f.Solved...) }}
	c := mustClassify(t, system, nil, options)
	if got := integrableFamilies(c); got != "a = 0, b = 0; b = 0, c = 1" || c.Complete || len(found) == 0 {
		t.Errorf("got %s, complete %t, and on the way %v", got, c.Complete, found)
	}
	if families := polynomialFamilies(c); !families[0].Maximal || families[0].Degenerate != "" || families[1].Degenerate != solve.Linear {
		t.Errorf("got %+v", families)
	}
	for member, want := range map[string]string{"b = 1": "its verdict is exponential", "z = 1": "z", "c = 1/0": "division by zero"} {
		_, err := solve.Classify(t.Context(), system, nil, solve.Options{Through: []string{member}})
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("through %s: %v", member, err)
		}
	}
	if _, err := solve.Classify(t.Context(), system, []string{"a"}, solve.Options{Through: []string{"c = 0"}}); !strings.Contains(fmt.Sprint(err), "not solved for") {
		t.Error(err)
	}
}

func TestDeautonomizingAMember(t *testing.T) {
	t.Parallel()
	const text = "x[n+1] + x[n-1] = (a[n]*x[n] + b[n])/(1 - x[n]^2)"
	c := deautonomize(t, text, "a,b", solve.Options{Through: []string{"a = 3", "b[n] = 5"}, Trials: 1})
	if len(c.Families) != 1 || c.Families[0].Maximal {
		t.Fatalf("got %+v", c)
	}
	for member, want := range map[string]bool{
		"a[n] = 3 + 2*n + 7*(-1)^n; b[n] = 5 + 11*(-1)^n": false,
		"a[n] = 3 + 2*n; b[n] = 5 + 11*(-1)^n":            true,
		"a[n] = 3; b[n] = 5 + n":                          false,
	} {
		if obeys(t, c.Families[0], member) != want {
			t.Errorf("that %s obeys %v is %t", member, c.Families[0].Relations, !want)
		}
	}
}

// obeys substitutes formulas for the functions. Dividing by a relation then fails exactly if the relation holds.
func obeys(t *testing.T, family solve.Family, definitions string) bool {
	t.Helper()
	for _, r := range family.Relations {
		_, err := kahanmap.Parse("x[n+1] = x[n] + 1/("+r.String()+"); "+definitions, kahanmap.Options{})
		if err == nil {
			return false
		}
		if !errors.Is(err, kahanmap.ErrDivisionByZero) {
			t.Fatal(err)
		}
	}
	return true
}

func TestAMapThatFallsApartIsMarked(t *testing.T) {
	t.Parallel()
	for text, want := range map[string]solve.Degeneracy{
		"x[n+1] = 2 x[n] + a y[n]^2; y[n+1] = x[n]^2 + b y[n]": solve.FallsApart,
		"x[n+1] = 1/x[n-1] + b + a x[n]^2":                     solve.FallsApart,
		"x[n+1] + x[n-1] = 1/x[n] + b + a x[n]^2":              "",
	} {
		families := polynomialFamilies(mustClassify(t, mustParse(t, text, kahanmap.Options{}), []string{"a"}, solve.Options{Steps: 2}))
		if len(families) != 1 || families[0].Degenerate != want {
			t.Errorf("%s: got %+v", text, families)
		}
	}
}
