// Package e2e tests the built program with a real browser, a real Slurm, and as
// users install it. Its tests need the e2e build tag: run make e2e.
package e2e
