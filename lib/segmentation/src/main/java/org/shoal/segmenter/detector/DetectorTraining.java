package org.shoal.segmenter.detector;

import it.unimi.dsi.fastutil.HashCommon;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ForkJoinPool;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.shoal.model.Progress;
import org.shoal.model.blob.DetectorModel;
import org.shoal.model.blob.Moments;
import org.shoal.model.image.GreyImage;
import org.shoal.model.image.Mask;
import org.shoal.model.math.Statistics;
import org.shoal.model.region.Box;
import org.shoal.network.graph.Architecture;
import org.shoal.network.graph.Batch;
import org.shoal.network.graph.Loss;
import org.shoal.network.graph.Network;
import org.shoal.segmenter.blob.Blob;
import org.shoal.segmenter.blob.BlobFinder;
import org.shoal.segmenter.blob.View;
import org.shoal.segmenter.candidate.PseudoLabel;
import org.shoal.segmenter.candidate.PseudoLabels;
import org.shoal.segmenter.candidate.PseudoLabels.Sighting;
import org.shoal.segmenter.detector.StationaryAnimals.Spot;
import org.shoal.segmenter.detector.TrainingSet.Place;
import org.shoal.settings.Bounds;
import org.shoal.video.Frame;
import org.shoal.video.Luma;

/**
 * Teaches a detector from a video's seeds. The same seeds and the same random seed give the same detector.
 *
 * <ol>
 *   <li>The network learns the seeds, both against the floor and by their looks alone.
 *   <li>It looks at the samples and at the floor. What it takes for animals there, beyond those that are known or missing, it learns to be none.
 *   <li>What still looks like the missing animals is taken out of the floor, and learnt in place.
 * </ol>
 *
 * @param animals 0 if their number is not known
 */
public record DetectorTraining(PseudoLabels travellers, View view, int animals, long seed, Progress progress) {
    private static final String ACTIVITY = "Teaching the detector";

    /** The batches after which each round ends. */
    private static final int[] ROUND_END_BATCHES = {240, 400, 600};

    private static final double LEARNING_RATE = 0.025;
    private static final int WARM_UP_BATCHES = 20;

    /** Where animals are missing, this share of the patches teach looks alone. */
    private static final double LOOKS_SHARE_IF_MISSING = 0.5;

    /** Otherwise this share do. */
    private static final double LOOKS_SHARE = 0.25;

    /** The detector counts the animals in this many samples. */
    private static final int COUNTED_SAMPLES = 12;

    /** It may take objects for animals, so its count is that of the sparser samples. */
    private static final double SPARSE_PERCENTILE = 25;

    /** Pseudo-labels may miss animals, so their count is that of the fuller samples. */
    private static final double FULL_PERCENTILE = 85;

    /** An earlier detector must find this share of the pseudo-labels. */
    private static final double MIN_FOUND_SHARE = 0.9;

    /** It may find this share more blobs than there are animals. */
    private static final double MAX_SPARE_SHARE = 0.25;

    private static final int MAX_LOOK_ALIKES = 100;
    private static final int MINED_SAMPLES = 24;

    /**
     * @param sleepers where the animals are that never move, in segmented pixels
     * @param reused whether the network is an earlier video's
     */
    public record Taught(Detector detector, List<Moments> sleepers, boolean reused) {}

    /** There must be a kind of animal. */
    public Taught teach() {
        InputEncoding optics = InputEncoding.of(travellers);
        int shrink = optics.model().shrink();
        TrainingSet course =
                TrainingSet.of(travellers, DetectorBackgrounds.of(travellers, optics.model()), optics, animals);
        double blind = travellers.count(FULL_PERCENTILE) < animals ? LOOKS_SHARE_IF_MISSING : LOOKS_SHARE;
        Loss loss = Loss.logistic(BatchSampler.PATCH_SIDE * BatchSampler.PATCH_SIDE * InputEncoding.OUTPUTS);
        try (Network network = new Network(optics.architecture(BatchSampler.PATCH_SIDE), loss, seed)) {
            Supplier<DetectorModel> model =
                    () -> optics.model().trained(network.export(optics.architecture(Architecture.ANY_SIZE)));
            train(network, new BatchSampler(course, optics, blind), 0);
            Detector first = new Detector(model.get(), course.floors());
            course = suspecting(course, first).correcting(mistakes(course, first));
            train(network, new BatchSampler(course, optics, blind), 1);
            List<StationaryAnimals> sleepers = sleepers(new Detector(model.get(), course.floors()));
            course = course.with(sleepers, shrink);
            train(network, new BatchSampler(course, optics, LOOKS_SHARE), 2);
            return new Taught(new Detector(model.get(), course.floors()), places(sleepers), false);
        }
    }

    /** An earlier video's network with this one's floors; empty if it does not find the animals that travel here. */
    public Optional<Taught> reuse(DetectorModel earlier) {
        if (earlier.shrink() > Math.min(view.width(), view.height())) {
            return Optional.empty();
        }
        Detector detector = new Detector(earlier, DetectorBackgrounds.of(travellers, earlier));
        int seeds = 0;
        int found = 0;
        int blobs = 0;
        for (Sighting sighting : counted(travellers.sightings())) {
            List<Mask> masks = masks(detector, sighting);
            blobs += masks.size();
            for (PseudoLabel one : sighting.likeliest(animals)) {
                seeds++;
                found += masks.stream()
                                .anyMatch(mask -> 3 * mask.overlap(one.seed().mask())
                                        > one.seed().area())
                        ? 1
                        : 0;
            }
        }
        if (found < MIN_FOUND_SHARE * seeds
                || (animals > 0 && blobs > (1 + MAX_SPARE_SHARE) * animals * COUNTED_SAMPLES)) {
            return Optional.empty();
        }
        List<StationaryAnimals> sleepers = sleepers(detector);
        return Optional.of(new Taught(
                new Detector(
                        earlier, sleepers.stream().map(StationaryAnimals::floor).toList()),
                places(sleepers),
                true));
    }

