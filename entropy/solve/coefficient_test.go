package solve_test

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/algent/algent/entropy"
	"github.com/algent/algent/entropy/solve"
	"github.com/algent/algent/kahanmap"
)

const additiveEquation = "x[n+1] + x[n] + x[n-1] = a[n]/x[n] + b"

func ExampleDeautonomize() {
	system, _ := kahanmap.Parse("x[n+1]*x[n-1] = a[n]*(1 + x[n])/x[n]^2", kahanmap.Options{})
	found, _ := solve.Deautonomize(context.Background(), system, []string{"a"}, solve.Options{Steps: 8})
	for _, family := range found.Families {
		fmt.Println(family.Analysis.Verdict, family.Relations)
		fmt.Println(family.GeneralSolution)
		fmt.Println(family.Set)
	}
	// Output:
	// polynomial [a[n+2]*a[n] - a[n+1]^2]
	// log(a[n]) = c1 + c2*n
	// [a[n] = c1*c2^n]
}

func parseEquation(t *testing.T, text string) *kahanmap.System {
	t.Helper()
	system, err := kahanmap.Parse(text, kahanmap.Options{})
	if err != nil {
		t.Fatal(err)
	}
	return system
}

func deautonomize(t *testing.T, text, names string, options solve.Options) *solve.Classification {
	t.Helper()
	found, err := solve.Deautonomize(context.Background(), parseEquation(t, text), strings.Split(names, ","), options)
	if err != nil {
		t.Fatal(err)
	}
	return found
}

// recurrencesWith returns the relations of each family that has the verdict, sorted.
func recurrencesWith(found *solve.Classification, verdict entropy.Verdict) []string {
	var families []string
	for _, family := range found.Families {
		if family.Analysis.Verdict != verdict {
			continue
		}
		var relations []string
		for _, r := range family.Relations {
			relations = append(relations, r.String())
		}
		families = append(families, strings.Join(relations, ", "))
	}
	slices.Sort(families)
	return families
}

func TestDeautonomizeFindsEarlyAndLateConfinement(t *testing.T) {
	reached := 0
	found := deautonomize(t, additiveEquation, "a", solve.Options{Steps: 7, Progress: func(step int) { reached = max(reached, step) }})
	if len(found.Families) != 2 || found.Complete || found.Steps != 7 || reached != 7 || len(found.Unresolved) > 0 {
		t.Fatalf("got %+v, with progress to step %d", found, reached)
	}
	early, late := found.Families[0], found.Families[1]
	if early.Relations[0].String() != "a[n+3] - a[n+2] - a[n+1] + a[n]" || early.FirstDrop != 4 || early.Analysis.Growth.Order != 2 {
		t.Errorf("the early family is %+v", early)
	}
	// The dynamical degree is a characteristic root of the late recurrence.
	if late.Relations[0].String() != "a[n+6] - a[n+5] - a[n+4] + a[n+3] - a[n+2] - a[n+1] + a[n]" ||
		late.Analysis.Growth.MinimalPolynomial != "x^6 - x^5 - x^4 + x^3 - x^2 - x + 1" || len(late.Set) == 0 {
		t.Errorf("the late family is %+v", late)
	}
}

func TestDeautonomizeWhereEveryFunctionWillDo(t *testing.T) {
	found := deautonomize(t, "x[n+1] = (a[n]*x[n] + 1)/(x[n] + b)", "a[n]", solve.Options{})
	if !found.Complete || !slices.Equal(recurrencesWith(found, entropy.Polynomial), []string{""}) {
		t.Errorf("got %+v", found)
	}
}

func TestDeautonomizeFreesDefinitionsInItsSettings(t *testing.T) {
	const text = "x[n+1] + x[n-1] = a[n]/x[n] + b/x[n]^2; a[n] = n^2; b = 3"
	var settings []string
	for _, family := range deautonomize(t, text, "a,b", solve.Options{Steps: 3}).Families {
		settings = append(settings, strings.Join(family.Set, "; "))
	}
	want := []string{"b = generic; a[n] = c1 + c2*n", "a[n] = generic; b = 0"}
	if !slices.Equal(settings, want) {
		t.Errorf("got %q, want %q", settings, want)
	}
}

func TestDeautonomizeSaysWhatItCouldNotDo(t *testing.T) {
	shallow := deautonomize(t, "x[n+1]*x[n-1] = a[n]*(1 + x[n])/x[n]", "a", solve.Options{Steps: 2})
	if !strings.Contains(strings.Join(shallow.Unresolved, "\n"), "the search ended at step 2") {
		t.Errorf("a shallow search left unresolved %q", shallow.Unresolved)
	}
}

func TestDeautonomizeRefuses(t *testing.T) {
	for _, c := range []struct{ text, names, want string }{
		{additiveEquation, "b", "none of the names is an arbitrary function"},
		{additiveEquation, "a,a[n]", "a[n] is named twice"},
		{additiveEquation, "a,q", "no parameter q"},
		{"x[n+1] + x[n-1] = a[n]/x[n] + sqrt(b)", "a", "under a root"},
		{"x[n+1] + x[n-1] = a[n]/x[n] + q^n", "a,q", "q cannot be solved for"},
	} {
		_, err := solve.Deautonomize(context.Background(), parseEquation(t, c.text), strings.Split(c.names, ","), solve.Options{})
		if err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%s for %s: got %v, want %q", c.text, c.names, err, c.want)
		}
	}
}

func TestDeautonomizeKeepsWhatItHasWhenCancelled(t *testing.T) {
	ctx, cancel := context.WithCancel(context.Background())
	defer cancel()
	options := solve.Options{Progress: func(step int) {
		if step == 3 {
			cancel()
		}
	}}
	found, err := solve.Deautonomize(ctx, parseEquation(t, additiveEquation), []string{"a"}, options)
	if !errors.Is(err, context.Canceled) || found == nil || found.Steps != 2 || found.Generic == nil {
		t.Errorf("got %+v, %v", found, err)
	}
}
