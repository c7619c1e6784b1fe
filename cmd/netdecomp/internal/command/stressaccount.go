package command

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"strings"
	"time"

	"github.com/netdecomp/netdecomp/actor/stress"
	"github.com/netdecomp/netdecomp/cmd/netdecomp/internal/wholefile"
)

// account tells what a search found, and writes its files.
type account struct {
	*stresser
	*stress.Report

	searched subject
	at       place // of the report's graph
	text     strings.Builder
}

func (a *account) say(format string, args ...any) { fmt.Fprintf(&a.text, format, args...) }

func (a *account) tellSuccess(took time.Duration) error {
	for _, name := range a.Unreached {
		if a.Coverage == nil || a.Coverage.Complete {
			fmt.Fprintf(os.Stderr, "netdecomp: warning: %q should hold sometimes, and no run got that far\n", name)
		}
	}
	graphs := counted(a.Census.Searched, "graph", "graphs")
	switch {
	case a.Coverage != nil && !a.Coverage.Complete:
		if a.Graph != nil {
			a.say("The search gave up on graph %s, of %s, and tried no later one.\n", count(a.Number), sizeOf(a.Graph))
		}
		a.say("%s", a.Coverage)
		a.tellPassedOver()
		return errors.New("the search is not complete")
	case a.Coverage != nil && a.searched.one == nil:
		a.say("%sThat is for %s on %s, in %.2f s.\n", a.Coverage, a.protocol.Name, graphs, took.Seconds())
	case a.Coverage != nil:
		a.say("%sThat is for %s on this graph alone, in %.2f s.\n", a.Coverage, a.protocol.Name, took.Seconds())
	case a.searched.one == nil:
		a.say("Every run was valid: %s of %s on %s in %.2f s.\n", count(a.Runs), a.protocol.Name, graphs, took.Seconds())
	default:
		a.say("Every run was valid: %s of %s in %.2f s.\n", count(a.Runs), a.protocol.Name, took.Seconds())
	}
	a.tellPassedOver()
	if a.Worst == nil {
		return nil
	}
	return a.tellWorst()
}

func (a *account) tellPassedOver() {
	if a.Census.PassedOver > 0 {
		a.say("Passed over, for breaking the premise of %s: %s.\n", a.protocol.Name, counted(a.Census.PassedOver, "graph", "graphs"))
	}
	if a.Census.Unfit > 0 {
		a.say("Passed over, for not fitting the flags: %s (%v).\n", counted(a.Census.Unfit, "graph", "graphs"), a.Census.Misfit)
	}
}

func (a *account) tellWorst() (unwritten error) {
	g := cmp.Or(a.Graph, a.searched.one)
	a.say("The worst has %s: %s", a.worst, number(a.Worst.Value))
	switch {
	case a.searched.many.EveryOrder:
		a.say(", on graph %s. Every graph and order of IDs was tried, but not every seed, order of ports or fault.\n", count(a.Number))
	case a.searched.one == nil:
		a.say(", on graph %s. A run that was not tried may have more.\n", count(a.Number))
	case a.Worst.EveryOrder:
		a.say(". Every order of IDs was tried, but not every seed, order of ports or fault.\n")
	default:
		a.say(". A run that was not tried may have more.\n")
	}
	if a.Graph != nil {
		a.say("%s", listing(g))
	}
	if a.graphOut != "" {
		a.at, unwritten = a.writeGraph(g, a.Worst.Args)
	}
	path := string(a.scenario)
	if a.Renamed && path != "" { // the user's table has the old names
		path = cmp.Or(a.output, "scenario.csv")
		unwritten = cmp.Or(unwritten, a.writeScenario(a.Worst.Args[scenarioParam]))
		a.say("\nWith these names its scenario, for %s (-o writes it), is:\n%s\n", path, indent(strings.TrimSpace(a.Worst.Args[scenarioParam])))
	}
	a.tellCommand("", "repeats it", a.commandFor(&stress.Failure{Args: a.Worst.Args}, a.at, path))
	return unwritten
}

