package polyring_test

import (
	"context"
	"fmt"
	"log"

	"github.com/algent/algent/polyring"
)

func Example() {
	f, err := polyring.NewField(998244353)
	if err != nil {
		log.Fatal(err)
	}
	ring := polyring.NewRing(f)
	a := polyring.Poly{f.FromInt(6), f.FromInt(-5), f.One()} // t^2 - 5t + 6
	b := polyring.Poly{f.FromInt(-9), 0, f.One()}            // t^2 - 9
	for _, root := range ring.Roots(ring.GCD(a, b)) {
		fmt.Println("common root:", f.Residue(root))
	}
	// Output: common root: 3
}

// The values of t^300 - 1 and t^200 - 1 show that a factor of degree 100 cancels.
func ExampleRing_RationalDegree() {
	f, err := polyring.NewField(998244353)
	if err != nil {
		log.Fatal(err)
	}
	ring := polyring.NewRing(f)
	sample := func(u, v []polyring.Elem, start int) {
		ring.Points(u, start)
		for i, point := range u {
			t := f.Add(point, f.FromInt(12345)) // the points themselves are roots of unity
			u[i] = f.Sub(f.Pow(t, 300), f.One())
			v[i] = f.Sub(f.Pow(t, 200), f.One())
		}
	}
	const guess, limit = 300, 1000
	fmt.Println(ring.RationalDegree(context.Background(), sample, guess, limit))
	// Output: 200 <nil>
}
