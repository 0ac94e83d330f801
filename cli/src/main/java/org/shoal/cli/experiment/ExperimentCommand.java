package org.shoal.cli.experiment;

import picocli.CommandLine.Command;

@Command(
        name = "experiment",
        description = "Repeat an experiment of the idtracker.ai paper on simulated fish, and print a table.",
        subcommands = {GroupSizeCommand.class, FirstFragmentCommand.class})
public final class ExperimentCommand {}
