package scan

import (
	"bytes"
	"encoding/xml"
	"io"
)

// XMLDecoder returns a decoder for text that is UTF-8, whatever its declaration says.
func XMLDecoder(text io.Reader) *xml.Decoder {
	decoder := xml.NewDecoder(text)
	decoder.CharsetReader = func(_ string, text io.Reader) (io.Reader, error) { return text, nil } // it is UTF-8 by now
	return decoder
}

// XMLRoot returns the name of the outermost element, or "" if the text is not evidently XML.
func XMLRoot(text []byte) string {
	text = bytes.TrimSpace(text)
	if !bytes.HasPrefix(text, []byte("<")) {
		return ""
	}
	decoder := XMLDecoder(bytes.NewReader(text))
	for {
		token, err := decoder.RawToken()
		if err != nil {
			return ""
		}
		if tag, ok := token.(xml.StartElement); ok {
			if len(tag.Attr) == 0 && !bytes.HasPrefix(text, []byte("<?xml")) && !bytes.Contains(text, []byte("</")) && !bytes.Contains(text, []byte("/>")) {
				return "" // it may be a vertex with brackets in its name
			}
			return tag.Name.Local
		}
	}
}
