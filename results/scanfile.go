package results

import (
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"time"

	"github.com/algent/algent/entropy/scan"
)

// ErrInUse reports a scan file that another process is writing.
var ErrInUse = errors.New("it is in use by another process")

// syncEvery bounds what a power cut can cost. A killed process loses nothing
// that it has written.
const syncEvery = 2 * time.Second

// ScanFile is a scan file open for appending, and locked against other writers.
type ScanFile struct {
	file   *os.File
	lease  *lease // nil if the file system has locks
	synced time.Time
	failed error
}

// OpenScanFile begins a scan file, or resumes it by adding its batches to the
// tally. A file that is of another scan or shard, damaged or in use is refused
// and left as it is.
func OpenScanFile(path string, header ScanHeader, tally *scan.Tally) (*ScanFile, error) {
	file, err := os.OpenFile(path, os.O_RDWR|os.O_CREATE, 0o666)
	if err != nil {
		return nil, err
	}
	f := &ScanFile{file: file, synced: time.Now()}
	if err := f.resume(header, tally); err != nil {
		return nil, errors.Join(fmt.Errorf("cannot use %s: %w", path, err), file.Close(), f.lease.release())
	}
	return f, nil
}

func (f *ScanFile) resume(header ScanHeader, tally *scan.Tally) error {
	if info, err := f.file.Stat(); err != nil || !info.Mode().IsRegular() {
		return errors.Join(err, errors.New("it is not a regular file"))
	}
	if err := f.excludeOthers(); err != nil {
		return err
	}
	reader, err := NewScanReader(f.file)
	if errors.Is(err, ErrNoHeader) {
		return f.begin(header)
	}
	if err != nil {
		return err
	}
	if err := header.SameScan(reader.Header); err != nil {
		return err
	}
	if reader.Header.Shard != header.Shard {
		return fmt.Errorf("it is from a different scan: it holds shard %s, not %s", reader.Header.Shard, header.Shard)
	}
	if err := reader.Each(tally.Add); err != nil {
		return err
	}
	return f.cutAt(reader.intact)
}

// lockFile is replaced by tests, to stand for a file system without locks.
var lockFile = lock

func (f *ScanFile) excludeOthers() error {
	err := lockFile(f.file)
	if err == nil || errors.Is(err, ErrInUse) {
		return err
	}
	f.lease, err = takeLease(f.file.Name() + ".lock")
	return err
}

func (f *ScanFile) begin(header ScanHeader) error {
	line, err := json.Marshal(header)
	if err != nil {
		return err
	}
	if err := f.cutAt(0); err != nil {
		return err
	}
	if err := f.writeLine(line); err != nil {
		return err
	}
	return syncFolderOf(f.file.Name())
}

// cutAt drops a torn last line.
func (f *ScanFile) cutAt(length int64) error {
	end, err := f.file.Seek(0, io.SeekEnd)
	if err != nil || end == length {
		return err
	}
	if err := f.file.Truncate(length); err != nil {
		return err
	}
	_, err = f.file.Seek(length, io.SeekStart)
	return err
}

// Append stores a batch.
func (f *ScanFile) Append(batch scan.Batch) error {
	line, err := json.Marshal(batch)
	if err != nil {
		return err
	}
	return f.writeLine(line)
}

// writeLine writes nothing after a failure, so a torn line stays the last.
func (f *ScanFile) writeLine(line []byte) error {
	if f.failed == nil {
		f.failed = f.lease.check()
	}
	if f.failed == nil {
		_, f.failed = f.file.Write(append(line, '\n'))
	}
	if f.failed == nil && time.Since(f.synced) > syncEvery {
		f.failed = f.file.Sync()
		f.synced = time.Now()
	}
	return f.failed
}

// Close flushes the file and releases it.
func (f *ScanFile) Close() error {
	return errors.Join(f.file.Sync(), f.file.Close(), f.lease.release())
}
