package deck

import (
	"slices"
	"strings"

	"github.com/morc-eda/morc/internal/expr"
	"github.com/morc-eda/morc/internal/names"
)

// IsDSPF reports whether the comments at the head of the main file mark it as DSPF.
func (d *Deck) IsDSPF() bool {
	text := d.files[0].Text
	for line := range strings.Lines(text[:min(len(text), 1<<16)]) {
		if line = strings.TrimSpace(line); names.HasPrefix(line, "*|dspf") || names.HasPrefix(line, "*|net ") {
			return true
		}
	}
	return false
}

// HasDevices reports whether s itself has a card that is no linear element, whatever its parameters.
func (d *Deck) HasDevices(s *Scope) bool {
	return slices.ContainsFunc(s.Statements, func(st Statement) bool {
		if st.Subckt.Text != "" {
			return s.Definitions(st.Subckt.Text) == nil
		}
		return st.Err == nil && (st.Opaque != "" || st.Value.parse != nil && (d.IsModel(st.Value.Text) || st.Value.probes()))
	})
}

// probes reports whether a value names a voltage or a current.
func (v Value) probes() bool {
	if !strings.Contains(v.Text, "(") {
		return false
	}
	parsed, err := v.parse()
	return err == nil && parsed.HasProbe()
}

// NamesModel reports whether the value of an R, C or L is a bare name that is no parameter.
func (e *Env) NamesModel(v Value) bool {
	if v.parse == nil || startsValue(v.Text) || !expr.IsName(v.Text) && !e.deck.IsModel(v.Text) {
		return false
	}
	_, found, err := e.Param(strings.ToLower(v.Text))
	return !found && err == nil
}

// HasConditions reports whether the netlist has an .if.
func (d *Deck) HasConditions() bool { return len(d.branches) > 1 }

// PinMismatch returns the error for an instance of s with the wrong number of nodes.
func (d *Deck) PinMismatch(name Word, st *Statement, s *Scope) error {
	return d.Errorf(name, "%s connects %d nodes, but subcircuit %s has %d pins", name.Text, len(st.Nodes), s.Name.Text, len(s.Pins)).
		Note("it is defined at %s:%d", d.files[s.Name.File].Name, d.Line(s.Name))
}
