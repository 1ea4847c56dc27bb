package parser

import (
	"bytes"
	"compress/gzip"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"golang.org/x/text/encoding/unicode"
)

// flat returns the first root subcircuit of a text, or else its top level.
func flat(t testing.TB, text string) (*Circuit, error) {
	n, err := Parse(t.Context(), "t.sp", []byte(text), Options{})
	if err != nil {
		return nil, err
	}
	return n.Flatten(t.Context(), append(n.Roots(), "")[0])
}

// listing gives the elements in lower case as "kind node node value", between semicolons.
func listing(c *Circuit) string {
	var lines []string
	for _, e := range c.Elements {
		a, b := c.ElementName, c.ElementName
		if e.Kind != Coupling {
			a = func(i int) string { return c.Nodes[i] }
			b = a
		}
		lines = append(lines, fmt.Sprintf("%c %s %s %.9g", e.Kind, a(int(e.A)), b(int(e.B)), e.Value))
	}
	for _, d := range c.Devices {
		lines = append(lines, "device "+d.Name)
	}
	return strings.ToLower(strings.Join(lines, "; "))
}

func TestHabitsOfRealFiles(t *testing.T) {
	for _, c := range []struct{ name, body, want string }{
		{"suffixes", "R1 a b 1meg\nR2 a b 1M\nR3 a b 4k7\nC1 a b 3.92fF\nL1 a b 2mil", "r a b 1000000; r a b 0.001; r a b 4700; c a b 3.92e-15; l a b 5.08e-05"},
		{"micro in Latin-1", "C1 a b 2\xb5", "c a b 2e-06"},
		{"micro in UTF-8", "C1 a b 2µ", "c a b 2e-06"},
		{"named value", "R1 a b R=1e-03\nC1 a b c = 2p", "r a b 0.001; c a b 2e-12"},
		{"comments", "R1 a b 1 ; one\nR2 a b 2 $ two\n  * three\nR4 a b 4 // four", "r a b 1; r a b 2; r a b 4"},
		{"continuations", "R1 a\n* between\n+b\n+ 5", "r a b 5"},
		{"annotations that continue", "C1 a b 1f $X=0.1\n+ $Y=0.2", "c a b 1e-15"},
		{"odd names", "R1 a n%1#<2> 1\nR2 N%1#<2> B 2", "r a n%1#<2> 1; r n%1#<2> b 2"},
		{"expressions", ".param w=2 l='w*3'\nR1 a b {l/w + 2**3}\nR2 a b 'sqrt(16)*max(w,1)'\nR3 a b {w>1 ? 7 : 8}", "r a b 11; r a b 8; r a b 7"},
		{"forward parameters", "R1 a b {x}\n.param x={y+1} y=4", "r a b 5"},
		{"functions", ".func twice(x) {2*x}\nR1 a b {twice(3)}", "r a b 6"},
		{"multipliers", "R1 a b 8 m=4\nC1 a b 1p m=4\nL1 a b 8n m=4", "r a b 2; c a b 4e-12; l a b 2e-09"},
		{"coupling before its inductors", "K1 L1 L2 1\nL1 a 0 1n\nL2 b 0 1n", "k l1 l2 1; l a 0 1e-09; l b 0 1e-09"},
		{"controlled sources", "V1 a x 0\nE1 b 0 a 0 2\nF1 a 0 V1 3\nG1 a b b 0 4m\nH1 x 0 V1 5", "v a x 0; e b 0 2; f a 0 3; g a b 0.004; h x 0 5"},
		{"ground by name", "R1 a gnd 1\nR2 b GND 2", "r a 0 1; r b 0 2"},
		{"instances", ".subckt r p q v=1\nR1 p m {v}\nR2 m q 1\n.ends\nX1 a b r v=3", "r a x1.m 3; r x1.m b 1"},
		{"multiplied instances", ".subckt r p q\nR1 p q 6\n.ends\nX1 a b r m=3", "r a b 2"},
		{"parameters that only the caller gives", ".subckt r p q\nR1 p q {v}\n.ends\nX1 a b r params: v=3", "r a b 3"},
		{"nested names reused", ".subckt one p q\n.subckt s p q\nR1 p q 1\n.ends\nX1 p q s\n.ends\n.subckt two p q\n.subckt s p q\nR1 p q 2\n.ends\nX1 p q s\n.ends other\nX1 a b one\nX2 a b two", "r a b 1; r a b 2"},
		{"conditions", ".param big=1\n.if (big)\nR1 a b 9\n.else\nR1 a b 1\n.endif", "r a b 9"},
		{"devices", "M1 a b 0 0 nch w=1u\nD1 a b diode\nX1 a b unknown\nR1 a b poly w=1u l=2u\nR2 a b {v(a)}", "device m1; device d1; device x1; device r1; device r2"},
	} {
		circuit, err := flat(t, "* title\n.subckt dut a b\n"+c.body+"\n.ends\n")
		if err != nil {
			t.Errorf("%s: %v", c.name, err)
		} else if got := listing(circuit); got != c.want {
			t.Errorf("%s:\n got %s\nwant %s", c.name, got, c.want)
		}
	}
}

