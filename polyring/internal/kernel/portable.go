//go:build !amd64 || purego

package kernel

const vectorized = false

// These let the dispatch compile; the constant above keeps them from running.

func productAVX2(Modulus, int, *Elem, *Elem, *Elem)                                        {}
func dotAVX2(Modulus, int, *Elem, *Elem, *Elem, *Elem, *Elem)                              {}
func crossAVX2(Modulus, int, *Elem, *Elem, *Elem, *Elem, *Elem)                            {}
func combine1AVX2(Modulus, int, *Elem, *Elem, Elem)                                        {}
func combine2AVX2(Modulus, int, *Elem, *Elem, *Elem, Elem, Elem)                           {}
func combine3AVX2(Modulus, int, *Elem, *Elem, *Elem, *Elem, Elem, Elem, Elem)              {}
func combine4AVX2(Modulus, int, *Elem, *Elem, *Elem, *Elem, *Elem, Elem, Elem, Elem, Elem) {}
func applyAVX2(Modulus, int, *Elem, *Elem, *Elem, *Elem, *Elem, *Elem)                     {}
func eliminateAVX2(Modulus, int, *Elem, *Elem, *Elem, int, int) int                        { return 0 }
func forward2AVX2(Modulus, int, *Elem, int, int, *uint32, *uint32)                         {}
func inverse2AVX2(Modulus, int, *Elem, int, int, *uint32, *uint32)                         {}
func forward4AVX2(Modulus, int, *Elem, int, int, *uint32, *uint32)                         {}
func inverse4AVX2(Modulus, int, *Elem, int, int, *uint32, *uint32)                         {}
func forwardLeavesAVX2(Modulus, int, *Elem, int, *uint32, *uint32)                         {}
func inverseLeavesAVX2(Modulus, int, *Elem, int, *uint32, *uint32)                         {}
