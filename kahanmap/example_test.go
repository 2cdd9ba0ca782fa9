package kahanmap_test

import (
	"fmt"
	"log"

	"github.com/algent/algent/kahanmap"
)

func ExampleSystem_CheckIntegral() {
	ishii, err := kahanmap.Parse("x' = y; y' = z; z' = 12 x y", kahanmap.Options{})
	if err != nil {
		log.Fatal(err)
	}
	for _, formula := range []string{"z - 6x^2", "z - 6x^2 + (3/2) h^2 y^2"} {
		check, err := ishii.CheckIntegral(formula)
		if err != nil {
			log.Fatal(err)
		}
		fmt.Println(formula, check.Holds)
	}
	// Output:
	// z - 6x^2 false
	// z - 6x^2 + (3/2) h^2 y^2 true
}

func ExampleSystem_FormatMap() {
	logistic, err := kahanmap.Parse("x' = x(1 - x)", kahanmap.Options{Set: []string{"h = 1"}})
	if err != nil {
		log.Fatal(err)
	}
	text, err := logistic.FormatMap(kahanmap.Notation{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Print(text)
	// Output:
	// # Kahan map
	// x[n+1] = 3*x[n]/(1 + 2*x[n])
}
