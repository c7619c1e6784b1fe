package command

import (
	"cmp"
	"errors"
	"slices"
	"strings"

	"github.com/spf13/pflag"

	"github.com/netdecomp/netdecomp/internal/medium"
	tables "github.com/netdecomp/netdecomp/internal/table"
	"github.com/netdecomp/netdecomp/node"
)

// contactsParam reaches a run as the text of a table, from the file that is typed for it or from --time.
const contactsParam = medium.ContactsFlag

func (l *loader) addTimeFlags(flags *pflag.FlagSet) {
	flags.StringVar(&l.options.Time, "time", "", "each row of the graph's table is a contact, whose time is in this `column`, by name or number")
	flags.StringVar(&l.options.Tick, "tick", "", "the `time` that a round stands for: a number, or such as 20s, 1h or 1d (default the times' common step)")
	flags.StringVar(&l.options.Dates, "dates", "", "`ymd|dmy|mdy`: the order in dates that leave it open, as 01/02/2024 does (default by content)")
}

// checkTime refuses one of the flags of addTimeFlags, before a large table is read.
func (l *loader) checkTime(flag *pflag.Flag, protocols []node.Protocol) error {
	switch {
	case flag.Value.String() == "":
		return node.Inputf("--%s must not be empty", flag.Name)
	case l.options.Time == "":
		return node.Inputf("--%s goes with --time COLUMN, which names the times of a table of contacts", flag.Name)
	}
	_, err := tables.ParseTick(l.options.Tick)
	if err := cmp.Or(err, tables.DateOrder(l.options.Dates).Check()); err != nil {
		return node.Inputf("%w", err)
	}
	if at := slices.IndexFunc(protocols, func(p node.Protocol) bool { return hasParam(p, contactsParam) }); at >= 0 {
		return node.Inputf("--time gives the parameter %s, and %s has one of its own by that name", contactsParam, protocols[at].Name)
	}
	return nil
}

// timing says how the contacts are read from the graph's table, or returns "" if they are not.
func (l *loader) timing() string {
	var parts []string
	for _, setting := range [][2]string{{"time", l.options.Time}, {"tick", l.options.Tick}, {"dates", l.options.Dates}} {
		if setting[1] != "" {
			parts = append(parts, setting[0]+"="+setting[1])
		}
	}
	return strings.Join(parts, " ")
}

// addContacts gives a run those that were read with its graph, if any.
func (g loaded) addContacts(args node.Args) error {
	if g.info.Contacts == "" {
		return nil
	}
	if args[contactsParam] != "" {
		return node.Inputf("--time does not go with --contacts: each of them says who meets whom")
	}
	args[contactsParam] = g.info.Contacts
	return nil
}

// matchContacts refuses a result whose contacts are not those that were read with the graph, if any were.
func (g loaded) matchContacts(params node.Params) error {
	stated := params.Model(contactsParam)
	switch {
	case g.info.Contacts == "" || g.info.Contacts == stated:
		return nil
	case stated == "":
		return node.Inputf("--time has no use: the run had no contacts")
	}
	return node.Inputf("its contacts are not those of %s: give the same --time and --tick as the run had", g.source)
}

var errUntimed = errors.New("--time names a column of the graph's table, and a generated graph has none (--contacts takes a table of its own)")
