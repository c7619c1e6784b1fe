package actortest

import (
	"bytes"
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"strings"

	"github.com/netdecomp/netdecomp/actor"
	"github.com/netdecomp/netdecomp/actor/trace"
	"github.com/netdecomp/netdecomp/node"
	"github.com/netdecomp/netdecomp/node/graph"
)

var update = flag.Bool("update-transcripts", false, "write golden transcripts anew, in place of comparing them")

// Record is [Run] with a trace, which it holds in memory.
func Record(t T, g *graph.Graph, protocol node.Protocol, args string) (*actor.Result, *trace.Trace) {
	t.Helper()
	return record(t, g, protocol, actor.Options{Args: Args(args), Scheduler: actor.Pool})
}

func record(t T, g *graph.Graph, protocol node.Protocol, options actor.Options) (*actor.Result, *trace.Trace) {
	t.Helper()
	var file bytes.Buffer
	options.Trace = &file
	result := run(t, g, protocol, options)
	recorded, err := trace.Read(bytes.NewReader(file.Bytes()), int64(file.Len()))
	if err != nil {
		t.Fatalf("%v", err)
	}
	return result, recorded
}

// Golden compares the transcript of a run, every message and note as a line, with the file at
// path. With "go test -update-transcripts" it writes the file.
func Golden(t T, path string, g *graph.Graph, protocol node.Protocol, args string) {
	t.Helper()
	result, recorded := Record(t, g, protocol, args)
	var got bytes.Buffer
	fmt.Fprintf(&got, "%s on %d vertices and %d edges: %d rounds, %d messages, %d bits\n",
		strings.TrimSpace(protocol.Name+" "+args), g.Order(), g.Size(), result.Cost.Rounds, result.Cost.Messages, result.Cost.Bits)
	err := recorded.Show(&got, trace.Query{})
	if err == nil && *update {
		err = os.MkdirAll(filepath.Dir(path), 0o777)
		if err == nil {
			err = os.WriteFile(path, got.Bytes(), 0o666)
		}
	}
	if err != nil {
		t.Fatalf("%v", err)
	}
	const remedy = `"go test -update-transcripts" writes it`
	want, err := os.ReadFile(path)
	if err != nil {
		t.Fatalf("%v: %s", err, remedy)
	}
	lines := func(text string) []string {
		return strings.Split(strings.ReplaceAll(text, "\r\n", "\n")+"(the end)", "\n")
	}
	gotLines, wantLines := lines(got.String()), lines(string(want))
	for i := range min(len(gotLines), len(wantLines)) {
		if gotLines[i] != wantLines[i] {
			t.Fatalf("%s:%d: the transcript differs; if that is intended, %s anew\nwant: %s\n got: %s", path, i+1, remedy, wantLines[i], gotLines[i])
			return
		}
	}
}
