package eliminate

import (
	"cmp"
	"fmt"
	"io"
	"slices"
	"strings"
	"text/tabwriter"
)

// A Deviation is how far a reduced net is from the full one, at its worst corner.
type Deviation struct {
	Error     float64 `json:"error"`     // the largest e(f)
	Frequency float64 `json:"frequency"` // where that is, in hertz

	// The largest relative changes in a pin-to-pin resistance, in the total
	// capacitance, and in the total coupling to another net.
	Resistance  float64 `json:"resistance_change"`
	Capacitance float64 `json:"capacitance_change"`
	Coupling    float64 `json:"coupling_change"`
	// Elmore is the largest change in a delay from pin to pin, relative to the
	// larger of that delay and 1/(2π·fmax). The tolerance bounds it.
	Elmore float64 `json:"elmore_change"`
}

func (d *Deviation) include(e Deviation) {
	if e.Error > d.Error || d.Frequency == 0 {
		d.Error, d.Frequency = e.Error, e.Frequency
	}
	d.Resistance, d.Capacitance = max(d.Resistance, e.Resistance), max(d.Capacitance, e.Capacitance)
	d.Coupling, d.Elmore = max(d.Coupling, e.Coupling), max(d.Elmore, e.Elmore)
}

func (d Deviation) largest() float64 {
	return max(d.Error, d.Resistance, d.Capacitance, d.Coupling, d.Elmore)
}

// Met reports whether the error and every change are within tol.
func (d Deviation) Met(tol float64) bool { return d.largest() <= tol }

// A NetReport describes the reduction of one net. Its counts include the net's
// coupling capacitors.
type NetReport struct {
	Name        string `json:"name"`
	Pins        int    `json:"pins"`
	ElementsIn  int    `json:"elements_in"`
	ElementsOut int    `json:"elements_out"`
	Deviation
}

// A Report describes the reduction of a design. Its Deviation holds the worst
// of each measure over all nets.
type Report struct {
	ElementsIn  int `json:"elements_in"`
	ElementsOut int `json:"elements_out"`
	NodesIn     int `json:"nodes_in"`
	NodesOut    int `json:"nodes_out"`
	Deviation
	// Positive is set if no reduced net has a negative value, which makes them passive.
	Positive bool `json:"-"`
	// Thinned is set if a net lost weak resistors, so that DC is not exact.
	Thinned bool        `json:"-"`
	Nets    []NetReport `json:"-"`
}

// Add merges the report of another part of the design into r, which may be empty.
func (r *Report) Add(part *Report) {
	r.Positive = part.Positive && (r.Positive || len(r.Nets) == 0)
	r.Thinned = r.Thinned || part.Thinned
	r.ElementsIn, r.ElementsOut = r.ElementsIn+part.ElementsIn, r.ElementsOut+part.ElementsOut
	r.NodesIn, r.NodesOut = r.NodesIn+part.NodesIn, r.NodesOut+part.NodesOut
	r.include(part.Deviation)
	r.Nets = append(r.Nets, part.Nets...)
}

// Worst returns the count nets that deviate most, the worst first.
func (r *Report) Worst(count int) []NetReport {
	worst := make([]NetReport, 0, count+1)
	for _, net := range r.Nets {
		at, _ := slices.BinarySearchFunc(worst, net.largest(), func(n NetReport, size float64) int {
			return cmp.Or(cmp.Compare(size, n.largest()), -1)
		})
		if at < count {
			worst = slices.Insert(worst, at, net)
			worst = worst[:min(len(worst), count)]
		}
	}
	return worst
}

// WorstShown is how many nets a report lists.
const WorstShown = 5

// WriteText prints the totals, the invariants and the worst nets.
func (r *Report) WriteText(w io.Writer) error {
	var text strings.Builder
	fmt.Fprintf(&text, "nets         %d\n", len(r.Nets))
	fmt.Fprintf(&text, "elements     %d -> %d", r.ElementsIn, r.ElementsOut)
	if r.ElementsOut > 0 && r.ElementsOut < r.ElementsIn {
		fmt.Fprintf(&text, " (%.2fx fewer)", float64(r.ElementsIn)/float64(r.ElementsOut))
	}
	fmt.Fprintf(&text, "\nnodes        %d -> %d\n", r.NodesIn, r.NodesOut)
	fmt.Fprintf(&text, "error        %.3g at %.3g Hz, on the worst net\n", r.Error, r.Frequency)
	fmt.Fprintf(&text, "resistance   %s\ncapacitance  %s\n", describeChange(r.Resistance), describeChange(r.Capacitance))
	fmt.Fprintf(&text, "coupling     %s\nElmore delay %s\n", describeChange(r.Coupling), describeChange(r.Elmore))
	if worst := r.Worst(WorstShown); len(worst) > 0 && worst[0].largest() > rounding {
		table := tabwriter.NewWriter(&text, 0, 0, 2, ' ', 0)
		fmt.Fprint(table, "\nworst nets\tpins\telements\terror\tElmore\n")
		for _, n := range worst {
			if n.largest() > rounding {
				fmt.Fprintf(table, "%s\t%d\t%d -> %d\t%.3g\t%.3g\n", n.Name, n.Pins, n.ElementsIn, n.ElementsOut, n.Error, n.Elmore)
			}
		}
		table.Flush()
	}
	_, err := io.WriteString(w, text.String())
	return err
}

// rounding is the largest relative change that counts as none.
const rounding = 1e-7

func describeChange(change float64) string {
	if change <= rounding {
		return "kept"
	}
	return fmt.Sprintf("changed by up to %.3g", change)
}