// tellFailure returns the command's error.
func (a *account) tellFailure(ctx context.Context) (unwritten error) {
	f, g := a.Failure, cmp.Or(a.Graph, a.searched.one)
	switch {
	case a.searched.one == nil:
		a.say("Graph %s failed, with %s. ", count(a.Number), sizeOf(g))
	case a.Coverage != nil || a.exhaustive:
		a.say("A run failed. ")
	case a.worst != "":
		a.say("Run %s failed. ", count(f.Run))
	default:
		a.say("Run %s of %s failed. ", count(f.Run), count(a.runs))
	}
	var shrinking string
	if a.graphOut != "" {
		shrinking, unwritten = a.shrinkGraph(ctx)
		if err := context.Cause(ctx); err != nil {
			a.text.Reset()
			return err
		}
	}
	f = a.Failure
	path := a.tellFaults()
	if a.Coverage != nil {
		a.say("%s", a.Coverage)
	}
	if a.Coverage != nil && a.Coverage.Faults > 1 && a.searched.one == nil {
		a.say("That is for this graph: a later one may fail with fewer faults.\n")
	}
	a.tellPassedOver()
	a.say("%s", shrinking)
	if a.Graph != nil {
		a.say("%s", listing(a.Graph))
	}
	if f.Rows > 0 && (f.Rows <= shownRows || a.output == "") {
		a.say("\n%s\n", indent(strings.TrimSpace(f.Commented)))
	}
	unsaved, needs := a.writeScenario(f.Commented), ""
	if f.Rows > 0 && (a.output == "" || unsaved != nil) {
		needs = fmt.Sprintf("that table in %s (-o writes it)", path)
	}
	command := a.commandFor(f, a.at, path)
	if shrinking == "" {
		a.tellCommand(needs, "shows the failure", command)
	} else {
		trace := shellWord(a.besideGraph(".trace"))
		a.tellCommand(needs, "shows the failure", command+" --trace "+trace)
		a.say("Then this draws it:\n  %s view %s -o %s\n", a.program(), trace, shellWord(a.besideGraph(".svg")))
	}
	return cmp.Or(unwritten, unsaved, scenarioFile(path).blame(f.Err))
}

// shownRows is the most rows of a scenario that are printed if it also goes to a file.
const shownRows = 20

// shrinkGraph puts a least graph and its failure in the report, writes the graph, and returns a line that says so.
func (a *account) shrinkGraph(ctx context.Context) (line string, err error) {
	g, options := cmp.Or(a.Graph, a.searched.one), a.searchOptions()
	options.Parts = a.searched.parts
	least, err := stress.ShrinkGraph(ctx, g, a.protocol, options, a.Failure)
	if err != nil {
		return "", err
	}
	a.Graph, a.Failure = least.Graph, least.Failure
	switch {
	case !least.Least:
		line = fmt.Sprintf("The graph shrinks to %s, where shrinking reached its limit.\n", sizeOf(a.Graph))
	case a.Graph.Order() == g.Order() && a.Graph.Size() == g.Size():
		line = "No vertex or edge of the graph can go.\n"
	default:
		line = fmt.Sprintf("The graph shrinks to %s, and none can go.\n", sizeOf(a.Graph))
	}
	if a.Coverage != nil && a.Graph.Order()+a.Graph.Size() < g.Order()+g.Size() {
		line += "The fewest faults were sought on the whole graph, and the scenario has shrunk with it.\n"
	}
	a.at, err = a.writeGraph(a.Graph, a.Failure.Args)
	return line, err
}

// tellFaults says what the failure needs, and returns the path of its scenario.
func (a *account) tellFaults() string {
	switch f := a.Failure; {
	case f.Scenario == "":
		a.say("No scenario was found that reproduces it, so none is written: its flags and seed do.\n")
		return string(a.scenario)
	case f.Rows == 0 && f.Args["delay"] != "" && !hasParam(a.protocol, "delay"):
		a.say("It needs no fault but the least delay.\n")
	case f.Rows == 0:
		a.say("It needs no fault.\n")
	case a.Coverage != nil:
		a.say("Its scenario has %s.\n", counted(f.Rows, "row", "rows"))
	case f.Least:
		a.say("Its faults shrink from %s to %s, and none can be left out.\n", count(f.Found), count(f.Rows))
	default:
		a.say("Its faults shrink from %s to %s, where shrinking reached its limit.\n", count(f.Found), count(f.Rows))
	}
	return cmp.Or(a.output, "scenario.csv")
}

func (a *account) writeScenario(table string) error {
	if table == "" || a.output == "" {
		return nil
	}
	return wholefile.Write(a.output, func(w io.Writer) error {
		_, err := io.WriteString(w, table)
		return err
	})
}

// tellCommand prints a command, with the files that it needs and that were not written.
func (a *account) tellCommand(needs, does, command string) {
	if a.at.unkept {
		needs = strings.TrimSuffix("its graph in "+a.at.source+" (--graph-out writes it) and "+needs, " and ")
	}
	if needs == "" {
		a.say("\nThis %s:\n  %s\n", does, command)
	} else {
		a.say("\nWith %s, this %s:\n  %s\n", needs, does, command)
	}
}
