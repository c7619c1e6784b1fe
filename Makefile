LINT_VERSION := 2.15.0
TOOLS        := $(shell go env GOPATH)/bin
# The linter takes longer to compile than to run, so it is built without optimisation.
QUICKLY      := -gcflags='all=-N -l -dwarf=false' -gcflags=std= -ldflags='-s -w'
VIEWER       := cmd/netdecomp/internal/viewer
# npm writes this file last, so an install that was cut short does not count.
JS_TOOLS     := $(VIEWER)/node_modules/.package-lock.json

.PHONY: build test quick lint lint-go lint-js vet-ports linter js-tools fuzz soak bench bench-spin figures job-figures rival-figures run-figures course-figures dist

build:
	go build -o bin/netdecomp ./cmd/netdecomp

test:
	GORACE=atexit_sleep_ms=0 go test -race ./...

# For the usual edit: no race detector, and none of the slowest tests.
quick:
	go test -short ./...

bench:
	go test -p 1 -run '^$$' -bench . -benchtime 3x ./actor ./cmd/netdecomp

# The exhaustive search beside the model checker SPIN. It needs spin, gcc and GNU time.
bench-spin: build
	bench/spin/compare bin/netdecomp

# The manual's plots. Their tables go to a new folder, since a sweep would not run old rows again.
RIVALS := decompose,linial-saks,elkin-neiman
GROWING := 'gen:gnm,n={n},m={5n}' --set n=300,1000,3000,10000,30000,100000 --seeds 3
METHODS := --set rounds=10,30,100,300,1000 --set profile=tight,paper --seeds 3 --x rounds
SWEEP = tables=$$(mktemp -d) && trap 'rm -r "$$tables"' EXIT && \
	sweep() { name=$$1; shift; bin/netdecomp sweep "$$@" -o "$$tables/all.csv" --plot docs/figures/$$name.svg; }
figures: job-figures rival-figures run-figures course-figures

run-figures: build
	traces=$$(mktemp -d) && trap 'rm -r "$$traces"' EXIT && \
	bin/netdecomp run bfs gen:grid,rows=3,cols=5 --trace "$$traces/bfs.trace" && \
	bin/netdecomp view "$$traces/bfs.trace" --round 4 -o docs/figures/bfs-round.svg && \
	bin/netdecomp run decompose gen:grid,rows=6,cols=12 --trace "$$traces/decompose.trace" && \
	bin/netdecomp view "$$traces/decompose.trace" --hide names,arrows,title -o docs/figures/decomposition.svg && \
	bin/netdecomp run mst gen:gnm,n=10,m=16,weights=30 --trace "$$traces/mst.trace" && \
	bin/netdecomp view "$$traces/mst.trace" -o docs/figures/mst-result.svg

course-figures: build
	$(SWEEP) && \
	sweep rumor rumor gen:empty,n=10000 --set mode=push,pull,push-pull --seeds 10 --series informed --title 'Rumour among 10,000' && \
	sweep clique-mst mst,clique-mst 'gen:grid,rows=2,cols={cols},weights=99' --set cols=10,30,100,300,1000 --seeds 3 --x n --title 'Spanning trees of a ladder' && \
	sweep decay decay 'gen:grid,rows={side},cols={side}' --set side=5,10,20,30,40 --seeds 10 --y last_informed --title 'Decay on a square grid' && \
	sweep beep-mis luby,beep-mis 'gen:gnm,n={n},m={5n}' --set n=30,100,300,1000,3000,10000 --seeds 5 --title 'Independent sets by messages and by beeps' && \
	sweep epidemic epidemic gen:empty,n=500 --set speed=0,0.005,0.02 --set rounds=150 --set mobility=waypoint --set range=0.02 --seeds 10 --series informed --title 'An epidemic among 500 that move'

