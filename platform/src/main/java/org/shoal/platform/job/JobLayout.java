package org.shoal.platform.job;

/** Where a job's objects are in the work bucket. */
public record JobLayout(String jobId) {
    public String folder() {
        return "jobs/" + jobId + "/";
    }

    public String request() {
        return folder() + "job.pb";
    }

    /** While an object is here, workers stop the job. */
    public String cancelMarker() {
        return folder() + "cancelled";
    }

    public String manifests() {
        return folder() + "manifests/";
    }

    public String manifest(Step<?> step) {
        return manifests() + step.name() + ".pb";
    }

    /** What a step keeps for whichever attempt comes next. */
    public String checkpoint(Step<?> step) {
        return folder() + "checkpoints/" + step.name() + ".pb";
    }

    public String attempt(Step<?> step, String attempt) {
        return folder() + "data/" + step.name() + "/" + attempt + "/";
    }
}
