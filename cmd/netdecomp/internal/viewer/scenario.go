package viewer

import (
	"cmp"
	"encoding/csv"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/netdecomp/netdecomp/internal/faults"
)

// addScenario moves the scenario from the parameters to a table. One that does not parse stays where it is.
func (p *Page) addScenario() {
	text := p.trace.Args[faults.ScenarioFlag]
	rows, err := faults.Shape{Medium: p.network.Model}.Parse(text, p.trace.Graph)
	if err != nil || p.trace.Faults == "" {
		return
	}
	delete(p.data.Args, faults.ScenarioFlag)
	comments := commentsOf(text)
	for i, row := range rows[:min(len(rows), mostRows)] {
		shown := scenarioRow{Round: row.Round, Last: max(row.Round, row.Last), Event: row.Event, Detail: detailOf(row), Vertices: []int{}}
		for _, id := range []int{row.Vertex, row.Other} {
			if id != 0 {
				shown.Vertices = append(shown.Vertices, p.refer(id-1))
			}
		}
		shown.Message = row.Event.Rule().Of == faults.OfMessage
		if len(comments) == len(rows) {
			shown.Comment = comments[i]
		}
		p.data.Scenario = append(p.data.Scenario, shown)
	}
	if len(rows) > mostRows {
		p.limits = append(p.limits, fmt.Sprintf("The table has the first %d of the scenario's %d rows.", mostRows, len(rows)))
	}
}

func detailOf(row faults.Row) string {
	var parts []string
	if row.Side != "" {
		parts = append(parts, "side "+row.Side)
	}
	if row.Place != 0 {
		parts = append(parts, fmt.Sprint("message ", row.Place))
	}
	if row.Takes != 0 {
		parts = append(parts, fmt.Sprint("takes ", row.Takes))
	}
	if row.Field != "" {
		parts = append(parts, row.Field+"="+row.Value.Text)
	}
	return strings.Join(parts, ", ")
}

// commentsOf returns the comments of a scenario as [faults.Format] writes it, in the order of their rounds.
func commentsOf(text string) (comments []string) {
	reader := csv.NewReader(strings.NewReader(text))
	reader.Comment = '#'
	records, err := reader.ReadAll()
	if err != nil || len(records) == 0 || records[0][0] != "round" {
		return nil
	}
	column := slices.Index(records[0], "comment")
	if column < 0 {
		return nil
	}
	roundOf := func(record []string) int {
		first, _, _ := strings.Cut(record[0], ".")
		round, _ := strconv.Atoi(strings.TrimSpace(first))
		return round
	}
	slices.SortStableFunc(records[1:], func(a, b []string) int { return cmp.Compare(roundOf(a), roundOf(b)) })
	for _, record := range records[1:] {
		comments = append(comments, record[column])
	}
	return comments
}
