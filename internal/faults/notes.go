package faults

import (
	"cmp"
	"slices"
)

// Note is a kind of note by which a trace holds faults.
//
// The note of a message is its sender's, in the same step. Its first fields are the receiver and the place, which
// counts the step's messages on the edge from 1, broadcasts first. A message with no note takes one round.
// Both ends note a change of their edge.
type Note struct {
	Name   string
	Fields []string
	Event  Event  // the change of the network that it records; empty for the note of a message
	Words  string // tell of a change, with a %s for the vertex and for each field
	Census string // labels their count in a summary, unless Losses do
}

// TellsFate reports whether the note, which may be nil, is of a message.
func (n *Note) TellsFate() bool { return n != nil && n.Event == "" }

// Notes lists the notes of all kinds.
var Notes = collect(func(k *Kind) []*Note { return k.Notes })

// FindNote returns the note with a name and fields, or nil.
func FindNote(name string, fields []string) *Note {
	for _, note := range Notes {
		if note.Name == name && slices.Equal(note.Fields, fields) {
			return note
		}
	}
	return nil
}

// Loss is one reason for which a message does not arrive.
type Loss struct {
	Code   int    // in a trace
	Name   string // in an export
	Words  string // tell of one message
	Census string // labels their count in a summary
}

// Losses lists those of all kinds and of the medium, by their codes.
var Losses = slices.SortedFunc(slices.Values(append(collect(func(k *Kind) []*Loss { return k.Losses }), ByCollision)),
	func(a, b *Loss) int { return cmp.Compare(a.Code, b.Code) })

// FindLoss returns the loss that matches, or one without words.
func FindLoss(matches func(*Loss) bool) *Loss {
	if at := slices.IndexFunc(Losses, matches); at >= 0 {
		return Losses[at]
	}
	return &Loss{}
}
