package org.shoal.cli.experiment;

import picocli.CommandLine.Command;

@Command(
        name = "experiment",
        description = "Run an experiment on simulated fish, and print a table.",
        subcommands = {GroupSizeCommand.class, FirstFragmentCommand.class, ScalingCommand.class})
public final class ExperimentCommand {}
