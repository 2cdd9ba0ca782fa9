package polyring

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"
)

// The primes have 2^23, 2^8 and 2 in p-1: one block, many blocks, no transform.
var testPrimes = []uint32{998244353, 1073736449, 1073741783}

func ringOf(t testing.TB, p uint32) *Ring {
	f, err := NewField(p)
	if err != nil {
		t.Fatal(err)
	}
	return NewRing(f)
}

// everyRing runs a property with the tuned cutoffs, and with cutoffs so low
// that small inputs reach the recursions.
func everyRing(t *testing.T, primes []uint32, property func(*testing.T, *Ring, *rand.Rand)) {
	for _, p := range primes {
		for _, low := range []bool{false, true} {
			t.Run(fmt.Sprint(p, low), func(t *testing.T) {
				r := ringOf(t, p)
				if low {
					r.cutoffs = cutoffs{transform: 2, newton: 2, halfGCD: 1}
				}
				property(t, r, rand.New(rand.NewPCG(uint64(p), 1)))
			})
		}
	}
}

func randomPoly(r *Ring, rng *rand.Rand, degree int) Poly {
	a := make(Poly, degree+1)
	for i := range a {
		a[i] = r.Random(rng)
	}
	return a
}

func plainProduct(r *Ring, a, b Poly) Poly {
	c := make(Poly, len(a)+len(b))
	for i := range a {
		for j := range b {
			c[i+j] = r.Add(c[i+j], r.Mul(a[i], b[j]))
		}
	}
	return c.Trim()
}

func TestFieldMatchesIntegers(t *testing.T) {
	everyRing(t, testPrimes, func(t *testing.T, r *Ring, rng *rand.Rand) {
		p := int64(r.Prime())
		for range 1000 {
			a, b := 1+rng.Int64N(p-1), rng.Int64N(p)
			x, y := r.FromInt(a-3*p), r.FromInt(b)
			if int64(r.Residue(r.Mul(x, y))) != a*b%p || int64(r.Residue(r.Sub(x, y))) != (a-b+p)%p || r.Mul(x, r.Inv(x)) != r.One() {
				t.Fatalf("wrong arithmetic on %d and %d", a, b)
			}
		}
	})
	for _, p := range []uint32{0, 1, 2, 9, 1<<31 - 1} {
		if _, err := NewField(p); err == nil {
			t.Errorf("NewField accepts %d", p)
		}
	}
}

func TestNewFieldKnowsPrimes(t *testing.T) {
	// These pass the test of Miller and Rabin for the bases 2; 2 and 3; 2, 3 and 5; 2 and 7.
	candidates := []uint32{2047, 1373653, 25326001, 314821}
	for n := uint32(3); n < 5000; n += 2 {
		candidates = append(candidates, n, 1<<30-n)
	}
	for _, n := range candidates {
		if _, err := NewField(n); (err == nil) != big.NewInt(int64(n)).ProbablyPrime(0) {
			t.Errorf("NewField(%d): %v", n, err)
		}
	}
}

func TestProductAndDivision(t *testing.T) {
	everyRing(t, testPrimes, func(t *testing.T, r *Ring, rng *rand.Rand) {
		for i := range 60 {
			m, n := rng.IntN(600), rng.IntN(600)
			if i%2 == 0 {
				m, n = 128+i%7, 128 // just over a power of two
			}
			a, b, rest := randomPoly(r, rng, m), randomPoly(r, rng, n), randomPoly(r, rng, n-1)
			clear(a[:min(m, i%3*4)])
			product := r.Product(a, b)
			if !slices.Equal(product, plainProduct(r, a, b)) {
				t.Fatalf("wrong product of degrees %d and %d", m, n)
			}
			q, remainder := r.DivMod(r.Sum(product, rest), b)
			if !slices.Equal(q, a) || !slices.Equal(remainder, rest) || !slices.Equal(r.Quotient(r.Sum(product, rest), b), a) {
				t.Fatalf("wrong division of degrees %d and %d", m, n)
			}
		}
	})
}

func TestEvaluateAndInterpolate(t *testing.T) {
	everyRing(t, testPrimes[:2], func(t *testing.T, r *Ring, rng *rand.Rand) {
		for n := 16; n <= 1024; n *= 2 {
			start, a := n*rng.IntN(40), randomPoly(r, rng, n-1+n*rng.IntN(2)*3/2)
			x, values := make([]Elem, n), make([]Elem, n)
			r.Points(x, start)
			r.Evaluate(values, a, start)
			for i := range x {
				if values[i] != r.At(a, x[i]) {
					t.Fatalf("wrong value %d of %d from %d", i, n, start)
				}
			}
			r.Interpolate(values, start)
			if len(a) == n && !slices.Equal(values, a) {
				t.Fatalf("wrong interpolant on %d points from %d", n, start)
			}
		}
	})
}

