package org.shoal.segmenter.stretch;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.shoal.model.crop.ContrastCurve;
import org.shoal.model.image.Mask;
import org.shoal.model.image.Picture;
import org.shoal.model.math.Statistics;
import org.shoal.segmenter.SegmentedFrame;
import org.shoal.segmenter.Segmenter;
import org.shoal.segmenter.background.FrameNormaliser;
import org.shoal.segmenter.background.MaskedMedian;
import org.shoal.segmenter.background.SceneClustering;
import org.shoal.segmenter.blob.BackgroundModel;
import org.shoal.segmenter.blob.Blob;
import org.shoal.segmenter.blob.Brightness;
import org.shoal.segmenter.blob.Sample;
import org.shoal.segmenter.blob.Threshold;
import org.shoal.segmenter.candidate.ColourDistance;
import org.shoal.segmenter.score.MeasuredBlob;
import org.shoal.segmenter.score.MotionMap;
import org.shoal.settings.BackgroundSettings.Statistic;
import org.shoal.video.Frame;
import org.shoal.video.Luma;

/**
 * Follows the scene through samples in order of time, and renews its background for each stretch in which it has changed.
 * It holds the samples of one stretch for each scene, however long the recording is. Not thread-safe.
 *
 * <ol>
 *   <li>A sample is levelled, and its animals are found against the background of the stretch before. An animal of the
 *       sample before that still shows in its place counts too, whether it is found or not.
 *   <li>A stretch's background is the {@link MaskedMedian} of its samples, and serves the frames in its middle. So droppings
 *       become background when they fall, and a sleeping animal keeps the floor that was last seen under it. A stain that is
 *       large enough to be a blob is told from a sleeper by {@link StaticForeground}.
 *   <li>The reference frame outlasts the backgrounds, or a slow drift would pass into them unmeasured. Tracking levels its
 *       frames to the same one, so that they fit the backgrounds.
 *   <li>Samples that show no known scene start a new one. An animal that sleeps through a change of scene is taken out of
 *       the next scene's background.
 * </ol>
 */
public final class SceneFollower {
    /** A stretch has this many samples. Their median has less than half of a frame's noise. */
    static final int STRETCH_SAMPLES = 9;

    /** A frame that shows no scene is compared with all, so their number is limited. */
    private static final int MAX_SCENES = 8;

    /** At the end of a recording, stretches shrink down to this many samples, so that they stay centred on the frames that they serve. */
    private static final int MIN_STRETCH_SAMPLES = 3;

    /** A pixel of the background has changed if it differs by this share of the animals' contrast. */
    private static final double MIN_CHANGE_CONTRAST_SHARE = 0.2;

    /** A sample shows the animals if its blobs are off by one, or by this share of their number. */
    private static final double MAX_MISCOUNT_SHARE = 0.1;

    private final int animals;
    private final int hop;
    private final StaticForeground staticForeground;
    private final AnimalContrast contrast = new AnimalContrast();
    private final Consumer<Renewal> renewals;
    private final List<Scene> scenes = new ArrayList<>();
    private final List<Stray> strays = new ArrayList<>();
    private Segmenter segmenter;
    private FrameNormaliser normaliser;
    private Optional<SegmentedSample> last = Optional.empty();

    /** A sample that shows no known scene, and the last one before it that did. */
    private record Stray(Sample sample, Optional<SegmentedSample> before) {}

    private static final class Scene {
        private Picture background;

        /** Its latest samples. */
        private final List<SegmentedSample> stretch = new ArrayList<>();

        /** The first of those whose frames have no background yet. */
        private int next;

        /** By how many the samples for which its reference frame is outdated have lately outnumbered the others. */
        private int outdated;

        Scene(Picture background) {
            this.background = background;
        }
    }

    /**
     * @param planned must level its frames
     * @param animals 0 if their number is not known
     * @param hop the samples from one stretch to the next, from 1 to {@link #STRETCH_SAMPLES}
     * @param renewals where two of a scene hold for one frame, the one that it is given later counts
     */
    public SceneFollower(Segmenter planned, int animals, int hop, Consumer<Renewal> renewals) {
        this.segmenter = planned;
        this.animals = animals;
        this.renewals = renewals;
        this.hop = hop;
        this.staticForeground = new StaticForeground(animals, planned.view());
        for (int scene = 0; scene < planned.sceneModel().referenceFrames().size(); scene++) {
            scenes.add(new Scene(planned.sceneModel().emptyArena(scene)));
        }
        this.normaliser = planned.normaliser();
    }

