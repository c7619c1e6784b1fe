package wire

import (
	"github.com/netdecomp/netdecomp/internal/message"
)

// Encoder appends payloads. Kinds have other numbers in other processes, so the first payload of
// each kind carries its definition. The zero Encoder is ready to use.
type Encoder struct{ defined [kinds / 64]uint64 }

const kinds = 1 << 12

// Append appends one payload.
func (e *Encoder) Append(dst []byte, payload message.Payload) []byte {
	kind := payload.Kind()
	if e.defined[kind/64]>>(kind%64)&1 == 0 {
		e.defined[kind/64] |= 1 << (kind % 64)
		dst = AppendTexts(AppendText(append(dst, 0), kind.String()), kind.Fields())
	}
	return payload.AppendEncoding(AppendInt(dst, int(kind)))
}

// Decoder reads what Encoders of one process appended. The zero Decoder is ready to use.
type Decoder struct {
	local  [kinds]message.Kind
	packer message.Packer
}

// Read reads one payload. It panics on a definition that message.NewKind refuses.
func (d *Decoder) Read(r *Reader) message.Payload {
	theirs := r.Below(kinds)
	if theirs == 0 {
		name, fields := r.Text(), r.Texts()
		theirs = r.Below(kinds)
		if r.Err() == nil {
			d.local[theirs] = message.NewKind(name, fields...)
		}
	}
	if d.local[theirs] == 0 {
		r.Fail()
		return message.Payload{}
	}
	payload, rest, err := d.packer.Decode(d.local[theirs], r.data[r.at:])
	r.at = len(r.data) - len(rest)
	if err != nil {
		r.Fail()
	}
	return payload
}
