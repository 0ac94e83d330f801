package org.shoal.postprocess;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.shoal.model.column.FloatColumn;
import org.shoal.model.column.IntColumn;
import org.shoal.platform.job.Job;
import org.shoal.platform.job.Records;
import org.shoal.platform.job.Steps;
import org.shoal.platform.store.Bucket;
import org.shoal.platform.store.ObjectInfo;
import org.shoal.platform.store.ObjectStore;
import org.shoal.platform.stored.Columns;
import org.shoal.platform.stored.StoredResults;
import org.shoal.postprocess.bodies.FitCheckpoints;
import org.shoal.proto.StoredColumnPart;
import org.shoal.proto.StoredResult;

/**
 * What post-processing has finished of a job, for whichever attempt comes next: the fits in each block's crossings, then the stored blocks of
 * positions, and then each file. Thread-safe.
 */
final class ResultCheckpoints implements FitCheckpoints {
    private static final String FITS = "fits/";
    private static final String FILES = "files/";

    private final Job job;
    private final ObjectStore store;
    private final StoredResults result;
    private final String folder;

    /** What earlier attempts have left. One listing spares a request for each piece. */
    private final Set<String> earlier;

    ResultCheckpoints(Job job, StoredResults result) {
        this.job = job;
        this.store = job.platform().store();
        this.result = result;
        this.folder = job.layout().checkpoints(Steps.RESULT);
        this.earlier =
                store.list(Bucket.WORK, folder).stream().map(ObjectInfo::key).collect(Collectors.toSet());
    }

    @Override
    public Optional<FloatColumn> find(String name) {
        return Optional.of(folder + FITS + name + ".pb")
                .filter(earlier::contains)
                .flatMap(key -> job.find(key, StoredColumnPart.parser()))
                .map(part -> new FloatColumn(IntColumn.of(Columns.ints(part.getValues()))));
    }

    @Override
    public void keep(String name, FloatColumn values) {
        store.put(
                Bucket.WORK,
                folder + FITS + name + ".pb",
                Records.encode(StoredColumnPart.newBuilder()
                        .setValues(Columns.bytes(values.bits().toArray()))
                        .build()));
    }

    /** The result's head without its files and measures, if all of its blocks of positions are stored. */
    Optional<StoredResult> draft() {
        return job.find(job.layout().checkpoint(Steps.RESULT), StoredResult.parser())
                .filter(head -> result.has(StoredResults.blockNames(head)));
    }

    void keepDraft(StoredResult head) {
        store.put(Bucket.WORK, job.layout().checkpoint(Steps.RESULT), Records.encode(head));
    }

    /** Whether an earlier attempt wrote a file of the result, and that is still there. */
    boolean hasFile(String name) {
        return earlier.contains(folder + FILES + name) && result.has(List.of(name));
    }

    void keepFile(String name) {
        store.put(Bucket.WORK, folder + FILES + name, new byte[0]);
    }
}
