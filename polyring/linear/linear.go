package linear

import (
	"slices"

	"github.com/algent/algent/polyring"
)

// NewMatrix returns a zero matrix, by rows.
func NewMatrix(rows, columns int) [][]polyring.Elem {
	return slices.Collect(slices.Chunk(make([]polyring.Elem, rows*columns), columns))
}

func spanOf(f polyring.Field, rows [][]polyring.Elem) *Echelon {
	e := NewEchelon(f)
	for _, row := range rows {
		if e.Rank() < len(row) {
			e.Add(row)
		}
	}
	return e
}

// Det returns the determinant as a fraction, which spares an inversion.
func Det(f polyring.Field, rows [][]polyring.Elem) (num, den polyring.Elem) {
	e := Echelon{f: f, rows: rows[:0], pivots: make([]int, 0, len(rows))}
	num, den = f.One(), f.One()
	for i, row := range rows {
		scale, isNew := e.add(row)
		if !isNew {
			return 0, den
		}
		num = f.Mul(num, row[e.pivots[i]])
		den = f.Mul(den, scale)
		// The matrix is triangular once its columns are in the order of the pivots.
		for _, earlier := range e.pivots[:i] {
			if earlier > e.pivots[i] {
				num = f.Neg(num)
			}
		}
	}
	return num, den
}

// Reduce brings the rows to reduced echelon form, and returns the column of
// each pivot. Their number is the rank.
func Reduce(f polyring.Field, rows [][]polyring.Elem) (pivots []int) {
	if len(rows) == 0 {
		return nil
	}
	e := spanOf(f, rows)
	free, reduced := e.backSubstitute(len(rows[0]))
	for _, row := range rows {
		clear(row)
	}
	pivots = e.Pivots()
	for i, pivot := range e.pivots {
		place, _ := slices.BinarySearch(pivots, pivot)
		rows[place][pivot] = f.One()
		for k, column := range free {
			rows[place][column] = reduced[i][k]
		}
	}
	return pivots
}

// NullSpace returns the basis of [Echelon.NullSpace] for a matrix with at least
// one row.
func NullSpace(f polyring.Field, rows [][]polyring.Elem) [][]polyring.Elem {
	return spanOf(f, rows).NullSpace(len(rows[0]))
}

// FirstDependency returns the kernel vector that ends soonest, with a last
// entry of one, or nil if the columns are independent.
func FirstDependency(f polyring.Field, rows [][]polyring.Elem) []polyring.Elem {
	basis := NullSpace(f, rows)
	if len(basis) == 0 {
		return nil
	}
	return polyring.Poly(basis[0]).Trim()
}
