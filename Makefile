VERSION ?= $(shell git describe --tags --always --dirty 2>/dev/null || echo unknown)
PLATFORMS = linux-amd64 linux-arm64 darwin-amd64 darwin-arm64 windows-amd64 windows-arm64
GOLANGCI_LINT ?= golangci-lint
APIDIFF ?= apidiff
MODULE = github.com/algent/algent
# The last release, which make bench compares with.
RELEASE = 32e52b9
# The packages that the program must keep using.
CHOSEN = github.com/cockroachdb/apd/v3 golang.org/x/sync/errgroup github.com/olekukonko/tablewriter
FUZZTIME ?= 30s

.PHONY: build test test-slow test-kernels lint imports api api-snapshot e2e fuzz bench nightly baseline web serve dist clean

# Without cgo, which the flag library would link in, threads take little address space.
build:
	CGO_ENABLED=0 go build -o build/algent ./cmd/algent

# make lint runs vet. From an empty cache most of the time is compiling, so this
# leaves out cgo and debug information.
test:
	CGO_ENABLED=0 go test -vet=off -gcflags=all=-dwarf=false ./...

test-slow:
	go test -vet=off -tags slow -timeout 25m -run '^TestSlow' ./...

# The kernels that this machine would not choose. Needs qemu-user.
test-kernels:
	GODEBUG=cpu.avx512f=off go test -vet=off -count 1 ./polyring/... ./internal/ratmap ./entropy ./entropy/scan
	GOARCH=arm64 go vet ./polyring/...
	GOARCH=arm64 go test -vet=off -exec qemu-aarch64 ./polyring ./polyring/internal/kernel ./internal/ratmap

lint:
	@unformatted=$$(gofmt -l .); test -z "$$unformatted" || { echo "needs gofmt: $$unformatted"; exit 1; }
	$(GOLANGCI_LINT) run --build-tags e2e,slow ./...
	$(GOLANGCI_LINT) run --build-tags purego ./polyring/internal/kernel/...

imports:
	@for package in $(CHOSEN); do \
		go list -deps -f '{{if .Module}}{{if .Module.Main}}{{join .Imports "\n"}}{{end}}{{end}}' ./cmd/algent | grep -qx $$package || \
			{ echo "the program no longer imports $$package"; exit 1; }; \
	done
	@! GOOS=js GOARCH=wasm go list -deps ./cmd/web | grep -q tablewriter || { echo "the web page imports tablewriter"; exit 1; }

# apidiff exits with 0 whatever it finds, so its output decides.
api:
	@set -e; for snapshot in tools/api/*.export; do \
		changes=$$($(APIDIFF) -m -incompatible $$snapshot $(MODULE) 2>&1) || { echo "$$changes"; exit 1; }; \
		if echo "$$changes" | grep '^- '; then echo "these changes break $$snapshot"; exit 1; fi; \
	done

api-snapshot:
	GOFLAGS=-trimpath $(APIDIFF) -m -w tools/api/$(VERSION).export $(MODULE)
	go test -vet=off ./cmd/algent -run Released -record-release $(VERSION)

# Needs root, for Slurm, and the packages that .ci/run installs.
e2e:
	go test -tags e2e -count 1 -v ./tools/e2e

fuzz:
	go test -run '^$$' -fuzz FuzzParse -fuzztime $(FUZZTIME) -fuzzminimizetime 1s ./kahanmap
	go test -run '^$$' -fuzz FuzzTranslate -fuzztime $(FUZZTIME) -fuzzminimizetime 1s ./kahanmap
	go test -run '^$$' -fuzz FuzzParseReport -fuzztime $(FUZZTIME) -fuzzminimizetime 1s ./cmd/internal/present
	go test -run '^$$' -fuzz FuzzScanFile -fuzztime $(FUZZTIME) -fuzzminimizetime 1s ./cmd/internal/present

# Needs Linux, g++ and libntl-dev.
bench: build build/baseline build/lattice build/algent-$(RELEASE)
	go build -o build/bench ./bench
	build/bench -release build/algent-$(RELEASE)

build/algent-$(RELEASE):
	mkdir -p build/release
	git archive $(RELEASE) | tar -x -C build/release
	cd build/release && CGO_ENABLED=0 go build -o ../algent-$(RELEASE) ./cmd/algent
	rm -rf build/release

build/baseline build/lattice: build/%: bench/ntl/%.cpp
	mkdir -p build
	$(CXX) -std=c++17 -O2 -march=native -o $@ $< -lntl -lgmp -pthread

nightly: build
	build/algent report --out nightly --baseline results/baseline.json

baseline: build
	build/algent report --out nightly
	cp nightly/results.json results/baseline.json

web:
	go run ./tools/site build build/web

serve: web
	go run ./tools/site serve build/web

# Each archive unpacks to a folder of its own name.
dist: web
	rm -rf dist
	set -e; for platform in $(PLATFORMS); do \
		name=algent-$(VERSION)-$$platform; \
		mkdir -p dist/$$name/$$name; \
		CGO_ENABLED=0 GOOS=$${platform%-*} GOARCH=$${platform#*-} \
			go build -trimpath -ldflags '-s -w -X main.release=$(VERSION)' -o dist/$$name/$$name/ ./cmd/algent; \
		cp -R README.md LICENSE docs dist/$$name/$$name; \
	done
	mkdir dist/algent-$(VERSION)-web
	cp -R build/web dist/algent-$(VERSION)-web/algent-$(VERSION)-web
	go run ./tools/archive dist

clean:
	rm -rf build dist nightly
