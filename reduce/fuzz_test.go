package reduce

import (
	"io"
	"math"
	"strings"
	"testing"

	"github.com/morc-eda/morc/emit"
	"github.com/morc-eda/morc/parser"
)

// FuzzCircuit holds that any circuit gives an error or a model that can be written.
func FuzzCircuit(f *testing.F) {
	f.Add("R1 a m 1\nL1 m n 1n\nL2 n b 2n\nK1 L1 L2 1\nC1 n 0 1p\nC2 m b 0\nR2 b 0 0\n", uint8(0))
	f.Add("R1 a m 9\nC1 m 0 1p\nV1 m n 0\nF1 b 0 V1 2\nR2 n 0 5\nE1 x 0 m 0 3\nC2 x b 1p\nR3 b 0 1\n", uint8(3))
	f.Add(ladder("n", "a", "b", "0", 4, true), uint8(9))
	f.Fuzz(func(t *testing.T, body string, method uint8) {
		if lower := strings.ToLower(body); strings.Contains(lower, ".inc") || strings.Contains(lower, ".lib") {
			t.Skip("would read other files")
		}
		netlist, err := parser.Parse(t.Context(), "t.sp", []byte("*\n.subckt dut a b\n"+body+"\n.ends\n"), parser.Options{MaxElements: 100})
		if err != nil {
			return
		}
		c, err := netlist.Flatten(t.Context(), "dut")
		if err != nil {
			return
		}
		r, _ := Circuit(t.Context(), c, Options{Method: Methods()[int(method)%len(Methods())]})
		if r == nil {
			return
		}
		if err := emit.SPICE(io.Discard, r.Circuit); err != nil || math.IsNaN(r.Error) || math.IsInf(r.Error, 0) {
			t.Errorf("the error is %g, and writing gives %v", r.Error, err)
		}
	})
}
