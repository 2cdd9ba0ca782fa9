package kernel

import (
	"unsafe"

	"golang.org/x/sys/unix"
)

const hugePage = 2 << 20

// Make returns n zero words. It asks for huge pages for many, because faulting
// them in by small ones can take longer than the arithmetic done in them.
func Make[T ~uint32](n int) []T {
	if 4*n < hugePage {
		return make([]T, n)
	}
	words := make([]T, n+2*hugePage/4)
	skip := int(-uintptr(unsafe.Pointer(&words[0])) % hugePage / 4)
	words = words[skip:]
	_ = unix.Madvise(unsafe.Slice((*byte)(unsafe.Pointer(&words[0])), (4*n+hugePage-1)&^(hugePage-1)), unix.MADV_HUGEPAGE) // only advice
	return words[:n:n]
}
