//go:build e2e

package e2e

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
)

// keepVariable may name a folder that gets the PDFs and screenshots, for a person to look at.
const keepVariable = "ALGENT_E2E_KEEP"

var (
	neededPackages = regexp.MustCompile(`(?m)^% Needs (\\usepackage\{[a-z,]+\})\.$`)
	texComplaint   = regexp.MustCompile(`(?m)^(Overfull|Missing character|!|LaTeX Warning: Command).*`)
)

// compileLaTeX puts a fragment into an article that has only the packages which the fragment names.
func compileLaTeX(t *testing.T, name, fragment string, points int) {
	t.Helper()
	dir := t.TempDir()
	document := fmt.Sprintf("\\documentclass[%dpt]{article}\n", points)
	for _, match := range neededPackages.FindAllStringSubmatch(fragment, -1) {
		document += match[1] + "\n"
	}
	document += "\\begin{document}\nThe output follows.\n\n" + fragment + "\\end{document}\n"
	write(t, filepath.Join(dir, "page.tex"), document)
	cmd := exec.Command("pdflatex", "-interaction=nonstopmode", "-halt-on-error", "-no-shell-escape", "page.tex")
	cmd.Dir = dir
	output, err := cmd.CombinedOutput()
	log, _ := os.ReadFile(filepath.Join(dir, "page.log"))
	if complaints := texComplaint.FindAllString(string(log), 5); err != nil || complaints != nil {
		t.Fatalf("at %dpt: %v %q\n%s", points, err, complaints, output[max(0, len(output)-1000):])
	}
	if kept := os.Getenv(keepVariable); kept != "" {
		pdf := must(os.ReadFile(filepath.Join(dir, "page.pdf")))(t)
		write(t, filepath.Join(kept, fmt.Sprintf("%s-%dpt.pdf", name, points)), string(pdf))
	}
}

func TestLaTeXCompilesAndFits(t *testing.T) {
	algent := build(t)
	dir := t.TempDir()
	const odd = `1. b_a$d & #{%}~^ “Жé写”.txt`
	write(t, filepath.Join(dir, odd), "title: \\input{x} $ & 100%\nx[n+1] x[n-1] = α x[n] + θ₀\n")
	longSum := "x^2" + strings.Repeat(" + a*x*y", 60)
	hugeNumber := strings.Repeat("1234567890", 20)
	for name, args := range map[string][]string{
		"map":             {"map", "painleve4-family", "--latex"},
		"map-short":       {"map", "lyness", "--latex"},
		"map-long":        {"map", "generic-2", "--latex"},
		"map-implicit":    {"map", "suslov-5-inhomogeneous", "--latex"},
		"map-names":       {"map", "W'' = Ω W^2 + k_on W' + rate M + ж + ā + gamma_12 t + θ∞", "--latex"},
		"map-roots":       {"map", "bedford-kim-lehmer", "--latex"},
		"map-numbers":     {"map", "x[n+1] x[n-1] = " + hugeNumber + " x[n] + q^n/7^90", "--latex"},
		"analyze":         {"analyze", "hietarinta-viallet", "--steps", "300", "--format", "latex"},
		"analyze-few":     {"analyze", "euler-top", "--steps", "10", "--format", "latex"},
		"catalog":         {"catalog", "--format", "latex"},
		"paper":           {"paper", "--format", "latex"},
		"report":          {"report", "--out", "all", "--format", "latex"},
		"report-names":    {"report", odd, "euler-top", "--out", "odd", "--format", "latex"},
		"scan":            {"scan", odd, "--vary", "α=-3..3", "--vary", "θ0=-3..3", "--format", "latex"},
		"verify":          {"verify", "x' = a y; y' = x^2", "--zero", longSum + " - (" + longSum + ")", "--format", "latex"},
		"invariants":      {"invariants", "lyness", "--format", "latex"},
		"invariants-long": {"invariants", "cubic-hamiltonian", "--syntax", "latex"},
		"solve-families":  {"solve", "painleve4-family", "--for", "c,theta0,thetainf", "--format", "latex"},
		"solve-formulas":  {"solve", "bedford-kim", "--syntax", "latex"},
		"solve":           {"solve", "k-epsilon", "--for", "eps", "--steps", "6", "--format", "latex"},
	} {
		t.Run(name, func(t *testing.T) {
			fragment := run(t, dir, append([]string{algent}, args...)...)
			compileLaTeX(t, name, fragment, 10)
			compileLaTeX(t, name, fragment, 12)
		})
	}
}
