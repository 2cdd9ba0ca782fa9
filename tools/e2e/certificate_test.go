//go:build e2e

package e2e

import (
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
)

const lorenz = "x' = s (y - x); y' = x (r - z) - y; z' = x y - b z"

func TestSymPyRechecksCertificates(t *testing.T) {
	algent := build(t)
	for system, want := range map[string]string{
		lorenz:                "Proved: d_n = 3^n",
		"generic-3":           "Proved: d_n = 3^n",
		"nambu-inhomogeneous": "Proved: d_n = 3^n",
		"ishii-unconstrained": "Proved: d_n = 2^n",
		"painleve2":           "Proved: d_n = 2^n", // with points over F_(p²)
		"x' = -y - z; y' = x + a y + u; z' = b + x z; u' = -c z + d u":                             "Proved: d_n = 2^n",
		"x' = a (y - x) + w; y' = b x - x z - y; z' = x y - c z; w' = d w - x z":                   "Proved: d_n = 3^n",
		strings.Replace(lorenz, "r - z", "r(t) + t - z", 1):                                        "Proved: d_n = 3^n",
		lorenz + "; s = sqrt(2); b = root(w^3 - r w - 1, w); h = 1/100":                            "Proved: d_n = 3^n",
		"x[k+3] = (x[k+2]^2 + a[k] x[k+1] + q^k)/(x[k] + k + a[k+1])":                              "Proved: d_n = 2^n",
		"x[n+1] = (x[n]^2 - y[n]^2)/(x[n] + y[n]) + y[n]^2; y[n+1] = z[n]; z[n+1] = x[n] + z[n]^2": "Proved: d_n = 2^n",
		// Names that the script, Python or SymPy has too.
		"p' = prime (X1 - p); X1' = p (old - S) - X1; S' = p X1 - range S + GF + lambda": "Proved: d_n = 3^n",
		"x' = y - sin(z) x; y' = x y + a; z' = x\nmethod: lift":                          "Checked",
		"suslov-4":           "at most degree 12",
		"riccati-matrix-2x2": "at most degree 4",
	} {
		script := run(t, "", algent, "analyze", system, "--syntax", "sympy")
		if got := runPython(t, script); !strings.Contains(got, want) {
			t.Errorf("%s: %s", system, got)
		}
	}
}

func TestSymPyRefusesADamagedCertificate(t *testing.T) {
	script := run(t, "", build(t), "analyze", lorenz+"; s = 10; r = 28; b = 8/3", "--syntax", "sympy")
	const firstFactor = `(?m)^factors = \[\n    \('(.*)',\n     (\d+), \[(.*?)\], (\[.*\]), (\d+)\),\n`
	const beforeChecking = `\nrecheck\(\)`
	for _, damage := range []struct{ pattern, replacement, failure string }{
		{firstFactor, "factors = [\n", "no factor is lost"},
		{firstFactor, "factors = [('$1 + X1*X2', $2, [$3], $4, $5),\n", "divides the Jacobian"},
		{firstFactor, "factors = [('$1', $2 + 1, [$3], $4, $5),\n", "divides the Jacobian"},
		{firstFactor, "factors = [('$1', $2, [0, 0, 0, 1], $4, $5),\n", "on its factor"},
		{firstFactor, "factors = [('$1', $2, [$3], $4, $5 - 1),\n", "closes up"},
		// One point for the product of two factors.
		{beforeChecking, "\nfactors[:2] = [('(%s)*(%s)' % (factors[0][0], factors[1][0]),) + factors[0][1:]]\nrecheck()", "irreducible"},
		{`degree = 3`, "degree = 4", "has the degree"},
		{`prime = \d+`, "prime = 9", "odd prime"},
		{`Eq\(h, \d+\)`, "Eq(h, 0)", "FAILED"},
		{`28\*x\(n\)`, "29*x(n)", "FAILED"},
		{`plane = \[\[`, "plane = [[1 + ", "FAILED"},
	} {
		damaged := regexp.MustCompile(damage.pattern).ReplaceAllString(script, damage.replacement)
		path := filepath.Join(t.TempDir(), "damaged.py")
		write(t, path, damaged)
		output, err := exec.Command(python(t), path).CombinedOutput()
		if damaged == script || err == nil || !strings.Contains(string(output), damage.failure) {
			t.Errorf("with %q the script says %s (%v)", damage.replacement, output, err)
		}
	}
}
