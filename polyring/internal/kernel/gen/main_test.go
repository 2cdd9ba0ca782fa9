package main

import (
	"os"
	"testing"
)

func TestGeneratedFileIsCurrent(t *testing.T) {
	committed, err := os.ReadFile("../avx2_amd64.s")
	if err != nil {
		t.Fatal(err)
	}
	if string(committed) != generate() {
		t.Fatal("avx2_amd64.s is stale: run go generate ./...")
	}
}
