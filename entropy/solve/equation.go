package solve

import (
	"maps"
	"math/big"
	"strings"

	"github.com/algent/algent/polyring/mpoly"
)

// Relation is a polynomial in named symbols that must vanish.
type Relation struct {
	Polynomial mpoly.Poly
	Symbols    []string
}

// String writes the polynomial in the system language.
func (r Relation) String() string { return mpoly.Style{Names: r.Symbols}.Format(r.Polynomial) }

// Equation writes the relation with its constant term on the right, as in c*h^2 = 2.
func (r Relation) Equation() string {
	left := maps.Clone(r.Polynomial)
	right := new(big.Rat)
	if constant, ok := left[""]; ok {
		right.Neg(constant)
		delete(left, "")
	}
	return Relation{Polynomial: left, Symbols: r.Symbols}.String() + " = " + right.RatString()
}

func withCommas(relations []Relation, write func(Relation) string) string {
	var texts []string
	for _, relation := range relations {
		texts = append(texts, write(relation))
	}
	return strings.Join(texts, ", ")
}
