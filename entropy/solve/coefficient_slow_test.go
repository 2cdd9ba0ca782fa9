//go:build slow

package solve_test

import (
	"context"
	"encoding/json"
	"os"
	"reflect"
	"slices"
	"testing"

	"github.com/algent/algent/entropy"
	"github.com/algent/algent/entropy/solve"
)

func TestSlowCoefficientsOfTheReference(t *testing.T) {
	text, err := os.ReadFile("testdata/coefficients.json")
	if err != nil {
		t.Fatal(err)
	}
	var equations map[string]struct {
		System                  string
		Polynomial, Exponential []string
	}
	if err := json.Unmarshal(text, &equations); err != nil {
		t.Fatal(err)
	}
	for name, e := range equations {
		found := deautonomize(t, e.System, "a", solve.Options{})
		for _, formula := range slices.Concat(e.Polynomial, e.Exponential) {
			isListed := slices.ContainsFunc(found.Families, func(f solve.Family) bool {
				return f.Analysis.Verdict == entropy.Polynomial && obeys(t, f, "a[n] = "+formula)
			})
			if isListed != slices.Contains(e.Polynomial, formula) {
				t.Errorf("%s: that %s is in a polynomial family is %v", name, formula, isListed)
			}
		}
	}
}

const qPainleveVI = `
	x[n+1]*x[n] = (y[n] - a[n])*(y[n] - b*a[n])/((y[n] - c)*(y[n] - 1/c))
	y[n+1]*y[n] = (x[n+1] - d*a[n])*(x[n+1] - e*a[n])/((x[n+1] - f)*(x[n+1] - 1/f))`

func TestSlowDiscretePainleveEquations(t *testing.T) {
	const linear, geometric = "a[n+2] - 2*a[n+1] + a[n]", "a[n+2]*a[n] - a[n+1]^2"
	for _, c := range []struct {
		name, text, unknowns string
		want                 []string
	}{
		{"d-PI", "x[n+1] + x[n-1] = a[n]/x[n] + b", "a", []string{"a[n+4] - a[n+3] - a[n+1] + a[n]"}},
		{"alternate d-PI", "a[n]/(x[n+1] + x[n]) + a[n-1]/(x[n] + x[n-1]) = c - x[n]^2", "a", []string{linear}},
		{"conjugate poles", "x[n+1] + x[n-1] = (a[n]*x[n] + c)/(1 + x[n]^2)", "a", []string{linear}},
		{"q-PIII", "x[n+1]*x[n-1] = c*d*(x[n] - a[n])*(x[n] - b*a[n])/((x[n] - c)*(x[n] - d))", "a", []string{geometric}},
		{"q-PVI", qPainleveVI, "a", []string{"a[n+1]*b - a[n]*e*d"}},
		{"Lyness", "x[n+1]*x[n-1] = a[n] + x[n]", "a", []string{"a[n+7]*a[n] - a[n+6]*a[n+1]"}},
		{"Somos-4", "x[n+2]*x[n-2] = a[n]*x[n+1]*x[n-1] + x[n]^2", "a", []string{"a[n+4]*a[n] - a[n+2]^2"}},
		{"linearizable", "x[n+1]*x[n-1] = x[n]^2 + a[n]", "a", []string{geometric}},
		{"Hietarinta-Viallet", "x[n+1] + x[n-1] = x[n] + a[n]/x[n]^2", "a", []string{"a[n]"}},
		{"Hénon", "x[n+1] + x[n-1] = x[n]^2 + a[n]", "a", nil},
		{"two conditions at once", "x' = 2*x*y - x^2 + a(t)*x + c; y' = 2*x*y - y^2 - a(t)*y + d", "a", []string{"a[n+1] - a[n]"}},
		{"a term vanishes", "x[n+1] + x[n] + x[n-1] = n/x[n] + 1 + (a[n+1] - a[n])*x[n]^2", "a", []string{"a[n+1] - a[n]"}},
		{"an algebraic number", "x[n+1] + x[n-1] = (a[n] + sqrt(2)*n^2)/x[n] + 1/x[n]^2", "a", []string{linear + " + 2*sqrt(2)"}},
		{"another function", "x[n+1] + x[n-1] = (a[n] + b[n])/x[n] + 1/x[n]^2", "a", []string{linear + " + b[n+2] - 2*b[n+1] + b[n]"}},
		{"two functions", additiveEquation + "[n]", "a,b", []string{"a[n+3] - a[n+2] - a[n+1] + a[n], b[n+1] - b[n]", "a[n]"}},
		{"time", "x' = y; y' = 6*x^2 + a(t) + t^3", "a", []string{"a[n+5] - a[n+3] - a[n+2] + a[n] + 36*t*h^2 + 90*h^3"}},
	} {
		t.Run(c.name, func(t *testing.T) {
			found := deautonomize(t, c.text, c.unknowns, solve.Options{})
			got := recurrencesWith(found, entropy.Polynomial)
			if !slices.Equal(got, c.want) {
				t.Errorf("got %q, want %q", got, c.want)
			}
			for _, family := range found.Families {
				if family.Analysis.Verdict == entropy.Polynomial {
					checkMemberIsPolynomial(t, c.text, family.Set)
				}
			}
		})
	}
}

func checkMemberIsPolynomial(t *testing.T, text string, settings []string) {
	t.Helper()
	member, err := parseEquation(t, text).With(settings...)
	if err != nil {
		t.Fatal(err)
	}
	result, err := entropy.Analyze(context.Background(), member, entropy.Options{})
	if err != nil || result.Verdict != entropy.Polynomial {
		t.Errorf("the member %q is not polynomial: %v", settings, err)
	}
}

func TestSlowDeautonomizeDoesNotDependOnWorkers(t *testing.T) {
	const text = "x[n+1] + x[n-1] = (a[n]*x[n] + c)/(1 - x[n]^2)"
	one := deautonomize(t, text, "a", solve.Options{Steps: 5, Workers: 1})
	several := deautonomize(t, text, "a", solve.Options{Steps: 5, Workers: 4})
	if !reflect.DeepEqual(one, several) {
		t.Errorf("one worker gives %+v, and four give %+v", one, several)
	}
}
