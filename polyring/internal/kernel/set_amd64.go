//go:build !purego

package kernel

import "golang.org/x/sys/cpu"

// assemblySets obeys GODEBUG=cpu.avx512f=off and cpu.avx2=off, as package cpu does.
func assemblySets() []Set {
	if !cpu.X86.HasAVX2 {
		return nil
	}
	avx2 := Set{Name: "AVX2", lanes: 8, granule: 8, passLayers: 2}
	if !cpu.X86.HasAVX512F || !cpu.X86.HasBMI2 {
		return []Set{avx2}
	}
	return []Set{{Name: "AVX-512", lanes: 16, granule: 1, passLayers: 3}, avx2}
}
