package org.shoal.platform.stored;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.shoal.model.column.FloatColumn;
import org.shoal.model.fragment.CrossingExamples;
import org.shoal.platform.job.Attempt;
import org.shoal.platform.job.Job;
import org.shoal.proto.StoredCrossingExamples;
import org.shoal.proto.StoredCrossingOdds;

/** The crossing detector's questions and answers to and from their stored records. */
public final class CrossingRecords {
    private CrossingRecords() {}

    /** Returns the record's key. */
    public static String store(Attempt attempt, CrossingExamples examples) {
        return attempt.store(
                "examples",
                StoredCrossingExamples.newBuilder()
                        .addAllSingles(Columns.of(examples.singles()))
                        .addAllCrossings(Columns.of(examples.crossings()))
                        .addAllUnsure(Columns.of(ColumnParts.first(examples.unsure())))
                        .addAllFurtherUnsureKeys(ColumnParts.storeFurther(attempt, "unsure", examples.unsure()))
                        .build());
    }

    public static CrossingExamples examples(Job job, String key) {
        StoredCrossingExamples stored = job.load(key, StoredCrossingExamples.parser());
        return new CrossingExamples(
                Columns.ints(stored.getSinglesList()),
                Columns.ints(stored.getCrossingsList()),
                ColumnParts.load(
                        job,
                        IntStream.range(0, stored.getUnsureCount()).map(stored::getUnsure),
                        stored.getFurtherUnsureKeysList()));
    }

    /** Stores the odds of each unsure blob, and returns the record's key. */
    public static String store(Attempt attempt, FloatColumn logOdds) {
        StoredCrossingOdds.Builder stored = StoredCrossingOdds.newBuilder()
                .addAllFurtherKeys(ColumnParts.storeFurther(attempt, "odds", logOdds.bits()));
        Arrays.stream(ColumnParts.first(logOdds.bits()))
                .forEachOrdered(bits -> stored.addLogOdds(Float.intBitsToFloat(bits)));
        return attempt.store("odds", stored.build());
    }

    public static FloatColumn logOdds(Job job, String key) {
        StoredCrossingOdds stored = job.load(key, StoredCrossingOdds.parser());
        return new FloatColumn(ColumnParts.load(
                job, stored.getLogOddsList().stream().mapToInt(Float::floatToIntBits), stored.getFurtherKeysList()));
    }
}