func TestSeriesResistanceOfLTspice(t *testing.T) {
	c, err := flat(t, ".subckt dut a b\nL1 a b 1u Rser=2 Rpar=1k\n.ends\n")
	if err != nil {
		t.Fatal(err)
	}
	if got := listing(c); len(c.Elements) != 3 || !strings.Contains(got, "r a b 1000") || !strings.Contains(got, " 2") || len(c.Nodes) != 4 {
		t.Errorf("got %s", got)
	}
}

func TestTitleLine(t *testing.T) {
	for text, want := range map[string]string{
		"RC ladder of 3 stages\nR1 a 0 1\n.end\n": "r a 0 1",
		"R1 a 0 1\nR2 a 0 2\n":                    "r a 0 1; r a 0 2",
		"title\nR1 a 0 1\n.end\n.end\n\x1a":       "r a 0 1",
	} {
		if c, err := flat(t, text); err != nil || listing(c) != want {
			t.Errorf("%q: %v", text, err)
		}
	}
}

func TestFilesAsPeopleSaveThem(t *testing.T) {
	const clean = "* µ\n.subckt dut a b\nR1 a m 1k\nC1 m\n+ b 2p\n.ends\n"
	wide, _ := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(clean)
	bare, _ := unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM).NewEncoder().String(clean)
	var packed bytes.Buffer
	w := gzip.NewWriter(&packed)
	w.Write([]byte(clean))
	w.Close()
	for name, text := range map[string]string{
		"CRLF": strings.ReplaceAll(clean, "\n", "\r\n"), "CR": strings.ReplaceAll(clean, "\n", "\r"), "BOM": "\ufeff" + clean, "UTF-16": wide,
		"UTF-16 without BOM": bare, "capitals": strings.ToUpper(clean), "tabs": strings.ReplaceAll(clean, " ", "\t"), "gzip": packed.String(),
	} {
		n, err := ReadFile(t.Context(), write(t, t.TempDir(), "t.sp", text), Options{})
		if err != nil {
			t.Fatalf("%s: %v", name, err)
		}
		if c, err := n.Flatten(t.Context(), "dut"); err != nil || listing(c) != "r a m 1000; c m b 2e-12" {
			t.Errorf("%s: %v", name, err)
		}
	}
}

func write(t testing.TB, dir, name, text string) string {
	path := filepath.Join(dir, name)
	if err := os.WriteFile(path, []byte(text), 0o666); err != nil {
		t.Fatal(err)
	}
	return path
}

func TestIncludesAndGlobals(t *testing.T) {
	dir := t.TempDir()
	write(t, dir, "cell.inc", ".subckt cell p\nR1 p vdd {r}\n.ends\n")
	write(t, dir, "corners.lib", ".lib slow\n.param r=9\n.endl\n.lib fast\n.param r=3\n.endl\n")
	n, err := ReadFile(t.Context(), write(t, dir, "t.sp", "*\n.global vdd\n.include 'CELL.inc'\n.lib corners.lib fast\n.subckt dut a\nX1 a cell\n.ends\n"), Options{})
	if err != nil {
		t.Fatal(err)
	}
	c, err := n.Flatten(t.Context(), "dut")
	if err != nil || listing(c) != "r a vdd 3" || len(c.Pins) != 2 || c.Pins[1].Role != Global || len(n.Files()) != 3 {
		t.Errorf("%v: %+v", err, c)
	}
}

