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

// sympyCheck follows the printed formulas and a definition of xs and image. It
// works in the field of rational functions, so every equality is exact.
const sympyCheck = `
K = QQ.frac_field(*sorted(set().union(*[f.free_symbols for f in image]), key=str))
same = lambda a, b: K.from_sympy(a) == K.from_sympy(b)
later = lambda f: f.subs(list(zip(xs, image)), simultaneous=True)
for f in integrals:
    assert same(later(f), f), f
for f in densities:
    assert same(later(f) * Matrix(image).jacobian(xs).det(method="berkowitz"), f), f
print(Matrix(integrals).jacobian(xs).rank(simplify=True), len(densities))
`

// SymPy forms each map by itself, so nothing of algent's but the formulas is trusted.
func TestSymPyConfirmsInvariants(t *testing.T) {
	program, python := build(t), pythonWithSymPy(t)
	const kahan = "\nimage = [cancel(f) for f in Matrix(xs) + h * (eye(len(xs)) - h/2 * field.jacobian(xs)).LUsolve(field)]"
	for _, c := range []struct{ system, definition, want string }{
		{system: "euler-top", definition: "xs = [x, y, z]; field = Matrix([a1*y*z, a2*z*x, a3*x*y])" + kahan, want: "2 1"},
		{system: "manin-asymmetric", definition: "xs = [x, y]; field = Matrix([y**2 + y, -x**2])" + kahan, want: "1 1"},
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
