//go:build !linux

package kernel

const hasHugePages = false

func adviseHugePages([]byte) {}
