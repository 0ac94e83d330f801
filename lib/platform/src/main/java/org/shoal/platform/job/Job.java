package org.shoal.platform.job;

import com.google.protobuf.Message;
import com.google.protobuf.Parser;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.shoal.model.BadInputException;
import org.shoal.model.Progress;
import org.shoal.platform.Platform;
import org.shoal.platform.bus.Topic;
import org.shoal.platform.store.Bucket;
import org.shoal.proto.JobRef;
import org.shoal.proto.JobRequest;
import org.shoal.proto.StepStored;
import org.shoal.settings.Settings;

/** A job as a handler sees it: its frozen request, its finished steps, and the way to finish one more. */
public final class Job {
    private final Platform platform;
    private final JobRequest request;
    private final Settings settings;
    private final JobLayout layout;

    private Job(Platform platform, JobRequest request) {
        this.platform = platform;
        this.request = request;
        this.settings = Settings.parse(request.getSettingsToml());
        this.layout = new JobLayout(request.getJob().getId());
    }

    /** Freezes a request. If the job already has one, that one stays. */
    public static Job create(Platform platform, JobRequest request) {
        platform.store()
                .putIfAbsent(Bucket.WORK, new JobLayout(request.getJob().getId()).request(), Records.encode(request));
        return open(platform, request.getJob());
    }

    public static Job open(Platform platform, JobRef job) {
        return new Job(platform, load(platform, new JobLayout(job.getId()).request(), JobRequest.parser()));
    }

    /** Progress for work on a step that comes before the job is frozen. */
    public static Progress progress(Platform platform, JobRef job, Step<?> step) {
        return new StepProgress(platform, job, step);
    }

    public Platform platform() {
        return platform;
    }

    public JobRef ref() {
        return request.getJob();
    }

    public JobRequest request() {
        return request;
    }

    public Settings settings() {
        return settings;
    }

    public JobLayout layout() {
        return layout;
    }

    /** Does the work unless the step is finished. Returns the manifest of the attempt that finished first. */
    public <M extends Message> M once(Step<M> step, Function<Attempt, M> work) {
        return finished(step).orElseGet(() -> {
            Attempt attempt = new Attempt(platform, ref(), step);
            M manifest = work.apply(attempt);
            attempt.finish();
            platform.store().putIfAbsent(Bucket.WORK, layout.manifest(step), Records.encode(manifest));
            return manifest(step);
        });
    }

    /** The step's manifest, if it is finished. */
    public <M extends Message> Optional<M> finished(Step<M> step) {
        return find(platform, layout.manifest(step), step.parser());
    }

    /** The names of all steps that are finished. It lists a manifest for each chunk. */
    public Set<String> finishedSteps() {
        return platform.store().list(Bucket.WORK, layout.manifests()).stream()
                .map(manifest -> layout.step(manifest.key()))
                .collect(Collectors.toSet());
    }

    /** The manifest of a step that must be finished. */
    public <M extends Message> M manifest(Step<M> step) {
        return load(layout.manifest(step), step.parser());
    }

    /** A record in the work bucket that a manifest names. */
    public <M extends Message> M load(String key, Parser<M> parser) {
        return load(platform, key, parser);
    }

    /** A record in the work bucket that may not be there. */
    public <M extends Message> Optional<M> find(String key, Parser<M> parser) {
        return find(platform, key, parser);
    }

    /** For reporting on work that belongs to a step but lies outside its attempts. */
    public Progress progress(Step<?> step) {
        return new StepProgress(platform, ref(), step);
    }

    /** Tells the next stage that a step is stored. */
    public void announce(Topic<StepStored> topic) {
        platform.bus().publish(topic, StepStored.newBuilder().setJob(ref()).build());
    }

    private static <M extends Message> Optional<M> find(Platform platform, String key, Parser<M> parser) {
        return platform.store().get(Bucket.WORK, key).map(content -> Records.decode(key, content, parser));
    }

    private static <M extends Message> M load(Platform platform, String key, Parser<M> parser) {
        return find(platform, key, parser)
                .orElseThrow(
                        () -> new BadInputException("The working file " + key + " is gone. Track the video again."));
    }
}
