//go:build linux

package main

import (
	"fmt"
	"os"
	"os/exec"
	"strconv"
	"strings"
	"syscall"
	"time"
)

// patience is the time that a command may have used and still be run again.
const patience = 6 * time.Second

// A command is a process to time, and what its runs showed.
type command struct {
	args    []string
	input   string
	godebug string

	fastest, spent time.Duration
	peakKilobytes  int // resident
	output         string
}

func newCommand(format string, values ...any) *command {
	return &command{args: strings.Fields(fmt.Sprintf(format, values...))}
}

// without hides a feature of the processor, and so chooses the kernels.
func (c *command) without(feature string) *command {
	c.godebug = "cpu." + feature + "=off"
	return c
}

// measure runs the commands in turn, so that a slow spell of the machine meets
// them all. It passes over any that is nil.
func measure(commands ...*command) {
	for range *rounds {
		for _, c := range commands {
			if c != nil && c.spent < patience {
				c.run()
			}
		}
	}
}

func (c *command) run() time.Duration {
	cmd := exec.Command(c.args[0], c.args[1:]...)
	cmd.Env = append(os.Environ(), "GODEBUG="+c.godebug)
	cmd.Stdin = strings.NewReader(c.input)
	cmd.Stderr = os.Stderr
	start := time.Now()
	c.output = string(must(cmd.Output()))
	elapsed := time.Since(start)
	if c.spent == 0 || elapsed < c.fastest {
		c.fastest = elapsed
	}
	c.spent += elapsed
	if usage, ok := cmd.ProcessState.SysUsage().(*syscall.Rusage); ok {
		c.peakKilobytes = max(c.peakKilobytes, int(usage.Maxrss))
	}
	return elapsed
}

func (c *command) time() string {
	if c.fastest < time.Second {
		return fmt.Sprintf("%.3f s", c.fastest.Seconds())
	}
	return fmt.Sprintf("%.2f s", c.fastest.Seconds())
}

func (c *command) megabytes() string { return strconv.Itoa(c.peakKilobytes >> 10) }

// timesAsFastAs gives a ratio of speeds, or a dash if the other was not run.
func (c *command) timesAsFastAs(other *command) string {
	if other == nil {
		return "-"
	}
	return ratio(other.fastest.Seconds() / c.fastest.Seconds())
}

func ratio(x float64) string {
	if x < 10 {
		return fmt.Sprintf("%.2f", x)
	}
	return fmt.Sprintf("%.1f", x)
}
