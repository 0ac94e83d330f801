package org.shoal.segmenter.preview;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.shoal.model.BadInputException;
import org.shoal.model.FrameList;
import org.shoal.model.arena.ArenaMap;
import org.shoal.model.math.Statistics;
import org.shoal.segmenter.FrameSegmenter;
import org.shoal.segmenter.JudgedFrame;
import org.shoal.segmenter.Segmenter;
import org.shoal.segmenter.estimate.Estimate;
import org.shoal.segmenter.estimate.Estimator;
import org.shoal.segmenter.sample.DryRun;
import org.shoal.segmenter.sample.Footage;
import org.shoal.segmenter.sample.FrameSampler;
import org.shoal.settings.Settings;

/**
 * Segmentation tried on a few hundred frames. Settings that tracking would refuse are shown all the same.
 *
 * @param toml the settings, completed from the video
 * @param counts in frame order
 * @param frames those asked for; or else some from all over, and those with most and fewest blobs
 */
public record Preview(String toml, int animals, List<Count> counts, List<JudgedFrame> frames, List<String> notes) {
    private static final int COUNTED_FRAMES = 400;

    /** A second of decoding, or a few if the picture is noisy. */
    private static final long COUNTED_PIXELS = 500_000_000L;

    private static final int SPREAD_FRAMES = 4;

    /** The blobs kept in one frame. */
    public record Count(int frame, int blobs) {}

    public static Preview of(FrameSampler sampler, String givenToml, List<Integer> wantedFrames) {
        Footage footage = sampler.footage();
        wantedFrames.forEach(frame -> checkExists(footage, frame));
        Estimate estimate = Estimator.complete(sampler, givenToml);
        Settings settings = Settings.parse(estimate.toml());
        int animals = settings.animals();
        Segmenter segmenter = sampler.segmenter(settings);
        List<String> notes = new ArrayList<>(estimate.notices());
        estimate.plan()
                .ifPresent(plan -> notes.add(
                        "The score of this segmentation is " + plan.score().describe() + "."));
        notes.addAll(sampler.notices(settings));
        DryRun dryRun = DryRun.of(sampler, segmenter, animals);
        dryRun.objection().or(estimate::countQuestion).ifPresent(notes::add);
        dryRun.warning().ifPresent(notes::add);
        dryRun.arenas()
                .map(ArenaMap::arenas)
                .ifPresent(arenas -> notes.add("There are " + arenas.size() + " arenas, "
                        + arenas.get(0).name() + " to "
                        + arenas.get(arenas.size() - 1).name() + "."));

        List<Count> counts = footage.map(
                footage.affordable(COUNTED_FRAMES, COUNTED_PIXELS),
                () -> {
                    FrameSegmenter frameSegmenter = segmenter.frames(animals);
                    return (frame, decoded) -> new Count(
                            frame,
                            frameSegmenter.segment(frame, decoded).blobs().size());
                },
                "Counting blobs",
                sampler.progress());
        List<Integer> crowded = counts.stream()
                .filter(count -> animals > 0 && count.blobs() > animals)
                .map(Count::frame)
                .toList();
        if (!crowded.isEmpty()) {
            notes.add(crowded.size() + " of the " + counts.size() + " sampled frames have more blobs than animals: "
                    + FrameList.describe(crowded) + ".");
        }
        int[] shown = (wantedFrames.isEmpty()
                        ? telling(counts)
                        : wantedFrames.stream().mapToInt(frame -> frame))
                .sorted()
                .distinct()
                .toArray();
        List<JudgedFrame> frames = footage.map(
                shown,
                () -> (frame, decoded) -> JudgedFrame.of(frame, decoded, segmenter, animals),
                "Outlining blobs",
                sampler.progress());
        if (frames.size() < shown.length) {
            notes.add((shown.length - frames.size()) + " of the frames to show are damaged.");
        }
        return new Preview(estimate.toml(), animals, counts, frames, List.copyOf(notes));
    }

    private static IntStream telling(List<Count> counts) {
        Comparator<Count> byBlobs = Comparator.comparingInt(Count::blobs);
        return Stream.concat(
                        Statistics.spread(counts.size(), SPREAD_FRAMES).mapToObj(counts::get),
                        Stream.concat(counts.stream().max(byBlobs).stream(), counts.stream().min(byBlobs).stream()))
                .mapToInt(Count::frame);
    }

    private static void checkExists(Footage footage, int frame) {
        int frames = footage.recording().frameCount();
        if (frame < 0 || frame >= frames) {
            throw new BadInputException(footage.recording().name() + " has no frame " + frame
                    + ". Its frames are numbered from 0 to " + (frames - 1) + ".");
        }
    }
}
