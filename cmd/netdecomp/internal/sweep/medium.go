package sweep

import (
	"crypto/sha256"
	"encoding/hex"
	"slices"

	"github.com/netdecomp/netdecomp/internal/medium"
	"github.com/netdecomp/netdecomp/node"
)

const (
	contactsParam  = medium.ContactsFlag
	contactsColumn = "contacts_sha256" // only in rows of runs on contacts
)

var networkParams = []string{contactsParam, medium.MobilityFlag, medium.RangeFlag, medium.SpeedFlag}

func owns(protocol node.Protocol, name string) bool {
	return slices.ContainsFunc(protocol.Params, func(p node.Param) bool { return p.Name == name })
}

// lacks reports whether a parameter of the model is of a kind that the row's run does without. A column
// with its name is then a metric's.
func (r *row) lacks(protocol node.Protocol, name string) bool {
	if setsFaults(protocol, name) {
		return !r.faulty
	}
	return slices.Contains(networkParams, name) && !owns(protocol, name) && !r.changing(protocol)
}

// changing reports whether the row's run had contacts or movement.
func (r *row) changing(protocol node.Protocol) bool {
	return protocol.Medium != node.Edges && (r.cells[contactsColumn] != "" || r.cells[medium.MobilityFlag] != "")
}

// Contacts returns the path of the run's contacts, or "". The caller puts their text among the arguments.
func (run Run) Contacts() string {
	if owns(run.Protocol, contactsParam) {
		return ""
	}
	return run.choices[contactsParam]
}

// noteContacts puts the source and the digest of a run's contacts where their text would be.
func (r *row) noteContacts(run Run, params node.Params) {
	if text := params.Model(contactsParam); text != "" {
		r.cells[contactsParam], r.cells[contactsColumn] = run.contacts, digestOf(text)
	}
}

func digestOf(text string) string {
	digest := sha256.Sum256([]byte(text))
	return hex.EncodeToString(digest[:])
}
