package results

import (
	"encoding/json"
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"sync"
	"sync/atomic"
	"testing"
	"time"

	"github.com/algent/algent/entropy/scan"
)

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// withoutLocks returns a way to open one scan file on a file system that has no locks.
func withoutLocks(t *testing.T) (open func() (*ScanFile, error), path string) {
	lockFile = func(*os.File) error { return errors.ErrUnsupported }
	t.Cleanup(func() { lockFile = lock })
	sample, err := os.Open("testdata/format1/scan.jsonl")
	must(t, err)
	reader, err := NewScanReader(sample)
	must(t, errors.Join(err, sample.Close()))
	path = filepath.Join(t.TempDir(), "scan.jsonl")
	return func() (*ScanFile, error) {
		tally, err := scan.NewTally(reader.Header.Plan, reader.Header.Generic)
		if err != nil {
			return nil, err
		}
		return OpenScanFile(path, reader.Header, tally)
	}, path
}

func leaveLease(t *testing.T, path string, h holder, age time.Duration) {
	text, err := json.Marshal(h)
	must(t, err)
	must(t, os.WriteFile(path+".lock", text, 0o600))
	must(t, os.Chtimes(path+".lock", time.Time{}, time.Now().Add(-age)))
}

func TestLeaseAdmitsOneWriterAndLeavesNothing(t *testing.T) {
	open, path := withoutLocks(t)
	first, err := open()
	must(t, err)
	if _, err := open(); !errors.Is(err, ErrInUse) {
		t.Errorf("a second writer gets %v", err)
	}
	must(t, errors.Join(first.Append(scan.Batch{From: 1, To: 3}), first.Close()))
	if left, _ := filepath.Glob(path + "?*"); left != nil {
		t.Errorf("%v is left", left)
	}
}

func TestLeaseOfAnEndedProcessIsTakenAtOnce(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("there a lease must run out")
	}
	open, path := withoutLocks(t)
	ended := exec.Command("true")
	must(t, ended.Run())
	host, err := os.Hostname()
	must(t, err)
	leaveLease(t, path, holder{Host: "elsewhere", Process: ended.Process.Pid}, time.Minute)
	if _, err := open(); !errors.Is(err, ErrInUse) {
		t.Errorf("the lease of another machine gives %v", err)
	}
	leaveLease(t, path, holder{Host: host, Process: ended.Process.Pid}, 0)
	file, err := open()
	must(t, err)
	must(t, file.Close())
}

func TestOldLeaseGoesToExactlyOne(t *testing.T) {
	for range 50 {
		path := filepath.Join(t.TempDir(), "scan.jsonl")
		leaveLease(t, path, holder{Host: "elsewhere", Process: 1}, time.Hour)
		var winners atomic.Int32
		var group sync.WaitGroup
		for range 8 {
			group.Go(func() {
				if l, err := takeLease(path + ".lock"); err == nil {
					winners.Add(1)
					t.Cleanup(func() { must(t, l.release()) })
				}
			})
		}
		group.Wait()
		if winners.Load() != 1 {
			t.Fatalf("%d took the lease", winners.Load())
		}
	}
}

func TestHolderThatWakesTooLateWritesNothing(t *testing.T) {
	open, path := withoutLocks(t)
	sleeper, err := open()
	must(t, err)
	age := func() { must(t, os.Chtimes(path+".lock", time.Time{}, time.Now().Add(-time.Hour))) }
	age()
	must(t, sleeper.lease.renew())
	if _, err := open(); !errors.Is(err, ErrInUse) {
		t.Errorf("a renewed lease gives %v", err)
	}
	age()
	successor, err := open()
	must(t, err)
	for _, err := range []error{sleeper.lease.renew(), sleeper.Append(scan.Batch{From: 1, To: 3}), sleeper.Close()} {
		if !errors.Is(err, ErrInUse) {
			t.Errorf("the first holder gets %v", err)
		}
	}
	must(t, errors.Join(successor.Append(scan.Batch{From: 1, To: 3}), successor.Close()))
}
