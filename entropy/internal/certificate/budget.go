package certificate

// The costs, in operations of about a nanosecond.
const (
	stateCost       = 200 // of remembering a point of an orbit
	instructionCost = 11  // on one point
	drawCost        = 60  // of one coefficient at one step
	attemptCost     = 25_000
	jetCost         = 200  // of an instruction, for each derivative and each degree of the map
	lineCost        = 2000 // of the points of a curve on a line
	termCost        = 200  // more, for each of its d² terms
	productCost     = 100  // of two polynomials, apart from their terms
	termsPerUnit    = 40   // pairs of terms in such a product
)

// maxDegree is the highest degree of a Jacobian that is searched. That also keeps the
// columns of its matrix within an expr.ColumnSet.
const maxDegree = 63

// maxKahanDimension keeps the determinants for the forms from filling the graph of formulas.
const maxKahanDimension = 12

// mostStates bounds the memory for the orbits of one reduction, whatever the effort.
const mostStates = 200_000

// allowance returns the work of a search at an effort of 1, for the degree of the Jacobian.
// That is about a tenth of a small analysis, and for a larger map enough for a few planes.
func allowance(degree int) int64 {
	const least, perSquare, perCube = 1_500_000, 30_000, 1800
	d := int64(degree)
	return least + perSquare*d*d + perCube*d*d*d
}
