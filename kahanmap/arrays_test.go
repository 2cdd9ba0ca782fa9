package kahanmap_test

import (
	"errors"
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/algent/algent/kahanmap"
)

// numbers is the plain twin of an array: a matrix of fractions.
type numbers [][]*big.Rat

func tabulate(rows, columns int, entry func(i, j int) *big.Rat) numbers {
	m := make(numbers, rows)
	for i := range m {
		for j := range columns {
			m[i] = append(m[i], entry(i, j))
		}
	}
	return m
}

func sumOf(count int, term func(k int) *big.Rat) *big.Rat {
	sum := new(big.Rat)
	for k := range count {
		sum.Add(sum, term(k))
	}
	return sum
}

func times(a, b *big.Rat) *big.Rat { return new(big.Rat).Mul(a, b) }
func minus(a, b *big.Rat) *big.Rat { return new(big.Rat).Sub(a, b) }
func whole(k int) *big.Rat         { return big.NewRat(int64(k), 1) }

func (m numbers) times(other numbers) numbers {
	return tabulate(len(m), len(other[0]), func(i, j int) *big.Rat {
		return sumOf(len(other), func(k int) *big.Rat { return times(m[i][k], other[k][j]) })
	})
}

// eliminate returns the determinant and the inverse, by Gauss and Jordan.
func (m numbers) eliminate() (det *big.Rat, inverse numbers) {
	n := len(m)
	rows := tabulate(n, 2*n, func(i, j int) *big.Rat {
		if j < n {
			return m[i][j]
		}
		return whole(1 - min(max(j-n-i, i+n-j), 1))
	})
	det = whole(1)
	for k := range n {
		found := slices.IndexFunc(rows[k:], func(row []*big.Rat) bool { return row[k].Sign() != 0 })
		if found < 0 {
			return whole(0), nil
		}
		if found > 0 {
			rows[k], rows[k+found] = rows[k+found], rows[k]
			det.Neg(det)
		}
		det = times(det, rows[k][k])
		pivot := tabulate(1, 2*n, func(_, j int) *big.Rat { return new(big.Rat).Quo(rows[k][j], rows[k][k]) })[0]
		rows = tabulate(n, 2*n, func(i, j int) *big.Rat { return minus(rows[i][j], times(rows[i][k], pivot[j])) })
		rows[k] = pivot
	}
	return det, tabulate(n, n, func(i, j int) *big.Rat { return rows[i][n+j] })
}

func (m numbers) String() string {
	var rows []string
	for _, row := range m {
		var entries []string
		for _, entry := range row {
			entries = append(entries, entry.RatString())
		}
		rows = append(rows, "["+strings.Join(entries, ", ")+"]")
	}
	return "[" + strings.Join(rows, ", ") + "]"
}

// An arrayDrawer draws formulas, with their values, and the lines and settings that they need.
type arrayDrawer struct {
	*rand.Rand
	lines, set []string
}

func (d *arrayDrawer) small() *big.Rat { return whole(d.IntN(11) - 5) }

func (d *arrayDrawer) name() string {
	return "M" + string(rune('a'+len(d.lines)%26)) + string(rune('a'+len(d.lines)/26))
}

func (d *arrayDrawer) leaf(rows, columns int) (string, numbers) {
	m := tabulate(rows, columns, func(int, int) *big.Rat { return d.small() })
	declaration := fmt.Sprintf("matrix(%d, %d)", rows, columns)
	switch kind := d.IntN(5); {
	case kind == 0:
		return m.String(), m
	case kind == 1 && rows == columns:
		declaration = fmt.Sprintf("symmetric(%d)", rows)
		m = tabulate(rows, rows, func(i, j int) *big.Rat { return m[min(i, j)][max(i, j)] })
	case kind == 2 && rows == columns && rows > 1:
		declaration = fmt.Sprintf("skew(%d)", rows)
		m = tabulate(rows, rows, func(i, j int) *big.Rat { return minus(m[i][j], m[j][i]) })
	case kind == 3 && rows == columns:
		declaration = fmt.Sprintf("diagonal(%d)", rows)
		m = tabulate(rows, rows, func(i, j int) *big.Rat { return times(m[i][j], whole(1-min(max(i-j, j-i), 1))) })
	case columns == 1:
		declaration = fmt.Sprintf("vector(%d)", rows)
	}
	name := d.name()
	d.lines = append(d.lines, name+" = "+declaration)
	d.set = append(d.set, name+" = "+m.String())
	return name, m
}

