package org.shoal.cli.experiment;

import org.shoal.cli.evaluate.PlanningCommand;
import picocli.CommandLine.Command;

@Command(
        name = "experiment",
        description = "Run an experiment on simulated fish or on labelled videos, and print a table.",
        subcommands = {
            GroupSizeCommand.class,
            FirstFragmentCommand.class,
            ScalingCommand.class,
            PlanningCommand.class,
            LengthCommand.class
        })
public final class ExperimentCommand {}
