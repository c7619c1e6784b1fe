package jsongraph

import (
	"bufio"
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/netdecomp/netdecomp/node/graph/format/internal/scan"
)

// jsonScanner walks JSON a value at a time. Unlike encoding/json it counts lines, and it takes the
// NaN and Infinity that Python writes.
type jsonScanner struct {
	text  *bufio.Reader
	ended int // lines
	depth int
	word  []byte
}

type jsonKind byte

const (
	jsonNull jsonKind = iota
	jsonString
	jsonNumber
	jsonFlag
	jsonNaN // a number where it is a weight, and elsewhere no value
	jsonList
	jsonObject
)

// jsonValue is a small part of a document, such as one node or one edge.
type jsonValue struct {
	kind  jsonKind
	key   string // in the object that holds it
	text  string
	items []jsonValue
}

var errJSONEnds = errors.New("the file is truncated")

func (s *jsonScanner) line() int { return s.ended + 1 }

// peek returns the next byte that is no space, or 0 at the end.
func (s *jsonScanner) peek() byte {
	for {
		c, err := s.text.ReadByte()
		switch {
		case err != nil:
			return 0
		case c == '\n':
			s.ended++
		case c != ' ' && c != '\t':
			_ = s.text.UnreadByte() // it was just read
			return c
		}
	}
}

// accept passes over the next byte if it is c.
func (s *jsonScanner) accept(c byte) bool {
	if s.peek() != c {
		return false
	}
	_, _ = s.text.Discard(1) // it was just seen
	return true
}

func (s *jsonScanner) expected(what string) error {
	if s.peek() == 0 {
		return errJSONEnds
	}
	found, _, _ := s.text.ReadRune()
	return fmt.Errorf("expected %s, and found %q", what, found)
}

// each calls visit at each item of the list or object that comes next. Visit must read the item.
func (s *jsonScanner) each(visit func(key string) error) error {
	closer := byte(']')
	if s.accept('{') {
		closer = '}'
	} else if !s.accept('[') {
		return s.expected("a list or an object")
	}
	s.depth++
	defer func() { s.depth-- }()
	if s.depth > scan.MaxNesting {
		return scan.ErrNesting
	}
	for !s.accept(closer) {
		var key string
		var err error
		if closer == '}' {
			key, err = s.key()
		}
		if err != nil {
			return err
		}
		if err := visit(key); err != nil {
			return err
		}
		if !s.accept(',') && s.peek() != closer {
			return s.expected("a comma or " + string(closer))
		}
	}
	return nil
}

func (s *jsonScanner) key() (string, error) {
	key, err := s.quoted()
	if err == nil && !s.accept(':') {
		err = s.expected("a colon")
	}
	return key, err
}

func (s *jsonScanner) quoted() (string, error) {
	if !s.accept('"') {
		return "", s.expected("text in double quotes")
	}
	s.word = append(s.word[:0], '"')
	for escaped := false; ; {
		c, err := s.text.ReadByte()
		if err != nil {
			return "", errJSONEnds
		}
		if c == '\n' {
			return "", errors.New("a quotation is not closed")
		}
		s.word = append(s.word, c)
		if c == '"' && !escaped {
			break
		}
		escaped = c == '\\' && !escaped
	}
	if !slices.Contains(s.word, '\\') {
		return string(s.word[1 : len(s.word)-1]), nil
	}
	var text string
	err := json.Unmarshal(s.word, &text)
	return text, err
}

// bare reads a number, a truth value or null.
func (s *jsonScanner) bare() (jsonValue, error) {
	s.word = s.word[:0]
	for {
		c, err := s.text.ReadByte()
		if err != nil {
			return jsonValue{}, errJSONEnds // a document ends with a bracket
		}
		if strings.IndexByte(",:[]{}\" \t\n", c) >= 0 {
			_ = s.text.UnreadByte() // it was just read
			break
		}
		s.word = append(s.word, c)
	}
	switch word := string(s.word); {
	case word == "":
		return jsonValue{}, s.expected("a value")
	case word == "null":
		return jsonValue{}, nil
	case word == "NaN":
		return jsonValue{kind: jsonNaN, text: word}, nil
	case word == "true" || word == "false":
		return jsonValue{kind: jsonFlag, text: word}, nil
	case isJSONNumber(word) || word == "Infinity" || word == "-Infinity":
		return jsonValue{kind: jsonNumber, text: word}, nil
	default:
		return jsonValue{}, fmt.Errorf("%.40q is no JSON value", word)
	}
}

func isJSONNumber(word string) bool {
	digits := strings.TrimPrefix(word, "-")
	return digits != "" && digits[0] >= '0' && digits[0] <= '9' && word[len(word)-1] > ' ' && json.Valid([]byte(word))
}

// value reads the next value whole.
func (s *jsonScanner) value() (jsonValue, error) {
	whole := jsonValue{kind: jsonList}
	switch s.peek() {
	case '"':
		text, err := s.quoted()
		return jsonValue{kind: jsonString, text: text}, err
	case '{':
		whole.kind = jsonObject
	case '[':
	default:
		return s.bare()
	}
	err := s.each(func(key string) error {
		item, err := s.value()
		item.key = key
		if whole.items == nil {
			whole.items = make([]jsonValue, 0, 4)
		}
		whole.items = append(whole.items, item)
		return err
	})
	return whole, err
}

func (s *jsonScanner) atContainer() bool { return s.peek() == '{' || s.peek() == '[' }

// skip passes over the next value without keeping it.
func (s *jsonScanner) skip() error {
	if s.atContainer() {
		return s.each(func(string) error { return s.skip() })
	}
	_, err := s.value()
	return err
}

// preview returns the next value and the byte after it without passing over them, if the value is short.
func (s *jsonScanner) preview() (value jsonValue, next byte, ok bool) {
	const short = 1 << 16
	text, _ := s.text.Peek(short) // an error comes again to whoever reads on
	ahead := jsonScanner{text: bufio.NewReader(bytes.NewReader(text))}
	value, err := ahead.value()
	return value, ahead.peek(), err == nil
}

// exactly returns the position of a key in an object, or -1.
func (v jsonValue) exactly(key string) int {
	for i := range v.items {
		if v.items[i].key == key {
			return i
		}
	}
	return -1
}

// find returns the position of the first of the keys that an object has, or -1. Another case of
// letters counts only if it has none of them exactly.
func (v jsonValue) find(keys ...string) int {
	for _, key := range keys {
		if at := v.exactly(key); at >= 0 {
			return at
		}
	}
	for _, key := range keys {
		for i := range v.items {
			if strings.EqualFold(v.items[i].key, key) {
				return i
			}
		}
	}
	return -1
}

// get returns the value that find finds, or null.
func (v jsonValue) get(keys ...string) jsonValue {
	if at := v.find(keys...); at >= 0 {
		return v.items[at]
	}
	return jsonValue{}
}

// take is get, and removes the value.
func (v *jsonValue) take(keys ...string) jsonValue {
	at := v.find(keys...)
	if at < 0 {
		return jsonValue{}
	}
	item := v.items[at]
	v.items = slices.Delete(v.items, at, at+1)
	return item
}
