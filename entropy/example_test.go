package entropy_test

import (
	"context"
	"fmt"
	"log"

	"github.com/algent/algent/entropy"
	"github.com/algent/algent/kahanmap"
)

func ExampleAnalyze() {
	top, err := kahanmap.Parse("x' = a y z; y' = b z x; z' = c x y", kahanmap.Options{})
	if err != nil {
		log.Fatal(err)
	}
	result, err := entropy.Analyze(context.Background(), top, entropy.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(result.Degrees[:6], result.Verdict, result.Growth.ClosedForm)
	// Output: [1 3 9 19 33 51] polynomial d_n = 2n^2 + 1
}

func ExampleAnalyze_options() {
	system, err := kahanmap.Parse("x[n+1] + x[n-1] = x[n] + a/x[n]^2", kahanmap.Options{Set: []string{"a = 1/3"}})
	if err != nil {
		log.Fatal(err)
	}
	result, err := entropy.Analyze(context.Background(), system, entropy.Options{Steps: new(40), Digits: 12})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(result.Verdict, result.Growth.MinimalPolynomial, result.Growth.Entropy)
	// Output: exponential x^2 - 3*x + 1 0.962423650119
}

func ExampleAnalyze_proof() {
	lorenz, err := kahanmap.Parse("x' = s (y - x); y' = x (r - z) - y; z' = x y - b z", kahanmap.Options{})
	if err != nil {
		log.Fatal(err)
	}
	result, err := entropy.Analyze(context.Background(), lorenz, entropy.Options{Steps: new(3)})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(result.Proved, result.Growth.ClosedForm)
	fmt.Println("by a certificate modulo", result.Certificate.Prime)
	// Output:
	// formula d_n = 3^n
	// by a certificate modulo 7
}

func ExampleAnalyze_oneInitialValue() {
	system, err := kahanmap.Parse("x[n+1] + x[n-1] = x[n] + a/x[n]^2", kahanmap.Options{})
	if err != nil {
		log.Fatal(err)
	}
	result, err := entropy.Analyze(context.Background(), system, entropy.Options{Steps: new(5), In: "x[n]"})
	if err != nil {
		log.Fatal(err)
	}
	for i, name := range system.Describe().Variables {
		fmt.Println(name, result.DegreesIn.Degrees[i])
	}
	// Output:
	// x[n-1] [0 1 3 8 23 61]
	// x[n] [1 3 8 23 61 160]
}
