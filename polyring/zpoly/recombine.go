package zpoly

import (
	"slices"

	"gonum.org/v1/gonum/stat/combin"
)

// recombine is the last stage of factoring by lifting, where each true factor is
// a product of some of the pieces. It offers take the subsets of the pieces,
// smallest first, and removes each that it takes. It stops at half of what
// remains, since a larger factor has a smaller cofactor. It overwrites pieces.
func recombine[T any](pieces []T, take func(chosen []T) (bool, error)) error {
	for size := 1; 2*size <= len(pieces); {
		taken, err := firstTaken(pieces, size, take)
		if err != nil {
			return err
		}
		if taken == nil {
			size++
		}
		for _, i := range slices.Backward(taken) {
			pieces = slices.Delete(pieces, i, i+1)
		}
	}
	return nil
}

// firstTaken returns the places of the first subset that is taken, or nil.
func firstTaken[T any](pieces []T, size int, take func(chosen []T) (bool, error)) ([]int, error) {
	places := make([]int, size)
	chosen := make([]T, size)
	subsets := combin.NewCombinationGenerator(len(pieces), size)
	for subsets.Next() {
		for k, i := range subsets.Combination(places) {
			chosen[k] = pieces[i]
		}
		taken, err := take(chosen)
		if err != nil {
			return nil, err
		}
		if taken {
			return places, nil
		}
	}
	return nil, nil
}
