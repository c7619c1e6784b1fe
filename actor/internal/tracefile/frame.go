// Package tracefile writes and reads the bytes of a trace. docs/traces.md describes the format.
package tracefile

import (
	"encoding/binary"
	"encoding/json"
	"errors"
	"hash/crc32"
	"slices"
	"strings"

	"github.com/netdecomp/netdecomp/internal/medium"
	"github.com/netdecomp/netdecomp/node"
)

// Format is the version that a Writer writes.
const Format = 3

const (
	magic      = "netdecomp trace\n"
	endMagic   = "the end\n"
	trailerLen = 8 + len(endMagic)
	prefixLen  = 1 + 4 + 4 + 4 // a frame's tag, the lengths of its two parts, and their checksum
	blockSize  = 1 << 18       // a frame's data is cut at about this many bytes, before compression
)

// The tags of frames, in the order in which they come.
const (
	headerTag  = 'H'
	graphTag   = 'G'
	eventsTag  = 'E'
	outputsTag = 'O'
	endTag     = 'Z'
)

// What the first number of a record in an events frame stands for.
const (
	stepRecord  = iota // a stage and a round follow
	kindRecord         // the definition of the frame's next kind follows
	eventRecord        // and above: an event, whose vertex is so many past the one before
)

var (
	castagnoli = crc32.MakeTable(crc32.Castagnoli)
	errDamaged = errors.New("the trace is damaged")
)

// Header says what was run.
type Header struct {
	Format   int       `json:"format"`
	Protocol string    `json:"protocol"`
	Args     node.Args `json:"params"`
	Stages   []string  `json:"stages"`
	Columns  []Column  `json:"columns"`
	Filter   Filter    `json:"filter"`

	Medium medium.Model `json:"medium,omitzero"`

	// Faults holds the flags that set them. MaxRounds is kept only with faults, whose run it can change.
	Faults    string `json:"faults,omitempty"`
	MaxRounds int    `json:"max_rounds,omitempty"`
}

// Column declares an output.
type Column struct {
	Name     string          `json:"name"`
	Type     node.ColumnType `json:"type"`
	Variable bool            `json:"variable,omitempty"` // it is no part of the result
}

// Block describes an events frame.
type Block struct {
	Offset int64 `json:"offset,omitempty"` // of the frame; in the index only
	First  int   `json:"first"`            // the rounds of its events; 0 if it has none
	Last   int   `json:"last"`
	Whole  int   `json:"whole"`            // every message up to this round is in it or before it
	Starts []int `json:"starts,omitempty"` // the first round of each stage begun since the frame before

	Passes []Pass `json:"passes,omitempty"` // begun since the frame before
}

// Pass is a further pass through a repeated group. Its stages go into the header's list.
type Pass struct {
	At     int      `json:"at"`
	Stages []string `json:"stages"`
}

// End says how the run ended, and holds the index.
type End struct {
	Error     string             `json:"error,omitempty"`
	Cost      json.RawMessage    `json:"cost,omitempty"`
	Metrics   map[string]float64 `json:"metrics,omitempty"`
	Checks    []node.Check       `json:"checks,omitempty"`
	Tallies   map[string]int     `json:"tallies,omitempty"`
	Crashed   []int32            `json:"crashed,omitempty"` // indices
	Traitors  []int32            `json:"traitors,omitempty"`
	Violation *Violation         `json:"violation,omitempty"`
	Series    []Series           `json:"series,omitempty"`
	Outputs   int64              `json:"outputs,omitempty"` // the offset of their first frame
	Index     []Block            `json:"index"`
}

// Violation is the broken invariant that ended a run.
type Violation struct {
	Round     int      `json:"round"`
	Invariant string   `json:"invariant"`
	Vertices  []string `json:"vertices"` // names
	Count     int      `json:"count"`
}

// Series holds the rounds after which a series had a new value, and those values.
type Series struct {
	Name   string `json:"name"`
	Rounds []int  `json:"rounds"`
	Values []int  `json:"values"` // packed as reals are, since JSON has no NaN
}

func appendFrame(dst []byte, tag byte, meta, data []byte) []byte {
	order := binary.LittleEndian
	dst = order.AppendUint32(order.AppendUint32(append(dst, tag), uint32(len(meta))), uint32(len(data)))
	dst = order.AppendUint32(dst, crc32.Update(crc32.Checksum(meta, castagnoli), castagnoli, data))
	return append(append(dst, meta...), data...)
}

// Filter selects events. The zero Filter selects all.
type Filter struct {
	FirstRound int      `json:"first_round,omitempty"`
	LastRound  int      `json:"last_round,omitempty"`
	Stages     []string `json:"stages,omitempty"`
	Vertices   []string `json:"vertices,omitempty"`
}

// Covers reports whether the filter selects any round from first to last.
func (f Filter) Covers(first, last int) bool {
	return last >= f.FirstRound && (f.LastRound == 0 || first <= f.LastRound)
}

// Named reports whether a pattern is the name, or a run of its parts between separators.
func Named(name, pattern, separator string) bool {
	return strings.Contains(separator+name+separator, separator+pattern+separator)
}

// SelectStages returns, for each stage, whether the filter selects it.
func (f Filter) SelectStages(names []string) ([]bool, error) {
	selected := slices.Repeat([]bool{len(f.Stages) == 0}, len(names))
	for _, pattern := range f.Stages {
		found := false
		for i, name := range names {
			if Named(name, pattern, "/") {
				selected[i], found = true, true
			}
		}
		if !found {
			return nil, node.Inputf("there is no stage %q; the first stages are: %s", pattern, strings.Join(names[:min(len(names), 8)], ", "))
		}
	}
	return selected, nil
}
