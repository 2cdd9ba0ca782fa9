package results

import (
	"math/big"

	"github.com/algent/algent/entropy"
	"github.com/algent/algent/entropy/solve"
)

// Classification is the JSON object of a search for drops.
type Classification struct {
	Format int `json:"format"`
	Discretization
	// Parameter and Solutions are nil unless one constant parameter was solved for.
	Parameter      *string           `json:"parameter"`
	Parameters     []string          `json:"parameters"`
	Steps          int               `json:"steps"`
	GenericDegrees []*big.Int        `json:"generic_degrees"` // through Steps
	GenericVerdict entropy.Verdict   `json:"generic_verdict"`
	Solutions      []Solution        `json:"solutions"`
	Complete       bool              `json:"complete"`
	MoreDrops      bool              `json:"more_drops"`
	Families       []Family          `json:"families"`
	Exceptions     []solve.Exception `json:"exceptions,omitempty"`
	Unresolved     []string          `json:"unresolved,omitempty"`
	NotExcluded    []string          `json:"not_excluded,omitempty"`
}

// MemberGrowth is the short form of an analysis.
type MemberGrowth struct {
	Verdict     entropy.Verdict `json:"verdict"`
	GrowthOrder *int            `json:"growth_order"`
	Entropy     *string         `json:"entropy"`
	Degrees     []*big.Int      `json:"degrees"`
}

// Solution is the JSON form of solve.Solution.
type Solution struct {
	Relation  string `json:"relation"`
	Value     string `json:"value"`
	FirstDrop int    `json:"first_drop"`
	MemberGrowth
}

// Family is the JSON form of solve.Family.
type Family struct {
	Relations   []string `json:"relations"`
	Codimension int      `json:"codimension"`
	Within      *int     `json:"within"`
	FirstDrop   *int     `json:"first_drop"` // nil for the whole space
	MemberGrowth
	Set             []string          `json:"set"`
	Steps           int               `json:"steps"`
	GeneralSolution *string           `json:"general_solution"`
	Maximal         *bool             `json:"maximal"` // nil unless it is proved
	Degenerate      *solve.Degeneracy `json:"degenerate"`
}

// NewClassification returns the object that the command solve prints.
func NewClassification(c *solve.Classification) Classification {
	object := Classification{
		Format:         Format,
		Parameters:     c.Parameters,
		Steps:          c.Steps,
		GenericDegrees: c.Generic.Degrees[:min(c.Steps+1, len(c.Generic.Degrees))],
		GenericVerdict: c.Generic.Verdict,
		Complete:       c.Complete,
		MoreDrops:      c.MoreDrops,
		Families:       []Family{},
		Exceptions:     c.Exceptions,
		Unresolved:     c.Unresolved,
		NotExcluded:    c.NotExcluded,
	}
	if c.Solutions != nil {
		object.Parameter = &c.Parameters[0]
		object.Solutions = []Solution{}
	}
	for _, s := range c.Solutions {
		solution := Solution{Relation: s.Relation, Value: s.Value, FirstDrop: s.FirstDrop, MemberGrowth: memberGrowth(s.Analysis)}
		object.Solutions = append(object.Solutions, solution)
	}
	for _, f := range c.Families {
		object.Families = append(object.Families, newFamily(f))
	}
	return object
}

func newFamily(f solve.Family) Family {
	family := Family{
		Relations:       []string{},
		Codimension:     f.Codimension,
		FirstDrop:       unlessZero(f.FirstDrop),
		MemberGrowth:    memberGrowth(f.Analysis),
		Set:             append([]string{}, f.Set...),
		Steps:           f.Steps,
		GeneralSolution: unlessZero(f.GeneralSolution),
		Maximal:         unlessZero(f.Maximal),
		Degenerate:      unlessZero(f.Degenerate),
	}
	for _, relation := range f.Relations {
		family.Relations = append(family.Relations, relation.String())
	}
	if f.Within >= 0 {
		family.Within = &f.Within
	}
	return family
}

func memberGrowth(analysis *entropy.Result) MemberGrowth {
	member := MemberGrowth{Verdict: analysis.Verdict, Degrees: analysis.Degrees}
	g := analysis.Growth
	if g != nil {
		member.Entropy = &g.Entropy
		if g.Order >= 0 {
			member.GrowthOrder = &g.Order
		}
	}
	return member
}
