package catalog_test

import (
	"fmt"

	"github.com/algent/algent/catalog"
	"github.com/algent/algent/kahanmap"
)

func Example() {
	text, err := catalog.Text("ishii")
	if err != nil {
		panic(err)
	}
	system, err := kahanmap.Parse(text, kahanmap.Options{})
	if err != nil {
		panic(err)
	}
	fmt.Println(system.Describe().Title, system.Describe().Variables)
	// Output: Ishii system [x y z]
}
