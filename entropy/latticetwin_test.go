package entropy_test

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/algent/algent/entropy"
	"github.com/algent/algent/kahanmap"
	"github.com/algent/algent/polyring"
)

// This file holds the iteration of quad equations against its plain twin, which keeps every
// site of a wide staircase as a fraction of polynomials in lowest terms.

// A quadTerm is a coefficient times powers of the fields at the corners, by field and by 2i + j for u[n+i,m+j].
type quadTerm struct {
	number      int64
	coefficient int // one of twinCoefficients
	powers      [2][4]int
}

var twinCoefficients = []string{"1", "n", "m", "(2 + (-1)^n)", "(2 + (-1)^(n+m))", "(1 - (-1)^m)", "p[n]", "q[m+1]", "a[n,m]"}

const vanishingCoefficient = 5

// A quadSystem has an equation for each field. With two, each is free of the other's corner.
type quadSystem struct {
	equations [][]quadTerm
	corner    int // that those two are for
}

func randomQuadSystem(rng *rand.Rand) quadSystem {
	fields := 1 + rng.IntN(4)/3
	s := quadSystem{equations: make([][]quadTerm, fields), corner: rng.IntN(4)}
	kind := rng.IntN(len(twinCoefficients))
	for own := range fields {
		for range 3 + rng.IntN(4) {
			term := quadTerm{number: 1 + rng.Int64N(3), coefficient: kind * rng.IntN(2)}
			for field := range fields {
				for site := range 4 {
					term.powers[field][site] = rng.IntN(2)
					if fields > 1 && (site == s.corner && field != own || rng.IntN(2) == 0) {
						term.powers[field][site] = 0
					}
				}
			}
			s.equations[own] = append(s.equations[own], term)
		}
	}
	if rng.IntN(3) == 0 {
		s.equations[0][0].powers[0][(s.corner+1)%4] = 2
	}
	return s
}

func (s quadSystem) String() string {
	var equations []string
	for _, terms := range s.equations {
		var texts []string
		for _, term := range terms {
			text := fmt.Sprintf("%d*%s", term.number, twinCoefficients[term.coefficient])
			for field := range s.equations {
				for site, power := range term.powers[field] {
					text += fmt.Sprintf("*%c[n+%d,m+%d]^%d", "uv"[field], site/2, site%2, power)
				}
			}
			texts = append(texts, text)
		}
		equations = append(equations, strings.Join(texts, " + ")+" = 0")
	}
	if len(equations) > 1 { // an equation means the same on any square
		equations[1] = strings.NewReplacer("n", "(n+1)", "m", "(m-3)").Replace(equations[1])
	}
	return strings.Join(equations, "\n")
}

type fraction struct{ num, den polyring.Poly }

type plainLattice struct {
	quadSystem
	*polyring.Ring
	rng   *rand.Rand
	drawn map[string]polyring.Elem
}

func (l *plainLattice) coefficient(term quadTerm, n, m int64) polyring.Elem {
	generic := func(key string) polyring.Elem {
		if l.drawn[key] == 0 {
			l.drawn[key] = l.Randoms(l.rng, 1)[0]
		}
		return l.drawn[key]
	}
	sign := func(k int64) int64 { return 1 - 2*(k&1) }
	values := []polyring.Elem{
		l.One(), l.Add(generic("n"), l.FromInt(n)), l.Add(generic("m"), l.FromInt(m)),
		l.FromInt(2 + sign(n)), l.FromInt(2 + sign(n+m)), l.FromInt(1 - sign(m)),
		generic(fmt.Sprint("p", n)), generic(fmt.Sprint("q", m)), generic(fmt.Sprint("a", n, m)),
	}
	return l.Mul(l.FromInt(term.number), values[term.coefficient])
}

