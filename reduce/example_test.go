package reduce_test

import (
	"context"
	"fmt"
	"io"
	"log"

	"github.com/morc-eda/morc/emit"
	"github.com/morc-eda/morc/parser"
	"github.com/morc-eda/morc/reduce"
)

// The main job: read a netlist, reduce a subcircuit, and write the result.
func Example() {
	ctx := context.Background()
	netlist, err := parser.ReadFile(ctx, "../examples/macromodel/bus.sp", parser.Options{})
	if err != nil {
		log.Fatal(err)
	}
	bus, err := netlist.Flatten(ctx, "bus")
	if err != nil {
		log.Fatal(err)
	}
	result, err := reduce.Circuit(ctx, bus, reduce.Options{FMax: 10e9, Tol: 1e-3})
	if err != nil {
		log.Fatal(err)
	}
	if err := emit.SPICE(io.Discard, result.Circuit); err != nil {
		log.Fatal(err)
	}
	fmt.Println(result.ElementsIn, "elements became under 200:", result.ElementsOut < 200)
	fmt.Println("error within 1e-3:", result.Error <= 1e-3)
	fmt.Println(result.Passivity)
	// Output:
	// 8000 elements became under 200: true
	// error within 1e-3: true
	// passive by construction
}
