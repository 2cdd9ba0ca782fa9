//go:build e2e

package e2e

import (
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

// python returns an interpreter that has SymPy. The first on the path may not be the system's.
func python(t *testing.T) string {
	t.Helper()
	for _, program := range []string{"/usr/bin/python3", "python3"} {
		if exec.Command(program, "-c", "import sympy").Run() == nil {
			return program
		}
	}
	t.Fatal("no python3 has SymPy; install python3-sympy")
	return ""
}

func runPython(t *testing.T, script string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), "check.py")
	write(t, path, script)
	return run(t, "", python(t), path)
}

// oneStep takes a step from a rational point with the list equations, and prints
// how far it is from each equation in the list expected. These must all be 0.
const oneStep = `
assert not any(e.atoms(Float) for e in equations)
step = {e.lhs: e.rhs for e in equations}
unknowns = set().union(*(e.rhs.atoms(Symbol, core.function.AppliedUndef) for e in equations))
point = {u: Rational(2*k + 3, k + 11) for k, u in enumerate(sorted(unknowns, key=str))}
print(*(simplify(e.xreplace(step).xreplace(point)) for e in expected))
`

func TestSymPyTakesAStep(t *testing.T) {
	algent := build(t)
	for name, c := range map[string]struct{ system, expected string }{
		"Kahan's rule": {"euler-top", `[
			x(n+1) - x(n) - h*a1*(y(n)*z(n+1) + y(n+1)*z(n))/2,
			y(n+1) - y(n) - h*a2*(z(n)*x(n+1) + z(n+1)*x(n))/2,
			z(n+1) - z(n) - h*a3*(x(n)*y(n+1) + x(n+1)*y(n))/2]`},
		"reserved names": {"S' = lambda - beta S I/N; I' = beta S I/N - gamma I + E", `[
			S_(n+1) - S_(n) - h*(lambda_ - beta_*(S_(n)*I_(n+1) + S_(n+1)*I_(n))/(2*N_)),
			S_(n+1) + I_(n+1) - S_(n) - I_(n) - h*(lambda_ + E_ - gamma_*(I_(n) + I_(n+1))/2)]`},
		"a derivative": {"x'' = 6x^2 + θ₀ + 1/3", `[
			x(n+1) - x(n) - h*(x_p(n) + x_p(n+1))/2,
			x_p(n+1) - x_p(n) - h*(6*x(n)*x(n+1) + theta0 + Rational(1, 3))]`},
		"a recurrence": {"x[n+1] + x[n-1] = (a[n] + sqrt(2) + I)/x[n] + 1/2", `[
			x(n+1) + x(n-1) - (a(n) + sqrt(2) + I)/x(n) - Rational(1, 2)]`},
	} {
		t.Run(name, func(t *testing.T) {
			script := run(t, "", algent, "map", c.system, "--syntax", "sympy")
			script += "from sympy import core\nexpected = " + c.expected + oneStep
			if got := runPython(t, script); !strings.HasPrefix(got, "0") || strings.Trim(got, "0 \n") != "" {
				t.Errorf("the equations are off by %s\n%s", got, script)
			}
		})
	}
}

// No name that is printed may be one of SymPy's or Python's, or sympify would misread it.
func TestSymPyKnowsNoNameOfOurs(t *testing.T) {
	names := strings.Fields(runPython(t, `
import keyword, re, string, sympy
greek = "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi pi rho sigma tau phi chi psi omega".split()
short = [n for n in dir(sympy) + keyword.kwlist if re.fullmatch("[A-Za-z]{1,2}[0-9]*", n)]
print(*sorted(set(greek + [g.title() for g in greek] + short + list(string.ascii_letters)) - {"n", "t", "x", "I", "Eq", "ln"}))
`))
	system := "x[n+1] = x[n]^2 + " + strings.Join(names, " + ")
	script := run(t, "", build(t), "map", system, "--syntax", "sympy")
	got := runPython(t, script+"right = equations[0].rhs\nprint(sympify(str(right)) == right, len(right.args))\n")
	if fields := strings.Fields(got); fields[0] != "True" {
		t.Errorf("got %s for %d names\n%s", got, len(names), script)
	}
}

func TestSymPyReadsLongAndAlgebraicMaps(t *testing.T) {
	algent := build(t)
	for _, system := range []string{"generic-2", "bedford-kim-lehmer", "x[n+1] = x[n]^2 + root(z^5 - a z - 1, z)"} {
		script := run(t, "", algent, "map", system, "--syntax", "sympy")
		if got := runPython(t, script+"print(all(isinstance(e, Eq) for e in equations))\n"); got != "True\n" {
			t.Errorf("%s: %s", system, got)
		}
	}
}

func TestSymPyChecksAnIntegral(t *testing.T) {
	algent := build(t)
	script := run(t, "", algent, "map", "lyness", "--syntax", "sympy")
	script += run(t, "", algent, "invariants", "lyness", "--syntax", "sympy")
	script += "print(cancel(integrals[0].subs(n, n + 1).subs(equations[0].lhs, equations[0].rhs) - integrals[0]))\n"
	if got := runPython(t, script); got != "0\n" {
		t.Errorf("the integral changes by %s\n%s", got, script)
	}
}

func TestSymPySolvesAFamily(t *testing.T) {
	script := run(t, "", build(t), "solve", "k-epsilon", "--syntax", "sympy")
	script += "print(sorted(solve(f, eps)[eps] for f in (family1, family2, family3, family4, family5)))\n"
	if got := runPython(t, script); got != "[-1, 0, 1/3, 1/2, 1]\n" {
		t.Errorf("the integrable values are %s\n%s", got, script)
	}
}
