package main

import "github.com/urfave/cli/v2"

func infoCommand() *cli.Command {
	return &cli.Command{
		Name:      "info",
		Usage:     "describe a circuit or a model",
		ArgsUsage: "IN",
		UsageText: "morc info bus.sp",
		Flags:     withCommonFlags(jsonFlag()),
		Action:    action(1, 1, runInfo),
	}
}

func runInfo(c *call) error { return usagef("%s is not available yet", c.Command.Name) }