func TestSelection(t *testing.T) {
	n, err := Parse(t.Context(), "t.sp", []byte("deck\n.mor in out\nV1 in 0 1\nR1 in m 1\nR2 m out 1\n"), Options{})
	if err != nil {
		t.Fatal(err)
	}
	circuits, err := n.Select(t.Context(), Selection{Keep: []string{"M"}})
	if err != nil {
		t.Fatal(err)
	}
	if c := circuits[0]; listing(c) != "r in m 1; r m out 1" || len(c.Pins) != 3 || c.Pins[2].Role != Kept {
		t.Errorf("%s with pins %v", listing(c), c.Pins)
	}
	if _, err := n.Select(t.Context(), Selection{Ports: []string{"in", "outt"}}); err == nil || !strings.Contains(err.Error(), "out") {
		t.Errorf("a mistyped port gives %v", err)
	}
}

func TestFaultsAreLocated(t *testing.T) {
	for body, want := range map[string]string{
		"L1 a b 0.0.8792nH":                      "t.sp:3:8: error: 0.0.8792nH is not a number",
		"L09 a b 1n\nL8 a b 1n\nK7 L8 L9 0.3":    "t.sp:5:7: error: K7 couples L9, which is not defined",
		"R1 a b":                                 "t.sp:3:",
		"R1 a b {1/0}":                           "t.sp:3:",
		"R1 a b 1e999":                           "t.sp:3:",
		"R1 a b {widht}\n.param width=1":         "width",
		"R1 a b {(1+2}":                          "t.sp:3:",
		".param x={y} y={x}\nR1 a b {x}":         "x → y → x",
		".subckt s p\nX1 p s\n.ends\nX1 a s":     "s contains itself",
		".subckt s p q\nR1 p q 1\n.ends\nX1 a s": "t.sp:6:",
		".include nowhere.sp":                    "--skip-missing",
		"F1 a b Vnone 2":                         "t.sp:3:",
	} {
		if _, err := flat(t, "*\n.subckt dut a b\n"+body+"\n.ends\n"); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q gives %v, want %q", body, err, want)
		}
	}
}

func TestIncludeCycleIsNamed(t *testing.T) {
	dir := t.TempDir()
	write(t, dir, "b.sp", ".include a.sp\n")
	if _, err := ReadFile(t.Context(), write(t, dir, "a.sp", "*\n.include b.sp\n"), Options{}); err == nil || !strings.Contains(err.Error(), "a.sp → b.sp → a.sp") {
		t.Errorf("got %v", err)
	}
}

func TestLimits(t *testing.T) {
	levels := func(count, copies int) string {
		var text strings.Builder
		text.WriteString("*\n.subckt s0 a\nR1 a 0 1\n.ends\n")
		for k := range count {
			fmt.Fprintf(&text, ".subckt s%d a\n", k+1)
			for i := range copies {
				fmt.Fprintf(&text, "X%d a s%d\n", i, k)
			}
			text.WriteString(".ends\n")
		}
		return text.String()
	}
	var pins strings.Builder
	for k := range 1_000_001 {
		fmt.Fprint(&pins, " p", k)
	}
	for want, text := range map[string]string{
		"--max-elements":                 levels(30, 10),
		"instances are nested deeper":    levels(300, 1),
		"subcircuits are nested deeper":  "*\n" + strings.Repeat(".subckt s a\n", 300),
		"expression is nested deeper":    "*\nR1 a 0 {" + strings.Repeat("(", 300) + "1" + strings.Repeat(")", 300) + "}\n",
		"expression is longer":           "*\nR1 a 0 {" + strings.Repeat("1+", 40000) + "1}\n",
		"more than the limit of 1000000": "*\n.subckt s" + pins.String() + "\n.ends\n",
		"line is longer":                 "*\nR1 a 0 " + strings.Repeat("1", 65<<20) + "\n",
	} {
		if testing.Short() && len(text) > 1<<20 {
			continue
		}
		if _, err := flat(t, text); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("want %q, got %.200v", want, err)
		}
	}
}

func BenchmarkElementLines(b *testing.B) {
	var text bytes.Buffer
	text.WriteString("*\n.subckt dut n0\n")
	for k := range 300_000 {
		fmt.Fprintf(&text, "R%d n%d n%d %.6g\nC%[1]d n%[3]d 0 %.6[5]g\n", k, k/2, k+1, 1+float64(k%977)/977, 1e-15+1e-18*float64(k%991))
	}
	text.WriteString(".ends\n")
	b.SetBytes(int64(text.Len()))
	for b.Loop() {
		if _, err := flat(b, text.String()); err != nil {
			b.Fatal(err)
		}
	}
}
