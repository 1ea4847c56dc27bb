package main

import "github.com/urfave/cli/v2"

func diffCommand() *cli.Command {
	return &cli.Command{
		Name:      "diff",
		Usage:     "compare a reduced model with the full one",
		ArgsUsage: "FULL REDUCED",
		UsageText: "morc diff bus.sp bus.red.sp",
		Flags:     withCommonFlags(jsonFlag()),
		Action:    action(2, 2, runDiff),
	}
}

func runDiff(c *call) error { return usagef("%s is not available yet", c.Command.Name) }
