package link

import (
	"bytes"
	"errors"
	"fmt"
	"sync"
	"sync/atomic"
	"time"

	"github.com/asynkron/protoactor-go/actor"
	"google.golang.org/grpc"
	"google.golang.org/protobuf/types/known/wrapperspb"

	"github.com/netdecomp/netdecomp/actor/internal/wire"
	"github.com/netdecomp/netdecomp/internal/memory"
)

const (
	frameSize = 1 << 18 // of a message's bytes
	heartbeat = time.Second
)

// Patience is the silence after which a peer counts as frozen. Only tests change it.
var Patience = 15 * time.Second

// Key names a channel from one of its ends.
type Key struct {
	Run        int
	Own, Other int // the parties' numbers in the run
}

// A frame is the run, the sender, the receiver, its number from 0, one of these, and bytes. Builds
// that differ must still understand each other's first frames, so this does not change.
const (
	beatFrame = iota
	partFrame
	lastFrame
)

// Handler gets a channel's messages in order, or the error that ends it. It must not block.
type Handler func(message []byte, err error)

// Channel is one end of an exchange between two parties.
type Channel struct {
	endpoint *Endpoint
	key      Key
	address  string
	pid      *actor.PID // at an address of the channel's own: see target
	handler  Handler

	closed  atomic.Bool
	awake   atomic.Bool  // it has sent something, and so beats and expects beats
	silence atomic.Int64 // beats since the last frame came

	connecting sync.Mutex
	connection *grpc.ClientConn // nil until the first frame is sent

	sending sync.Mutex
	sent    int

	// These belong to the endpoint's receiver.
	received int
	parts    [][]byte
}

// Open opens this end of a channel. The other must be open, or welcome it, before anything is sent.
func (e *Endpoint) Open(key Key, address string, handler Handler) (*Channel, error) {
	if !e.security.Allows(address) {
		return nil, fmt.Errorf("%s is not on loopback, and there is no TLS and secret to reach it with", address)
	}
	e.lock.Lock()
	defer e.lock.Unlock()
	if e.channels[key] != nil {
		return nil, errors.New("the channel is open already")
	}
	e.opened++
	pid := actor.NewPID(target(address, e.opened), receiverName)
	c := &Channel{endpoint: e, key: key, address: address, pid: pid, handler: handler}
	e.channels[key] = c
	e.targets[pid.GetAddress()] = c
	return c, nil
}

// Close frees the channel and drops what it has not sent yet. It reports whether the channel was open.
func (c *Channel) Close() bool {
	wasOpen := !c.closed.Swap(true)
	c.hangUp()
	if wasOpen {
		c.endpoint.lock.Lock()
		defer c.endpoint.lock.Unlock()
		delete(c.endpoint.channels, c.key)
		delete(c.endpoint.targets, c.pid.GetAddress())
	}
	return wasOpen
}

func (c *Channel) fail(cause error) {
	if c.Close() {
		c.handler(nil, cause)
	}
}

// Send queues the parts as one message, and keeps no reference to them.
func (c *Channel) Send(parts ...[]byte) {
	c.sending.Lock()
	defer c.sending.Unlock()
	for i, part := range parts {
		for ; len(part) > frameSize; part = part[frameSize:] {
			c.put(partFrame, part[:frameSize])
		}
		if i < len(parts)-1 {
			c.put(partFrame, part)
		} else {
			c.put(lastFrame, part)
		}
	}
}

// Wake starts the heartbeats of a channel that may have nothing to send.
func (c *Channel) Wake() { c.awake.Store(true) }

func (c *Channel) put(kind int, data []byte) {
	if c.closed.Load() {
		return
	}
	frame := make([]byte, 0, 24+len(data))
	for _, x := range [...]int{c.key.Run, c.key.Own, c.key.Other, c.sent, kind} {
		frame = wire.AppendInt(frame, x)
	}
	c.sent++
	c.Wake()
	c.endpoint.System.Root.Send(c.pid, wrapperspb.Bytes(append(frame, data...)))
}

// beat runs apart from the hosts, so a long local solve is not silence.
func (e *Endpoint) beat() {
	ticker := time.NewTicker(heartbeat)
	defer ticker.Stop()
	for {
		select {
		case <-e.closing:
			return
		case <-ticker.C:
		}
		for _, c := range e.snapshot() {
			switch {
			case !c.awake.Load():
			case c.silence.Add(1) > int64(Patience/heartbeat):
				c.fail(fmt.Errorf("nothing was heard for %v: it is frozen, or cannot call back", Patience))
			case c.sending.TryLock(): // or else frames are on their way
				c.put(beatFrame, nil)
				c.sending.Unlock()
			}
		}
	}
}

func (e *Endpoint) receive(frame []byte) {
	in := wire.NewReader(frame)
	key := Key{Run: in.Int(), Other: in.Int(), Own: in.Int()}
	number, kind := in.Int(), in.Below(lastFrame+1)
	data := frame[len(frame)-in.Len():]
	if in.Err() != nil {
		return
	}
	c := e.channel(key)
	if c == nil && e.welcome != nil && number == 0 && kind == lastFrame {
		e.welcome(key, data)
		c = e.channel(key)
	}
	if c != nil {
		c.take(number, kind, data)
	}
}

func (e *Endpoint) channel(key Key) *Channel {
	e.lock.Lock()
	defer e.lock.Unlock()
	return e.channels[key]
}

func (c *Channel) take(number, kind int, data []byte) {
	if number != c.received {
		c.fail(fmt.Errorf("frame %d came in place of frame %d: messages were lost", number, c.received))
		return
	}
	c.received++
	c.silence.Store(0)
	switch {
	case kind == partFrame:
		c.parts = append(c.parts, data)
		if len(c.parts)%256 == 0 {
			if err := memory.Check("a message", float64(len(c.parts))*frameSize); err != nil {
				c.fail(err)
			}
		}
	case kind == lastFrame && c.parts == nil:
		c.handler(data, nil)
	case kind == lastFrame:
		message := bytes.Join(append(c.parts, data), nil)
		c.parts = nil
		c.handler(message, nil)
	}
}
