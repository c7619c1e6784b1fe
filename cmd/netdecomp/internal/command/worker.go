package command

import (
	"cmp"
	"context"
	"fmt"
	"net"
	"os"
	"runtime/debug"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/netdecomp/netdecomp/actor"
	"github.com/netdecomp/netdecomp/actor/remote"
	"github.com/netdecomp/netdecomp/cmd/netdecomp/internal/supervise"
	"github.com/netdecomp/netdecomp/node"
)

const secretVariable = "NETDECOMP_SECRET"

// credentials holds the flags that secure the connections between processes.
type credentials struct {
	remote.Security

	secretFile string
}

func (c *credentials) addFlags(flags *pflag.FlagSet) {
	flags.StringVar(&c.CertFile, "tls-cert", "", "`file` of this process's TLS certificate, for addresses beyond loopback")
	flags.StringVar(&c.KeyFile, "tls-key", "", "`file` of its key")
	flags.StringVar(&c.CAFile, "tls-ca", "", "`file` of the authority that signed every party's certificate (default --tls-cert)")
	flags.StringVar(&c.secretFile, "secret-file", "", "`file` of the secret that all parties share (default the variable "+secretVariable+")")
}

func (c *credentials) security() (remote.Security, error) {
	security, secret := c.Security, os.Getenv(secretVariable)
	if c.secretFile != "" {
		text, err := os.ReadFile(c.secretFile)
		if err != nil {
			return security, node.Inputf("--secret-file: %w", err)
		}
		secret = string(text)
		if strings.TrimSpace(secret) == "" {
			return security, node.Inputf("--secret-file: %s is empty", c.secretFile)
		}
	}
	security.Secret = strings.TrimSpace(secret)
	return security, nil
}

// spreading holds the flags that put a run on workers.
type spreading struct {
	credentials

	workers remote.Workers
}

func (s *spreading) addFlags(flags *pflag.FlagSet) {
	flags.StringSliceVar(&s.workers.Addresses, "workers", nil, "`addresses` of workers that host the vertices, such as A:7000,B:7000")
	flags.StringVar(&s.workers.Listen, "listen", "", "`address` at which workers call back (default a free port on the way to them)")
	s.credentials.addFlags(flags)
}

func (s *spreading) apply(flags *pflag.FlagSet, options *actor.Options) (err error) {
	if !flags.Changed("workers") {
		for _, name := range []string{"listen", "tls-cert", "tls-key", "tls-ca", "secret-file"} {
			if flags.Changed(name) {
				return node.Inputf("--%s goes only with --workers", name)
			}
		}
		return nil
	}
	for i, address := range s.workers.Addresses {
		s.workers.Addresses[i] = strings.TrimSpace(address)
	}
	s.workers.Security, err = s.security()
	if err != nil {
		return err
	}
	options.Workers = s.workers
	return s.workers.Check()
}

func (a *app) workerCommand() *cobra.Command {
	var options remote.WorkerOptions
	var c credentials
	var r runFlags
	cmd := &cobra.Command{
		Use: "worker", Short: "Host vertices for runs that name this process in --workers", Args: operands(),
		Long: "Host vertices for runs that name this process in --workers, until interrupted. The first line of\n" +
			"output is its address. Any address but loopback needs TLS and a secret.",
		Example: indent("netdecomp worker --listen 127.0.0.1:7001\nnetdecomp worker --listen :7000 --tls-cert cert.pem --tls-key key.pem --secret-file secret"),
		RunE: func(cmd *cobra.Command, _ []string) (err error) {
			options.Security, err = c.security()
			if err := cmp.Or(r.checkShared(), err); err != nil {
				return err
			}
			if os.Getenv("GOGC") == "" {
				debug.SetGCPercent(workerGCPercent)
			}
			options.Logger, options.Cores = &a.log, r.options.Cores
			options.Address = cmp.Or(supervise.FormerAddress(), options.Address)
			worker, err := remote.Listen(a.protocols, options)
			if err != nil {
				return err
			}
			defer worker.Close()
			if err := announce(options.Address, worker.Address()); err != nil {
				return err
			}
			<-cmd.Context().Done()
			return context.Cause(cmd.Context())
		},
	}
	cmd.Flags().StringVar(&options.Address, "listen", "127.0.0.1:0", "the `address` to listen on; port 0 is any free one")
	r.addShared(cmd.Flags(), inWorker)
	c.addFlags(cmd.Flags())
	return cmd
}

// announce prints a worker's address, and notes it for a restart.
func announce(asked, got string) error {
	host, _, _ := net.SplitHostPort(asked) // it is listening, so both are well formed
	_, port, _ := net.SplitHostPort(got)
	if asked == "" {
		host = "127.0.0.1"
	}
	supervise.Tell(func(note *supervise.Note) { note.Address = net.JoinHostPort(host, port) })
	if supervise.FormerAddress() != "" {
		fmt.Fprintln(os.Stderr, "netdecomp: listening again at", got)
		return nil
	}
	_, err := fmt.Fprintln(os.Stdout, got)
	return err
}

// workerGCPercent is low because memory is why one uses workers, and each round's frames are garbage.
const workerGCPercent = 10
