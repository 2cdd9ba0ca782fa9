package linear

import (
	"slices"

	"github.com/algent/algent/polyring"
)

// The pivot of a row is the column of its first nonzero entry. An echelon keeps
// rows that are zero at the pivots of all earlier rows. So a new row is cleared
// at every pivot by one pass over the kept rows, in order, and what remains is
// either zero or has a new pivot.
//
// Clearing never divides: row becomes p·row - e·kept, where p and e are the
// entries of kept and row at the pivot. The vector kernel combines four rows for
// the price of one reduction modulo the prime, so kept rows are taken in blocks
// of three.

const blockRows = 3

// Echelon is the span of the rows given so far, which must be equally long.
type Echelon struct {
	f      polyring.Field
	rows   [][]polyring.Elem
	pivots []int // of the rows
}

// NewEchelon returns the span of no rows.
func NewEchelon(f polyring.Field) *Echelon { return &Echelon{f: f} }

// Clone returns an echelon that grows apart from e.
func (e *Echelon) Clone() *Echelon {
	return &Echelon{f: e.f, rows: slices.Clone(e.rows), pivots: slices.Clone(e.pivots)}
}

// Rank returns the dimension of the span.
func (e *Echelon) Rank() int { return len(e.rows) }

// Pivots returns, in ascending order, the columns that do not depend on earlier ones.
func (e *Echelon) Pivots() []int { return slices.Sorted(slices.Values(e.pivots)) }

// Add reports whether the row lies outside the span, and then keeps it. It
// overwrites the row with a combination of all rows that is zero at the earlier
// pivots. The caller may read that, but not change it.
func (e *Echelon) Add(row []polyring.Elem) bool {
	_, isNew := e.add(row)
	return isNew
}

// Spans reports whether the row lies in the span. It changes neither.
func (e *Echelon) Spans(row []polyring.Elem) bool {
	pivot, _ := e.clear(slices.Clone(row))
	return pivot == len(row)
}

func (e *Echelon) add(row []polyring.Elem) (scale polyring.Elem, isNew bool) {
	pivot, scale := e.clear(row)
	if pivot == len(row) {
		return scale, false
	}
	e.rows = append(e.rows, row)
	e.pivots = append(e.pivots, pivot)
	return scale, true
}

// clear replaces the row by scale·row plus kept rows, zero at every pivot. It
// returns the row's own pivot, which is len(row) if nothing remains.
func (e *Echelon) clear(row []polyring.Elem) (pivot int, scale polyring.Elem) {
	pivot = firstNonzero(row, 0)
	scale = e.f.One()
	for start := 0; start < len(e.rows) && pivot < len(row); start += blockRows {
		own, kept := e.weights(row, start)
		if kept == [blockRows]polyring.Elem{} {
			continue
		}
		// A short block repeats the last row, with weight zero.
		last := len(e.rows) - 1
		a := e.rows[start][pivot:]
		b := e.rows[min(start+1, last)][pivot:]
		c := e.rows[min(start+2, last)][pivot:]
		e.f.Vectors().Combine4(row[pivot:], row[pivot:], a, b, c, own, kept[0], kept[1], kept[2])
		scale = e.f.Mul(scale, own)
		pivot = firstNonzero(row, pivot)
	}
	return pivot, scale
}

// weights returns the combination of the row and one block that is zero at the
// block's pivots.
func (e *Echelon) weights(row []polyring.Elem, start int) (own polyring.Elem, kept [blockRows]polyring.Elem) {
	f := e.f
	own = f.One()
	block := e.rows[start:min(start+blockRows, len(e.rows))]
	for j, top := range block {
		column := e.pivots[start+j]
		entry := f.Mul(own, row[column])
		for i := range j {
			entry = f.Add(entry, f.Mul(kept[i], block[i][column]))
		}
		if entry == 0 {
			continue
		}
		own = f.Mul(own, top[column])
		for i := range j {
			kept[i] = f.Mul(kept[i], top[column])
		}
		kept[j] = f.Neg(entry)
	}
	return own, kept
}

func firstNonzero(row []polyring.Elem, from int) int {
	for from < len(row) && row[from] == 0 {
		from++
	}
	return from
}

// NullSpace returns a basis of the vectors, of the rows' length, that every row
// takes to zero. Each has 1 as its last nonzero entry, in a place where the
// others have 0, and they come in the order of that place. So the basis depends
// only on the space, and those of several primes can be joined.
func (e *Echelon) NullSpace(length int) [][]polyring.Elem {
	free, reduced := e.backSubstitute(length)
	var basis [][]polyring.Elem
	for k, column := range free {
		vector := make([]polyring.Elem, length)
		vector[column] = e.f.One()
		for i, pivot := range e.pivots {
			vector[pivot] = e.f.Neg(reduced[i][k])
		}
		basis = append(basis, vector)
	}
	return basis
}

// backSubstitute returns the free columns, which are those without a pivot, and
// in those columns the combination of rows that is 1 at the pivot of row i and 0
// at all others.
func (e *Echelon) backSubstitute(length int) (free []int, reduced [][]polyring.Elem) {
	pivots := e.Pivots()
	for column := range length {
		if _, isPivot := slices.BinarySearch(pivots, column); !isPivot {
			free = append(free, column)
		}
	}
	reduced = make([][]polyring.Elem, len(e.rows))
	if len(free) == 0 {
		return nil, reduced
	}
	f := e.f
	for i, row := range slices.Backward(e.rows) {
		part := make([]polyring.Elem, len(free))
		for k, column := range free {
			part[k] = row[column]
		}
		for later := i + 1; later < len(e.rows); later++ {
			entry := row[e.pivots[later]]
			if entry != 0 {
				f.Vectors().Combine2(part, part, reduced[later], f.One(), f.Neg(entry))
			}
		}
		f.Vectors().Scale(part, part, f.Inv(row[e.pivots[i]]))
		reduced[i] = part
	}
	return free, reduced
}
