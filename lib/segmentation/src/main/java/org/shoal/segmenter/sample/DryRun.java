package org.shoal.segmenter.sample;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.shoal.model.BadInputException;
import org.shoal.model.arena.Arena;
import org.shoal.model.arena.ArenaMap;
import org.shoal.model.blob.BlobBlockBuilder;
import org.shoal.model.image.Picture;
import org.shoal.model.image.Shift;
import org.shoal.model.math.Statistics;
import org.shoal.segmenter.FrameSegmenter;
import org.shoal.segmenter.SceneModel;
import org.shoal.segmenter.SegmentedFrame;
import org.shoal.segmenter.Segmenter;
import org.shoal.segmenter.arena.ArenaFinder;
import org.shoal.segmenter.blob.BackgroundModel;
import org.shoal.segmenter.blob.Blob;
import org.shoal.segmenter.blob.BlobFinder;
import org.shoal.segmenter.blob.Sample;
import org.shoal.segmenter.blob.Threshold;
import org.shoal.segmenter.candidate.ColourDistance;
import org.shoal.settings.BackgroundSettings.Statistic;
import org.shoal.settings.Bounds;
import org.shoal.settings.SegmentationSettings;
import org.shoal.video.Frame;
import org.shoal.video.Recording;

/** The thresholds tried on sampled frames, so that hopeless ones fail before the video is decoded. */
public final class DryRun {
    private static final String PREVIEW = " See what is selected with shoal preview.";

    /** Before it says that nothing is in view, the trial looks at more frames: up to this many, at this cost. */
    private static final int LAST_LOOK_FRAMES = 300;

    private static final long LAST_LOOK_PIXELS = 4_000_000_000L;

    private final FrameSampler sampler;
    private final Segmenter segmenter;
    private final int animals;
    private final List<Outcome> outcomes;

    record Outcome(Sample sample, Shift shift, List<Blob> blobs, boolean flooded) {}

    private DryRun(FrameSampler sampler, Segmenter segmenter, int animals, List<Sample> samples) {
        this.sampler = sampler;
        this.segmenter = segmenter;
        this.animals = animals;
        FrameSegmenter frameSegmenter = segmenter.frames(animals);
        this.outcomes = samples.stream()
                .map(sample -> {
                    SegmentedFrame frame = frameSegmenter.segment(sample.frame(), Frame.of(sample.picture()));
                    return new Outcome(sample, frame.condition().shift(), frame.blobs(), frame.flooded());
                })
                .toList();
    }

    /** Tries a glance first, and all the samples only if that looks wrong. */
    public static DryRun of(FrameSampler sampler, Segmenter segmenter, int animals) {
        DryRun glance = new DryRun(sampler, segmenter, animals, sampler.glance());
        return glance.isEmpty() || glance.isFlooded()
                ? new DryRun(sampler, segmenter, animals, sampler.samples())
                : glance;
    }

    /** Why these thresholds cannot work. */
    public Optional<String> objection() {
        if (!isFlooded() && (!isEmpty() || anyBlobElsewhere())) {
            return Optional.empty();
        }
        return Optional.of(
                segmenter.settings().isLearned() ? detectorMessage() : isFlooded() ? floodMessage() : emptyMessage());
    }

    public DryRun orRefuse() {
        objection().ifPresent(message -> {
            throw new BadInputException(message + PREVIEW);
        });
        return this;
    }

    /** What the user should know about thresholds that do work. */
    public Optional<String> warning() {
        return segmenter.sceneModel().backgrounds().stream()
                .findFirst()
                .flatMap(background -> RestingAnimals.warning(outcomes, background, segmenter.view(), animals));
    }

    /** The arenas that the settings give or, if they give none, that these frames show. None if there is but one. */
    public Optional<ArenaMap> arenas() {
        Recording recording = sampler.footage().recording();
        return segmenter
                .settings()
                .givenArenas(recording.width(), recording.height())
                .or(() -> Optional.of(foundArenas())
                        .filter(found -> !found.isEmpty())
                        .map(found -> ArenaMap.of(found, recording.width(), recording.height())))
                .filter(map -> map.arenas().size() > 1);
    }

    /** None if there is but one, or if the settings give them. */
    public List<Arena> foundArenas() {
        SegmentationSettings settings = segmenter.settings();
        if (animals == 1
                || settings.arenas().given().isPresent()
                || (settings.exclusiveRegions() && !settings.regions().isEmpty())) {
            return List.of();
        }
        Recording recording = sampler.footage().recording();
        return ArenaFinder.find(
                this::emptyPicture,
                segmenter.view(),
                outcomes.stream()
                        .filter(outcome ->
                                !outcome.flooded() && !outcome.blobs().isEmpty())
                        .map(outcome -> outcome.blobs().stream().map(Blob::mask).toList())
                        .toList(),
                recording.width(),
                recording.height());
    }

