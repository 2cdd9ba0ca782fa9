package linear

import (
	"math/big"
	"slices"
)

// SolveRational takes as many linear equations over Q as unknowns, each with its right side
// last, and overwrites them. It returns nil unless they have one solution.
func SolveRational(rows [][]*big.Rat) []*big.Rat {
	for k := range rows {
		found := slices.IndexFunc(rows[k:], func(row []*big.Rat) bool { return row[k].Sign() != 0 })
		if found < 0 {
			return nil
		}
		rows[k], rows[k+found] = rows[k+found], rows[k]
		for i, row := range rows {
			if i == k {
				continue
			}
			ratio := new(big.Rat).Quo(row[k], rows[k][k])
			for j, entry := range rows[k] {
				row[j].Sub(row[j], new(big.Rat).Mul(ratio, entry))
			}
		}
	}
	solution := make([]*big.Rat, len(rows))
	for k, row := range rows {
		solution[k] = new(big.Rat).Quo(row[len(rows)], row[k])
	}
	return solution
}
