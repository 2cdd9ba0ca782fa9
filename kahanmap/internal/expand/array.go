package expand

import (
	"fmt"
	"slices"

	"github.com/algent/algent/kahanmap/internal/syntax"
)

// maxEntries bounds one array.
const maxEntries = 10_000

// An array is a matrix of formulas. A vector is one column, and a number has one entry.
type array struct {
	rows, columns int
	entries       []*tree // row by row
}

func scalar(e *tree) array { return array{rows: 1, columns: 1, entries: []*tree{e}} }

func column(entries []*tree) array { return array{rows: len(entries), columns: 1, entries: entries} }

func (a array) at(i, j int) *tree { return a.entries[i*a.columns+j] }

func (a array) isScalar() bool { return len(a.entries) == 1 }

func (a array) isVector() bool { return a.rows == 1 || a.columns == 1 }

// isZero recognizes the number 0, which stands for an array of any shape.
func (a array) isZero() bool { return a.isScalar() && isNumber(a.entries[0], 0) }

func (a array) fits(other array) bool { return a.rows == other.rows && a.columns == other.columns }

// subscripts returns those of the k-th entry, which count from 1.
func (a array) subscripts(k int) []int {
	if a.isVector() {
		return []int{k + 1}
	}
	return []int{k/a.columns + 1, k%a.columns + 1}
}

// entry returns the entry with these subscripts, or nil if there is none.
func (a array) entry(at []int) *tree {
	switch {
	case slices.Min(at) < 1:
	case len(at) == 1 && a.isVector() && at[0] <= len(a.entries):
		return a.entries[at[0]-1]
	case len(at) == 2 && at[0] <= a.rows && at[1] <= a.columns:
		return a.at(at[0]-1, at[1]-1)
	}
	return nil
}

// String names the shape, for messages.
func (a array) String() string {
	switch {
	case a.isScalar():
		return "a number"
	case a.columns == 1:
		return fmt.Sprintf("a column of %d", a.rows)
	case a.rows == 1:
		return fmt.Sprintf("a row of %d", a.columns)
	}
	return fmt.Sprintf("a %d×%d matrix", a.rows, a.columns)
}

// declaration returns the line that gives a name this shape.
func (a array) declaration(name string) string {
	if a.columns == 1 {
		return fmt.Sprintf("%s = vector(%d)", name, a.rows)
	}
	return fmt.Sprintf("%s = matrix(%d, %d)", name, a.rows, a.columns)
}

// fill makes an array from its entries, whose places count from 0.
func (b *builder) fill(rows, columns int, entry func(i, j int) *tree) array {
	if rows > maxEntries/columns {
		b.at.Failf("this has too many entries: the limit is %d", maxEntries)
	}
	b.charge(rows * columns)
	a := array{rows: rows, columns: columns}
	for i := range rows {
		for j := range columns {
			a.entries = append(a.entries, entry(i, j))
		}
	}
	return a
}

func (b *builder) each(a array, f func(*tree) *tree) array {
	return b.fill(a.rows, a.columns, func(i, j int) *tree { return f(a.at(i, j)) })
}

func (b *builder) zeros(like array) array {
	return b.each(like, func(*tree) *tree { return b.number(0) })
}

func (b *builder) diagonal(entries []*tree) array {
	return b.fill(len(entries), len(entries), func(i, j int) *tree {
		if i != j {
			return b.number(0)
		}
		return entries[i]
	})
}

func (b *builder) identity(size int) array {
	return b.diagonal(b.fill(size, 1, func(int, int) *tree { return b.number(1) }).entries)
}

func (b *builder) transpose(a array) array {
	return b.fill(a.columns, a.rows, func(i, j int) *tree { return a.at(j, i) })
}

// add sums arrays of one shape.
func (b *builder) add(terms []array) array {
	return b.fill(terms[0].rows, terms[0].columns, func(i, j int) *tree {
		entries := make([]*tree, len(terms))
		for k, term := range terms {
			entries[k] = term.at(i, j)
		}
		return b.sum(entries...)
	})
}

func (b *builder) multiply(x, y array) array {
	switch {
	case x.isScalar():
		return b.each(y, func(e *tree) *tree { return b.product(x.entries[0], e) })
	case y.isScalar():
		return b.each(x, func(e *tree) *tree { return b.product(e, y.entries[0]) })
	case x.columns != y.rows && x.fits(y) && x.isVector():
		b.at.Failf("cannot multiply %s by %s; write dot(u, v) or cross(u, v) for a product of vectors", x, y)
	case x.columns != y.rows:
		b.at.Failf("cannot multiply %s by %s", x, y)
	}
	b.reserve(x.rows * x.columns * y.columns)
	return b.fill(x.rows, y.columns, func(i, j int) *tree {
		b.charge(x.columns)
		terms := make([]*tree, x.columns)
		for k := range terms {
			terms[k] = b.product(x.at(i, k), y.at(k, j))
		}
		return b.sum(terms...)
	})
}

