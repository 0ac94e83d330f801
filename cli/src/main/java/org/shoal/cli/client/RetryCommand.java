package org.shoal.cli.client;

import org.shoal.cli.console.Terminal;
import org.shoal.model.BadInputException;
import org.shoal.platform.status.Reports;
import org.shoal.platform.status.Statuses;
import org.shoal.proto.JobState;
import org.shoal.proto.JobStatus;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code shoal retry}. */
@Command(name = "retry", description = "Start a failed or cancelled job again, with the settings as they are now.")
public final class RetryCommand implements Runnable {
    @Spec
    private CommandSpec command = CommandSpec.create();

    @Parameters(
            paramLabel = "JOB",
            description = "The job's id, the first characters of that id, or the video's key in the bucket.")
    private String name = "";

    @Mixin
    private ConnectionOptions connection = new ConnectionOptions();

    @Override
    public void run() {
        Client client = connection.connect();
        JobStatus job = client.job(name);
        if (!Statuses.canBeRetried(job)) {
            throw new BadInputException("Job " + job.getJob() + " is " + Statuses.word(job.getState())
                    + ". Only a failed or cancelled job can be retried; to track a video again, upload it or its"
                    + " settings again.");
        }
        client.send(bus -> new Reports(bus, Statuses.job(job)).retry());
        JobStatus after = client.awaitAnswer(
                job.getVideo(),
                status -> Statuses.instant(status.getQueuedAt()).isAfter(Statuses.instant(job.getQueuedAt())));
        if (after.getState() == JobState.JOB_STATE_FAILED) {
            throw new BadInputException(
                    "Job " + after.getJob() + " failed again: " + Terminal.line(after.getMessage()));
        }
        command.commandLine()
                .getOut()
                .println(
                        after.getJob().equals(job.getJob())
                                ? "Job " + job.getJob() + " is queued again."
                                : "The video or its settings have changed, so job " + after.getJob()
                                        + " is queued in its place.");
    }
}
