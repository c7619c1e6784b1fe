// Package viewer turns a trace into one HTML page that works offline.
package viewer

import (
	"bytes"
	"cmp"
	"compress/gzip"
	"embed"
	"encoding/base64"
	"encoding/json"
	"io"
	"regexp"
	"strings"
)

//go:embed web
var web embed.FS

// scripts are modules, each after those that it imports. A page opened from a file cannot load
// modules, so they are joined into one without their import lines.
var scripts = []string{
	"data", "pen", "run", "mail", "camera", "fragments", "scene", "link", "legend", "lettering", "shading", "traffic", "air",
	"drawing", "spacetime", "canvas", "timeline", "inspector", "faults", "player", "controls", "main",
}

var importLine = regexp.MustCompile(`(?m)^import .*\n`)

// Write writes the page. All that comes from the trace is inside compressed data, which scripts
// put on the page as text only.
func (p *Page) Write(w io.Writer) error {
	var packed bytes.Buffer
	zipper := gzip.NewWriter(&packed)
	if err := cmp.Or(json.NewEncoder(zipper).Encode(&p.data), zipper.Close()); err != nil {
		return err
	}
	var script strings.Builder
	for _, name := range scripts {
		script.WriteString(importLine.ReplaceAllString(asset(name+".js"), ""))
	}
	_, err := strings.NewReplacer(
		"/* style */", asset("style.css"), "/* script */", script.String(), "<!-- data -->", base64.StdEncoding.EncodeToString(packed.Bytes()),
	).WriteString(w, asset("page.html"))
	return err
}

func asset(name string) string {
	content, err := web.ReadFile("web/" + name)
	if err != nil {
		panic(err) // it is compiled in
	}
	return string(content)
}
