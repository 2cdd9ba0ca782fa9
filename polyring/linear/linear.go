// Package linear is Gaussian elimination over F_p. It overwrites its matrices.
package linear

import (
	"slices"

	"github.com/algent/algent/polyring"
)

// NewMatrix returns a zero matrix, by rows.
func NewMatrix(rows, columns int) [][]polyring.Elem {
	return slices.Collect(slices.Chunk(make([]polyring.Elem, rows*columns), columns))
}

// pivot moves a row that is nonzero in the column to the top, and returns where
// it was, or -1.
func pivot(rows [][]polyring.Elem, column int) int {
	for i, row := range rows {
		if row[column] != 0 {
			rows[0], rows[i] = row, rows[0]
			return i
		}
	}
	return -1
}

// Det returns the determinant as a fraction, which spares an inversion.
func Det(f polyring.Field, rows [][]polyring.Elem) (num, den polyring.Elem) {
	num, den = f.One(), f.One()
	for i := range rows {
		switch from := pivot(rows[i:], i); {
		case from < 0:
			return 0, den
		case from > 0:
			num = f.Neg(num)
		}
		top := rows[i]
		num = f.Mul(num, top[i])
		for _, row := range rows[i+1:] {
			den = f.Mul(den, top[i])
			for k := i + 1; k < len(row); k++ {
				row[k] = f.Sub(f.Mul(row[k], top[i]), f.Mul(top[k], row[i]))
			}
		}
	}
	return num, den
}

// FirstDependency returns the kernel vector that ends soonest, with a last
// entry of one, or nil if the columns are independent.
func FirstDependency(f polyring.Field, rows [][]polyring.Elem) []polyring.Elem {
	vectors := f.Vectors()
	for i := range rows[0] {
		if pivot(rows[i:], i) < 0 {
			vector := make([]polyring.Elem, i+1)
			for k := range i {
				vector[k] = f.Neg(rows[k][i])
			}
			vector[i] = f.One()
			return vector
		}
		top := rows[i][i:]
		vectors.Scale(top, top, f.Inv(top[0]))
		for k, row := range rows {
			if k != i && row[i] != 0 {
				vectors.Combine2(row[i:], row[i:], top, f.One(), f.Neg(row[i]))
			}
		}
	}
	return nil
}
