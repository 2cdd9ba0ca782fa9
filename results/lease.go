package results

import (
	"cmp"
	"crypto/rand"
	"encoding/json"
	"errors"
	"fmt"
	"hash/crc32"
	"io/fs"
	"os"
	"time"
)

// Cluster file systems often have no locks, but all can create a file only if it
// is not there. A "lease" is such a file, which names its holder. Unlike a lock
// it outlives a killed process, so the holder renews it, and another may take it
// over once the holder is known to have ended or has long been silent.
//
// A holder that was only stopped may wake after that. So it checks the lease
// before each write, and gives up if the lease is no longer its own.

const (
	renewEvery = 10 * time.Second
	// leaseLasts allows for a minute in which a client may show a stale file.
	leaseLasts = 2 * time.Minute
)

type holder struct {
	Host    string `json:"host"`
	Process int    `json:"process"`
	Token   string `json:"token"` // tells two leases of one process apart
}

// A nil lease stands for a real lock, which needs no upkeep.
type lease struct {
	path, text string
	host       string
	released   chan struct{}
}

func takeLease(path string) (*lease, error) {
	host, _ := os.Hostname() // without one, every holder counts as remote
	text, err := json.Marshal(holder{Host: host, Process: os.Getpid(), Token: rand.Text()})
	if err != nil {
		return nil, err
	}
	l := &lease{path: path, text: string(text) + "\n", host: host, released: make(chan struct{})}
	err = l.create(path)
	if errors.Is(err, fs.ErrExist) {
		err = l.takeOver()
	}
	if err != nil {
		return nil, err
	}
	go l.keepRenewing()
	return l, nil
}

func (l *lease) create(path string) error {
	file, err := os.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if err != nil {
		return err
	}
	_, err = file.WriteString(l.text)
	if err = cmp.Or(err, file.Close()); err != nil {
		return errors.Join(err, os.Remove(path))
	}
	return nil
}

// takeOver replaces an abandoned lease. Of several that try at once, only one can
// create the claim, whose name follows from the lease that it replaces.
func (l *lease) takeOver() error {
	old, err := os.ReadFile(l.path)
	if err != nil {
		return fmt.Errorf("%w: %w", ErrInUse, err)
	}
	claim := fmt.Sprintf("%s.%08x", l.path, crc32.ChecksumIEEE(old))
	if err := l.create(claim); errors.Is(err, fs.ErrExist) {
		return fmt.Errorf("%w; if no scan is running, remove %s", ErrInUse, claim)
	} else if err != nil {
		return err
	}
	if err := l.checkAbandoned(string(old), claim); err != nil {
		return errors.Join(err, os.Remove(claim))
	}
	return os.Rename(claim, l.path)
}

// checkAbandoned reads the time from the new claim, since the file server's
// clock may not be this machine's.
func (l *lease) checkAbandoned(old, claim string) error {
	current, errText := os.ReadFile(l.path)
	renewed, errRenewed := os.Stat(l.path)
	now, errNow := os.Stat(claim)
	if cmp.Or(errText, errRenewed, errNow) != nil || string(current) != old {
		return ErrInUse
	}
	var h holder
	_ = json.Unmarshal(current, &h) // a torn lease has no holder, and must run out
	ended := h.Host != "" && h.Host == l.host && h.Process > 0 && hasEnded(h.Process)
	if ended || now.ModTime().Sub(renewed.ModTime()) > leaseLasts {
		return nil
	}
	return fmt.Errorf("%w, number %d on %q; if that was killed, try again in %.0f minutes", ErrInUse, h.Process, h.Host, leaseLasts.Minutes())
}

func (l *lease) keepRenewing() {
	ticker := time.NewTicker(renewEvery)
	defer ticker.Stop()
	for {
		select {
		case <-l.released:
			return
		case <-ticker.C:
			_ = l.renew() // the next check finds a lease that is lost
		}
	}
}

// renew writes the text over itself, so that the file server sets the time.
func (l *lease) renew() error {
	file, err := os.OpenFile(l.path, os.O_WRONLY, 0)
	if err != nil {
		return err
	}
	err = l.check()
	if err == nil {
		_, err = file.WriteString(l.text)
	}
	return cmp.Or(err, file.Close())
}

func (l *lease) check() error {
	if l == nil {
		return nil
	}
	text, err := os.ReadFile(l.path)
	if err != nil {
		return fmt.Errorf("the lease on the scan file is lost: %w", err)
	}
	if string(text) != l.text {
		return fmt.Errorf("the lease %s is lost: %w", l.path, ErrInUse)
	}
	return nil
}

func (l *lease) release() error {
	if l == nil {
		return nil
	}
	select {
	case <-l.released:
		return fs.ErrClosed
	default:
		close(l.released)
	}
	if err := l.check(); err != nil {
		return err
	}
	return os.Remove(l.path)
}