    /** Takes the next sample, as it was decoded. */
    public void add(Sample decoded) {
        double brightness = segmenter.sceneModel().referenceBrightness();
        Sample sample = brightness == 0
                ? decoded
                : decoded.with(new Picture(
                        Brightness.normalised(decoded.image(), segmenter.view(), brightness),
                        decoded.picture().chroma()));
        FrameNormaliser.Levelled levelled = normaliser.level(Luma.of(sample.image()));
        if (levelled.distance() < 1 || (!levelled.condition().setAside() && showsTheAnimals(levelled.of(sample)))) {
            Scene scene = scenes.get(levelled.condition().backdrop());
            scene.outdated = Math.max(0, scene.outdated + (levelled.outdated() ? 1 : -1));
            see(levelled.of(sample), levelled.condition().light());
        } else if (scenes.size() < MAX_SCENES) {
            strays.add(new Stray(sample, last));
            if (strays.size() == STRETCH_SAMPLES) {
                startScene();
            }
        }
    }

    /** Closes the last stretches, and returns the contrast that the threshold should follow. */
    public ContrastCurve finish() {
        if (strays.size() >= SceneClustering.MIN_SAMPLES) {
            startScene();
        }
        for (int number = 0; number < scenes.size(); number++) {
            Scene scene = scenes.get(number);
            for (int size = scene.stretch.size(); scene.next < size; scene.next += hop) {
                int from = Math.max(0, Math.min(scene.next, 2 * scene.next + hop - size));
                if (size - from >= MIN_STRETCH_SAMPLES) {
                    closeStretch(number, scene.stretch.subList(from, size));
                }
            }
        }
        return contrast.curve();
    }

    /** Large animals hide landmarks and move a camera's exposure. A background that still leaves about one blob for each fits well enough. */
    private boolean showsTheAnimals(Sample levelled) {
        SegmentedFrame frame = segmenter.frames(animals).segment(levelled.frame(), Frame.of(levelled.picture()));
        int blobs = frame.blobs().size();
        return animals > 0
                && blobs > 0
                && frame.condition().intrusion().isEmpty()
                && !frame.condition().shadowed()
                && Math.abs(blobs - animals) <= Math.max(1, MAX_MISCOUNT_SHARE * animals);
    }

    private void see(Sample sample, double light) {
        int since = nextFrame();
        List<Sleeper> asleep = last.stream()
                .flatMap(before -> before.animals().stream())
                .filter(animal -> animal.showsIn(sample.image()))
                .toList();
        if (last.filter(before -> before.sample().scene() != sample.scene()).isPresent()) {
            carryOver(asleep, sample.scene(), since);
        }
        Scene scene = scenes.get(sample.scene());
        List<Mask> masks = new ArrayList<>(
                segmenter.frames(animals).find(sample).stream().map(Blob::mask).toList());
        masks.addAll(asleep.stream()
                .map(Sleeper::mask)
                .filter(mask -> masks.stream().allMatch(found -> 2 * found.overlap(mask) < mask.area()))
                .toList());
        SegmentedSample segmented = new SegmentedSample(
                sample,
                since,
                masks.stream()
                        .map(mask -> new Sleeper(
                                mask, MeasuredBlob.of(mask, sample.picture()), sample.image(), scene.background.grey()))
                        .toList());
        last = Optional.of(segmented);
        if (segmenter.sceneModel().detector().isEmpty()
                && !segmenter.sceneModel().backgrounds().isEmpty()) {
            contrast.add(segmented, light, animals, Threshold.of(segmenter.settings(), sample.frame()));
        }
        staticForeground.add(segmented);
        scene.stretch.add(segmented);
        if (scene.stretch.size() == STRETCH_SAMPLES) {
            closeStretch(sample.scene(), scene.stretch);
            scene.stretch.subList(0, hop).clear();
            scene.next = (STRETCH_SAMPLES - hop) / 2;
        }
    }

