package org.shoal.platform.job;

/** Where a job's objects are in the work bucket. */
public record JobLayout(String jobId) {
    public String folder() {
        return "jobs/" + jobId + "/";
    }

    public String request() {
        return folder() + "job.pb";
    }

    /** The request as the upload gave it, before intake adds what it estimates. */
    public String admitted() {
        return folder() + "admitted.pb";
    }

    /** Where the tries at an event are counted. */
    public String tries(String event) {
        return folder() + "tries/" + event + ".pb";
    }

    /** An object is here once all events of this revision of the result are on the bus. */
    public String publishedMarker(int revision) {
        return folder() + "published/" + revision;
    }

    /** While an object is here, workers stop the job. */
    public String cancelMarker() {
        return folder() + "cancelled";
    }

    /** An object is here if the job has failed, but its status could not be written to say so. */
    public String givenUpMarker() {
        return folder() + "given-up";
    }

    public String manifests() {
        return folder() + "manifests/";
    }

    public String manifest(Step<?> step) {
        return manifest(step.name());
    }

    public String manifest(String step) {
        return manifests() + step + ".pb";
    }

    /** The name of the step that a manifest's key belongs to. */
    String step(String manifest) {
        return manifest.substring(manifests().length()).replace(".pb", "");
    }

    /** What a step keeps for whichever attempt comes next. */
    public String checkpoint(Step<?> step) {
        return folder() + "checkpoints/" + step.name() + ".pb";
    }

    /** Where a step that finishes piece by piece keeps those pieces. */
    public String checkpoints(Step<?> step) {
        return folder() + "checkpoints/" + step.name() + "/";
    }

    public String attempt(Step<?> step, String attempt) {
        return folder() + "data/" + step.name() + "/" + attempt + "/";
    }
}
