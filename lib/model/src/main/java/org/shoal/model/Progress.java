package org.shoal.model;

/** How a long computation says where it is. It is also where the computation gets stopped. */
@FunctionalInterface
public interface Progress {
    Progress NONE = (activity, done, total) -> {};

    /**
     * Cheap enough to call for every frame or batch, from any thread.
     *
     * @throws java.util.concurrent.CancellationException if the job is no longer wanted
     */
    void report(String activity, long done, long total);

    /** For one of many small jobs, whose own counts would mislead: it only stops where this does. */
    default Progress unmeasured() {
        return (activity, done, total) -> report(activity, 0, 1);
    }
}
