package command

import (
	"bytes"
	"cmp"
	"io"
	"runtime"
	"runtime/pprof"

	"github.com/spf13/pflag"

	"github.com/netdecomp/netdecomp/cmd/netdecomp/internal/wholefile"
)

// profiler writes the profiles of a command for "go tool pprof".
type profiler struct {
	cpuPath, memoryPath string
	started             bool
	cpu                 bytes.Buffer
}

func (p *profiler) addFlags(flags *pflag.FlagSet) {
	flags.StringVar(&p.cpuPath, "cpuprofile", "", "write a CPU profile to this `file`")
	flags.StringVar(&p.memoryPath, "memprofile", "", "write a profile of all allocations to this `file`")
}

func (p *profiler) start() error {
	if err := cmp.Or(checkTarget(p.cpuPath), checkTarget(p.memoryPath)); err != nil {
		return err
	}
	p.started = true
	if p.cpuPath != "" {
		return pprof.StartCPUProfile(&p.cpu)
	}
	return nil
}

func (p *profiler) stop() (err error) {
	if p.started && p.cpuPath != "" {
		pprof.StopCPUProfile()
		err = wholefile.Write(p.cpuPath, func(w io.Writer) error {
			_, err := p.cpu.WriteTo(w)
			return err
		})
	}
	if p.started && p.memoryPath != "" {
		runtime.GC() // the profile is as of the last collection
		err = cmp.Or(err, wholefile.Write(p.memoryPath, func(w io.Writer) error { return pprof.Lookup("allocs").WriteTo(w, 0) }))
	}
	return err
}
