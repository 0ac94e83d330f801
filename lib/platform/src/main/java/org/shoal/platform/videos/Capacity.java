package org.shoal.platform.videos;

import java.util.OptionalLong;
import org.shoal.model.BadInputException;
import org.shoal.model.Figures;
import org.shoal.model.FrameRange;
import org.shoal.platform.store.Bucket;
import org.shoal.platform.store.ObjectStore;
import org.shoal.settings.OutputSettings.Format;
import org.shoal.settings.Settings;
import org.shoal.video.Recording;

/**
 * What a job will take, so that one that cannot be finished is refused before its long work. Every size is on the low
 * side, because a refusal cannot be overruled, whereas a run that fills its disk can be resumed.
 *
 * @param video the recording's name, for messages
 * @param frames all of the recording's, tracked or not
 */
public record Capacity(String video, int frames, Settings settings) {
    /** Positions are counted in 32 bits. */
    static final long MAX_POSITIONS = 2_000_000_000L;

    /** Flies of 9 pixels take 270 bytes, and zebrafish of 64 pixels take 1,250. */
    private static final int WORKING_BYTES_PER_BLOB = 200;

    /** Post-processing keeps its columns in a scratch file. */
    private static final int SCRATCH_BYTES_PER_POSITION = 200;

    /** The blocks of positions in {@code result/}, which every job writes. */
    private static final Cost STORED_RESULT = new Cost(0, 25, 0, 4);

    /** A job that needs less is not refused: it takes seconds, and files of a fixed size outweigh the estimate. */
    private static final long MIN_REFUSED_BYTES = 10_000_000;

    /** The bytes of a position and of a point of its midline: in any frame, and on top of that in a tracked one. */
    private record Cost(int position, int trackedPosition, int point, int trackedPoint) {}

    /** Refuses a recording with too many positions, or with too little room in a store that can tell its room. */
    public static void check(ObjectStore store, Recording recording, Settings settings) {
        new Capacity(recording.name(), recording.frameCount(), settings).check(store.freeBytes(Bucket.WORK));
    }

    void check(OptionalLong freeBytes) {
        if (positions() > MAX_POSITIONS) {
            throw new BadInputException(video + " has " + Figures.count(frames) + " frames, which with " + animals()
                    + " animals makes " + Figures.count(positions()) + " positions. The limit is "
                    + Figures.count(MAX_POSITIONS) + ", and frames outside tracking_intervals count too. Cut the"
                    + " recording into pieces of at most " + Figures.count(MAX_POSITIONS / animals()) + " frames.");
        }
        long needed = bytes();
        if (needed >= MIN_REFUSED_BYTES && needed > freeBytes.orElse(Long.MAX_VALUE)) {
            throw new BadInputException("Tracking " + video + " needs at least " + size(needed)
                    + " for its working files and its result, but the disk of the result's folder has "
                    + size(freeBytes.getAsLong()) + " free. Free some space, or choose another disk with --out."
                    + " Fewer trajectories_formats, fewer midline_points or shorter tracking_intervals need less.");
        }
    }

    /** The most that is on the disk at once, which is when the last file of the result has been written. */
    long bytes() {
        return trackedPositions() * (WORKING_BYTES_PER_BLOB + SCRATCH_BYTES_PER_POSITION)
                + bytes(STORED_RESULT)
                + settings.output().formats().stream()
                        .mapToLong(format -> bytes(cost(format)))
                        .sum();
    }

    private static Cost cost(Format format) {
        return switch (format) {
            case H5 -> new Cost(0, 41, 0, 16);
            case NPY, PICKLE -> new Cost(24, 0, 0, 0);
            case CSV -> new Cost(100, 30, 0, 0);
            case CSV_TIDY -> new Cost(24, 8, 0, 0);
            case MOT -> new Cost(0, 40, 0, 0);
            case PARQUET -> new Cost(0, 5, 0, 0);
            case DLC -> new Cost(12, 6, 12, 4);
        };
    }

    private long bytes(Cost cost) {
        int points = settings.output().posture().points();
        return positions() * (cost.position() + (long) points * cost.point())
                + trackedPositions() * (cost.trackedPosition() + (long) points * cost.trackedPoint());
    }

    /** One, if the number is not known. */
    private int animals() {
        return Math.max(1, settings.animals());
    }

    private long positions() {
        return (long) frames * animals();
    }

    private long trackedPositions() {
        return animals()
                * settings.recording().trackedRanges(frames).stream()
                        .mapToLong(FrameRange::length)
                        .sum();
    }

    private static String size(long bytes) {
        return bytes < 1e9 ? Figures.fixed(bytes / 1e6, 0) + " MB" : Figures.fixed(bytes / 1e9, 1) + " GB";
    }
}
