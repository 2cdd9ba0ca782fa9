package solve

import "github.com/algent/algent/entropy"

// Family is an irreducible set of members on which the degrees drop.
type Family struct {
	// Relations are integer polynomials whose common zeros are the family. For an
	// arbitrary function they are in its successive values, and hold for all n.
	Relations   []Relation
	Codimension int
	// Within is the index of the family in which this one was found, or -1.
	Within    int
	FirstDrop int
	// Set holds settings for kahanmap.System.With: the general member if the
	// family can be parametrized, and else one typical member.
	Set []string
	// GeneralSolution gives an arbitrary function in closed form, where it has one.
	GeneralSolution string
	// Analysis is that of the member that Set gives.
	Analysis *entropy.Result
}

// Classification is the tree of families on which the degrees drop.
type Classification struct {
	Parameters []string
	Steps      int // how deep the search looked
	Generic    *entropy.Result
	Families   []Family
	// Complete is true only if it is proved that every member with polynomial
	// growth lies in a listed polynomial family.
	Complete   bool
	Exceptions []Exception
	Unresolved []string
}
