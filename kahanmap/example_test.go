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

func ExampleSystem_Describe() {
	system, err := kahanmap.Parse(`x_{k+1} + x_{k-1} = \frac{ak + b}{x_k}, \quad x_0 = x_1 = 1`, kahanmap.Options{})
	if err != nil {
		log.Fatal(err)
	}
	d := system.Describe()
	fmt.Println(d.Dialect, d.Equations, d.Variables)
	fmt.Println(d.Notes[0])
	// Output:
	// LaTeX [x[k+1] + x[k-1] = (a*k + b)/x[k]] [x[k-1] x[k]]
	// the initial values (x_0 = x_1 = 1) are set aside: the degrees concern generic initial values
}
