package org.shoal.cli.client;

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

/** {@code shoal cancel}. */
@Command(name = "cancel", description = "Stop a job that is queued or running.")
public final class CancelCommand implements Runnable {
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
        JobState state = Statuses.isActive(job) ? cancel(client, job) : job.getState();
        if (state != JobState.JOB_STATE_CANCELLED) {
            throw new BadInputException(
                    "Job " + job.getJob() + " is " + Statuses.word(state) + ", so there is nothing to cancel.");
        }
        command.commandLine().getOut().println("Job " + job.getJob() + " is cancelled.");
    }

    private static JobState cancel(Client client, JobStatus job) {
        client.send(bus -> new Reports(bus, Statuses.job(job)).cancel(""));
        JobStatus after = client.awaitAnswer(
                job.getVideo(),
                status -> !Statuses.isActive(status) || !status.getJob().equals(job.getJob()));
        return after.getJob().equals(job.getJob()) ? after.getState() : JobState.JOB_STATE_SUPERSEDED;
    }
}