// Random polynomials give only linear quotients, so these are built backwards.
func TestGCDWithLongQuotients(t *testing.T) {
	everyRing(t, testPrimes, func(t *testing.T, r *Ring, rng *rand.Rand) {
		for i := range 40 {
			gcd := r.Monic(randomPoly(r, rng, rng.IntN(50)))
			a, b := gcd, Poly(nil)
			for range 1 + i*3 {
				a, b = r.Sum(r.Product(randomPoly(r, rng, 1+rng.IntN(1+rng.IntN(40))), a), b), a
			}
			if !slices.Equal(r.GCD(a, b), gcd) {
				t.Fatalf("wrong gcd at degree %d", a.Degree())
			}
			bound := rng.IntN(len(a))
			m, c, d := r.reduce(a, b, bound)
			want, wantC, wantD := r.euclid(a, b, bound)
			if !slices.Equal(c, wantC) || !slices.Equal(d, wantD) || !slices.EqualFunc(m[:], want[:], slices.Equal) {
				t.Fatalf("half-GCD differs from Euclid at degree %d, bound %d", a.Degree(), bound)
			}
		}
		power := shifted(Poly{r.one}, 512)
		if g := r.GCD(r.Sum(power, Poly{r.one}), r.Difference(power, Poly{r.one})); g.Degree() != 0 {
			t.Errorf("gcd(t^512 + 1, t^512 - 1) has degree %d", g.Degree())
		}
	})
}

func TestResultantIsProductOverRoots(t *testing.T) {
	everyRing(t, testPrimes[:1], func(t *testing.T, r *Ring, rng *rand.Rand) {
		for range 200 {
			a, b, want := Poly{r.one}, append(randomPoly(r, rng, rng.IntN(9)), make(Poly, rng.IntN(3))...), r.one
			for range rng.IntN(9) {
				root := r.Random(rng)
				a, want = r.Product(a, Poly{r.Neg(root), r.one}), r.Mul(want, r.At(b, root))
			}
			if got := r.Resultant(a, b); got != want {
				t.Fatalf("resultant of degrees %d and %d is wrong", a.Degree(), len(b)-1)
			}
		}
		if r.Resultant([]Elem{r.one, 0}, []Elem{5, 7, 0}) != 0 {
			t.Error("a common root at infinity is missed")
		}
	})
}

func TestFactors(t *testing.T) {
	everyRing(t, testPrimes, func(t *testing.T, r *Ring, rng *rand.Rand) {
		for range 10 {
			a, root := r.Monic(randomPoly(r, rng, 1+rng.IntN(14))), r.Random(rng)
			a = r.Product(a, Poly{r.Neg(root), r.one})
			product := Poly{r.one}
			for _, f := range r.Factors(r.Product(a, a)) {
				product = r.Product(product, f)
				if len(r.Factors(f)) != 1 {
					t.Fatal("a factor splits further")
				}
			}
			if !slices.Equal(product, a) || !slices.Contains(r.Roots(a), root) {
				t.Fatal("the factors do not make up the polynomial")
			}
		}
	})
}

func benchmarkSizes(b *testing.B, sizes []int, prepare func(r *Ring, x, y Poly) func()) {
	for _, n := range sizes {
		b.Run(fmt.Sprint(n), func(b *testing.B) {
			r, rng := ringOf(b, testPrimes[0]), rand.New(rand.NewPCG(1, 1))
			run := prepare(r, randomPoly(r, rng, n), randomPoly(r, rng, n))
			for b.Loop() {
				run()
			}
		})
	}
}

func BenchmarkProduct(b *testing.B) {
	benchmarkSizes(b, []int{7, 12, 13, 15, 100, 1 << 16}, func(r *Ring, x, y Poly) func() { return func() { r.Product(x, y) } })
}

func BenchmarkDivMod(b *testing.B) {
	benchmarkSizes(b, []int{100, 390, 410, 1 << 14}, func(r *Ring, x, y Poly) func() {
		x = r.Product(x, x)
		return func() { r.DivMod(x, y) }
	})
}

func BenchmarkGCD(b *testing.B) {
	benchmarkSizes(b, []int{200, 9900, 10100, 1 << 16}, func(r *Ring, x, y Poly) func() { return func() { r.GCD(x, y) } })
}
