// Package subsets enumerates subsets, for the searches that try the smallest first.
package subsets

import (
	"iter"
	"slices"
)

// Of yields the ascending k-subsets of 0..n-1, reusing one slice.
func Of(n, k int) iter.Seq[[]int] {
	return func(yield func([]int) bool) {
		subset := make([]int, k)
		var fill func(place, least int) bool
		fill = func(place, least int) bool {
			if place == k {
				return yield(subset)
			}
			for subset[place] = least; subset[place] <= n-k+place; subset[place]++ {
				if !fill(place+1, subset[place]+1) {
					return false
				}
			}
			return true
		}
		fill(0, 0)
	}
}

// Peel offers take the subsets of the pieces, smallest first, and removes each
// that it takes. It stops at half of what remains, which suits factoring: a
// larger factor has a smaller cofactor. It overwrites pieces.
func Peel[T any](pieces []T, take func(chosen []T) (bool, error)) error {
	var chosen []T
	for size := 1; 2*size <= len(pieces); size++ {
		for subset := range Of(len(pieces), size) {
			chosen = chosen[:0]
			for _, i := range subset {
				chosen = append(chosen, pieces[i])
			}
			if taken, err := take(chosen); err != nil {
				return err
			} else if taken {
				for _, i := range slices.Backward(subset) {
					pieces = slices.Delete(pieces, i, i+1)
				}
				size--
				break
			}
		}
	}
	return nil
}