job-figures: build
	$(SWEEP) && \
	job() { \
		sweep $$1-small-world $$1 gen:barabasi-albert,n=2000,m=5 --set method=clusters,gather,classic,search$$3 $(METHODS) --y $$2 --title "$$1, small-world graph" && \
		sweep $$1-wide $$1 gen:geometric,n=2000,radius=0.04 --set method=clusters,gather,classic,search$$3 $(METHODS) --y $$2 --title "$$1, wide graph"; } && \
	job dominating-set members && job color colors && job spanner edges ,greedy

rival-figures: build
	$(SWEEP) && \
	sweep rounds-paper $(RIVALS) $(GROWING) --profile paper --set phases=safe,short --y algorithm_rounds --title 'Fixed schedules, without elections' && \
	sweep rounds-tight $(RIVALS),rozhon-ghaffari $(GROWING) --y algorithm_rounds --title 'Ending when quiet, without elections' && \
	sweep labels $(RIVALS),rozhon-ghaffari $(GROWING) --y labels --title 'Labels, tight profile' && \
	sweep diameter decompose gen:geometric,n=10000,radius=0.05 --set k=1,2,3,4,5,6 --seeds 5 --x labels --y diameter --title 'Decompose as k varies'

# An archive for this machine, or for GOOS and GOARCH.
ARCHIVE = netdecomp-$(shell go env GOOS)-$(shell go env GOARCH)
dist:
	rm -rf dist/$(ARCHIVE) && mkdir -p dist/$(ARCHIVE)
	CGO_ENABLED=0 go build -trimpath -buildvcs=auto -o dist/$(ARCHIVE)/ ./cmd/netdecomp
	cp -R README.md docs dist/$(ARCHIVE)/
	tar -C dist -czf dist/$(ARCHIVE).tar.gz $(ARCHIVE)
	rm -r dist/$(ARCHIVE)

# Go would spend most of the time shrinking inputs that did not fail.
FUZZTIME := 2m
fuzz:
	for target in $$(go test ./node/graph/format -list '^Fuzz' | grep '^Fuzz'); do \
		go test ./node/graph/format -run '^$$' -fuzz "^$$target\$$" -fuzztime $(FUZZTIME) -fuzzminimizetime 0 || exit 1; done

# Every protocol on small awkward graphs, with many seeds, IDs and ports, and no faults.
# Then the paper's protocols on every graph of up to VERTICES vertices.
RUNS := 1000000
SEED := 1
VERTICES := 6
soak:
	go test ./protocols -run '^TestSoak$$' -v -count 1 -timeout 0 -soak.runs $(RUNS) -soak.seed $(SEED)
	go test ./protocols -run '^TestAllSmallGraphs$$' -v -count 1 -timeout 0 -soak.vertices $(VERTICES) -soak.seed $(SEED)

lint: lint-go lint-js

lint-go: linter
	go build ./...
	go vet ./...
	$(TOOLS)/golangci-lint run ./...

# Other systems have files of their own, and arm64 takes the Go in place of amd64's assembly.
# Vet needs only the types of what it compiles, so that is not optimised.
PORTS := windows/amd64 darwin/arm64
vet-ports:
	for port in $(PORTS); do \
		CGO_ENABLED=0 GOOS=$${port%/*} GOARCH=$${port#*/} go vet -gcflags='all=-N -l -dwarf=false' ./... || exit 1; done

linter:
	@$(TOOLS)/golangci-lint version 2>/dev/null | grep -qF 'version $(LINT_VERSION) ' || \
		GOBIN=$(TOOLS) go install $(QUICKLY) github.com/golangci/golangci-lint/v2/cmd/golangci-lint@v$(LINT_VERSION)

lint-js: $(JS_TOOLS)
	cd $(VIEWER) && npm run --silent lint

js-tools: $(JS_TOOLS)

$(JS_TOOLS): $(VIEWER)/package.json $(VIEWER)/package-lock.json
	cd $(VIEWER) && npm ci --prefer-offline --no-audit --no-fund
