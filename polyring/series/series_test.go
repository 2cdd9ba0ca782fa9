package series_test

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/algent/algent/polyring"
	"github.com/algent/algent/polyring/series"
)

// plain is the twin of a series: all its terms up to some length, each reduced by the modulus.
type plain []polyring.Poly

const plainLength = 48

type twins struct {
	base    *polyring.Ring
	modulus polyring.Poly
	ring    *series.Ring
	rng     *rand.Rand
}

func newTwins(t testing.TB, prime uint32, width int) twins {
	f, err := polyring.NewField(prime)
	if err != nil {
		t.Fatal(err)
	}
	w := twins{base: polyring.NewRing(f), rng: rand.New(rand.NewPCG(1, uint64(width)))}
	for w.modulus == nil || w.base.Factors(w.modulus)[0].Degree() < width {
		w.modulus = append(w.random(width), f.One())
	}
	w.ring = series.NewRing(w.base, w.modulus)
	return w
}

func (w twins) random(n int) polyring.Poly {
	p := make(polyring.Poly, n)
	for i := range p {
		p[i] = w.base.FromInt(w.rng.Int64())
	}
	return p
}

// draw returns a series that knows only some of the terms of its twin.
func (w twins) draw() (series.Series, plain) {
	terms := make(plain, plainLength)
	for i := w.rng.IntN(3); i < len(terms); i++ {
		terms[i] = w.random(w.ring.Width()).Trim()
	}
	return w.ring.New(terms, 1+w.rng.IntN(20)), terms
}

func (w twins) combine(a plain, c int64, b plain) plain {
	sum := make(plain, plainLength)
	for i := range sum {
		sum[i] = w.base.Combine(w.base.One(), a[i], w.base.FromInt(c), b[i])
	}
	return sum
}

func (w twins) product(a, b plain) plain {
	product := make(plain, plainLength)
	for i, x := range a {
		for j, y := range b[:plainLength-i] {
			product[i+j] = w.base.Sum(product[i+j], w.base.Remainder(w.base.Product(x, y), w.modulus))
		}
	}
	return product
}

// known returns how many terms from ε^0 on a series knows, after checking them.
func (w twins) known(t *testing.T, got series.Series, want plain) int {
	t.Helper()
	for k := range want {
		term, ok := w.ring.Term(got, k)
		if !ok {
			return k
		}
		if !slices.Equal(term, want[k]) {
			t.Fatalf("term %d is %v, want %v", k, term, want[k])
		}
	}
	return len(want)
}

// A small prime makes terms cancel often.
func TestArithmeticAgainstAllTerms(t *testing.T) {
	for width := 1; width <= 3; width++ {
		w := newTwins(t, 5, width)
		for range 60 {
			a, plainA := w.draw()
			b, plainB := w.draw()
			both := min(w.known(t, a, plainA), w.known(t, b, plainB))
			sum := w.known(t, w.ring.Sum(a, w.ring.Scale(w.base.FromInt(2), b)), w.combine(plainA, 2, plainB))
			difference := w.known(t, w.ring.Difference(a, b), w.combine(plainA, -1, plainB))
			if sum != both || difference != both {
				t.Fatalf("%d terms of both give %d of the sum and %d of the difference", both, sum, difference)
			}
			product := w.ring.Product(a, b)
			w.known(t, product, w.product(plainA, plainB))
			if w.ring.Known(product) != min(w.ring.Known(a), w.ring.Known(b)) {
				t.Fatal("a product lost terms")
			}
			if w.ring.Known(a) == 0 {
				continue
			}
			one := make(plain, plainLength)
			one[0] = polyring.Poly{w.base.One()}
			if w.known(t, w.ring.Product(a, w.ring.Inverse(a)), one) != w.ring.Known(a) {
				t.Fatal("an inverse lost terms")
			}
		}
	}
}

func TestOrdersOutgrowAWord(t *testing.T) {
	w := newTwins(t, 5, 1)
	one := w.ring.New([]polyring.Poly{{w.base.One()}}, 4)
	power := w.ring.New([]polyring.Poly{nil, {w.base.One()}}, 4)
	for range 100 {
		power = w.ring.Product(power, power)
	}
	order, known := power.Order()
	if !known || order.Big().Cmp(new(big.Int).Lsh(big.NewInt(1), 100)) != 0 {
		t.Errorf("the order is %v, %v", order, known)
	}
	third, exact := order.Times(3).Plus(series.NewOrder(6)).Over(3)
	if !exact || third.Minus(order).AtMost(10) != 2 || order.AtMost(10) != 10 || order.Times(-1).Sign() != -1 {
		t.Errorf("(3·2^100 + 6)/3 is %v, %v", third, exact)
	}
	bound, known := w.ring.Difference(w.ring.Sum(one, power), one).Order()
	if known || bound.Compare(series.NewOrder(4)) != 0 {
		t.Errorf("a term beyond the precision has the order %v, %v", bound, known)
	}
}

func BenchmarkProduct(b *testing.B) {
	w := newTwins(b, 998244353, 1)
	for _, n := range []int{4, 8, 10, 12, 16, 256} {
		a := w.ring.New(slices.Repeat([]polyring.Poly{w.random(1)}, n), n)
		b.Run(fmt.Sprint(n), func(b *testing.B) {
			for b.Loop() {
				w.ring.Product(a, a)
			}
		})
	}
}

func Example() {
	f, _ := polyring.NewField(101)
	one := polyring.Poly{f.One()}
	r := series.NewRing(polyring.NewRing(f), polyring.Poly{0, f.One()})
	a := r.New([]polyring.Poly{one, one}, 5)      // 1 + ε + O(ε^5)
	b := r.New([]polyring.Poly{one, one, one}, 5) // 1 + ε + ε² + O(ε^5)
	fmt.Println(r.Inverse(r.Difference(b, a)).Order())
	fmt.Println(r.Difference(a, a).Order())
	// Output:
	// -2 true
	// 5 false
}
