package org.shoal.cli.trials;

import picocli.CommandLine.Option;

/** The argument that chooses the groups of an experiment's report. */
public final class GroupOption {

    @Option(
            names = "--group",
            paramLabel = "COLUMN",
            description =
                    "The column of trials.csv by which the experiment's report groups the animals. Default: the first column that has only a few different values.")
    private String column = "";

    /** Empty for the default. */
    public String column() {
        return column;
    }
}
