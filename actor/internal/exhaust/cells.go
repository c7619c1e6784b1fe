package exhaust

import (
	"encoding/binary"
	"slices"
	"unsafe"

	"github.com/netdecomp/netdecomp/internal/message"
)

// cell is all that a state holds of one vertex.
type cell struct {
	local  *local
	timers int32 // the number of a sorted list of rounds
	mail   int32 // the number of a list of the letters that are on their way to it

	life     life
	downtime int8 // the rounds that it has been restarting
	dying    bool // it has crashed in this round, so what it sent in the last may not have left
	crashed  bool // at any time
	spoke    bool // it has transmitted on a shared medium in its last round
	halted   bool
	traitor  bool
}

type life uint8

const (
	alive life = iota
	dead
	restarting
	recovering // in this round
)

func (c cell) down() bool { return c.life == dead || c.life == restarting }

// letter is a message in flight.
type letter struct {
	payload    int32 // its number
	from, port int32 // the sender, and the receiver's port
	link       int32 // the position of the receiver's link to the sender
	place      int32
	sent       int  // the round of the run
	late       bool // a delay has been counted for it
	honest     bool // it is no traitor's, or is from a traitor's own handler
}

// numbering gives each different key a number from 0, and keeps a value for it.
type numbering[K comparable, V any] struct {
	numbers map[K]int32
	values  []V
}

func (n *numbering[K, V]) of(key K, value func() V) int32 {
	number, known := n.numbers[key]
	if !known {
		if n.numbers == nil {
			n.numbers = map[K]int32{}
		}
		number = int32(len(n.values))
		n.numbers[key], n.values = number, append(n.values, value())
	}
	return number
}

// cells numbers the cells and their parts. The empty lists have the number 0.
type cells struct {
	all      numbering[cell, cell]
	payloads numbering[string, message.Payload]
	timers   numbering[string, []int]
	mail     numbering[longerMail, []letter]
	posts    numbering[post, []int32] // the number of the mail for each link
	received map[[2]int32]int32       // the cell that a cell becomes with a parcel
	key      []byte
}

// post is all that one step sends.
type post struct {
	from, sent int
	honest     bool
	letters    string // the port and the payload of each
}

type longerMail struct {
	before int32
	last   letter
}

func newCells() cells {
	c := cells{received: map[[2]int32]int32{}}
	c.timersOf(nil)
	c.posts.of(post{}, func() []int32 { return nil })
	c.mail.of(longerMail{before: -1}, func() []letter { return nil })
	return c
}

func (c *cells) number(x cell) int32 { return c.all.of(x, func() cell { return x }) }

func (c *cells) at(number int32) cell { return c.all.values[number] }

func (c *cells) payloadOf(p message.Payload) int32 {
	c.key = p.AppendEncoding(binary.AppendUvarint(c.key[:0], uint64(p.Kind())))
	if number, known := c.payloads.numbers[string(c.key)]; known { // without a copy of the key
		return number
	}
	return c.payloads.of(string(c.key), func() message.Payload { return p })
}

func (c *cells) timersOf(rounds []int) int32 {
	var key []byte
	for _, round := range rounds {
		key = binary.AppendUvarint(key, uint64(round))
	}
	return c.timers.of(string(key), func() []int { return rounds })
}

// extend returns the number of some mail with more letters.
func (c *cells) extend(mail int32, letters ...letter) int32 {
	for _, l := range letters {
		before := c.mail.values[mail]
		mail = c.mail.of(longerMail{mail, l}, func() []letter { return append(slices.Clip(before), l) })
	}
	return mail
}

// receive returns the cell that one becomes when more mail is sent to it.
func (c *cells) receive(number, parcel int32) int32 {
	next, known := c.received[[2]int32{number, parcel}]
	if known {
		return next
	}
	x := c.at(number)
	if x.life != dead {
		x.mail = c.extend(x.mail, c.mail.values[parcel]...)
	}
	next = c.number(x)
	c.received[[2]int32{number, parcel}] = next
	return next
}

func (c *cells) bytes() int {
	const cellBytes, mailBytes, entryBytes = 4 * int(unsafe.Sizeof(cell{})), 400, 40 // with their maps and lists, about
	return cellBytes*len(c.all.values) + mailBytes*(len(c.mail.values)+len(c.posts.values)) + entryBytes*len(c.received)
}
