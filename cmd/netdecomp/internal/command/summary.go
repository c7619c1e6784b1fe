package command

import (
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"

	"golang.org/x/text/language"
	"golang.org/x/text/message"

	"github.com/netdecomp/netdecomp/actor"
	"github.com/netdecomp/netdecomp/cmd/netdecomp/internal/tally"
	"github.com/netdecomp/netdecomp/internal/faults"
	"github.com/netdecomp/netdecomp/internal/launch"
	"github.com/netdecomp/netdecomp/internal/watch"
	"github.com/netdecomp/netdecomp/node"
)

const (
	screenWidth = 100
	stageRows   = 5 // stages are grouped until they fit
)

var printer = message.NewPrinter(language.English)

func count(x int) string { return printer.Sprint(x) }

func number(x float64) string {
	if x == math.Trunc(x) {
		return printer.Sprintf("%.0f", x)
	}
	if math.Abs(x) < 0.1 {
		return fmt.Sprintf("%.3g", x)
	}
	return printer.Sprintf("%.3f", x)
}

// summary describes a run in about a screen. Flags are those that set its faults, if any.
func summary(r *actor.Result, medium node.Medium, shape *launch.Program, flags string) string {
	var b strings.Builder
	fmt.Fprintf(&b, "%s on %s: %s vertices, %s edges\n", r.Protocol, r.Machine.Source, count(r.Graph.Order()), count(r.Graph.Size()))
	args := r.Params.Args()
	var words []string
	for _, name := range slices.Sorted(maps.Keys(args)) {
		toldBelow := (faults.IsFlag(name) || name == contactsParam) && r.Params.Model(name) != ""
		if args[name] != "false" && !toldBelow {
			words = append(words, name+"="+shownArg(args[name]))
		}
	}
	b.WriteString(wrap(words, " ") + "\n")
	writeMedium(&b, r, medium)
	writeFaults(&b, r, flags)
	writeReport(&b, &r.Report, flags, shape.Watch.Names(watch.Always))
	writeTallies(&b, r)
	writeView(&b, r)
	b.WriteString(answer(r.Graph, &r.Outputs))
	b.WriteString("\n")
	writeCost(&b, r.Cost, shape)
	m := r.Machine
	where := ""
	if len(m.Workers) == 1 {
		where = " on a worker"
	} else if m.Workers != nil {
		where = fmt.Sprintf(" on %d workers", len(m.Workers))
	}
	fmt.Fprintf(&b, "\n%s scheduler, %d cores%s: load %.2f s, set-up %.2f s, run %.2f s, verify %.2f s\n",
		m.Scheduler, m.Cores, where, m.LoadSeconds, m.SetupSeconds, m.RunSeconds, m.VerifySeconds)
	return b.String()
}

// shownArg cuts a parameter's value and makes it safe to print, since it may be a name from a file.
func shownArg(text string) string {
	quoted := fmt.Sprintf("%.24q", text)
	return quoted[1 : len(quoted)-1]
}

// writeReport sets each measured quantity beside its bound. Counts of violations that are rightly
// zero take no row. The invariants are those that were seen to hold.
func writeReport(b *strings.Builder, report *node.Report, faults string, invariants []string) {
	var metrics []string
	for _, name := range slices.Sorted(maps.Keys(report.Metrics)) {
		metrics = append(metrics, name+" "+number(report.Metrics[name]))
	}
	rows, warnings := [][]string{{"", "measured", "bound", ""}}, 0
	for _, check := range report.Checks {
		measured, state := number(check.Measured), "ok"
		if check.UpperBound {
			measured = "at most " + measured
		}
		switch {
		case check.OK && check.Bound == 0 && check.Required:
			continue
		case !check.OK && check.Required:
			state = "FAILED  " + check.Detail
		case !check.OK:
			state, warnings = "warning  "+check.Detail, warnings+1
		}
		rows = append(rows, []string{check.Name, measured, number(check.Bound), state})
	}
	switch {
	case len(report.Checks) == 0 && len(invariants) > 0:
		b.WriteString("Every invariant holds, and the outputs have no checks\n")
	case len(report.Checks) == 0:
		b.WriteString("Not verified: the protocol has no checks\n")
	case !report.Valid() && faults != "":
		fmt.Fprintf(b, "NOT VALID under the faults %s\n", faults)
	case !report.Valid():
		b.WriteString("NOT VALID\n")
	case warnings > 0:
		fmt.Fprintf(b, "Verified: valid, and %d of %d checks missed a likely bound\n", warnings, len(report.Checks))
	default:
		b.WriteString("Verified: every check holds\n")
	}
	if len(invariants) > 0 {
		b.WriteString(labelled("after every round:", invariants))
	}
	b.WriteString(wrap(metrics, ", "))
	if len(rows) > 1 {
		b.WriteString("\n" + table(rows, true))
	}
}

