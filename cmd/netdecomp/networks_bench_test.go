//go:build linux

package main

import (
	"bufio"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"path/filepath"
	"testing"
)

// BenchmarkRumorProcess measures the whole process in which a million vertices gossip.
func BenchmarkRumorProcess(b *testing.B) {
	for b.Loop() {
		u := measure(b, "rumor", "gen:empty,n=1000000", "--rounds", "50")
		b.ReportMetric(u.seconds, "s")
		b.ReportMetric(u.bytes/1e6, "MB")
	}
}

// BenchmarkMovement moves 100,000 vertices for 200 rounds, beside a quarter as many that each have as many in
// range. A cost by the vertices and the pairs in range makes the ratio about 4, and one by n² makes it 16.
func BenchmarkMovement(b *testing.B) {
	const n = 100_000
	move := func(vertices int) usage {
		scale := math.Sqrt(n / float64(vertices))
		return measure(b, "epidemic", fmt.Sprintf("gen:empty,n=%d", vertices), "--rounds", "200", "--scheduler", "pool",
			"--mobility", "waypoint", "--range", fmt.Sprint(0.004*scale), "--speed", fmt.Sprint(0.002*scale))
	}
	for b.Loop() {
		reportGrowth(b, move(n), move(n/4))
	}
}

// BenchmarkContacts loads and runs a million contacts, beside a quarter as many. Linear growth makes the ratios 4 at most.
func BenchmarkContacts(b *testing.B) {
	const rows = 1_000_000
	all, quarter := contactsFile(b, rows), contactsFile(b, rows/4)
	spread := func(path string) usage {
		return measure(b, "epidemic", path, "--columns", "i,j", "--time", "t", "--tick", "20", "--root", "hub", "--scheduler", "pool")
	}
	for b.Loop() {
		reportGrowth(b, spread(all), spread(quarter))
	}
}

func reportGrowth(b *testing.B, whole, quarter usage) {
	b.ReportMetric(whole.seconds, "s")
	b.ReportMetric(whole.bytes/1e6, "MB")
	b.ReportMetric(whole.seconds/quarter.seconds, "x-time-at-quarter")
	b.ReportMetric(whole.bytes/quarter.bytes, "x-memory-at-quarter")
}

// contactsFile writes a table with ten contacts a tick, among a tenth as many people as it has rows. One contact
// of each tick is a hub's, so a round that cost by all whom a vertex ever meets would make the run quadratic.
func contactsFile(b *testing.B, rows int) string {
	path := filepath.Join(b.TempDir(), "contacts.csv")
	file, err := os.Create(path)
	must(b, err)
	table, draw, people := bufio.NewWriter(file), rand.New(rand.NewPCG(1, 1)), rows/10
	_, _ = fmt.Fprintln(table, "t,i,j") // Flush returns the first error
	for row := range rows {
		i := draw.IntN(people)
		other := fmt.Sprint("p", (i+1+draw.IntN(people-1))%people)
		if row%10 == 0 {
			other = "hub"
		}
		_, _ = fmt.Fprintf(table, "%d,p%d,%s\n", row/10*20, i, other)
	}
	must(b, errors.Join(table.Flush(), file.Close()))
	return path
}
