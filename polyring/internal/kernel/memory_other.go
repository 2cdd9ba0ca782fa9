//go:build !linux

package kernel

// Make returns n zero words.
func Make[T ~uint32](n int) []T { return make([]T, n) }
