package singularity

import (
	"cmp"
	"slices"

	"github.com/algent/algent/internal/ratmap"
	"github.com/algent/algent/polyring"
	"github.com/algent/algent/polyring/series"
	"github.com/algent/algent/polyring/tower"
)

// field is where Gaussian elimination can run. The zero value of T is its zero.
type field[T any] interface {
	ratmap.Algebra[T, polyring.Elem]
	Inverse(T) T
	isZero(T) bool
	isInvertible(T) bool
	isBetterPivot(a, than T) bool
}

// pivot is the place of one, with the inverse of what stands there.
type pivot[T any] struct {
	row, column int
	inverse     T
}

// triangulate eliminates in place, and returns a pivot for each row. A pivot's
// column is zero in the rows of later pivots. It returns nil if it finds too few.
func triangulate[T any](f field[T], rows [][]T) []pivot[T] {
	var pivots []pivot[T]
	var zero T
	done := make([]bool, len(rows))
	for range rows {
		p, ok := bestPivot(f, rows, done)
		if !ok {
			return nil
		}
		done[p.row] = true
		pivots = append(pivots, p)
		for i, row := range rows {
			if done[i] || f.isZero(row[p.column]) {
				continue
			}
			ratio := f.Product(row[p.column], p.inverse)
			for j, entry := range rows[p.row] {
				if j != p.column && !f.isZero(entry) {
					row[j] = f.Difference(row[j], f.Product(ratio, entry))
				}
			}
			row[p.column] = zero
		}
	}
	return pivots
}

func bestPivot[T any](f field[T], rows [][]T, done []bool) (best pivot[T], found bool) {
	// Going backwards leaves the dense first column to the last, which keeps a sparse matrix sparse.
	for i, row := range slices.Backward(rows) {
		if done[i] {
			continue
		}
		for j, entry := range slices.Backward(row) {
			if found && !f.isBetterPivot(entry, rows[best.row][best.column]) || !f.isInvertible(entry) {
				continue
			}
			best = pivot[T]{row: i, column: j}
			found = true
		}
	}
	if found {
		best.inverse = f.Inverse(rows[best.row][best.column])
	}
	return best, found
}

// determinant returns, up to sign, that of the pivots' columns.
func determinant[T any](f field[T], rows [][]T, pivots []pivot[T]) T {
	product := rows[pivots[0].row][pivots[0].column]
	for _, p := range pivots[1:] {
		product = f.Product(product, rows[p.row][p.column])
	}
	return product
}

// minors returns the signed maximal minors of an N x (N+1) matrix, up to a common
// sign, or nil if it finds too few pivots. They are the vector that the matrix
// takes to zero, scaled so that the column without a pivot has the determinant of
// the others.
func minors[T any](f field[T], rows [][]T) []T {
	pivots := triangulate(f, rows)
	if pivots == nil {
		return nil
	}
	kernel := make([]T, len(rows)+1)
	free := len(rows) * len(kernel) / 2 // the sum of all the column numbers
	for _, p := range pivots {
		free -= p.column
	}
	kernel[free] = determinant(f, rows, pivots)
	for _, p := range slices.Backward(pivots) {
		var rest T
		for j, entry := range rows[p.row] {
			rest = f.Difference(rest, f.Product(entry, kernel[j]))
		}
		kernel[p.column] = f.Product(rest, p.inverse)
	}
	return kernel
}

// laurent is series as a field. The pivot of least order loses the fewest terms.
type laurent struct{ *series.Ring }

func (l laurent) isZero(a series.Series) bool { return a.IsZero() }

func (l laurent) isInvertible(a series.Series) bool {
	_, known := a.Order()
	return known
}

func (l laurent) isBetterPivot(a, than series.Series) bool {
	order, known := a.Order()
	other, _ := than.Order()
	return known && cmp.Or(order.Compare(other), l.Known(than)-l.Known(a)) < 0
}

// lanes is vectors over F_p, with arithmetic place by place. Zero is nil.
type lanes struct{ *tower.Field }

func (l lanes) Sum(a, b tower.Element) tower.Element        { return l.Add(a, b) }
func (l lanes) Difference(a, b tower.Element) tower.Element { return l.Sub(a, b) }
func (l lanes) Product(a, b tower.Element) tower.Element    { return l.Mul(a, b) }
func (l lanes) Inverse(a tower.Element) tower.Element       { return l.Inv(a) }
func (lanes) isZero(a tower.Element) bool                   { return a == nil }
func (lanes) isInvertible(a tower.Element) bool             { return a != nil && !slices.Contains(a, 0) }
func (lanes) isBetterPivot(_, _ tower.Element) bool         { return false }
