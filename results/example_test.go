package results_test

import (
	"context"
	"fmt"

	"github.com/algent/algent/entropy"
	"github.com/algent/algent/kahanmap"
	"github.com/algent/algent/results"
)

func reportOf(equations string) *results.Report {
	system, err := kahanmap.Parse(equations, kahanmap.Options{})
	if err != nil {
		panic(err)
	}
	options := entropy.Options{Steps: new(4)}
	analysis, err := entropy.Analyze(context.Background(), system, options)
	if err != nil {
		panic(err)
	}
	record := results.NewRecord("my map", system, options, analysis)
	return &results.Report{Format: results.Format, Systems: []results.Record{record}}
}

func ExampleReport_Compare() {
	baseline := reportOf("x[n+1] + x[n-1] = a + x[n]^2")
	today := reportOf("x[n+1] + x[n-1] = a + x[n]^3")
	first := today.Compare(baseline)[0]
	fmt.Println(first.Subject, first.Regression, first.Detail)
	// Output: my map true the degree at step 1 changed from 2 to 3
}
