package present

import (
	"cmp"
	_ "embed"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/algent/algent/entropy"
	"github.com/algent/algent/kahanmap"
)

// recheck is the part of the script that is the same for every certificate.
//
//go:embed templates/recheck.py
var recheck string

const scriptHeading = `# Rechecks a certificate that factors of a map's Jacobian never cause a cancellation.
# If anything cancels in an iterate, all the points of some factor go to 0. That stays so modulo
# a prime and on a plane, where one orbit that closes up and never vanishes clears a factor.
`

// kahanRule makes equations of a field: Kahan's method is this Runge-Kutta method on quadratic fields.
const kahanRule = `# Kahan's rule.
rate = lambda point: Matrix(field).xreplace(dict(zip(old, point)))
before, after = Matrix(old), Matrix(new)
change = step[0] * (2 * rate((before + after) / 2) - rate(before) / 2 - rate(after) / 2)
equations = [Eq(left, right) for left, right in zip(after - before, change)]
`

// RecheckScript writes a program for SymPy that checks the certificate of an analysis from the system's equations.
func RecheckScript(system *kahanmap.System, r Analysis) (string, error) {
	c := r.Certificate
	if c == nil {
		return "", fmt.Errorf("there is no certificate to recheck: %s", whyNoCertificate(r))
	}
	groups, err := system.FormatReduction(c.Parameters)
	if err != nil {
		return "", fmt.Errorf("cannot print the equations: %w", err)
	}
	equations, err := kahanmap.TranslateAll(kahanmap.SymPy, groups...)
	var script strings.Builder
	script.WriteString(scriptHeading + equations)
	if slices.ContainsFunc(groups, func(g kahanmap.Group) bool { return g.Name == "field" }) {
		script.WriteString(kahanRule)
	}
	script.WriteString("\n# The certificate. The old variables are X1/X0, X2/X0, ..., and the plane gives X3, ... in X0, X1 and X2.\n")
	fmt.Fprintf(&script, "prime = %d\nnonresidue = %d\ndegree = %d\nperiod = %d\nconfined = %d\n", c.Prime, c.Nonresidue, c.Degree, c.Period, c.ConfinedDegree)
	var rows []string
	for _, row := range c.Plane {
		rows = append(rows, pythonList(row))
	}
	fmt.Fprintf(&script, "plane = [%s]\n", strings.Join(rows, ", "))
	script.WriteString("# Each has a form, its multiplicity, a point a + b sqrt(nonresidue) as a and b, and the length of its orbit.\nfactors = [\n")
	for _, f := range c.Factors {
		form, formErr := kahanmap.Translate(f.Form, kahanmap.SymPy)
		err = errors.Join(err, formErr)
		sqrt := append(f.PointSqrt, make([]uint32, len(f.Point)-len(f.PointSqrt))...)
		fmt.Fprintf(&script, "    ('%s',\n     %d, %s, %s, %d),\n", form, f.Multiplicity, pythonList(f.Point), pythonList(sqrt), f.OrbitLength)
	}
	return script.String() + "]\n" + recheck, err
}

func whyNoCertificate(r Analysis) string {
	switch {
	case r.Proved != nil:
		return "the proof that was found needs none"
	case r.Verdict == entropy.Polynomial:
		return "the growth is polynomial"
	}
	return cmp.Or(r.WhyUnproved, "the verdict is inconclusive")
}

func pythonList(numbers []uint32) string {
	return strings.ReplaceAll(fmt.Sprint(numbers), " ", ", ")
}

// CertificateLines says what a certificate holds, apart from its formulas.
func (r Analysis) CertificateLines() []string {
	const mostValues = 12
	c := r.Certificate
	if c == nil {
		return nil
	}
	var values []string
	for _, name := range slices.Sorted(maps.Keys(c.Parameters)) {
		values = append(values, fmt.Sprintf("%s = %d", name, c.Parameters[name]))
	}
	lines := []string{fmt.Sprintf("modulo %d", c.Prime)}
	if len(values) > mostValues {
		lines[0] += ", with " + Count(len(values), "value") + " for the parameters"
	} else if values != nil {
		lines[0] += ", with " + strings.Join(values, ", ")
	}
	for _, f := range c.Factors {
		lines = append(lines, fmt.Sprintf("a factor of degree %d has the point (%s), whose orbit has length %d",
			f.Degree, strings.Join(coordinatesOf(f, c.Nonresidue), " : "), f.OrbitLength))
	}
	return lines
}

func coordinatesOf(f entropy.CertifiedFactor, nonresidue uint32) (coordinates []string) {
	for i, a := range f.Point {
		text := strconv.Itoa(int(a))
		if f.PointSqrt != nil && f.PointSqrt[i] != 0 {
			text += fmt.Sprintf(" + %d*sqrt(%d)", f.PointSqrt[i], nonresidue)
		}
		coordinates = append(coordinates, text)
	}
	return coordinates
}