func (d *arrayDrawer) formula(rows, columns, depth int) (string, numbers) {
	if depth == 0 {
		return d.leaf(rows, columns)
	}
	inner := 1 + d.IntN(3)
	a, x := d.formula(rows, columns, depth-1)
	switch kind := d.IntN(8); {
	case kind == 0:
		b, y := d.formula(rows, columns, depth-1)
		return "(-" + a + " - " + b + ")", tabulate(rows, columns, func(i, j int) *big.Rat { return minus(times(x[i][j], whole(-1)), y[i][j]) })
	case kind == 1:
		b, y := d.formula(columns, rows, depth-1)
		return "transpose(" + b + ")", tabulate(rows, columns, func(i, j int) *big.Rat { return y[j][i] })
	case kind == 2:
		b, y := d.number(depth - 1)
		return "(" + b + "*" + a + "/2)", tabulate(rows, columns, func(i, j int) *big.Rat { return times(x[i][j], times(y, big.NewRat(1, 2))) })
	case kind == 3 && rows == columns:
		if _, inverse := x.eliminate(); inverse != nil {
			return "inverse(" + a + ")", inverse
		}
	case kind == 4 && rows == columns:
		return "(" + a + ")^3", x.times(x).times(x)
	case kind >= 5 && rows == 3 && columns == 1:
		b, y := d.formula(3, 1, depth-1)
		return "cross(" + a + ", " + b + ")", tabulate(3, 1, func(i, _ int) *big.Rat {
			return minus(times(x[(i+1)%3][0], y[(i+2)%3][0]), times(x[(i+2)%3][0], y[(i+1)%3][0]))
		})
	case kind >= 6 && columns == 1:
		return d.gradientAt(a, x)
	}
	a, x = d.formula(rows, inner, depth-1)
	b, y := d.formula(inner, columns, depth-1)
	return "(" + a + "*" + b + ")", x.times(y)
}

// gradientAt draws a general quadratic, whose gradient a central difference gives exactly.
func (d *arrayDrawer) gradientAt(point string, x numbers) (string, numbers) {
	n := len(x)
	name := d.name()
	d.lines = append(d.lines, fmt.Sprintf("%[1]s(u) = polynomial(2, u); %[1]sG(u) = grad(%[1]s(u), u); %[1]sV = %[1]sG(%s)", name, point))
	c := tabulate(n+1, n, func(int, int) *big.Rat { return d.small() }) // the last row is the linear part
	for i := range n {
		d.set = append(d.set, fmt.Sprintf("%s[%d] = %s", name, i+1, c[n][i].RatString()))
		for j := i; j < n; j++ {
			d.set = append(d.set, fmt.Sprintf("%s[%d, %d] = %s", name, i+1, j+1, c[i][j].RatString()))
		}
	}
	at := func(moved, by int) *big.Rat {
		u := slices.Concat(x...)
		u[moved] = minus(u[moved], whole(-by))
		return sumOf(n, func(i int) *big.Rat {
			row := sumOf(n-i, func(k int) *big.Rat { return times(c[i][i+k], u[i+k]) })
			return times(u[i], row.Add(row, c[n][i]))
		})
	}
	return name + "V", tabulate(n, 1, func(i, _ int) *big.Rat { return times(minus(at(i, 1), at(i, -1)), big.NewRat(1, 2)) })
}

func (d *arrayDrawer) number(depth int) (string, *big.Rat) {
	n := 1 + d.IntN(3)
	a, x := d.formula(n, n, depth)
	switch d.IntN(4) {
	case 0:
		return "trace(" + a + ")", sumOf(n, func(k int) *big.Rat { return x[k][k] })
	case 1:
		det, _ := x.eliminate()
		return "det(" + a + ")", det
	case 2:
		text := fmt.Sprintf("sum(i*product((%s)[i, j], j = i+1..%d), i = 1..%[2]d)", a, n)
		return text, sumOf(n, func(i int) *big.Rat {
			product := whole(i + 1)
			for _, entry := range x[i][i+1:] {
				product = times(product, entry)
			}
			return product
		})
	}
	u, y := d.formula(n, 1, depth)
	v, z := d.formula(n, 1, depth)
	return "dot(" + u + ", " + v + ")", sumOf(n, func(k int) *big.Rat { return times(y[k][0], z[k][0]) })
}

func TestExpansionsAgreeWithNumbers(t *testing.T) {
	for seed := range uint64(300) {
		d := arrayDrawer{Rand: rand.New(rand.NewPCG(seed, 0))}
		rows, columns := 1+d.IntN(3), 1+d.IntN(3)
		formula, want := d.formula(rows, columns, 1+d.IntN(2))
		i, j := d.IntN(rows), d.IntN(columns)
		text := strings.Join(d.lines, "\n") + fmt.Sprintf("\nz[k]' = (%s)[%d, %d]*z[k]^2, k = 1..1", formula, i+1, j+1)
		plain := fmt.Sprintf("z1' = (%s)*z1^2", want[i][j].RatString())
		if expanded(t, text, kahanmap.Options{Set: d.set}) != expanded(t, plain, kahanmap.Options{}) {
			t.Errorf("seed %d: with %q,\n%s\nis not %s", seed, d.set, text, plain)
		}
	}
}

