package catalog

import (
	"fmt"
	"strings"
)

// manin says that the map is the involution of the base point First followed by
// that of Second, on the pencil that two cubics span. Points are (x : y : w).
type manin struct {
	Pencil [2]string `json:"pencil"`
	First  [3]string `json:"first"`
	Second [3]string `json:"second"`
}

// A cubic C through the points X and B is a·k^2 + b·k on the line k·X + B, so
// the third point of intersection is a·B - b·X. Two values of k give a and b.

// formulas returns definitions, and formulas that vanish if the claim holds.
func (m manin) formulas() (definitions, zero []string) {
	definitions = []string{"cubic1(x, y) = " + m.Pencil[0], "cubic2(x, y) = " + m.Pencil[1]}
	point := [2]string{"x", "y"}
	for i, base := range [][3]string{m.First, m.Second} {
		c := chord{point: point, base: base}
		for cubic := 1; cubic <= 2; cubic++ {
			fourthDifference := c.weighted(cubic, 1, -4, 6, -4, 1)
			atTheBasePoint := c.weighted(cubic, 4, -6, 4, -1)
			zero = append(zero, fourthDifference, atTheBasePoint)
		}
		a := fmt.Sprint("manin_a", i)
		b := fmt.Sprint("manin_b", i)
		definitions = append(definitions, a+" = "+c.onMember(-2, 1), b+" = "+c.onMember(4, -1))
		for j, coordinate := range c.point {
			point[j] = fmt.Sprintf("manin_%d%d", i, j)
			third := fmt.Sprintf("(%s*(%s) - %s*%s)/(%s*(%s) - %s)", a, base[j], b, coordinate, a, base[2], b)
			definitions = append(definitions, point[j]+" = "+third)
		}
	}
	return definitions, append(zero, "next(x) - "+point[0], "next(y) - "+point[1])
}

// chord is the line k·X + B through a point X and a base point B.
type chord struct {
	point [2]string
	base  [3]string
}

// value is the homogeneous value of a cubic at k.
func (c chord) value(cubic, k int) string {
	w := fmt.Sprintf("(%d + (%s))", k, c.base[2])
	x := fmt.Sprintf("(%d*%s + (%s))/%s", k, c.point[0], c.base[0], w)
	y := fmt.Sprintf("(%d*%s + (%s))/%s", k, c.point[1], c.base[1], w)
	return fmt.Sprintf("%s^3*cubic%d(%s, %s)", w, cubic, x, y)
}

// weighted combines the values of a cubic at k = 1, 2, ....
func (c chord) weighted(cubic int, weights ...int) string {
	var terms []string
	for i, weight := range weights {
		terms = append(terms, fmt.Sprintf("(%d)*%s", weight, c.value(cubic, i+1)))
	}
	return "(" + strings.Join(terms, " + ") + ")"
}

// onMember is weighted for the cubic of the pencil that passes through X.
func (c chord) onMember(weights ...int) string {
	at := fmt.Sprintf("(%s, %s)", c.point[0], c.point[1])
	return "cubic2" + at + "*" + c.weighted(1, weights...) + " - cubic1" + at + "*" + c.weighted(2, weights...)
}
