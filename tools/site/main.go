// Command site builds algent's web page into a folder, or serves that folder on
// this machine. Run it inside the repository.
//
//	go run ./tools/site build DIR
//	go run ./tools/site serve DIR [PORT]
package main

import (
	"errors"
	"fmt"
	"log"
	"net"
	"net/http"
	"os"
	"path/filepath"
	"time"
)

const defaultPort = "8000"

func main() {
	log.SetFlags(0)
	if err := run(os.Args[1:]); err != nil {
		log.Fatal("site: ", err)
	}
}

func run(args []string) error {
	switch {
	case len(args) == 2 && args[0] == "build":
		return build(args[1])
	case len(args) == 2 && args[0] == "serve":
		return serve(args[1], defaultPort)
	case len(args) == 3 && args[0] == "serve":
		return serve(args[1], args[2])
	}
	return errors.New("the arguments are build DIR, or serve DIR [PORT]")
}

// serve listens on loopback only. Port 0 takes any free one.
func serve(dir, port string) error {
	if _, err := os.Stat(filepath.Join(dir, "index.html")); err != nil {
		return fmt.Errorf("%s holds no page; build it first: %w", dir, err)
	}
	listener, err := net.Listen("tcp", net.JoinHostPort("127.0.0.1", port))
	if err != nil {
		return fmt.Errorf("%w; name another PORT after the folder", err)
	}
	fmt.Printf("Open http://%s/ and press Ctrl-C here when you are done.\n", listener.Addr())
	server := http.Server{Handler: http.FileServer(http.Dir(dir)), ReadHeaderTimeout: time.Minute}
	return server.Serve(listener)
}
