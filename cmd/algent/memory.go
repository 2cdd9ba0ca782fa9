package main

import (
	"errors"
	"math"
	"runtime/debug"

	"github.com/docker/go-units"
	"github.com/spf13/cobra"
)

// byteSize is a flag such as 2G or 512MiB.
type byteSize int64

func (s *byteSize) Set(text string) error {
	bytes, err := units.RAMInBytes(text)
	if err != nil || bytes <= 0 || bytes == math.MaxInt64 {
		return errors.New("it must be a size such as 500M or 2G")
	}
	*s = byteSize(bytes)
	return nil
}

func (s *byteSize) String() string { return "" }

func (s *byteSize) Type() string { return "size" }

func (a *app) addMemoryFlag(root *cobra.Command) {
	root.PersistentFlags().Var((*byteSize)(&a.analysis.Memory), "memory", "use at most `SIZE` of memory, such as 2G")
}

func (a *app) limitMemory() {
	if a.analysis.Memory > 0 {
		debug.SetMemoryLimit(a.analysis.Memory)
	}
}
