//go:build slow

package solve_test

import (
	"flag"
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/algent/algent/entropy/solve"
	"github.com/algent/algent/kahanmap"
)

// plantedFields have integrable Kahan maps for every h. Each is given by the coefficients of
// x², xy, y², x, y and 1 in x' and then in y'.
var plantedFields = [][12]int64{
	{3, -4, 3, 1, 2, 1, -3, -6, 2, 5, -1, 2}, // a cubic Hamiltonian
	{1, 0, -1, 0, 0, 0, 0, -2, 0, 0, 0, 0},   // Nahm's, of tetrahedral symmetry
	{2, 0, -12, 0, 0, 0, 0, -6, -4, 0, 0, 0}, // of octahedral symmetry
	{2, 0, -1, 0, 0, 0, 0, -10, 1, 0, 0, 0},  // of icosahedral symmetry
	{0, 1, 0, 1, 0, 0, 0, 1, 0, 0, 1, 0},     // Lotka and Volterra's, with equal rates
}

// plantedFamily returns a family, and the settings at which it is one of the fields after a
// random affine change of variables. Each parameter adds a multiple of one random term.
func plantedFamily(seed uint64, parameters []string) (text string, member []string) {
	rng := rand.New(rand.NewPCG(seed, 1))
	small := func() int { return rng.IntN(7) - 3 }
	var a, b, c, d int
	for a*d-b*c == 0 {
		a, b, c, d = small(), small(), small(), small()
	}
	text = fmt.Sprintf("u = (%d)*x + (%d)*y + (%d); v = (%d)*x + (%d)*y + (%d)\n", a, b, small(), c, d, small())
	field := plantedFields[seed%uint64(len(plantedFields))]
	for i, name := range []string{"f", "g"} {
		text += name + " = 0"
		for j, term := range []string{"u^2", "u*v", "v^2", "u", "v", "1"} {
			text += fmt.Sprintf(" + (%d)*%s", field[6*i+j], term)
		}
		text += "\n"
	}
	rates := []string{
		fmt.Sprintf("x' = ((%d)*f - (%d)*g)/(%d)", d, b, a*d-b*c),
		fmt.Sprintf("y' = ((%d)*g - (%d)*f)/(%d)", a, c, a*d-b*c),
	}
	for i, place := range rng.Perm(12)[:len(parameters)] {
		value := fmt.Sprintf("%d/%d", rng.IntN(41)-20, 1+rng.IntN(5))
		rates[place/6] += fmt.Sprintf(" + (%s - (%s))*%s", parameters[i], value, []string{"x^2", "x*y", "y^2", "x", "y", "1"}[place%6])
		member = append(member, parameters[i]+" = "+value)
	}
	return text + strings.Join(rates, "\n"), member
}

func TestSlowPlantedMembersAreFound(t *testing.T) {
	for seed := range uint64(*plantedCount) {
		seed += *plantedSeed
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			parameters := []string{"a", "b", "c", "d"}[:3+seed%2]
			text, member := plantedFamily(seed, parameters)
			system := mustParse(t, text, kahanmap.Options{})
			c := mustClassify(t, system, parameters, solve.Options{})
			if !isInIntegrableFamily(t, system, c, member) {
				t.Errorf("%s\n%v is in none of %s", text, member, integrableFamilies(c))
			}
			checkTree(t, system, c)
			t.Logf("complete: %t %v", c.Complete, c.Unresolved)
		})
	}
}

var (
	plantedSeed  = flag.Uint64("planted-seed", 2, "the first seed of the planted families")
	plantedCount = flag.Int("planted-count", 3, "how many families to plant")
)
