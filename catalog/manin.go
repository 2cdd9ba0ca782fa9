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
	x, y := "x", "y"
	for i, base := range [][3]string{m.First, m.Second} {
		// along gives a cubic's homogeneous value at k·X + B.
		along := func(cubic, k int) string {
			w := fmt.Sprintf("(%d + (%s))", k, base[2])
			return fmt.Sprintf("%s^3*cubic%d((%d*%s + (%s))/%s, (%d*%s + (%s))/%s)", w, cubic, k, x, base[0], w, k, y, base[1], w)
		}
		weighted := func(cubic int, weights ...int) string {
			var terms []string
			for k, weight := range weights {
				terms = append(terms, fmt.Sprintf("(%d)*%s", weight, along(cubic, k+1)))
			}
			return "(" + strings.Join(terms, " + ") + ")"
		}
		for cubic := 1; cubic <= 2; cubic++ {
			// It is a cubic, and its value at k = 0, the base point, is zero.
			zero = append(zero, weighted(cubic, 1, -4, 6, -4, 1), weighted(cubic, 4, -6, 4, -1))
		}
		member := func(weights ...int) string {
			return fmt.Sprintf("cubic2(%[1]s, %[2]s)*%[3]s - cubic1(%[1]s, %[2]s)*%[4]s", x, y, weighted(1, weights...), weighted(2, weights...))
		}
		a, b := fmt.Sprint("manin_a", i), fmt.Sprint("manin_b", i)
		definitions = append(definitions, a+" = "+member(-2, 1), b+" = "+member(4, -1))
		for j, coordinate := range []*string{&x, &y} {
			name := fmt.Sprintf("manin_%d%d", i, j)
			definitions = append(definitions, fmt.Sprintf("%s = (%s*(%s) - %s*%s)/(%[2]s*(%[6]s) - %[4]s)", name, a, base[j], b, *coordinate, base[2]))
			*coordinate = name
		}
	}
	return definitions, append(zero, "next(x) - "+x, "next(y) - "+y)
}
