package scan_test

import (
	"context"
	"fmt"
	"log"

	"github.com/algent/algent/entropy/scan"
	"github.com/algent/algent/kahanmap"
)

// The Lyness recurrence is periodic for two values of its parameter.
func Example() {
	system, err := kahanmap.Parse("x[n+1] x[n-1] = a + x[n]", kahanmap.Options{})
	if err != nil {
		log.Fatal(err)
	}
	scanner, err := scan.New(context.Background(), system, scan.Plan{Vary: []string{"a=height:4"}})
	if err != nil {
		log.Fatal(err)
	}
	tally, err := scan.NewTally(scanner.Plan(), scanner.Generic())
	if err != nil {
		log.Fatal(err)
	}
	if err := scanner.Run(context.Background(), tally, scan.Whole(), 0, nil); err != nil {
		log.Fatal(err)
	}
	for _, class := range tally.Summary().Classes {
		fmt.Println(class.Count, class.Degrees[:7], class.Conditions)
	}
	// Output:
	// 1 [1 2 1 2 1 2 1] [a = 0]
	// 1 [1 2 2 2 2 1 2] [a = 1]
	// 21 [1 2 2 3 4 5 7] []
}
