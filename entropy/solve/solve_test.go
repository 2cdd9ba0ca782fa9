package solve_test

import (
	"context"
	"errors"
	"fmt"
	"log"
	"strings"
	"testing"

	"github.com/algent/algent/entropy/solve"
	"github.com/algent/algent/kahanmap"
)

const (
	painleve4  = "time: frozen\nx' = 4x y - (x^2 + 2c t x + 2theta0); y' = -2y^2 + 2x y + 2c t y - thetainf"
	kEpsilon   = "y[n+1] = z[n] + 1 - eps; z[n+1] = y[n] (z[n] - eps)/(z[n] + 1)"
	bedfordKim = "x[n+1] = y[n]; y[n+1] = (y[n] + a)/(x[n] + b)"
)

func search(ctx context.Context, text, parameter string, options solve.Options) (*solve.Result, error) {
	system, err := kahanmap.Parse(text, kahanmap.Options{})
	if err != nil {
		return nil, err
	}
	return solve.For(ctx, system, parameter, options)
}

func TestSolutions(t *testing.T) {
	for _, c := range []struct {
		text, parameter string
		steps           int
		want            string
	}{
		{painleve4 + "; thetainf = 0", "c", 5, "c*h^2 - 2 at 2, polynomial; c at 4, polynomial"},
		{kEpsilon, "eps", 6, "eps + 1 at 1, polynomial; eps at 3, polynomial; eps - 1 at 3, polynomial; " +
			"2*eps - 1 at 4, polynomial; 3*eps - 1 at 5, polynomial; 4*eps - 1 at 6, exponential"},
		{bedfordKim + "; a = (1 + b)/2", "b", 5, "b^2 + 1 at 4, polynomial"},
		{"x' = x(a - y); y' = y(x - b)", "b", 4, "b*a*h^2 + 4 at 1, polynomial; b + a at 2, polynomial; b*a*h^2 - 4 at 3, polynomial; " +
			"2*b*a*h^2 - a^2*h^2 - 4 at 4, exponential; b^2*h^2 - 2*b*a*h^2 + 4 at 4, exponential"},
		{"x[n+1] = x[n] + (12345678901234567 c - 98765432109876543210/7) x[n]^2", "c", 2, "86419752308641969*c - 98765432109876543210 at 1, polynomial"},
		{"x[n+1] = x[n] + (c - (p q r s u v w)^3) x[n]^2", "c", 1, "c - p^3*q^3*r^3*s^3*u^3*v^3*w^3 at 1, polynomial"},
		{bedfordKim + "; b = sqrt(-1)", "a", 4, "2*a - sqrt(-1) - 1 at 4, polynomial"},
		{"x[n+1] = x[n]^2 + c", "c", 3, ""},
		{"x[n+1] = c x[n]^2", "c", 2, "c: degenerate"},
		{"x[n+1] = x[n]^2 + 1/c", "c", 2, "c: undefined"},
	} {
		t.Run(c.text, func(t *testing.T) {
			t.Parallel()
			result, err := search(t.Context(), c.text, c.parameter, solve.Options{Steps: c.steps, Trials: 1})
			if err != nil {
				t.Fatal(err)
			}
			got := result.Unresolved
			for _, s := range result.Solutions {
				got = append(got, fmt.Sprintf("%s at %d, %s", s.Relation, s.FirstDrop, s.Analysis.Verdict))
			}
			for _, e := range result.Exceptions {
				got = append(got, e.Relation+": "+e.Reason)
			}
			if strings.Join(got, "; ") != c.want {
				t.Errorf("got %q", got)
			}
		})
	}
}

func TestRefusals(t *testing.T) {
	for want, c := range map[string]struct {
		text, parameter string
		steps           int
	}{
		"the system has no parameter k": {bedfordKim, "k", 0},
		"not a constant parameter":      {"x' = a(t) x^2", "a", 0},
		"stands under a root":           {bedfordKim + "; a = sqrt(b)", "b", 0},
		"the limit of 40":               {painleve4, "c", 41},
	} {
		if _, err := search(t.Context(), c.text, c.parameter, solve.Options{Steps: c.steps}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}

func TestCancellationKeepsFinishedSteps(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	result, err := search(ctx, kEpsilon, "eps", solve.Options{Progress: func(step int) {
		if step == 4 {
			cancel()
		}
	}})
	if !errors.Is(err, context.Canceled) || result.Steps != 3 || len(result.Solutions) != 3 {
		t.Errorf("%+v, %v", result, err)
	}
}

func ExampleFor() {
	system, err := kahanmap.Parse("x[n+1] + x[n-1] = a/x[n] + b/x[n]^2 + c x[n]", kahanmap.Options{})
	if err != nil {
		log.Fatal(err)
	}
	result, err := solve.For(context.Background(), system, "c", solve.Options{Steps: 3})
	if err != nil {
		log.Fatal(err)
	}
	for _, s := range result.Solutions {
		fmt.Println("c =", s.Value, "drops at step", s.FirstDrop, "and is", s.Analysis.Verdict)
	}
	// Output: c = 0 drops at step 3 and is polynomial
}