func (b *builder) dot(u, v array) array {
	if !u.isVector() || !v.isVector() || len(u.entries) != len(v.entries) {
		b.at.Failf("a dot product takes two vectors of one length, not %s and %s", u, v)
	}
	return b.multiply(b.transpose(column(u.entries)), column(v.entries))
}

func (b *builder) cross(u, v array) array {
	if !u.isVector() || !v.isVector() || len(u.entries) != 3 || len(v.entries) != 3 {
		b.at.Failf("a cross product takes two vectors of 3, not %s and %s", u, v)
	}
	return b.fill(3, 1, func(i, _ int) *tree {
		j, k := (i+1)%3, (i+2)%3
		return b.difference(b.product(u.entries[j], v.entries[k]), b.product(u.entries[k], v.entries[j]))
	})
}

func (b *builder) needSquare(a array, what string) {
	if a.rows != a.columns {
		b.at.Failf("%s needs a square matrix, not %s", what, a)
	}
}

func (b *builder) trace(a array) *tree {
	b.needSquare(a, "a trace")
	return b.sum(b.fill(a.rows, 1, func(i, _ int) *tree { return a.at(i, i) }).entries...)
}

// det leaves the work to the core language's det, which takes about rows^4 operations.
func (b *builder) det(a array) *tree {
	b.needSquare(a, "a determinant")
	if a.isScalar() {
		return a.entries[0]
	}
	b.charge(len(a.entries) * len(a.entries))
	var rows []*tree
	for row := range slices.Chunk(a.entries, a.columns) {
		rows = append(rows, b.node(syntax.List, row...))
	}
	return b.call("det", rows...)
}

// inverse divides the cofactors by the determinant.
func (b *builder) inverse(a array) array {
	b.needSquare(a, "an inverse")
	isDiagonal := true
	for k, entry := range a.entries {
		isDiagonal = isDiagonal && (k%(a.columns+1) == 0 || isNumber(entry, 0))
	}
	if isDiagonal {
		return b.diagonal(b.fill(a.rows, 1, func(i, _ int) *tree { return b.quotient(b.number(1), a.at(i, i)) }).entries)
	}
	det := b.det(a)
	return b.fill(a.rows, a.rows, func(i, j int) *tree {
		return b.signed(b.quotient(b.det(b.minor(a, j, i)), det), (i+j)%2 == 1)
	})
}

// minor returns a without one row and one column.
func (b *builder) minor(a array, row, column int) array {
	skip := func(k, skipped int) int {
		if k >= skipped {
			return k + 1
		}
		return k
	}
	return b.fill(a.rows-1, a.columns-1, func(i, j int) *tree { return a.at(skip(i, row), skip(j, column)) })
}

func (b *builder) raise(a array, k int) array {
	if a.isVector() {
		b.at.Failf("a power needs a square matrix, not %s; write dot(v, v) for the square of a vector", a)
	}
	b.needSquare(a, "a power")
	if k < 0 {
		return b.raise(b.inverse(a), -k)
	}
	power := b.identity(a.rows)
	for range k {
		power = b.multiply(power, a)
	}
	return power
}

// blocks joins rows of arrays into one. A 0 takes the shape that its row and column give it.
func (b *builder) blocks(rows [][]array) array {
	heights := make([]int, len(rows))
	widths := make([]int, len(rows[0]))
	for i, row := range rows {
		if len(row) != len(widths) {
			b.at.Failf("row %d of this matrix has length %d, and the first has length %d", i+1, len(row), len(widths))
		}
		for j, block := range row {
			heights[i] = max(heights[i], block.rows)
			widths[j] = max(widths[j], block.columns)
		}
	}
	down, across := spread(heights), spread(widths)
	return b.fill(len(down), len(across), func(i, j int) *tree {
		block := rows[down[i].block][across[j].block]
		room := array{rows: heights[down[i].block], columns: widths[across[j].block]}
		switch {
		case block.isZero():
			return block.entries[0]
		case !block.fits(room):
			b.at.Failf("the blocks of this matrix do not fit: %s stands where %d×%d entries belong", block, room.rows, room.columns)
		}
		return block.at(down[i].offset, across[j].offset)
	})
}

// A blockPlace says in which block a row or a column lies, and where in it.
type blockPlace struct{ block, offset int }

func spread(lengths []int) (places []blockPlace) {
	for block, length := range lengths {
		for offset := 0; offset < length && len(places) <= maxEntries; offset++ {
			places = append(places, blockPlace{block: block, offset: offset})
		}
	}
	return places
}
