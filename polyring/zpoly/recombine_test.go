package zpoly

import (
	"errors"
	"fmt"
	"slices"
	"testing"
)

func TestRecombineTakesTheSmallestAndLeavesTheLast(t *testing.T) {
	var taken [][]int
	err := recombine([]int{1, 5, 0, -5, 2, 7, -7, -3}, func(chosen []int) (bool, error) {
		sum := 0
		for _, x := range chosen {
			sum += x
		}
		if sum == 0 {
			taken = append(taken, slices.Clone(chosen))
		}
		return sum == 0, nil
	})
	if got, want := fmt.Sprint(taken), "[[0] [5 -5] [7 -7]]"; err != nil || got != want {
		t.Errorf("got %s and %v, want %s", got, err, want)
	}
}

func TestRecombineStopsAtAnError(t *testing.T) {
	calls, stop := 0, errors.New("stop")
	err := recombine([]int{1, 2, 3, 4}, func([]int) (bool, error) {
		calls++
		return false, stop
	})
	if !errors.Is(err, stop) || calls != 1 {
		t.Errorf("got %v after %d calls", err, calls)
	}
}
