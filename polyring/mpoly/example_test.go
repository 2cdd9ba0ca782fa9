package mpoly_test

import (
	"fmt"
	"math/big"

	"github.com/algent/algent/polyring/mpoly"
)

func Example() {
	style := mpoly.Style{Names: []string{"c", "h"}}
	c, h := mpoly.Symbol(0), mpoly.Symbol(1)
	product := c.Mul(h).Mul(h)
	relation := product.Mul(product).Plus(big.NewRat(-1, 1), mpoly.Constant(big.NewRat(4, 1)))
	factors, err := relation.Factors()
	if err != nil {
		panic(err)
	}
	for _, factor := range factors {
		fmt.Println(style.Format(factor))
	}
	// Output:
	// c*h^2 - 2
	// c*h^2 + 2
}
