package solve

import "github.com/algent/algent/entropy"

// Family is an irreducible set of members on which the degrees drop.
type Family struct {
	// Relations are integer polynomials whose common zeros are the family. For an
	// arbitrary function they are in its successive values, and hold for all n.
	Relations   []Relation
	Codimension int
	// Within is the index of the family in which this one was found, or -1.
	Within int
	// FirstDrop is the first step with a lower degree than in that family.
	FirstDrop int
	// Steps is how deep the search looked within this family; 0 if it did not.
	Steps int
	// Set holds settings for kahanmap.System.With: the general member if the
	// family can be parametrized, and else one typical member.
	Set []string
	// Solved gives the general member for reading, as equations that each bring in
	// one more parameter. It is nil for an arbitrary function.
	Solved []string
	// GeneralSolution gives an arbitrary function in closed form, where it has one.
	GeneralSolution string
	// General is the same, one statement at a time.
	General []string
	// Analysis is that of the member that Set gives.
	Analysis *entropy.Result
	// Maximal is true only if it is proved that no wider family has polynomial growth too.
	Maximal bool
	// Degenerate says why its polynomial growth is of little interest, if it is.
	Degenerate Degeneracy
}

// Classification is the tree of families on which the degrees drop.
type Classification struct {
	Parameters []string
	// ForFunctions reports that an arbitrary function is among those.
	ForFunctions bool
	Steps        int // how deep the search of the whole space looked
	Generic      *entropy.Result
	// Families come after those that they were found in, and unless there are Solutions the polynomial
	// ones have the richest first. None of those lies in another, so if the general member is polynomial there is one, without relations.
	Families []Family
	// Complete is true only if it is proved that every member with polynomial
	// growth lies in a listed polynomial family.
	Complete bool
	// MoreDrops reports that families of exponential growth may be missing, even through Steps.
	MoreDrops  bool
	Exceptions []Exception
	// Excepted holds the relations of each of the Exceptions, as values.
	Excepted [][]Relation
	// Unresolved names the parts of the search that were too hard or were not reached.
	Unresolved []string
	// NotExcluded says where else a member with polynomial growth could lie.
	NotExcluded []string
	// Solutions is nil unless there is one constant parameter, and then as For gives it. It also has the
	// drops within a family that is polynomial as a whole.
	Solutions []Solution
}

func (c *Classification) addException(relations []Relation, reason string) {
	c.Excepted = append(c.Excepted, relations)
	c.Exceptions = append(c.Exceptions, Exception{Relation: withCommas(relations, Relation.String), Reason: reason})
}
