package tracefile

import (
	"encoding/binary"
	"encoding/json"
	"errors"
	"fmt"
	"hash/crc32"
	"io"
	"slices"

	"github.com/klauspost/compress/zstd"

	"github.com/netdecomp/netdecomp/node"
	"github.com/netdecomp/netdecomp/node/graph"
)

// Reader has read a trace's header, graph and index, and reads the rest on demand.
type Reader struct {
	Header

	Graph  *graph.Graph
	Links  Links
	End    *End // nil if the file was cut short
	Blocks []Block

	from    io.ReaderAt
	size    int64
	decoder *zstd.Decoder
}

type frame struct {
	tag        byte
	meta, data []byte
	next       int64
}

// NewReader opens a trace, whole or cut short.
func NewReader(from io.ReaderAt, size int64) (*Reader, error) {
	decoder, err := zstd.NewReader(nil, zstd.WithDecoderConcurrency(1), zstd.WithDecoderMaxMemory(1<<32))
	if err != nil {
		return nil, err
	}
	r := &Reader{from: from, size: size, decoder: decoder}
	if size == 0 {
		return nil, errors.New("the file is empty")
	}
	if start, err := r.bytes(0, int64(len(magic))); err != nil || string(start) != magic {
		return nil, errors.New("not a netdecomp trace")
	}
	header, err := r.frame(int64(len(magic)))
	if err != nil || header.tag != headerTag || json.Unmarshal(header.meta, &struct{}{}) != nil {
		return nil, errors.New("the trace is cut short or damaged in its header")
	}
	if err := json.Unmarshal(header.meta, &r.Header); r.Format > Format {
		return nil, fmt.Errorf("the trace has format %d, and this release reads up to %d: upgrade netdecomp", r.Format, Format)
	} else if err != nil || r.Format < 1 {
		return nil, errDamaged
	}
	data, next := r.run(graphTag, header.next)
	r.Graph, err = decodeGraph(data)
	if err != nil {
		return nil, errors.New("the trace is cut short or damaged in its graph, before any round")
	}
	r.Links, r.End = newLinks(r.Graph, r.Medium), r.end()
	if r.End != nil {
		r.Blocks = r.End.Index
	} else {
		r.scan(next)
	}
	for _, block := range r.Blocks {
		for _, pass := range block.Passes {
			if pass.At < 0 || pass.At > len(r.Stages) {
				return nil, errDamaged
			}
			r.Stages = slices.Insert(r.Stages, pass.At, pass.Stages...)
		}
	}
	return r, nil
}

func (r *Reader) bytes(offset, count int64) ([]byte, error) {
	if offset < 0 || offset > r.size || count > r.size-offset {
		return nil, errDamaged
	}
	bytes := make([]byte, count)
	if n, err := r.from.ReadAt(bytes, offset); n < len(bytes) {
		return nil, err
	}
	return bytes, nil
}

// prefix returns the tag of the frame at an offset, the lengths of its parts, and their checksum.
func (r *Reader) prefix(offset int64) (tag byte, meta, data int64, sum uint32, err error) {
	p, err := r.bytes(offset, prefixLen)
	if err != nil {
		return 0, 0, 0, 0, err
	}
	order := binary.LittleEndian
	return p[0], int64(order.Uint32(p[1:])), int64(order.Uint32(p[5:])), order.Uint32(p[9:]), nil
}

func (r *Reader) frame(offset int64) (frame, error) {
	tag, meta, data, sum, err := r.prefix(offset)
	if err != nil {
		return frame{}, err
	}
	body, err := r.bytes(offset+prefixLen, meta+data)
	if err != nil {
		return frame{}, err
	}
	if crc32.Checksum(body, castagnoli) != sum {
		return frame{}, errDamaged
	}
	return frame{tag, body[:meta], body[meta:], offset + prefixLen + meta + data}, nil
}

// run returns the data of the consecutive sound frames with one tag, and the offset after them.
func (r *Reader) run(tag byte, offset int64) (data []byte, next int64) {
	for {
		f, err := r.frame(offset)
		if err != nil || f.tag != tag {
			return data, offset
		}
		part, err := r.decoder.DecodeAll(f.data, nil)
		if err != nil {
			return data, offset
		}
		data, offset = append(data, part...), f.next
	}
}

func (r *Reader) end() *End {
	trailer, err := r.bytes(r.size-int64(trailerLen), int64(trailerLen))
	if err != nil || string(trailer[8:]) != endMagic {
		return nil
	}
	f, err := r.frame(int64(binary.LittleEndian.Uint64(trailer)))
	var end End
	if err != nil || f.tag != endTag || json.Unmarshal(f.meta, &end) != nil {
		return nil
	}
	return &end
}

// scan makes the index of a trace that has none by hopping from frame to frame.
func (r *Reader) scan(offset int64) {
	for {
		tag, metaLen, dataLen, _, err := r.prefix(offset)
		if err != nil || tag != eventsTag {
			break
		}
		var block Block
		if meta, err := r.bytes(offset+prefixLen, metaLen); err != nil || json.Unmarshal(meta, &block) != nil {
			break
		}
		block.Offset, offset = offset, offset+prefixLen+metaLen+dataLen
		r.Blocks = append(r.Blocks, block)
	}
	for last := len(r.Blocks) - 1; last >= 0; last-- {
		if _, err := r.frame(r.Blocks[last].Offset); err == nil {
			break
		}
		r.Blocks = r.Blocks[:last]
	}
}

// Outputs returns what the vertices produced, or nil if the run did not finish.
func (r *Reader) Outputs() (*node.Outputs, error) {
	if r.End == nil || r.End.Outputs == 0 {
		return nil, nil
	}
	data, _ := r.run(outputsTag, r.End.Outputs)
	outputs, err := decodeOutputs(data, r.Columns, r.Graph.Order())
	if err != nil {
		return nil, err
	}
	if slices.ContainsFunc(slices.Concat(r.End.Crashed, r.End.Traitors), func(v int32) bool { return v < 0 || int(v) >= r.Graph.Order() }) {
		return nil, errDamaged
	}
	outputs.Tallies, outputs.Crashed, outputs.Traitors = r.End.Tallies, r.End.Crashed, r.End.Traitors
	return outputs, nil
}
