package org.shoal.segmenter.stretch;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.shoal.model.image.GreyImage;
import org.shoal.model.image.Mask;
import org.shoal.model.image.Picture;
import org.shoal.model.math.Statistics;
import org.shoal.segmenter.SegmentedFrame;
import org.shoal.segmenter.Segmenter;
import org.shoal.segmenter.background.FrameNormaliser;
import org.shoal.segmenter.background.MaskedMedian;
import org.shoal.segmenter.background.ReferenceFrame;
import org.shoal.segmenter.background.SceneClustering;
import org.shoal.segmenter.blob.BackgroundModel;
import org.shoal.segmenter.blob.Blob;
import org.shoal.segmenter.blob.Brightness;
import org.shoal.segmenter.blob.Sample;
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
 *   <li>A stretch's background is the {@link MaskedMedian} of its samples. So droppings and stains become background, and a
 *       sleeping animal keeps the floor that was last seen under it.
 *   <li>Samples that show no known scene start a new one. An animal that sleeps through a change of scene is taken out of
 *       the next scene's background.
 * </ol>
 */
public final class SceneFollower {
    /** A stretch has this many samples. Their median has less than half of a frame's noise. */
    static final int STRETCH_SAMPLES = 9;

    /** A frame that shows no scene is compared with all, so their number is limited. */
    private static final int MAX_SCENES = 8;

    /** A scene's anchor is replaced once its samples lie at this distance from it, which is half way to another scene. */
    private static final double MAX_ANCHOR_DISTANCE = 0.5;

    /** A pixel of the background has changed if it differs by this share of the animals' contrast. */
    private static final double MIN_CHANGE_CONTRAST_SHARE = 0.2;

    /** Where there are more blobs than animals, one with less than this share of the usual animal's boldness is debris. */
    private static final double MAX_DEBRIS_SHARE = 0.5;

    /** A sample shows the animals if its blobs are off by one, or by this share of their number. */
    private static final double MAX_MISCOUNT_SHARE = 0.1;

    private final int animals;
    private final Consumer<Renewal> renewals;
    private final List<Scene> scenes = new ArrayList<>();
    private final List<Stray> strays = new ArrayList<>();
    private Segmenter segmenter;
    private FrameNormaliser normaliser;
    private Optional<Sighting> last = Optional.empty();

    /** A levelled sample with its animals. It stands for the frames from {@code since} on. */
    private record Sighting(Sample sample, int since, double distance, List<Sleeper> animals) {}

    /** A sample that shows no known scene, and the last one before it that did. */
    private record Stray(Sample sample, Optional<Sighting> before) {}

    private static final class Scene {
        /** What samples are levelled to. It outlasts the backgrounds, or a slow drift would pass into them unmeasured. */
        private ReferenceFrame anchor;

        private Picture background;
        private final List<Sighting> stretch = new ArrayList<>();

        Scene(ReferenceFrame anchor, Picture background) {
            this.anchor = anchor;
            this.background = background;
        }
    }

