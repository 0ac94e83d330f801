package org.shoal.review.api;

import io.quarkus.security.identity.SecurityIdentity;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Objects;
import org.shoal.proto.JobState;
import org.shoal.proto.JobStatus;
import org.shoal.review.access.Access;
import org.shoal.review.access.Labs;
import org.shoal.review.installation.Installation;
import org.shoal.review.installation.Refusal;

/** Who makes the request under way. Routes get their jobs from here alone, so each sees only what its user may. */
@Singleton
class Caller {
    private final Installation installation;
    private final Access access;
    private final SecurityIdentity user;

    Caller(Installation installation, Access access, SecurityIdentity user) {
        this.installation = installation;
        this.access = access;
        this.user = user;
    }

    /** Empty without a login. */
    String name() {
        return user.isAnonymous()
                ? ""
                : Objects.requireNonNullElse(user.getPrincipal().getName(), "");
    }

    Labs.Sight sight() {
        return access.labs().map(labs -> labs.sight(user.getRoles())).orElse(Labs.Sight.ALL);
    }

    List<JobStatus> jobs() {
        Labs.Sight sight = sight();
        return installation.jobs().stream()
                .filter(job -> sight.covers(job.getVideo()))
                .toList();
    }

    /** Another lab's job is answered as if there were none. */
    JobStatus job(String id) {
        return installation
                .find(id)
                .filter(job -> sight().covers(job.getVideo()))
                .orElseThrow(() -> Refusal.notFound("There is no job " + id + "."));
    }

    /** A superseded job's video may have been replaced, and nobody reads its events. */
    JobStatus current(String id) {
        JobStatus job = job(id);
        if (job.getState() == JobState.JOB_STATE_SUPERSEDED) {
            throw Refusal.conflict("Job " + job.getSupersededBy() + " has taken this one's place. Open that one.");
        }
        return job;
    }

    /** The key, if the user may write there. */
    String own(String key) {
        List<String> folders = sight().folders();
        if (!sight().covers(key)) {
            throw Refusal.forbidden(
                    folders.isEmpty()
                            ? "You are in no lab's group, so you have no folder. Ask whoever runs Shoal."
                            : "You may upload only into " + String.join(" or ", folders) + ".");
        }
        return key;
    }
}
