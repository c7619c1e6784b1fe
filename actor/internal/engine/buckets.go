package engine

import (
	"sync"

	"github.com/netdecomp/netdecomp/internal/message"
)

// Envelope is a message on its way along one edge.
type Envelope struct {
	Payload  message.Payload
	From, To int32
}

// buckets holds envelopes by the shard of their receiver.
//
// A bucket is a chain of pages. The lane that empties one gives its pages back at once, and fills
// them again with what it sends while they are still in its cache. So mail takes the memory of one
// round and not of two, and is never copied to grow.
type buckets struct {
	byShard []bucket
	used    shardSet // the shards whose bucket has been filled since they were last announced
	fresh   bool     // there are any
}

// fit makes empty buckets for an engine's shards.
func (b *buckets) fit(e *Engine) {
	b.byShard, b.used, b.fresh = zeroed(b.byShard, len(e.shards)), zeroed(b.used, wordsFor(len(e.shards))), false
}

// announce adds the shards that have envelopes to a set.
func (b *buckets) announce(due shardSet) {
	if !b.fresh {
		return
	}
	for w, word := range b.used {
		due[w] |= word
	}
	clear(b.used)
	b.fresh = false
}

type bucket struct {
	first, last *page
	filled      int // of the last page
}

const pageEnvelopes = 84 // with the link, a page just fits an allocation of 2 KiB

type page struct {
	next      *page
	envelopes [pageEnvelopes]Envelope
}

// sparePages serves all engines, so that a small run finds its pages ready.
var sparePages sync.Pool

// release gives back one of the bucket's pages, and returns the next.
func (b *bucket) release(p *page) *page {
	next := p.next
	clear(b.contents(p)) // a spare page must keep no payload from the collector
	sparePages.Put(p)
	return next
}

func (b *buckets) add(shard int32, envelope Envelope) {
	into := &b.byShard[shard]
	if into.last == nil || into.filled == pageEnvelopes {
		b.extend(shard)
	}
	into.last.envelopes[into.filled] = envelope
	into.filled++
}

func (b *buckets) extend(shard int32) {
	empty, _ := sparePages.Get().(*page)
	if empty == nil {
		empty = new(page)
	}
	empty.next = nil
	into := &b.byShard[shard]
	if into.last == nil {
		into.first, b.fresh = empty, true
		b.used.add(shard)
	} else {
		into.last.next = empty
	}
	into.last, into.filled = empty, 0
}

// contents returns the envelopes of one of the bucket's pages.
func (b *bucket) contents(p *page) []Envelope {
	if p == b.last {
		return p.envelopes[:b.filled]
	}
	return p.envelopes[:]
}
