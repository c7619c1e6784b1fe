package supervise

import (
	"bufio"
	"encoding/json"
	"fmt"
	"io"
	"regexp"
	"strconv"
	"strings"
)

var (
	crashWithin = regexp.MustCompile(`(runtime: |runtime/cgo: |fatal error: )`)
	crashBegins = regexp.MustCompile(`^` + crashWithin.String())
	lackedRoom  = regexp.MustCompile(`(?m)^(runtime|runtime/cgo|fatal error): .*(out of memory|cannot allocate memory|` +
		`cannot map pages|failed to reserve|malloc failed|pthread_create failed)`)
	failedBlock = regexp.MustCompile(`cannot allocate (\d+)-byte block \((\d+) in use\)`)
)

// heldBack is the most of a crash report that is read before its cause is decided.
const heldBack = 4096

// transcript is what the child wrote to its descriptor 2.
type transcript struct {
	note  Note
	crash string // the beginning of the runtime's report, if it ran out of memory

	resident float64 // the child's peak, in bytes
}

// follow reads to the end, and passes on all but notes and a report of no memory.
func follow(from io.Reader, to io.Writer) transcript {
	var t transcript
	lines := bufio.NewReader(from)
	var report strings.Builder
	for more := true; more && report.Len() < heldBack; {
		var line string
		line, more = t.next(lines)
		if report.Len() > 0 || crashBegins.MatchString(line) {
			report.WriteString(line)
		} else if line != "" {
			_, _ = io.WriteString(to, line) // there is nowhere to report a failure
		}
	}
	if lackedRoom.MatchString(report.String()) {
		t.crash = report.String()
	}
	if t.failed() { // the child's exit may have cut a report off before its cause
		to = io.Discard
	}
	_, _ = io.WriteString(to, report.String()) // nor here
	for more := true; more; {
		var line string
		line, more = t.next(lines)
		_, _ = io.WriteString(to, line) // nor here
	}
	return t
}

// next returns a line without the note that may end it.
func (t *transcript) next(lines *bufio.Reader) (line string, more bool) {
	line, err := lines.ReadString('\n')
	line, note, noted := strings.Cut(line, noteMark)
	if noted && !t.takeNote(note) {
		if at := crashWithin.FindStringIndex(note); at != nil { // a long note is written in parts
			line += note[at[0]:]
		}
	}
	return line, err == nil
}

// failed reports whether the parent has a message to print.
func (t *transcript) failed() bool { return t.crash != "" || len(t.note.Failure) > 0 }

// takeNote reports whether the text was a whole note.
func (t *transcript) takeNote(text string) bool {
	var note Note
	if json.Unmarshal([]byte(text), &note) != nil {
		return false
	}
	t.note = note
	return true
}

// message returns the child's own, or else explains the crash, given the limit: "3.00 GB that ulimit -v allows".
func (t *transcript) message(limit string) string {
	if len(t.note.Failure) > 0 {
		return string(t.note.Failure)
	}
	text := fmt.Sprintf("out of memory: with %.2f GB resident, the next allocation did not fit in the %s", t.resident/1e9, limit)
	if block := failedBlock.FindStringSubmatch(t.crash); block != nil {
		wanted, _ := strconv.ParseFloat(block[1], 64) // they are digits
		used, _ := strconv.ParseFloat(block[2], 64)
		text = fmt.Sprintf("out of memory: with %.2f GB of heap in use, %.3f GB more did not fit in the %s", used/1e9, wanted/1e9, limit)
	}
	return t.note.Explain(text)
}

// Explain puts what was being done before the text of a shortage, and the advice after it.
func (n Note) Explain(text string) string {
	if n.Doing != "" {
		text = n.Doing + ": " + text
	}
	if n.Advice != "" {
		text += ". What would help: " + n.Advice
	}
	return text
}