func TestChainsAgreeWithLoops(t *testing.T) {
	for seed := range uint64(60) {
		rng := rand.New(rand.NewPCG(seed, 1))
		first, size := rng.IntN(3)-1, 2+rng.IntN(3)
		twist := []int{1, -1, 2}[rng.IntN(3)]
		a, b := rng.IntN(13)-6, rng.IntN(13)-6
		text := fmt.Sprintf("x[i][n+1] = x[i][n]^3 + i*x[i%+d][n]*x[i%+d][n], i = %d..%[3]d+N-1\nx[i+N] = %d*x[i]", a, b, first, twist)
		site := func(i int) string {
			factor := whole(1)
			for ; i < first; i += size {
				factor.Quo(factor, whole(twist))
			}
			for ; i >= first+size; i -= size {
				factor.Mul(factor, whole(twist))
			}
			return "(" + factor.RatString() + ")*" + strings.ReplaceAll(fmt.Sprintf("x%d[n]", i), "-", "_m")
		}
		var loops []string
		for i := first; i < first+size; i++ {
			next := strings.ReplaceAll(strings.TrimPrefix(site(i), "(1)*"), "[n]", "[n+1]")
			loops = append(loops, fmt.Sprintf("%s = %s^3 + (%d)*%s*%s", next, site(i), i, site(i+a), site(i+b)))
		}
		plain := strings.Join(loops, "\n")
		if expanded(t, text, kahanmap.Options{Set: []string{fmt.Sprint("N = ", size)}}) != expanded(t, plain, kahanmap.Options{}) {
			t.Errorf("seed %d: with N = %d,\n%s\nis not\n%s", seed, size, text, plain)
		}
	}
}

const suslov = "N = 2; x = vector(N); J = skew(N); l = form(1, x); H = form(2, x); x' = l*J*grad(H, x)"

func TestSettingsOfArrays(t *testing.T) {
	const written = "x = [u, v]; K = [[0, 1], [a, 0]]; x' = u*K*x"
	const chain = "x[i]' = a[i]*x[i+1]^2, i = 1..2; x[3] = 0"
	for _, c := range []struct{ text, set, means string }{
		{suslov, "J = [[0, 2], [-2, 0]]|H = x1*x2|l = 1", "x1' = 2*x1; x2' = -2*x2"},
		{suslov, "J[2, 1] = 3|H = dot(x, x)|l[2] = 0", "x1' = -6*l1*x1*x2; x2' = 6*l1*x1^2"},
		{suslov, "J = 0|J1_2 = 1|H = x1|l = x2", "x1' = 0; x2' = -x2"},
		{suslov, "J = 0|J = generic|H = x1|l = x2", "x1' = 0; x2' = -J1_2*x2"},
		{suslov, "N = 1|J = matrix(1, 1)", "x1' = 2*l1*J1_1*H1_1*x1^2"},
		{suslov, `J = \begin{pmatrix} 0 & t \\ -t & 0 \end{pmatrix}|H = x_1|l = 1`, "x1' = 0; x2' = -t"},
		{written, "K = identity(2)", "u' = u^2; v' = u*v"},
		{written, "K[1, 2] = 5|a = 2", "u' = 5*u*v; v' = 2*u^2"},
		{written, "K = generic", "u' = u*(K1_1*u + K1_2*v); v' = u*(a*u + K2_2*v)"},
		{chain, "a = [2, 3]|x[3] = c", "x1' = 2*x2^2; x2' = 3*c^2"},
		{chain, "a[i] = i, i = 1..2|x3 = 1", "x1' = x2^2; x2' = 2"},
	} {
		if expanded(t, c.text, kahanmap.Options{Set: strings.Split(c.set, "|")}) != expanded(t, c.means, kahanmap.Options{}) {
			t.Errorf("%s with %s is not %s", c.text, c.set, c.means)
		}
	}
	for set, want := range map[string]string{
		"J = [[0, 1], [1, 0]]": "J does not keep its shape",
		"J = [1, 2]":           "J is a 2×2 matrix, but this is a column of 2",
		"J[1, 1] = 1":          "J[1, 1] is 0 by the shape of J",
		"J[1, 3] = 1":          "the system has no parameter J1_3",
		"K = [1, 2]":           "the system has no vector or matrix K",
		"x = [1, 2]":           "x1 is a variable",
		"N = 65":               "the limit is dimension 64",
	} {
		if got := refusal(t, suslov, kahanmap.Options{Set: []string{set}}); !strings.Contains(got, want) {
			t.Errorf("%s is refused with %q, want %q", set, got, want)
		}
	}
}

func TestSizesAndEntries(t *testing.T) {
	system := parse(t, suslov+" + b(t); b = vector(N)", kahanmap.Options{Set: []string{"N = 3", "J = 0"}})
	if d := system.Describe(); !slices.Equal(d.Sizes, []string{"N"}) || d.Parameters["N"] != "3" || len(d.Variables) != 3 {
		t.Errorf("got %+v", d)
	}
	for name, want := range map[string]string{"J": "J1_2 J1_3 J2_3", "l": "l1 l2 l3", "b": "b1(t) b2(t) b3(t)", "x": "", "h": "", "J[1, 2]": ""} {
		if got := strings.Join(system.Entries(name), " "); got != want {
			t.Errorf("%s has the entries %q, want %q", name, got, want)
		}
	}
	if name, ok := system.FunctionName("b[2]"); !ok || name != "b2(t)" {
		t.Errorf("b[2] is the function %q", name)
	}
	var size *kahanmap.SizeError
	if _, err := system.With("N = generic"); !errors.As(err, &size) || size.Name != "N" {
		t.Errorf("a generic size gives %v", err)
	}
}
