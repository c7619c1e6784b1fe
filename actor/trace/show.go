package trace

import (
	"bufio"
	"fmt"
	"io"
	"strconv"
	"strings"

	"github.com/netdecomp/netdecomp/node"
)

// mostListed is how many receivers, or values of a list, a line shows.
const mostListed = 8

// Show writes the selected events as lines for a person, under the names of their stages.
func (t *Trace) Show(w io.Writer, query Query) error {
	out, stage := bufio.NewWriter(w), -1
	var edges echoes
	for e, err := range t.Events(query) {
		if err != nil {
			_ = out.Flush() // what came before the damage is sound
			return err
		}
		if edges.repeats(e) {
			continue
		}
		text := "  " + t.line(e) + "\n"
		if e.Stage != stage {
			stage, text = e.Stage, "stage "+t.Stages[e.Stage].Name+"\n"+text
		}
		if _, err := out.WriteString(text); err != nil {
			return err
		}
	}
	if stage < 0 {
		_, _ = out.WriteString("No event matches.\n") // Flush reports errors
	}
	return out.Flush()
}

func (t *Trace) line(e *Event) string {
	if _, changed := e.Change(); changed {
		return fmt.Sprintf("round %d  %s", e.Round, t.changeWords(e))
	}
	if e.Halt() {
		return fmt.Sprintf("round %d  %s halts", e.Round, t.name(e.From))
	}
	if neighbor, added, changed := e.EdgeOutput(); changed {
		return fmt.Sprintf("round %d  %s %s its edge to %s", e.Round, t.name(e.From), map[bool]string{true: "outputs", false: "withdraws"}[added], t.name(neighbor))
	}
	if len(e.To) == 0 {
		return fmt.Sprintf("round %d  %s notes %s", e.Round, t.name(e.From), t.Describe(e))
	}
	to := abridged(len(e.To), func(i int) string { return t.name(int(e.To[i])) }, ", ")
	return fmt.Sprintf("round %d  %s -> %s  %s  (%d bits)%s", e.Round, t.name(e.From), to, t.Describe(e), e.Bits, t.fateWords(e))
}

// Describe returns an event's kind and fields, with names for vertices and with long lists cut.
func (t *Trace) Describe(e *Event) string {
	if name, changed := e.Output(); changed {
		return e.Kind.Name + " " + name + "=" + t.cell(node.Column{Type: t.typeOf(e, 0)}, e.Values[0])
	}
	text := e.Kind.Name
	for i, field := range e.Kind.Fields {
		values, valueType := e.of(i), t.typeOf(e, i)
		cell := abridged(len(values), func(i int) string { return t.value(values[i], valueType) }, " ")
		if field.List {
			cell = "[" + cell + "]"
		}
		text += " " + field.Name + "=" + cell
	}
	return text
}

func (t *Trace) name(v int) string { return plain(t.Graph.Name(v)) }

// plain quotes a name that could be misread in a line, or that a terminal would act on.
func plain(name string) string {
	if name == "" || strings.ContainsFunc(name, func(r rune) bool { return !strconv.IsPrint(r) || strings.ContainsRune(` ,="`, r) }) {
		return strconv.Quote(name)
	}
	return name
}

func listed(names []string) string {
	return abridged(len(names), func(i int) string { return plain(names[i]) }, ", ")
}

func abridged(count int, item func(int) string, separator string) string {
	if count == 1 {
		return item(0)
	}
	var items []string
	for i := range min(count, mostListed) {
		items = append(items, item(i))
	}
	if count > mostListed {
		return fmt.Sprintf("%s and %d more", strings.Join(items, separator), count-mostListed)
	}
	return strings.Join(items, separator)
}
