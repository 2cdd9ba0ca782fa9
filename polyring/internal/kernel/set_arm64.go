//go:build !purego

package kernel

// assemblySets asks nothing, since Go itself needs NEON on arm64.
func assemblySets() []Set { return []Set{{Name: "NEON", lanes: 4, granule: 4, passLayers: 3}} }
