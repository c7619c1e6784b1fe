package nested

import (
	"slices"
	"strings"

	"github.com/netdecomp/netdecomp/node/graph/format/internal/scan"
)

func isDOTLetter(c byte) bool {
	return c == '_' || c >= 0x80 || (c|0x20)-'a' < 26 || c-'0' < 10 || c == '.'
}

func (r *dotReader) advance() {
	for r.token, r.isID = "", false; r.fault == nil && r.token == "" && !r.isID && r.SkipSpace(); {
		var err error
		switch start := string(r.Line[:min(2, len(r.Line))]); {
		case start[0] == '#' || start == "//":
			r.Line = nil
		case start == "/*":
			r.Line = r.Line[2:]
			_, err = r.Until("a comment", 2, scan.Find("*/"))
		case start == "--" || start == "->":
			r.token, r.Line = start, r.Line[2:]
		case start[0] == '"' || start[0] == '<':
			r.token, err = r.text()
			r.isID = true
		case start[0] == '-' || isDOTLetter(start[0]):
			end := 1
			for end < len(r.Line) && isDOTLetter(r.Line[end]) {
				end++
			}
			r.token, r.Line, r.isID = string(r.Line[:end]), r.Line[end:], true
			if lower := strings.ToLower(r.token); slices.Contains([]string{"strict", "graph", "digraph", "subgraph", "node", "edge"}, lower) {
				r.token, r.isID = lower, false
			}
		default:
			r.token, r.Line = start[:1], r.Line[1:]
		}
		if err != nil {
			r.fail(err)
		}
	}
}

var dotEscapes = strings.NewReplacer(`\\`, `\\`, `\"`, `"`, "\\\n", "")

// text takes a string in quotes or in angle brackets.
func (r *dotReader) text() (string, error) {
	opening, depth := r.Line[0], 1
	r.Line = r.Line[1:]
	text, err := r.Until("a string", 1, func(line []byte) int {
		for i := 0; i < len(line); i++ {
			switch string([]byte{opening, line[i]}) {
			case `"\`:
				i++
			case "<<":
				depth++
			case `""`, "<>":
				depth--
				if depth == 0 {
					return i
				}
			}
		}
		return -1
	})
	if opening == '"' && strings.Contains(text, `\`) {
		text = dotEscapes.Replace(text)
	}
	return text, err
}

func (r *dotReader) at(token string) bool { return !r.isID && r.token == token }

func (r *dotReader) accept(token string) bool {
	found := r.at(token)
	if found {
		r.advance()
	}
	return found
}

func (r *dotReader) unexpected(what string) {
	if r.at("") {
		r.fail(r.Errorf("the file is truncated: expected %s", what))
	} else {
		r.fail(r.Errorf("expected %s, found %.40q", what, r.token))
	}
}

func (r *dotReader) expect(token string) {
	if !r.accept(token) {
		r.unexpected(token)
	}
}

func (r *dotReader) id() string {
	var text strings.Builder
	for more := true; more; more = r.accept("+") {
		if !r.isID {
			r.unexpected("a name")
		}
		text.WriteString(r.token)
		r.advance()
	}
	return text.String()
}