// writeTallies gives those that the report does not.
func writeTallies(b *strings.Builder, r *actor.Result) {
	var words []string
	for _, name := range tally.Unreported(r) {
		words = append(words, name+" "+count(r.Tallies[name]))
	}
	if words != nil {
		b.WriteString("\nTallies\n" + wrap(words, ", "))
	}
}

// writeView says so if the answer is hardly a local one.
func writeView(b *strings.Builder, r *actor.Result) {
	seen, n := int(r.Metrics["largest_view"]), r.Graph.Order()
	if 2*seen <= n || n == 1 {
		return
	}
	fmt.Fprintf(b, "\nOne leader saw most of the graph, %s of %s vertices (%d%%): this is close to a central computation.\n", count(seen), count(n), 100*seen/n)
	if r.Params.Has("method") && !r.Params.Has("rounds") {
		b.WriteString("For an answer in few rounds, try --rounds 200.\n")
	}
}

func writeCost(b *strings.Builder, cost actor.Cost, shape *launch.Program) {
	rows := [][]string{{"", "rounds", "in CONGEST", "messages", "bits", "ended by"}}
	row := func(s actor.StageCost) {
		if s.OvertimeRounds > 0 {
			s.EndedBy += fmt.Sprintf(", %s in overtime", count(s.OvertimeRounds))
		}
		rows = append(rows, []string{s.Name, count(s.Rounds), count(s.CongestRounds), count(s.Messages), count(s.Bits), s.EndedBy})
	}
	if groups := groupStages(withoutSilentPasses(cost.Stages, shape)); len(groups) > 1 {
		for _, group := range groups {
			row(group)
		}
	}
	total := merged("total", cost.Stages)
	total.EndedBy += fmt.Sprintf("; largest message %s bits", count(cost.MaxMessageBits))
	row(total)
	rows = append(rows, priceRows(cost)...)
	b.WriteString(table(rows, true))
}

// withoutSilentPasses counts the last pass of each repeated group with the one before. It sends nothing, which is
// how the runtime sees that the group is done, and a row of its own would pass for one more of the algorithm's.
func withoutSilentPasses(stages []actor.StageCost, shape *launch.Program) []actor.StageCost {
	stages = slices.Clone(stages)
	for _, group := range shape.Groups {
		pass := func(number int) string { return fmt.Sprintf("%s %d/", group.Name, number) }
		last := 0
		for _, stage := range stages {
			if strings.HasPrefix(stage.Name, pass(last+1)) {
				last++
			}
		}
		for i, stage := range stages {
			if rest, silent := strings.CutPrefix(stage.Name, pass(last)); silent && last > 1 {
				stages[i].Name = pass(last-1) + rest
			}
		}
	}
	return stages
}

// groupStages joins stages whose names share their part before the first slash, and then the
// last ones if there are still too many. It leaves out those that cost nothing.
func groupStages(stages []actor.StageCost) []actor.StageCost {
	var groups []actor.StageCost
	for _, stage := range stages {
		name, _, _ := strings.Cut(stage.Name, "/")
		if last := len(groups) - 1; last >= 0 && groups[last].Name == name {
			groups[last] = merged(name, []actor.StageCost{groups[last], stage})
		} else if stage.Rounds > 0 {
			groups = append(groups, merged(name, []actor.StageCost{stage}))
		}
	}
	if len(groups) > stageRows {
		rest := groups[stageRows-1:]
		groups = append(groups[:stageRows-1], merged(rest[0].Name+" .. "+rest[len(rest)-1].Name, rest))
	}
	return groups
}

func merged(name string, stages []actor.StageCost) actor.StageCost {
	sum := actor.StageCost{Name: name, EndedBy: "schedule"}
	for _, s := range stages {
		sum.Rounds, sum.OvertimeRounds, sum.CongestRounds = sum.Rounds+s.Rounds, sum.OvertimeRounds+s.OvertimeRounds, sum.CongestRounds+s.CongestRounds
		sum.Messages, sum.Bits = sum.Messages+s.Messages, sum.Bits+s.Bits
		if s.EndedBy != "schedule" {
			sum.EndedBy = s.EndedBy
		}
	}
	return sum
}
