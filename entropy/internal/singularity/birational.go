package singularity

import (
	"errors"
	"slices"

	"github.com/algent/algent/internal/ratmap"
	"github.com/algent/algent/polyring"
)

// The preimage of a generic line is an irreducible curve, so the map is
// birational exactly when one local branch of it is a rational function of the
// line's parameter. Newton's method gives that branch as a power series.

var (
	errNotBirational = errors.New("the map is not birational")
	errNoInverse     = errors.New("the map is not birational, or its inverse has a degree above 500")
)

// truncated is F_p[s] modulo s^length.
type truncated struct {
	*polyring.Ring
	length int
}

func (t truncated) Product(a, b polyring.Poly) polyring.Poly { return t.cut(t.Ring.Product(a, b)) }

func (t truncated) cut(a polyring.Poly) polyring.Poly { return a[:min(len(a), t.length)].Trim() }

// shift returns a·s^length.
func (t truncated) shift(a polyring.Poly) polyring.Poly {
	return append(make(polyring.Poly, t.length), a...).Trim()
}

func (t truncated) modulus() polyring.Poly { return t.shift(polyring.Poly{t.One()}) }

func (c *Counter) checkBirational() error {
	const spare, mostLength = 4, 1024
	coefficients, err := c.exactSchedule.At(0)
	if err != nil {
		return err
	}
	branch, inverseBound := ratmap.Curve{{c.ring.One()}}, 1
	for i, x := range c.in.Random(c.in.Dimension()) {
		if branch = append(branch, polyring.Poly{x}); i > 0 {
			inverseBound = min(inverseBound*c.exact.Degree, mostLength)
		}
	}
	line := ratmap.Run(c.exact, c.ring, coefficients, branch)
	for i, direction := range c.in.Random(len(line)) {
		line[i] = c.ring.Sum(line[i], polyring.Poly{0, direction})
	}
	for t := (truncated{c.ring, 1}); t.length < mostLength; {
		if c.work += int64(c.exact.Size() * len(line) * t.length * 30); !c.refine(t, coefficients, branch, line) {
			return errUnlucky
		}
		t.length *= 2
		var mix polyring.Poly
		for i, weight := range c.in.Random(len(branch)) {
			mix = t.Combine(t.One(), mix, weight, branch[i])
		}
		if num, den := t.Reconstruct(mix, t.modulus(), t.length/2); len(num)+len(den)+spare <= t.length {
			return nil
		}
		if t.length >= 2*inverseBound+2+spare {
			return errNotBirational
		}
		if err := c.checkBudget(); err != nil {
			return err
		}
	}
	return errNoInverse
}

// refine doubles the known terms of the branch that the map takes to the line.
func (c *Counter) refine(t truncated, coefficients []polyring.Elem, branch, line ratmap.Curve) bool {
	n, double := len(branch)-1, truncated{c.ring, 2 * t.length}
	rows := make([][]polyring.Poly, n)
	// Column j is the defect with s^length added to coordinate j+1; column n has none added.
	for j := range n + 1 {
		point := slices.Clone(branch)
		if j < n {
			point[j+1] = t.Sum(point[j+1], t.modulus())
		}
		image := ratmap.Run(c.exact, double, coefficients, point)
		for i := range rows {
			defect := t.Difference(double.Product(image[i+1], line[0]), double.Product(image[0], line[i+1]))
			rows[i] = append(rows[i], defect[min(len(defect), t.length):])
		}
	}
	for _, row := range rows {
		for j := range n {
			row[j] = t.Difference(row[j], row[n])
		}
	}
	if !t.solve(rows) {
		return false
	}
	for i, row := range rows {
		branch[i+1] = t.Difference(branch[i+1], t.shift(row[n]))
	}
	return true
}

// solve reduces a system to the identity, which leaves its solution in the last column.
func (t truncated) solve(rows [][]polyring.Poly) bool {
	for i := range rows {
		pivot := slices.IndexFunc(rows[i:], func(row []polyring.Poly) bool { return len(row[i]) > 0 && row[i][0] != 0 })
		if pivot < 0 {
			return false
		}
		rows[i], rows[i+pivot] = rows[i+pivot], rows[i]
		inverse, _ := t.InverseMod(rows[i][i], t.modulus())
		for j, x := range rows[i] {
			rows[i][j] = t.Product(x, inverse)
		}
		for k, row := range rows {
			for j := len(row) - 1; j >= i && k != i; j-- {
				row[j] = t.Difference(row[j], t.Product(row[i], rows[i][j]))
			}
		}
	}
	return true
}