    /** Takes animals that have slept on from another scene out of this one's background. */
    private void carryOver(List<Sleeper> asleep, int scene, int since) {
        Picture background = scenes.get(scene).background.copy();
        List<Sleeper> absorbed = asleep.stream()
                .filter(animal -> animal.showsIn(background.grey()))
                .toList();
        absorbed.forEach(animal -> animal.removeFrom(background.grey()));
        if (!absorbed.isEmpty()) {
            renew(new Renewal(since, scene, background, true));
        }
    }

    private void closeStretch(int number, List<SegmentedSample> stretch) {
        Scene scene = scenes.get(number);
        List<Sample> samples = stretch.stream().map(SegmentedSample::sample).toList();
        Picture median = median(samples);
        Picture background = MaskedMedian.of(
                samples.stream().map(Sample::picture).toList(),
                stretch.stream().map(SegmentedSample::masks).toList(),
                median,
                scene.background);
        // What shows there in later samples may not lie under the animal yet, and would cut its blob in two.
        MaskedMedian.copy(stretch.get(stretch.size() / 2).masks(), scene.background, background);
        MaskedMedian.copy(staticForeground.debris(stretch, median), median, background);
        if (hasChanged(scene, background)) {
            // A dropping that is missing from the background does less harm than one that is there too soon.
            SegmentedSample first = scene.stretch.get(scene.next);
            int frame = scene.next == 0 ? first.since() : first.sample().frame();
            renew(new Renewal(frame, number, background, 2 * scene.outdated > STRETCH_SAMPLES));
        }
    }

    /** Whether as many pixels have changed as would make a blob. A background that still fits is kept, and costs no storage. */
    private boolean hasChanged(Scene scene, Picture background) {
        double[] contrasts = scene.stretch.stream()
                .flatMap(segmented -> segmented.animals().stream())
                .mapToDouble(Sleeper::contrast)
                .toArray();
        double least = Math.max(
                MotionMap.MIN_CHANGE_LEVELS,
                contrasts.length == 0 ? 0 : MIN_CHANGE_CONTRAST_SHARE * Statistics.median(contrasts));
        byte[] distances = background.distances(scene.background).pixels();
        boolean[] inside = segmenter.view().region().inside();
        int changed = 0;
        for (int at = 0; at < distances.length; at++) {
            changed += (distances[at] & 0xFF) > least && inside[at] ? 1 : 0;
        }
        return changed * segmenter.view().pixelArea()
                > segmenter.area(scene.stretch.get(0).since()).low();
    }

    /** The strays become a scene if most of them are alike. They are then seen again, after the sample that came before them. */
    private void startScene() {
        List<Stray> all = List.copyOf(strays);
        strays.clear();
        List<List<Sample>> groups = SceneClustering.after(
                all.stream()
                        .flatMap(stray -> stray.before.stream())
                        .map(SegmentedSample::sample)
                        .toList(),
                all.stream().map(Stray::sample).toList(),
                segmenter.view());
        if (groups.isEmpty()) {
            return;
        }
        List<Sample> samples = groups.get(0);
        Optional<SegmentedSample> latest = last;
        last = all.stream()
                .filter(stray -> stray.sample.frame() == samples.get(0).frame())
                .findFirst()
                .flatMap(Stray::before);
        int number = scenes.size();
        Picture median = median(samples);
        scenes.add(new Scene(median));
        renew(new Renewal(nextFrame(), number, median, true));
        samples.forEach(sample -> see(sample.inScene(number), 1));
        last = latest.filter(segmented -> segmented.sample().frame() >= nextFrame())
                .or(() -> last);
    }

    private int nextFrame() {
        return last.map(before -> before.sample().frame() + 1).orElse(0);
    }

    private void renew(Renewal renewal) {
        Scene scene = scenes.get(renewal.scene());
        scene.background = renewal.background();
        segmenter = renewal.appliedTo(segmenter);
        if (renewal.isReference()) {
            scene.outdated = 0;
            normaliser = segmenter.normaliser();
        }
        renewals.accept(renewal);
    }

    private static Picture median(List<Sample> samples) {
        return ColourDistance.median(
                BackgroundModel.of(samples.stream().map(Sample::image).toList(), Statistic.MEDIAN), samples);
    }
}
