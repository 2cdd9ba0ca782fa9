//go:build e2e

package e2e

import (
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

// pythonWithSymPy tries Debian's interpreter too, since another may come first on PATH.
func pythonWithSymPy(t *testing.T) string {
	t.Helper()
	for _, python := range []string{"python3", "/usr/bin/python3"} {
		if exec.Command(python, "-c", "import sympy").Run() == nil {
			return python
		}
	}
	t.Fatal("no python3 has SymPy; install python3-sympy")
	return ""
}

// sympyCheck follows the printed formulas, and the variables xs and the vector field.
// It forms Kahan's map as numerators over one denominator, and compares
// polynomials, so every equality is exact and needs no simplifying.
const sympyCheck = `
M = eye(len(xs)) - h/2 * field.jacobian(xs)
R = ring(xs + sorted(M.free_symbols - set(xs), key=str), QQ)[0]
vs = R.gens[:len(xs)]
den = R(M.det().expand())
nums = [R(f.expand()) for f in Matrix(xs) * M.det() + h * M.adjugate() * field]

def later(p, degree):  # p of the image, times den**degree
    total = R.zero
    for powers, c in p.terms():
        term = R({(0,) * len(xs) + powers[len(xs):]: c}) * den**(degree - sum(powers[:len(xs)]))
        total += prod([n**k for n, k in zip(nums, powers)], term)
    return total

def invariant(f, above, below):  # f of the image, times above/below, is f
    p, q = [R(part.expand()) for part in fraction(together(f))]
    degree = max(sum(m[:len(xs)]) for m in p.monoms() + q.monoms())
    return later(p, degree) * above * q == later(q, degree) * below * p

def determinant(rows):
    minor = lambda j: determinant([row[:j] + row[j + 1:] for row in rows[1:]])
    return sum((-1)**j * entry * minor(j) for j, entry in enumerate(rows[0])) if rows else R.one

volume = determinant([[f] + [f.diff(v) for v in vs] for f in [den] + nums])
assert all(invariant(f, 1, 1) for f in integrals)
assert all(invariant(f, volume, den**(len(xs) + 1)) for f in densities)
assert not invariant(xs[0], 1, 1)
point = {s: k + 2 for k, s in enumerate(R.symbols)}
print(Matrix(integrals).jacobian(xs).subs(point).rank(), len(densities))
`

// SymPy forms each map by itself, so nothing of algent's but the formulas is trusted.
func TestSymPyConfirmsInvariants(t *testing.T) {
	program, python := build(t), pythonWithSymPy(t)
	for _, c := range []struct{ system, definition, want string }{
		{system: "euler-top", definition: "xs = [x, y, z]; field = Matrix([a1*y*z, a2*z*x, a3*x*y])", want: "2 1"},
		{system: "manin-asymmetric", definition: "xs = [x, y]; field = Matrix([y**2 + y, -x**2])", want: "1 1"},
	} {
		folder := t.TempDir()
		script := filepath.Join(folder, "check.py")
		write(t, script, run(t, folder, program, "invariants", c.system, "--syntax", "sympy")+c.definition+sympyCheck)
		if got := strings.TrimSpace(run(t, folder, python, script)); got != c.want {
			t.Errorf("%s has independent integrals and densities %q, want %q", c.system, got, c.want)
		}
	}
}

func TestInvariantsInLaTeXFitThePage(t *testing.T) {
	program := build(t)
	for _, flag := range []string{"--format=latex", "--syntax=latex"} {
		folder := t.TempDir()
		document := "\\documentclass{article}\\usepackage{amsmath,longtable}\\begin{document}\n"
		for _, system := range []string{"euler-top", "cubic-hamiltonian", "suslov-4", "somos4", "henon"} {
			document += run(t, folder, program, "invariants", system, flag) + "\n"
		}
		write(t, filepath.Join(folder, "all.tex"), document+"\\end{document}\n")
		if log := run(t, folder, "pdflatex", "-interaction=nonstopmode", "-halt-on-error", "all.tex"); strings.Contains(log, "Overfull") {
			t.Errorf("with %s, something does not fit:\n%s", flag, log)
		}
	}
}