    private Picture emptyPicture() {
        List<Sample> few = Statistics.spread(outcomes.size(), FrameSampler.GLANCE_SAMPLES)
                .mapToObj(outcome -> outcomes.get(outcome).sample())
                .toList();
        SceneModel sceneModel = segmenter.sceneModel();
        return ColourDistance.median(
                Stream.concat(sceneModel.referenceFrames().stream(), sceneModel.backgrounds().stream())
                        .findFirst()
                        .orElseGet(() -> BackgroundModel.of(
                                few.stream().map(Sample::image).toList(), Statistic.MEDIAN)),
                few);
    }

    /** Whether the animals have colours of their own. */
    public boolean showsColour() {
        BlobBlockBuilder blobs = new BlobBlockBuilder(0, true);
        outcomes.stream()
                .filter(outcome -> !outcome.flooded()
                        && outcome.sample().picture().chroma().isPresent())
                .forEach(outcome -> outcome.blobs()
                        .forEach(blob -> blob.mask()
                                .moved(
                                        outcome.shift().columns(),
                                        outcome.shift().rows(),
                                        segmenter.view().width(),
                                        segmenter.view().height())
                                .ifPresent(mask -> blobs.add(
                                        mask,
                                        BlobBlockBuilder.Values.of(
                                                outcome.sample().picture())))));
        blobs.endFrame();
        return Colouring.shows(blobs.build());
    }

    /** The sample that shows the animals best. */
    public Sample still() {
        return outcomes.stream()
                .min(Comparator.comparing(Outcome::flooded)
                        .thenComparing(outcome -> animals == 0
                                ? -outcome.blobs().size()
                                : Math.abs(outcome.blobs().size() - animals)))
                .orElseThrow()
                .sample();
    }

    private boolean isEmpty() {
        return outcomes.stream().allMatch(outcome -> outcome.blobs().isEmpty());
    }

    private boolean isFlooded() {
        return 2 * outcomes.stream().filter(Outcome::flooded).count() > outcomes.size();
    }

    private boolean anyBlobElsewhere() {
        Footage footage = sampler.footage();
        List<Boolean> found = footage.map(
                footage.affordable(LAST_LOOK_FRAMES, LAST_LOOK_PIXELS),
                () -> {
                    FrameSegmenter frameSegmenter = segmenter.frames(animals);
                    return (frame, decoded) ->
                            !frameSegmenter.segment(frame, decoded).blobs().isEmpty();
                },
                "Looking for animals",
                sampler.progress());
        return found.contains(true);
    }

    private String detectorMessage() {
        return "In " + sampler.footage().recording().name() + ", the detector finds "
                + (isFlooded() ? "far too much" : "no animal (0 blobs)") + " within area_ths = " + segmenter.area(0)
                + ". Leave area_ths out, or mark an animal in Set-up on the page or with animal_points.";
    }

    private Bounds intensity(int frame) {
        return Threshold.of(segmenter.settings(), frame).intensity();
    }

    private String floodMessage() {
        Outcome typical = outcomes.stream().filter(Outcome::flooded).findFirst().orElseThrow();
        int frame = typical.sample().frame();
        int blobs = typical.blobs().size();
        String start = "In " + sampler.footage().recording().name() + ", ";
        if (blobs <= FrameSegmenter.blobLimit(animals)) {
            return start + "intensity_ths = " + intensity(frame)
                    + " selects most of the frame, not the animals. Narrow it, or leave it out to have it estimated.";
        }
        return start + "the thresholds find "
                + (blobs > BlobFinder.MAX_BLOBS ? "over " + BlobFinder.MAX_BLOBS : blobs)
                + " blobs in a frame" + (animals > 0 ? ", where number_of_animals is " + animals : "")
                + ". Raise the lower limit of area_ths = " + segmenter.area(frame) + ", or tighten intensity_ths = "
                + intensity(frame) + ".";
    }

    private String emptyMessage() {
        Sample sample = outcomes.get(outcomes.size() / 2).sample();
        FrameSegmenter frameSegmenter = segmenter.frames(animals);
        SegmentedFrame prepared = frameSegmenter.segment(sample.frame(), Frame.of(sample.picture()));
        List<Blob> anySize = frameSegmenter.find(sample.frame(), prepared, new Bounds(1, Double.POSITIVE_INFINITY));
        String start = "No animal is found in " + sampler.footage().recording().name() + " (0 blobs): ";
        if (!anySize.isEmpty()) {
            double largest = anySize.stream().mapToDouble(Blob::area).max().orElseThrow();
            return start + "area_ths = " + segmenter.area(sample.frame()) + " rejects all that intensity_ths = "
                    + intensity(sample.frame()) + " selects; the largest patch has an area of "
                    + Math.round(largest * segmenter.view().pixelArea()) + ".";
        }
        return start + "intensity_ths = " + intensity(sample.frame()) + " selects nothing."
                + (segmenter.sceneModel().backgrounds().isEmpty()
                        ? ""
                        : " An animal that never moves is part of the background: for that, set use_bkg = false.");
    }
}
