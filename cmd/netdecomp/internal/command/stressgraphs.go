package command

import (
	"context"
	"fmt"
	"io"
	"iter"
	"os"
	"regexp"

	"github.com/netdecomp/netdecomp/actor/stress"
	"github.com/netdecomp/netdecomp/node"
	"github.com/netdecomp/netdecomp/node/graph"
	"github.com/netdecomp/netdecomp/node/graph/format"
	"github.com/netdecomp/netdecomp/node/graph/generate"
)

// subject is what stress searches: one graph, or many.
type subject struct {
	one   *graph.Graph
	parts stress.Parts // of one, or of one of many, that its spec allows

	many  stress.Graphs
	total int                     // of many; -1 if it is not known
	spec  func(number int) string // of one of many; nil if they have none
}

// mostTried is the most vertices for which --worst tries all graphs.
const mostTried = 7

// open finds out what a GRAPH argument stands for. A file that it leaves open is closed when the context is done.
func (s *stresser) open(ctx context.Context, source string) (subject, error) {
	if s.redraw {
		return s.openDrawn(source)
	}
	if s.timing() != "" { // a table of contacts is one graph
		g, err := s.loadWithInputs(source)
		return subject{one: g.Graph}, err
	}
	l := s.forRun(s.protocol, s.options.Args, nil)
	if spec, err := generate.Parse(source); isSpec(source) && err == nil && spec.Many() {
		return s.openAll(spec, source, generate.Options{Weighted: l.options.Weighted})
	}
	if graphs := s.openStream(ctx, source, l.options); graphs != nil {
		each := func(ctx context.Context) iter.Seq2[*graph.Graph, error] { return interruptible(ctx, graphs) }
		return subject{many: stress.Graphs{Each: each}, total: -1}, s.refuseInputs()
	}
	g, err := s.loadWithInputs(source)
	return subject{one: g.Graph}, err
}

func (s *stresser) refuseInputs() error {
	if s.inputs.path != "" || len(s.inputs.renames) > 0 {
		return node.Inputf("--inputs and --input are for the vertices of one graph, and these are many")
	}
	return nil
}

func (s *stresser) openAll(spec generate.Spec, source string, options generate.Options) (subject, error) {
	whole, connected, err := spec.Span(options)
	if err != nil {
		return subject{}, err
	}
	parts := map[bool]stress.Parts{false: stress.AnyEdges, true: stress.ConnectedEdges}[connected]
	if s.worst != "" && whole.Order() > mostTried {
		return subject{one: whole, parts: parts}, s.refuseInputs()
	}
	all := subject{parts: parts, total: -1, spec: func(number int) string {
		return fmt.Sprintf("%s,number=%d", noNumber.ReplaceAllString(source, ""), number)
	}}
	all.many = stress.Graphs{EveryOrder: true, Each: func(context.Context) iter.Seq2[*graph.Graph, error] { return spec.Each(options) }}
	if !connected {
		all.total = 0
		for n := range whole.Order() {
			all.total += 1 << (n * (n + 1) / 2)
		}
	}
	return all, s.refuseInputs()
}

var (
	noNumber = regexp.MustCompile(`,\s*number\s*=[^,]*`)
	hasSeed  = regexp.MustCompile(`,\s*seed\s*=`)
)

// openDrawn gives each run the graph whose seed is the run's number.
func (s *stresser) openDrawn(source string) (subject, error) {
	spec, err := generate.Parse(source)
	switch {
	case isSpec(source) && err != nil:
		return subject{}, node.Inputf("%w", err)
	case !isSpec(source) || spec.Many() || !hasSeed.MatchString(spec.String()):
		return subject{}, node.Inputf("--redraw needs the spec of a random graph, such as gen:tree,n=9, and %s is none", sourceName(source))
	case hasSeed.MatchString(source):
		return subject{}, node.Inputf("--redraw gives each run's graph a seed of its own: leave seed out of %s", source)
	}
	if _, err := s.loadWithInputs(source); err != nil {
		return subject{}, err
	}
	l := s.forRun(s.protocol, s.options.Args, s.inputs.sources(s.protocol, s.options.Args))
	drawn := subject{total: s.runs, spec: func(number int) string { return fmt.Sprintf("%s,seed=%d", source, number) }}
	drawn.many = stress.Graphs{Drawn: true, Each: func(context.Context) iter.Seq2[*graph.Graph, error] {
		return func(yield func(*graph.Graph, error) bool) {
			for i := range s.runs {
				g, err := l.loadQuietly(drawn.spec(i + 1))
				if err == nil {
					g.Graph, _, err = s.inputs.supply(g, s.protocol, s.options.Args)
				}
				if !yield(g.Graph, err) {
					return
				}
			}
		}
	}}
	return drawn, nil
}

// openStream returns the graphs of a file that has many. Any other source is left for the loader to read or refuse.
func (s *stresser) openStream(ctx context.Context, source string, options format.Options) iter.Seq2[*graph.Graph, error] {
	if isSpec(source) {
		return nil
	}
	file := os.Stdin
	if source != "-" {
		opened, err := os.Open(source)
		if err != nil {
			return nil
		}
		file = opened
		context.AfterFunc(ctx, func() { _ = opened.Close() }) // nothing was written
	}
	info, err := file.Stat()
	regular := err == nil && info.Mode().IsRegular()
	var start int64
	if regular {
		start, _ = file.Seek(0, io.SeekCurrent) // a regular file can seek
	}
	graphs, whole := format.ReadMany(file, sourceName(source), options)
	if graphs == nil && regular {
		_, _ = file.Seek(start, io.SeekStart) // so that a packed graph or an archive is read in place
	} else if graphs == nil {
		s.stream = whole
	}
	return graphs
}

// interruptible yields the graphs of a stream until the context is done, even if a read is waiting then.
func interruptible(ctx context.Context, graphs iter.Seq2[*graph.Graph, error]) iter.Seq2[*graph.Graph, error] {
	type item struct {
		graph *graph.Graph
		err   error
	}
	return func(yield func(*graph.Graph, error) bool) {
		items := make(chan item, 64)
		go func() {
			defer close(items)
			for g, err := range graphs {
				if err != nil {
					err = node.Inputf("%w", err)
				}
				select {
				case items <- item{g, err}:
				case <-ctx.Done():
					return
				}
			}
		}()
		for {
			select {
			case next, more := <-items:
				if !more || !yield(next.graph, next.err) {
					return
				}
			case <-ctx.Done():
				return
			}
		}
	}
}
