package linear_test

import (
	"fmt"
	"log"

	"github.com/algent/algent/polyring"
	"github.com/algent/algent/polyring/linear"
)

// The values of 1, n, n² and (n+1)² at successive n reveal the relation among them.
func ExampleEchelon() {
	f, err := polyring.NewField(101)
	if err != nil {
		log.Fatal(err)
	}
	values := func(n int64) []polyring.Elem {
		return []polyring.Elem{f.One(), f.FromInt(n), f.FromInt(n * n), f.FromInt((n + 1) * (n + 1))}
	}
	span := linear.NewEchelon(f)
	for n := int64(0); span.Add(values(n)); n++ {
		fmt.Println("rank", span.Rank())
	}
	for _, c := range span.NullSpace(4)[0] {
		fmt.Print(f.Residue(f.Neg(c)), " ")
	}
	// Output:
	// rank 1
	// rank 2
	// rank 3
	// 1 2 1 100
}