    /** Each batch is drawn while the one before trains, from a seed of its own. */
    private void train(Network network, BatchSampler exercises, int round) {
        int all = ROUND_END_BATCHES[ROUND_END_BATCHES.length - 1];
        IntFunction<CompletableFuture<Batch>> draw = number -> CompletableFuture.supplyAsync(
                () -> exercises.draw(new Random(HashCommon.murmurHash3((seed << Integer.SIZE) + number + 1))),
                ForkJoinPool.commonPool());
        int first = round == 0 ? 0 : ROUND_END_BATCHES[round - 1];
        CompletableFuture<Batch> next = draw.apply(first);
        for (int number = first; number < ROUND_END_BATCHES[round]; number++) {
            progress.report(ACTIVITY, number + 1L, all);
            Batch batch = next.join();
            if (number + 1 < ROUND_END_BATCHES[round]) {
                next = draw.apply(number + 1);
            }
            double rate = LEARNING_RATE * Math.min((number + 1.0) / WARM_UP_BATCHES, 1 - (double) number / all);
            network.train(batch, number, rate);
        }
    }

    private TrainingSet suspecting(TrainingSet course, Detector detector) {
        int shrink = detector.model().shrink();
        List<List<Box>> suspects = new ArrayList<>();
        List<Place> others = new ArrayList<>();
        for (int scene = 0; scene < course.floors().size(); scene++) {
            List<Sighting> sightings = sightingsOf(scene);
            List<Spot> spots = StationaryAnimals.spots(detector, scene, sightings, view);
            // The order of the first few is still unsure, so twice as many are spared.
            OptionalInt spared = missing(detector, sightings).stream()
                    .map(count -> 2 * count)
                    .findAny();
            List<Mask> bodies = StationaryAnimals.among(
                            spots, course.floors().get(scene), sightings, spared, detector.model())
                    .bodies();
            suspects.add(bodies.stream()
                    .map(mask -> Tile.covering(mask, shrink, 2).box())
                    .toList());
            int lesson = travellers.sightings().indexOf(sightings.get(0));
            spots.stream()
                    .filter(spot -> !bodies.contains(spot.mask()))
                    .limit(MAX_LOOK_ALIKES)
                    .forEach(spot -> others.add(Place.of(lesson, spot.mask(), shrink)));
        }
        return course.suspecting(suspects, others);
    }

    /** Where it finds blobs on no animal, in samples that show all. */
    private List<Place> mistakes(TrainingSet course, Detector detector) {
        int shrink = detector.model().shrink();
        int[] complete = IntStream.range(0, course.lessons().size())
                .filter(lesson -> course.lessons().get(lesson).isComplete(animals))
                .toArray();
        return Arrays.stream(Statistics.spread(complete, MINED_SAMPLES))
                .parallel()
                .boxed()
                .flatMap(lesson -> masks(detector, travellers.sightings().get(lesson)).stream()
                        .map(mask -> Place.of(lesson, mask, shrink))
                        .filter(place -> course.lessons().get(lesson).unsure().stream()
                                .noneMatch(around -> around.box().contains(place.x(), place.y()))))
                .toList();
    }

    private List<StationaryAnimals> sleepers(Detector detector) {
        return IntStream.range(0, detector.floors().size())
                .mapToObj(scene -> StationaryAnimals.among(
                        StationaryAnimals.spots(detector, scene, sightingsOf(scene), view),
                        detector.floors().get(scene),
                        sightingsOf(scene),
                        missing(detector, sightingsOf(scene)),
                        detector.model()))
                .toList();
    }

    /** The animals that neither the seeds nor the detector show. */
    private OptionalInt missing(Detector detector, List<Sighting> sightings) {
        if (animals == 0) {
            return OptionalInt.empty();
        }
        double seeds = Statistics.percentile(
                sightings.stream().mapToDouble(Sighting::count).toArray(), FULL_PERCENTILE);
        if (seeds >= animals) {
            return OptionalInt.of(0);
        }
        double[] counts = counted(sightings).parallelStream()
                .mapToDouble(sighting -> masks(detector, sighting).size())
                .toArray();
        return OptionalInt.of(Math.max(
                0, animals - (int) Math.round(Math.max(seeds, Statistics.percentile(counts, SPARSE_PERCENTILE)))));
    }

    private List<Mask> masks(Detector detector, Sighting sighting) {
        GreyImage evidence = detector.evidence(Frame.of(sighting.sample().picture()), sighting.scene());
        Bounds whole = new Bounds(detector.model().smallest() / 3, Double.POSITIVE_INFINITY);
        return Detector.kept(
                        new BlobFinder(0)
                                .find(Luma.of(evidence), Detector.rule(view.region()), whole, BlobFinder.MAX_BLOBS),
                        evidence,
                        0)
                .stream()
                .map(Blob::mask)
                .toList();
    }

    private List<Sighting> sightingsOf(int scene) {
        return travellers.sightings().stream()
                .filter(sighting -> sighting.scene() == scene)
                .toList();
    }

    private static List<Sighting> counted(List<Sighting> sightings) {
        return Statistics.spread(sightings.size(), COUNTED_SAMPLES)
                .mapToObj(sightings::get)
                .toList();
    }

    private static List<Moments> places(List<StationaryAnimals> sleepers) {
        return sleepers.get(0).bodies().stream().map(Moments::of).toList();
    }
}
