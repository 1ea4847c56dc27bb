package main

import "github.com/urfave/cli/v2"

func convertCommand() *cli.Command {
	return &cli.Command{
		Name:      "convert",
		Usage:     "write a model in another format, without reducing it",
		ArgsUsage: "IN -o OUT",
		UsageText: "morc convert bus.sp -o bus.mat",
		Flags:     withCommonFlags(),
		Action:    action(1, 1, runConvert),
	}
}

func runConvert(c *call) error { return usagef("%s is not available yet", c.Command.Name) }
