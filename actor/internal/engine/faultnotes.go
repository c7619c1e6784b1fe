package engine

import (
	"github.com/netdecomp/netdecomp/internal/faults"
	"github.com/netdecomp/netdecomp/internal/message"
)

var noteKinds, fateKinds = declareNotes()

func declareNotes() (byNote map[*faults.Note]message.Kind, ofFates map[message.Kind]bool) {
	byNote, ofFates = map[*faults.Note]message.Kind{}, map[message.Kind]bool{}
	for _, note := range faults.Notes {
		kind := message.NewKind(note.Name, note.Fields...)
		byNote[note], ofFates[kind] = kind, note.TellsFate()
	}
	return byNote, ofFates
}

// TellsFate reports whether a kind of note tells what became of a message. Its first field is then the receiver.
func TellsFate(kind message.Kind) bool { return fateKinds[kind] }

func (l *lane) noteFault(v int32, note *faults.Note, fields ...int) {
	if l.engine.recording {
		l.journal.add(Event{l.packer.Pack(noteKinds[note], fields...), int32(l.engine.ID(v)), NoPort})
	}
}
