package zpoly_test

import (
	"fmt"

	"github.com/algent/algent/polyring/zpoly"
)

func Example() {
	// t^3 - 2t - 1 = (t + 1)(t^2 - t - 1), whose largest root is the golden ratio.
	factors, err := zpoly.New(-1, -2, 0, 1).Factor()
	if err != nil {
		panic(err)
	}
	for _, factor := range factors {
		fmt.Println(factor.Base)
	}
	scaled, _ := factors[1].Base.LargestRoot(20)
	fmt.Printf("%.5f\n", float64(scaled.Int64())/(1<<20))
	// Output:
	// [1 1]
	// [-1 -1 1]
	// 1.61803
}
