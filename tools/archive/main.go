// Command archive packs each folder in a directory, as a zip for Windows and
// else as a tar.gz, and writes their checksums. make dist runs it.
package main

import (
	"archive/tar"
	"archive/zip"
	"bytes"
	"compress/gzip"
	"crypto/sha256"
	"errors"
	"fmt"
	"log"
	"os"
	"path/filepath"
	"strings"
)

func main() {
	if len(os.Args) != 2 {
		log.Fatal("usage: archive DIR")
	}
	if err := packAll(os.Args[1]); err != nil {
		log.Fatal(err)
	}
}

func packAll(dir string) error {
	entries, err := os.ReadDir(dir)
	if err != nil {
		return err
	}
	var sums []byte
	for _, entry := range entries {
		folder := filepath.Join(dir, entry.Name())
		packed, extension, err := pack(folder)
		if err != nil {
			return err
		}
		if err := errors.Join(os.WriteFile(folder+extension, packed, 0o666), os.RemoveAll(folder)); err != nil {
			return err
		}
		sums = fmt.Appendf(sums, "%x  %s\n", sha256.Sum256(packed), entry.Name()+extension)
	}
	return os.WriteFile(filepath.Join(dir, "SHA256SUMS"), sums, 0o666)
}

func pack(folder string) (packed []byte, extension string, err error) {
	var buffer bytes.Buffer
	if strings.Contains(filepath.Base(folder), "-windows-") {
		archive := zip.NewWriter(&buffer)
		err = errors.Join(archive.AddFS(os.DirFS(folder)), archive.Close())
		return buffer.Bytes(), ".zip", err
	}
	compressed := gzip.NewWriter(&buffer)
	archive := tar.NewWriter(compressed)
	err = errors.Join(archive.AddFS(os.DirFS(folder)), archive.Close(), compressed.Close())
	return buffer.Bytes(), ".tar.gz", err
}
