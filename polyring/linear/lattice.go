package linear

import (
	"math/big"
	"slices"
)

// Elimination over Q leaves large numbers: to clear an entry, it multiplies a row
// by a minor. Two steps undo that. The integer vectors in the rows' span form a
// lattice that is much finer than the rows' own, and saturate finds a basis of it.
// The reduction of Lenstra, Lenstra and Lovász then makes that basis short.

// ShortBasis returns a basis, with small entries, of all the integer vectors in
// the rational span of the rows. It returns nil if the rows are dependent.
func ShortBasis(rows [][]*big.Int) [][]*big.Int {
	basis := saturate(rows)
	if basis != nil {
		newLattice(basis).reduce()
	}
	return basis
}

// lessMultiple returns a - q·b.
func lessMultiple(a []*big.Int, q *big.Int, b []*big.Int) []*big.Int {
	if q.Sign() == 0 {
		return a
	}
	difference := make([]*big.Int, len(a))
	for i := range a {
		product := new(big.Int).Mul(q, b[i])
		difference[i] = product.Sub(a[i], product)
	}
	return difference
}

// saturate writes the matrix as T·C, where the columns of the triangular T are a
// basis of the lattice of its columns. Then the columns of C generate all integer
// vectors, so no combination of its rows has a common factor to lose.
func saturate(rows [][]*big.Int) [][]*big.Int {
	if len(rows) == 0 {
		return nil
	}
	triangle := make([][]*big.Int, len(rows)) // column i of T, which is zero above place i
	for k := range rows[0] {
		column := make([]*big.Int, len(rows))
		for i, row := range rows {
			column[i] = row[k]
		}
		absorb(triangle, column)
	}
	basis := make([][]*big.Int, len(rows))
	for i, row := range rows {
		if triangle[i] == nil {
			return nil
		}
		for j := range i {
			row = lessMultiple(row, triangle[j][i], basis[j])
		}
		for _, entry := range row {
			basis[i] = append(basis[i], new(big.Int).Quo(entry, triangle[i][i]))
		}
	}
	return basis
}

// absorb adds a vector to the lattice of a triangle, by Euclid's algorithm on each
// place in turn.
func absorb(triangle [][]*big.Int, vector []*big.Int) {
	for i := range triangle {
		if vector[i].Sign() == 0 {
			continue
		}
		if triangle[i] == nil {
			triangle[i] = vector
			return
		}
		for {
			vector = lessMultiple(vector, new(big.Int).Quo(vector[i], triangle[i][i]), triangle[i])
			if vector[i].Sign() == 0 {
				break
			}
			triangle[i], vector = vector, triangle[i]
		}
		// Without this the later entries would grow with every vector.
		for j := i + 1; j < len(triangle); j++ {
			if triangle[j] != nil {
				triangle[i] = lessMultiple(triangle[i], new(big.Int).Quo(triangle[i][j], triangle[j][j]), triangle[j])
			}
		}
	}
}

// lattice is a basis with its Gram-Schmidt data, kept as integers: volume[i] is
// the Gram determinant of the first i vectors, and shadow[i][j]/volume[j+1] is the
// component of vector i along the orthogonalized vector j.
type lattice struct {
	basis  [][]*big.Int
	volume []*big.Int
	shadow [][]*big.Int
}

func newLattice(basis [][]*big.Int) *lattice {
	l := &lattice{basis: basis, volume: []*big.Int{big.NewInt(1)}, shadow: make([][]*big.Int, len(basis))}
	for i, a := range basis {
		for j, b := range basis[:i+1] {
			entry := new(big.Int)
			for k := range a {
				entry.Add(entry, new(big.Int).Mul(a[k], b[k]))
			}
			for k := range j {
				entry = cross(l.volume[k+1], entry, l.shadow[i][k], l.shadow[j][k], l.volume[k])
			}
			l.shadow[i] = append(l.shadow[i], entry)
		}
		l.volume = append(l.volume, l.shadow[i][i])
		l.shadow[i] = slices.Clip(l.shadow[i][:i])
	}
	return l
}

// cross returns (a·b - c·d)/divisor, which must be an integer.
func cross(a, b, c, d, divisor *big.Int) *big.Int {
	result := new(big.Int).Mul(a, b)
	result.Sub(result, new(big.Int).Mul(c, d))
	return result.Quo(result, divisor)
}

// reduce exchanges neighbours for as long as that shrinks a volume by a hundredth.
func (l *lattice) reduce() {
	for i := 1; i < len(l.basis); {
		for j := i - 1; j >= 0; j-- {
			l.shorten(i, j)
		}
		between := l.shadow[i][i-1]
		exchanged := cross(l.volume[i-1], l.volume[i+1], new(big.Int).Neg(between), between, l.volume[i])
		if new(big.Int).Mul(exchanged, big.NewInt(100)).Cmp(new(big.Int).Mul(l.volume[i], big.NewInt(99))) >= 0 {
			i++
			continue
		}
		l.exchange(i, exchanged)
		i = max(i-1, 1)
	}
}

// shorten subtracts from vector i the nearest whole multiple of vector j.
func (l *lattice) shorten(i, j int) {
	volume := l.volume[j+1]
	q := new(big.Int).Lsh(l.shadow[i][j], 1)
	q.Add(q, volume)
	q.Div(q, new(big.Int).Lsh(volume, 1))
	l.basis[i] = lessMultiple(l.basis[i], q, l.basis[j])
	copy(l.shadow[i], lessMultiple(l.shadow[i][:j+1], q, append(slices.Clone(l.shadow[j]), volume)))
}

// exchange swaps the vectors i-1 and i, after which the first i have the given volume.
func (l *lattice) exchange(i int, volume *big.Int) {
	l.basis[i-1], l.basis[i] = l.basis[i], l.basis[i-1]
	for j := range i - 1 {
		l.shadow[i-1][j], l.shadow[i][j] = l.shadow[i][j], l.shadow[i-1][j]
	}
	between := l.shadow[i][i-1]
	for _, later := range l.shadow[i+1:] {
		old := later[i]
		later[i] = cross(l.volume[i+1], later[i-1], between, old, l.volume[i])
		later[i-1] = cross(volume, old, new(big.Int).Neg(between), later[i], l.volume[i+1])
	}
	l.volume[i] = volume
}
