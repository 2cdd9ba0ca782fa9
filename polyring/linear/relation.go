package linear

import (
	"math"
	"math/big"
	"slices"
)

// The integer vectors c with Σ c_i·x_i = 0 modulo p^k form a lattice, which thins out as k
// grows. A true relation stays in it while all other vectors get longer, so it ends up in
// a reduced basis. Taking in only a few digits at a time keeps the basis nearly reduced.
// Floating point is then enough to choose the row operations, which are carried out exactly.

const (
	// roundBits are taken in at a time, and spareBits are left to confirm a relation.
	roundBits, spareBits = 16, 40
	// entryCost is that of a round, for each cube of the dimension.
	entryCost = 120
)

// SmallRelation returns integers c, not all zero, with Σ c_i·x_i = 0 modulo a power of a
// prime, or nil unless they are far smaller than chance would give. One of the numbers must
// be a unit, and the prime at most 2^16. An error from spend, which is told of the work, ends the search.
func SmallRelation(numbers []*big.Int, prime *big.Int, exponent int, spend func(work int) error) ([]*big.Int, error) {
	n := len(numbers)
	// A row is a vector c, and then its sum without the digits that have been taken in.
	rows := make([][]*big.Int, n)
	for i, x := range numbers {
		rows[i] = append(slices.Repeat([]*big.Int{new(big.Int)}, n), x)
		rows[i][i] = big.NewInt(1)
	}
	left := new(big.Int).Exp(prime, big.NewInt(int64(exponent)), nil)
	digits := new(big.Int).Exp(prime, big.NewInt(int64(max(1, roundBits/prime.BitLen()))), nil)
	for left.BitLen() > spareBits+digits.BitLen() {
		if err := spend(n * n * (entryCost*n + left.BitLen())); err != nil {
			return nil, err
		}
		operations, ok := sublattice(rows, digits)
		if !ok {
			break
		}
		shorten(operations, rows)
		rows = apply(operations, rows)
		left.Quo(left, digits)
		for _, row := range rows {
			row[n].Quo(row[n], digits).Mod(row[n], left)
			if row[n].Sign() == 0 {
				return row[:n], nil
			}
		}
	}
	return nil, nil
}

// sublattice returns a basis of the combinations of the rows whose sums a modulus divides.
func sublattice(rows [][]*big.Int, modulus *big.Int) (operations [][]float64, ok bool) {
	n := len(rows)
	inverse := new(big.Int)
	pivot := slices.IndexFunc(rows, func(row []*big.Int) bool { return inverse.ModInverse(row[n], modulus) != nil })
	if pivot < 0 {
		return nil, false
	}
	for i, row := range rows {
		operation := make([]float64, n)
		ratio := new(big.Int).Mul(row[n], inverse)
		operation[i] = 1
		operation[pivot] = -float64(ratio.Mod(ratio, modulus).Int64())
		operations = append(operations, operation)
	}
	operations[pivot][pivot] = float64(modulus.Int64())
	return operations, true
}

// apply returns the combinations of the rows, whose weights are whole numbers.
func apply(operations [][]float64, rows [][]*big.Int) (combined [][]*big.Int) {
	var weight, product big.Int
	for _, operation := range operations {
		sums := make([]*big.Int, len(rows[0]))
		for k := range sums {
			sums[k] = new(big.Int)
			for i, row := range rows {
				sums[k].Add(sums[k], product.Mul(weight.SetInt64(int64(operation[i])), row[k]))
			}
		}
		combined = append(combined, sums)
	}
	return combined
}

// approximately returns the vectors of the combinations of the rows, all scaled alike.
func approximately(operations [][]float64, rows [][]*big.Int) (vectors [][]float64) {
	const keptBits = 60
	n := len(rows)
	bits := keptBits
	for _, row := range rows {
		for _, entry := range row[:n] {
			bits = max(bits, entry.BitLen())
		}
	}
	for range rows {
		vectors = append(vectors, make([]float64, n))
	}
	for i, row := range rows {
		for k, entry := range row[:n] {
			top := float64(new(big.Int).Rsh(entry, uint(bits-keptBits)).Int64())
			for j, operation := range operations {
				vectors[j][k] += operation[i] * top
			}
		}
	}
	return vectors
}

// shorten changes the combinations to others that span the same lattice, by the reduction
// of Lenstra, Lenstra and Lovász. Rounding errors can make it stop early, and nothing worse.
func shorten(operations [][]float64, rows [][]*big.Int) {
	const shrinks, largestWeight, visitsPerEntry = 0.9, 1 << 40, 100
	n := len(rows)
	vectors := approximately(operations, rows)
	orthogonal := make([][]float64, n)
	norms := make([]float64, n) // the squares of the lengths of those
	for i, visits := 0, 0; i < n && visits < visitsPerEntry*n*n; visits++ {
		var between float64
		for j := i - 1; j >= 0; j-- {
			shadow := dot(vectors[i], orthogonal[j]) / norms[j]
			whole := math.Round(shadow)
			if !(math.Abs(whole) < largestWeight) {
				return
			}
			subtract(vectors[i], whole, vectors[j])
			subtract(operations[i], whole, operations[j])
			if j == i-1 {
				between = shadow - whole
			}
		}
		orthogonal[i] = append(orthogonal[i][:0], vectors[i]...)
		for j := range i {
			subtract(orthogonal[i], dot(orthogonal[i], orthogonal[j])/norms[j], orthogonal[j])
		}
		norms[i] = dot(orthogonal[i], orthogonal[i])
		if i == 0 || norms[i] >= (shrinks-between*between)*norms[i-1] {
			i++
			continue
		}
		vectors[i-1], vectors[i] = vectors[i], vectors[i-1]
		operations[i-1], operations[i] = operations[i], operations[i-1]
		i--
	}
}

func dot(a, b []float64) (sum float64) {
	for i, x := range a {
		sum += x * b[i]
	}
	return sum
}

// subtract takes c·b from a, in place.
func subtract(a []float64, c float64, b []float64) {
	for i := 0; i < len(a) && c != 0; i++ {
		a[i] -= c * b[i]
	}
}
