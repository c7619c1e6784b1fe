package command

import (
	"cmp"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/pflag"

	"github.com/netdecomp/netdecomp/actor"
	"github.com/netdecomp/netdecomp/node"
)

// roundsFlag is a round, or a span such as 10-20, 10- or -20.
type roundsFlag struct{ filter *actor.TraceFilter }

func (roundsFlag) String() string { return "" }
func (roundsFlag) Type() string   { return "span" }

func (f roundsFlag) Set(text string) error {
	first, last, span := strings.Cut(strings.Replace(text, "..", "-", 1), "-")
	if !span {
		last = first
	}
	a, errA := strconv.Atoi(cmp.Or(first, "1"))
	b, errB := strconv.Atoi(cmp.Or(last, "0"))
	if errA != nil || errB != nil || a < 1 || (last != "" && b < a) || first+last == "" {
		return errors.New("give a round from 1, or a span such as 10-20, 10- or -20")
	}
	f.filter.FirstRound, f.filter.LastRound = a, b
	return nil
}

// addFilterFlags adds the flags of a filter, under the given names.
func addFilterFlags(flags *pflag.FlagSet, filter *actor.TraceFilter, rounds, stages, vertices string) {
	flags.Var(roundsFlag{filter}, rounds, "only this round, or a span such as 10-20")
	flags.StringSliceVar(&filter.Stages, stages, nil, "only these stages: `names`, or parts of them between slashes")
	flags.StringArrayVar(&filter.Vertices, vertices, nil, "only what the vertices of these `names` note, send and receive; may be repeated")
}

// splitNames reads each text as a vertex's name if it is one, and otherwise as names between commas.
func splitNames(texts []string, index func(string) (int, bool)) (names []string) {
	for _, text := range texts {
		if _, known := index(text); known {
			names = append(names, text)
		} else {
			names = append(names, strings.Split(text, ",")...)
		}
	}
	return names
}

// recording is the file of --trace. Unlike other outputs it is written in place, so that a crash
// leaves what there was, and it is created on the first write, so that a refused run leaves nothing.
type recording struct {
	path string
	file *os.File
}

func (r *recording) addFlags(flags *pflag.FlagSet, filter *actor.TraceFilter) {
	flags.StringVar(&r.path, "trace", "", "record every message in this `file`")
	addFilterFlags(flags, filter, "trace-rounds", "trace-stages", "trace-vertices")
}

func (r *recording) check(flags *pflag.FlagSet, outputs []string, inputs ...string) error {
	if r.path == "" {
		for _, name := range []string{"trace-rounds", "trace-stages", "trace-vertices"} {
			if flags.Changed(name) {
				return node.Inputf("--%s filters a trace: use it with --trace FILE", name)
			}
		}
		return nil
	}
	if slices.ContainsFunc(outputs, func(path string) bool { return filepath.Clean(path) == filepath.Clean(r.path) }) {
		return node.Inputf("--trace and -o both name %s", r.path)
	}
	return checkTarget(r.path, inputs...)
}

func (r *recording) Write(data []byte) (n int, err error) {
	if r.file == nil {
		r.file, err = os.OpenFile(r.path, os.O_WRONLY|os.O_CREATE|os.O_TRUNC, 0o666)
		if err != nil {
			return 0, err
		}
	}
	return r.file.Write(data)
}

func (r *recording) close() error {
	if r.file == nil {
		return nil
	}
	if err := r.file.Close(); err != nil {
		return fmt.Errorf("cannot write the trace: %w", err)
	}
	return nil
}
