package main

import "github.com/urfave/cli/v2"

func reduceCommand() *cli.Command {
	return &cli.Command{
		Name:      "reduce",
		Usage:     "write a small model that behaves like a large one at its pins",
		ArgsUsage: "IN -o OUT",
		UsageText: "morc reduce bus.sp -o bus.red.sp",
		Flags:     withCommonFlags(outputFlag("write the model to `FILE`"), fmaxFlag(), tolFlag("1e-3", "the largest relative `ERROR` in the band"), subcktFlag(), portsFlag()),
		Action:    action(1, 1, runReduce),
	}
}

func runReduce(c *call) error { return usagef("%s is not available yet", c.Command.Name) }
