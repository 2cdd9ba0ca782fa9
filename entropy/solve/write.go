package solve

import (
	"math/big"
	"slices"

	"github.com/algent/algent/entropy/solve/internal/variety"
	"github.com/algent/algent/kahanmap"
	"github.com/algent/algent/polyring/formula"
	"github.com/algent/algent/polyring/mpoly"
)

func (s *setting) relations(v *variety.Variety) []Relation {
	var relations []Relation
	for _, polynomial := range v.Relations {
		relations = append(relations, Relation{Polynomial: polynomial, Symbols: s.family.Names})
	}
	return relations
}

// settings give the general member of a variety. Each uses only the names before it.
func (s *setting) settings(v *variety.Variety) []string {
	var settings []string
	for _, variable := range v.Free {
		name := s.family.Names[variable]
		if slices.Contains(s.fixed, name) {
			settings = append(settings, name+"="+kahanmap.Generic)
		}
	}
	for _, link := range v.Chain[len(s.family.Constants):] {
		settings = append(settings, s.family.Names[link.Variable]+"="+s.value(link))
	}
	return settings
}

// solved writes each link as an equation, solved for its variable if it is linear.
func (s *setting) solved(v *variety.Variety) []string {
	var equations []string
	for _, link := range v.Chain[len(s.family.Constants):] {
		if link.Degree() == 1 {
			equations = append(equations, s.family.Names[link.Variable]+" = "+s.value(link))
		} else {
			equations = append(equations, Relation{Polynomial: link.Polynomial, Symbols: s.family.Names}.String()+" = 0")
		}
	}
	return equations
}

// value solves a link for its variable.
func (s *setting) value(link variety.Link) string {
	style := mpoly.Style{Names: s.family.Names}
	if link.Degree() > 1 {
		return formula.Call("root", style.Formula(link.Polynomial), formula.Name(style.Names[link.Variable])).String()
	}
	coefficients := link.Coefficients()
	content, _ := coefficients[1].Primitive()
	sign := int64(content.Sign()) // which makes the first term below positive
	above := mpoly.Poly{}.Plus(big.NewRat(-sign, 1), coefficients[0])
	below := mpoly.Poly{}.Plus(big.NewRat(sign, 1), coefficients[1])
	return formula.Quotient(style.Formula(above), style.Formula(below)).String()
}
