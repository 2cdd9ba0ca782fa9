package linear

import (
	"slices"

	"github.com/algent/algent/polyring"
)

// Reduce brings the rows to reduced echelon form, and returns the column of
// each pivot. Their number is the rank.
func Reduce(f polyring.Field, rows [][]polyring.Elem) (pivots []int) {
	vectors := f.Vectors()
	for column := 0; len(pivots) < len(rows) && column < len(rows[0]); column++ {
		rank := len(pivots)
		if pivot(rows[rank:], column) < 0 {
			continue
		}
		top := rows[rank][column:]
		vectors.Scale(top, top, f.Inv(top[0]))
		for i, row := range rows {
			if i != rank && row[column] != 0 {
				vectors.Combine2(row[column:], row[column:], top, f.One(), f.Neg(row[column]))
			}
		}
		pivots = append(pivots, column)
	}
	return pivots
}

// NullSpace returns a basis of the vectors that a matrix with at least one row
// takes to zero. Each has 1 as its last nonzero entry, in a place where the
// others have 0, and they come in the order of that place. So the basis depends
// only on the space, and those of several primes can be joined.
func NullSpace(f polyring.Field, rows [][]polyring.Elem) [][]polyring.Elem {
	pivots := Reduce(f, rows)
	var basis [][]polyring.Elem
	for free := range rows[0] {
		if _, isPivot := slices.BinarySearch(pivots, free); isPivot {
			continue
		}
		vector := make([]polyring.Elem, len(rows[0]))
		vector[free] = f.One()
		for i, column := range pivots {
			vector[column] = f.Neg(rows[i][free])
		}
		basis = append(basis, vector)
	}
	return basis
}
