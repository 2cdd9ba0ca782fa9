package invariants_test

import (
	"context"
	"fmt"
	"log"

	"github.com/algent/algent/kahanmap"
	"github.com/algent/algent/kahanmap/invariants"
)

func ExampleFind() {
	top, err := kahanmap.Parse("x' = a y z; y' = b z x; z' = c x y", kahanmap.Options{})
	if err != nil {
		log.Fatal(err)
	}
	result, err := invariants.Find(context.Background(), top, invariants.Options{})
	if err != nil {
		log.Fatal(err)
	}
	for _, integral := range result.Integrals {
		fmt.Println(integral)
	}
	fmt.Println("density", result.Densities[0])
	// Output:
	// (b*x^2 - a*y^2)/(1 - h^2*b*c*x^2/4)
	// (c*x^2 - a*z^2)/(1 - h^2*b*c*x^2/4)
	// density 1/(1 - h^2*b*c*x^2/4)^2
}

// A survey says whether a published integral is among those found, without making
// any formula.
func ExampleSurvey_ExplainsIntegral() {
	lyness, err := kahanmap.Parse("x[n+1] x[n-1] = a + x[n]", kahanmap.Options{})
	if err != nil {
		log.Fatal(err)
	}
	survey, err := invariants.Search(context.Background(), lyness, invariants.Options{Degree: 3})
	if err != nil {
		log.Fatal(err)
	}
	published, err := lyness.ParseFormula("(1 + 1/x[n-1]) (1 + 1/x[n]) (a + x[n-1] + x[n])")
	if err != nil {
		log.Fatal(err)
	}
	explained, err := survey.ExplainsIntegral(published)
	fmt.Println(survey.Count, explained, err)
	// Output: 1 true <nil>
}
