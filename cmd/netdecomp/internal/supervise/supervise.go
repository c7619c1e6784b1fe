// Package supervise runs the command in a child process, under ulimit -v or ulimit -d. There one
// allocation can fail, which ends a Go program with pages of stacks and no chance to tidy up.
// The parent holds those pages back, removes the child's temporary files and says what happened.
package supervise

import (
	"encoding/json"
	"os"
	"sync"
)

// Note is what the parent must know if the child dies.
type Note struct {
	Doing, Advice string
	Temporary     []string // files to remove
	Address       string   // a worker's: it is started again, to listen there

	// Failure is the child's own last message, from [Fail]. It is bytes, as a file's name may not be UTF-8.
	Failure []byte
}

// addressVariable gives a restarted worker its address.
const addressVariable = "NETDECOMP_SUPERVISED_ADDRESS"

// noteMark begins a note, among whatever else is written to the child's descriptor 2.
const noteMark = "\x00note "

var child struct {
	sync.Mutex

	parent *os.File // nil in a process that is not supervised
	note   Note
}

// Supervised reports whether this process is the child.
func Supervised() bool { return child.parent != nil }

// Tell changes the parent's note. Without a parent it does nothing.
func Tell(change func(*Note)) {
	if !Supervised() {
		return
	}
	child.Lock()
	defer child.Unlock()
	change(&child.note)
	text, err := json.Marshal(child.note)
	if err == nil {
		_, _ = child.parent.WriteString(noteMark + string(text) + "\n") // if the parent is gone, so are we
	}
}

// Fail ends the child with exit code 1, and leaves its message for the parent to print. A child that is out
// of memory may crash at any moment until it has exited, so only the parent can know which message is the one.
func Fail(message string) {
	Tell(func(note *Note) { note.Failure = []byte(message) })
	os.Exit(1)
}

// FormerAddress returns where this worker listened before it was restarted, if it was.
func FormerAddress() string {
	if !Supervised() {
		return ""
	}
	return os.Getenv(addressVariable)
}
