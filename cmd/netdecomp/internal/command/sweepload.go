package command

import (
	"bytes"
	"os"

	"github.com/netdecomp/netdecomp/cmd/netdecomp/internal/sweep"
	"github.com/netdecomp/netdecomp/node"
	"github.com/netdecomp/netdecomp/node/graph"
)

// sweepLoader loads the graphs of a sweep. It keeps the last for as long as runs want it the same way.
type sweepLoader struct {
	loader    loader
	inputs    *supplier
	protocols []node.Protocol

	last  loading
	graph loaded
	err   error
	piped map[string][]byte // what came from sources that can be read only once
}

type loading struct {
	source string
	loader loader
}

func (s *sweepLoader) load(run sweep.Run) (*graph.Graph, node.Args, error) {
	wanted := loading{run.Source, s.loader.forRun(run.Protocol, run.Args, s.inputs.sources(run.Protocol, run.Args))}
	if wanted != s.last {
		s.last, s.graph = wanted, loaded{}
		s.err = s.reload(wanted.loader, wanted.source)
	}
	if s.err != nil {
		return nil, nil, s.err
	}
	return s.inputs.supply(s.graph, run.Protocol, run.Args)
}

func (s *sweepLoader) reload(l loader, source string) (err error) {
	if isPipe(source) {
		if s.piped[source] == nil {
			s.piped[source], err = readWhole(source)
			if err != nil {
				return node.Inputf("%w", err)
			}
		}
		l.stream = bytes.NewReader(s.piped[source])
	}
	s.graph, err = l.loadForRun(source)
	if err != nil {
		return err
	}
	return s.inputs.read(s.graph, l.options, s.protocols)
}

func isPipe(source string) bool {
	info, err := os.Stat(source)
	return source == "-" || err == nil && info.Mode()&os.ModeNamedPipe != 0
}