    /**
     * @param planned must level its frames
     * @param animals 0 if their number is not known
     * @param renewals where two of a scene hold for one frame, the one that it is given later counts
     */
    public SceneFollower(Segmenter planned, int animals, Consumer<Renewal> renewals) {
        this.segmenter = planned;
        this.animals = animals;
        this.renewals = renewals;
        List<GreyImage> references = planned.sceneModel().referenceFrames();
        for (int scene = 0; scene < references.size(); scene++) {
            scenes.add(new Scene(
                    new ReferenceFrame(references.get(scene), planned.view()),
                    planned.sceneModel().emptyArena(scene)));
        }
        this.normaliser = normaliser();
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
            see(levelled.of(sample), levelled.distance());
        } else if (scenes.size() < MAX_SCENES) {
            strays.add(new Stray(sample, last));
            if (strays.size() == STRETCH_SAMPLES) {
                startScene();
            }
        }
    }

    /** Closes the last stretches. One with too few samples keeps the background of the stretch before. */
    public void finish() {
        if (strays.size() >= SceneClustering.MIN_SAMPLES) {
            startScene();
        }
        for (int scene = 0; scene < scenes.size(); scene++) {
            if (scenes.get(scene).stretch.size() >= SceneClustering.MIN_SAMPLES) {
                closeStretch(scene);
            }
        }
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

    private void see(Sample sample, double distance) {
        int since = nextFrame();
        List<Sleeper> asleep = last.stream()
                .flatMap(before -> before.animals.stream())
                .filter(animal -> animal.showsIn(sample.image()))
                .toList();
        if (last.filter(before -> before.sample.scene() != sample.scene()).isPresent()) {
            carryOver(asleep, sample.scene(), since);
        }
        Scene scene = scenes.get(sample.scene());
        List<Mask> masks = new ArrayList<>(
                segmenter.frames(animals).find(sample).stream().map(Blob::mask).toList());
        masks.addAll(asleep.stream()
                .map(Sleeper::mask)
                .filter(mask -> masks.stream().allMatch(found -> 2 * found.overlap(mask) < mask.area()))
                .toList());
        last = Optional.of(new Sighting(
                sample,
                since,
                distance,
                withoutDebris(masks, sample.picture()).stream()
                        .map(mask -> new Sleeper(mask, sample.image(), scene.background.grey()))
                        .toList()));
        last.ifPresent(scene.stretch::add);
        if (scene.stretch.size() == STRETCH_SAMPLES) {
            closeStretch(sample.scene());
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
            renew(new Renewal(since, scene, background));
        }
    }

    /** A blob that is left out here becomes background if it stays. That is also the end of the ghost of an animal that has left. */
    private List<Mask> withoutDebris(List<Mask> masks, Picture sample) {
        if (animals == 0 || masks.size() <= animals) {
            return masks;
        }
        double[] boldness = masks.stream()
                .map(mask -> MeasuredBlob.of(mask, sample))
                .mapToDouble(blob -> blob.area() * blob.boldness())
                .toArray();
        double[] sorted =
                Arrays.stream(boldness).sorted().skip(masks.size() - animals).toArray();
        double least = Math.min(sorted[0], MAX_DEBRIS_SHARE * Statistics.median(sorted));
        return IntStream.range(0, masks.size())
                .filter(blob -> boldness[blob] >= least)
                .mapToObj(masks::get)
                .toList();
    }

    private void closeStretch(int number) {
        Scene scene = scenes.get(number);
        List<Sample> samples = scene.stretch.stream().map(Sighting::sample).toList();
        Picture background = MaskedMedian.of(
                samples.stream().map(Sample::picture).toList(),
                scene.stretch.stream()
                        .map(sighting ->
                                sighting.animals.stream().map(Sleeper::mask).toList())
                        .toList(),
                median(samples),
                scene.background);
        if (hasChanged(scene, background)) {
            renew(new Renewal(scene.stretch.get(0).since, number, background));
        }
        if (Statistics.median(
                        scene.stretch.stream().mapToDouble(Sighting::distance).toArray())
                > MAX_ANCHOR_DISTANCE) {
            scene.anchor = new ReferenceFrame(background.grey(), segmenter.view());
            normaliser = normaliser();
        }
        scene.stretch.clear();
    }

    /** Whether as many pixels have changed as would make a blob. A background that still fits is kept, and costs no storage. */
    private boolean hasChanged(Scene scene, Picture background) {
        double[] contrasts = scene.stretch.stream()
                .flatMap(sighting -> sighting.animals.stream())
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
                > segmenter.area(scene.stretch.get(0).since).low();
    }

    /** The strays become a scene if most of them are alike. They are then seen again, after the sample that came before them. */
    private void startScene() {
        List<Stray> all = List.copyOf(strays);
        strays.clear();
        List<List<Sample>> groups = SceneClustering.after(
                all.stream()
                        .flatMap(stray -> stray.before.stream())
                        .map(Sighting::sample)
                        .toList(),
                all.stream().map(Stray::sample).toList(),
                segmenter.view());
        if (groups.isEmpty()) {
            return;
        }
        List<Sample> samples = groups.get(0);
        Optional<Sighting> latest = last;
        last = all.stream()
                .filter(stray -> stray.sample.frame() == samples.get(0).frame())
                .findFirst()
                .flatMap(Stray::before);
        int number = scenes.size();
        Picture median = median(samples);
        scenes.add(new Scene(new ReferenceFrame(median.grey(), segmenter.view()), median));
        normaliser = normaliser();
        renew(new Renewal(nextFrame(), number, median));
        samples.forEach(sample -> see(sample.inScene(number), 0));
        last = latest.filter(sighting -> sighting.sample.frame() >= nextFrame()).or(() -> last);
    }

    private int nextFrame() {
        return last.map(before -> before.sample.frame() + 1).orElse(0);
    }

    private void renew(Renewal renewal) {
        scenes.get(renewal.scene()).background = renewal.background();
        segmenter = segmenter.over(renewal.scene(), renewal.background());
        renewals.accept(renewal);
    }

    private FrameNormaliser normaliser() {
        return new FrameNormaliser(scenes.stream().map(scene -> scene.anchor).toList());
    }

    private static Picture median(List<Sample> samples) {
        return ColourDistance.median(
                BackgroundModel.of(samples.stream().map(Sample::image).toList(), Statistic.MEDIAN), samples);
    }
}
