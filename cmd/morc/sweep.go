package main

import "github.com/urfave/cli/v2"

func sweepCommand() *cli.Command {
	return &cli.Command{
		Name:      "sweep",
		Usage:     "write the frequency response",
		ArgsUsage: "IN -o OUT",
		UsageText: "morc sweep bus.sp -o bus.s8p",
		Flags:     withCommonFlags(),
		Action:    action(1, 1, runSweep),
	}
}

func runSweep(c *call) error { return usagef("%s is not available yet", c.Command.Name) }
