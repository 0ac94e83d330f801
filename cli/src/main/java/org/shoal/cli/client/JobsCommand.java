package org.shoal.cli.client;

import java.io.PrintWriter;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.List;
import org.shoal.cli.console.Terminal;
import org.shoal.model.correction.SignOff;
import org.shoal.platform.status.StatusJson;
import org.shoal.platform.status.Statuses;
import org.shoal.proto.JobState;
import org.shoal.proto.JobStatus;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code shoal jobs}. */
@Command(name = "jobs", description = "List the jobs of an installation, with the oldest first.")
public final class JobsCommand implements Runnable {
    private static final DateTimeFormatter TIME =
            DateTimeFormatter.ofPattern("yyyy-MM-dd HH:mm").withZone(ZoneId.systemDefault());

    @Spec
    private CommandSpec command = CommandSpec.create();

    @Option(names = "--json", description = "Print each job as one line of JSON, with the fields of status.json.")
    private boolean json;

    @Option(
            names = "--needs-look",
            description = "List only the jobs that failed, and results that someone should still check.")
    private boolean needsLook;

    @Mixin
    private ConnectionOptions connection = new ConnectionOptions();

    @Override
    public void run() {
        PrintWriter out = command.commandLine().getOut();
        List<JobStatus> jobs = connection.connect().jobs().stream()
                .filter(job -> !needsLook || Statuses.needsLook(job))
                .toList();
        if (json) {
            jobs.forEach(status -> out.println(StatusJson.tree(status)));
            return;
        }
        int width = jobs.stream().mapToInt(job -> job.getVideo().length()).reduce(5, Math::max);
        String row = "%-16s  %-10s  %-16s  %-" + width + "s  %s%n";
        out.printf(row, "JOB", "STATE", "QUEUED", "VIDEO", "MESSAGE");
        for (JobStatus job : jobs) {
            String progress = job.getState() == JobState.JOB_STATE_RUNNING
                    ? " (" + Statuses.outlook(job.getOverallProgress(), Statuses.secondsLeft(job)) + ")"
                    : "";
            out.printf(
                    row,
                    Terminal.line(job.getJob()),
                    Statuses.word(job.getState()),
                    TIME.format(Statuses.instant(job.getQueuedAt())),
                    Terminal.line(job.getVideo()),
                    Terminal.line(job.getMessage()
                                    + (job.hasVerdict()
                                            ? " Verdict: " + job.getVerdict() + ". Review: "
                                                    + SignOff.State.of(job.getReview())
                                                            .word() + "."
                                            : ""))
                            + progress);
        }
    }
}
