package singularity

import (
	"math/big"
	"slices"
	"testing"
)

func TestSimpleConstants(t *testing.T) {
	in := instanceOf(t, eulerTop, 1)
	c := newConstants(in)
	for want, constant := range map[string]simple{
		"-7/25":    {fraction: big.NewRat(-7, 25)},
		"2/h":      {fraction: big.NewRat(2, 1), exponents: []int{0, 0, 0, -1}},
		"-b/(3*a)": {fraction: big.NewRat(-1, 3), exponents: []int{-1, 1, 0, 0}},
		"c/h^2":    {fraction: big.NewRat(1, 1), exponents: []int{0, 0, 1, -2}},
		"const":    {fraction: big.NewRat(1, 1), exponents: []int{1, 1, 1, 1}},
	} {
		if got := c.text(constant.at(in.Point, c.names)); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}

// Kovalevskaya's system has a hyperplane for each variable, and one more.
func TestEquationsFromCoefficients(t *testing.T) {
	c := counterOf(t, instanceOf(t, "x' = x*(y + z - x); y' = y*(z + x - y); z' = z*(x + y - z)", 1), ample)
	j, err := c.jacobianAt(0)
	if err != nil {
		t.Fatal(err)
	}
	var got []string
	for _, e := range j.components {
		if _, err := c.expandWithin(e.owner, 1, workForEquation); err != nil {
			t.Fatal(err)
		}
		got = append(got, c.recognize(e.Expanded))
		// Simple coefficients are not enough.
		wrong := slices.Clone(e.Expanded)
		wrong[0].Coefficient = c.ring.Add(wrong[0].Coefficient, wrong[0].Coefficient)
		if equation := c.recognize(wrong); equation != "" {
			t.Errorf("%s is accepted", equation)
		}
	}
	slices.Sort(got)
	want := []string{"3*h*x - h*y - h*z + 2 = 0", "h*x + h*y + h*z - 2 = 0", "h*x + h*y - 3*h*z - 2 = 0", "h*x - 3*h*y + h*z - 2 = 0"}
	if !slices.Equal(got, want) {
		t.Errorf("got %q", got)
	}
}

func TestEquationsFromSubsystems(t *testing.T) {
	c := counterOf(t, instanceOf(t, twoTops, 1), ample)
	if _, reason := c.Degrees(t.Context(), 5); reason != nil {
		t.Fatal(reason)
	}
	all, err := c.Explain()
	if err != nil || len(all) != 5 || slices.ContainsFunc(all, isSought) {
		t.Errorf("got %+v, %v", all, err)
	}
}