// solve returns a field at the corner of the square (n, m), or false if that is not a function of s.
func (l *plainLattice) solve(own, corner int, known [4][]fraction, n, m int64) (fraction, bool) {
	var highest [2][4]int
	for _, term := range l.equations[own] {
		for field := range l.equations {
			for site, power := range term.powers[field] {
				highest[field][site] = max(highest[field][site], power)
			}
		}
	}
	if highest[own][corner] != 1 {
		return fraction{}, false
	}
	var parts [2]polyring.Poly // without the corner, and with it
	for _, term := range l.equations[own] {
		product := polyring.Poly{l.coefficient(term, n, m)}.Trim()
		for site, values := range known {
			for field, value := range values {
				for k := range highest[field][site] {
					if k < term.powers[field][site] {
						product = l.Product(product, value.num)
					} else {
						product = l.Product(product, value.den)
					}
				}
			}
		}
		parts[term.powers[own][corner]] = l.Sum(parts[term.powers[own][corner]], product)
	}
	if len(parts[0]) == 0 || len(parts[1]) == 0 {
		return fraction{}, false
	}
	common := l.GCD(parts[0], parts[1])
	value := fraction{num: l.Difference(nil, l.Quotient(parts[0], common)), den: l.Quotient(parts[1], common)}
	return value, len(value.num) > 1 || len(value.den) > 1
}

// degrees goes past a degree or to a step. It is nil if some corner is not determined.
func (l *plainLattice) degrees(corner, steps, most int) []int {
	const period = 2
	den := polyring.Poly(l.Randoms(l.rng, 2))
	diagonal := func(length int) (sites [][]fraction) {
		for range length {
			var values []fraction
			for range l.equations {
				values = append(values, fraction{num: l.Randoms(l.rng, 2), den: den})
			}
			sites = append(sites, values)
		}
		return sites
	}
	before, current := diagonal(steps+period+1), diagonal(steps+period)
	alongN, alongM := int64(corner/2*2-1), int64(corner%2*2-1)
	degrees := []int{1}
	for k := 1; k <= steps && degrees[k-1] <= most; k++ {
		next := make([][]fraction, len(current)-1)
		degree := 0
		for i := range next {
			var known [4][]fraction
			known[corner^3], known[corner^2], known[corner^1] = before[i+1], current[i], current[i+1]
			for own := range l.equations {
				value, ok := l.solve(own, corner, known, alongN*int64(i+k-1), -alongM*int64(i))
				if !ok {
					return nil
				}
				next[i] = append(next[i], value)
				degree = max(degree, value.num.Degree(), value.den.Degree())
			}
		}
		before, current = current, next
		degrees = append(degrees, degree)
	}
	return degrees
}

// checkRandomQuads returns how many sequences it compared.
func checkRandomQuads(t *testing.T, seed uint64, count, steps, most int) (compared int) {
	field, err := polyring.NewField(998244353)
	if err != nil {
		t.Fatal(err)
	}
	rng := rand.New(rand.NewPCG(seed, 0))
	for range count {
		s := randomQuadSystem(rng)
		twin := plainLattice{quadSystem: s, Ring: polyring.NewRing(field), rng: rng, drawn: map[string]polyring.Elem{}}
		mayVanish := strings.Contains(s.String(), twinCoefficients[vanishingCoefficient])
		for corner, direction := range []kahanmap.Direction{"--", "-+", "+-", "++"} {
			if len(s.equations) > 1 && corner != s.corner {
				continue
			}
			want := twin.degrees(corner, steps, most)
			system, err := kahanmap.Parse(s.String(), kahanmap.Options{Direction: direction})
			if want == nil {
				// A site may also turn constant later, in a system or at some steps of a period.
				if !errors.Is(err, kahanmap.ErrNoCorner) && len(s.equations) == 1 && !mayVanish {
					t.Errorf("%s\nin the direction %s gives %v", s, direction, err)
				}
				continue
			}
			if err != nil {
				t.Fatalf("%s\nin the direction %s: %v", s, direction, err)
			}
			got := analyze(t, system, entropy.Options{Steps: new(len(want) - 1), Trials: 1, Workers: 1 + compared%2})
			if fmt.Sprint(got.Degrees) != fmt.Sprint(want) {
				t.Errorf("%s\nin the direction %s gives %v, want %v", s, direction, got.Degrees, want)
			}
			if slices.Max(want) > 1 {
				compared++
			}
		}
	}
	return compared
}

func TestQuadsAgreeWithPlainPolynomials(t *testing.T) {
	if compared := checkRandomQuads(t, 1, 60, 7, 50); compared < 100 {
		t.Errorf("only %d sequences were compared", compared)
	}
}
