package org.shoal.segmenter.detector;

import it.unimi.dsi.fastutil.HashCommon;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ForkJoinPool;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.shoal.model.Progress;
import org.shoal.model.blob.DetectorModel;
import org.shoal.model.blob.Moments;
import org.shoal.model.image.Mask;
import org.shoal.model.math.Statistics;
import org.shoal.model.region.Box;
import org.shoal.network.graph.Architecture;
import org.shoal.network.graph.Batch;
import org.shoal.network.graph.Loss;
import org.shoal.network.graph.Network;
import org.shoal.segmenter.blob.View;
import org.shoal.segmenter.candidate.PseudoLabel;
import org.shoal.segmenter.candidate.PseudoLabels;
import org.shoal.segmenter.candidate.PseudoLabels.Sighting;
import org.shoal.segmenter.detector.StationaryAnimals.Spot;
import org.shoal.segmenter.detector.TrainingSet.Place;
import org.shoal.settings.Bounds;

/**
 * Teaches a detector from a video's candidates. The same candidates and the same random seed give the same detector.
 *
 * <ol>
 *   <li>The network learns the candidates, both against the floor and by their looks alone.
 *   <li>It looks at the samples and at the floor. What it takes for animals there, beyond those that are known or missing, it learns to be none.
 *   <li>What still looks like the missing animals is taken out of the floor, and learnt in place. Only now may the samples
 *       show all animals, so its mistakes in them are looked for again.
 * </ol>
 *
 * @param animals 0 if their number is not known
 */
public record DetectorTraining(PseudoLabels labels, View view, int animals, long seed, Progress progress) {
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

    /** An earlier detector must find this share of the pseudo-labels. */
    private static final double MIN_FOUND_SHARE = 0.9;

    /** It may find this share more blobs than there are animals. */
    private static final double MAX_SPARE_SHARE = 0.25;

    private static final int MAX_LOOK_ALIKES = 100;
    private static final int MINED_SAMPLES = 24;

    /**
     * @param stationary where the animals are that never move, in segmented pixels
     * @param reused whether the network is an earlier video's
     */
    public record Taught(Detector detector, List<Moments> stationary, boolean reused) {}

    /** There must be a kind of animal. */
    public Taught teach() {
        InputEncoding encoding = InputEncoding.of(labels);
        int shrink = encoding.model().shrink();
        TrainingSet trainingSet =
                TrainingSet.of(labels, DetectorBackgrounds.of(labels, encoding.model()), encoding, animals);
        double blind = labels.score().shortfall() > 0 ? LOOKS_SHARE_IF_MISSING : LOOKS_SHARE;
        Loss loss = Loss.logistic(BatchSampler.PATCH_SIDE * BatchSampler.PATCH_SIDE * InputEncoding.OUTPUTS);
        try (Network network = new Network(encoding.architecture(BatchSampler.PATCH_SIDE), loss, seed)) {
            Supplier<DetectorModel> model =
                    () -> encoding.model().trained(network.export(encoding.architecture(Architecture.ANY_SIZE)));
            train(network, new BatchSampler(trainingSet, encoding, blind), 0);
            Detector first = new Detector(model.get(), trainingSet.floors());
            trainingSet = suspecting(trainingSet, first).correcting(mistakes(trainingSet, first));
            train(network, new BatchSampler(trainingSet, encoding, blind), 1);
            Detector second = new Detector(model.get(), trainingSet.floors());
            List<StationaryAnimals> stationary = stationary(second);
            trainingSet = trainingSet.with(stationary, shrink);
            if (stationary.stream().anyMatch(ofScene -> ofScene.count() > 0)) {
                trainingSet = trainingSet.correcting(mistakes(trainingSet, second));
            }
            train(network, new BatchSampler(trainingSet, encoding, LOOKS_SHARE), 2);
            return new Taught(new Detector(model.get(), trainingSet.floors()), places(stationary), false);
        }
    }

    /** An earlier video's network with this one's floors; empty if it does not find the animals that travel here. */
    public Optional<Taught> reuse(DetectorModel earlier) {
        if (earlier.shrink() > Math.min(view.width(), view.height())) {
            return Optional.empty();
        }
        Detector detector = new Detector(earlier, DetectorBackgrounds.of(labels, earlier));
        int candidates = 0;
        int found = 0;
        int blobs = 0;
        for (Sighting sighting : counted(labels.sightings())) {
            List<Mask> masks = masks(detector, sighting);
            blobs += masks.size();
            for (PseudoLabel one : sighting.likeliest(animals)) {
                candidates++;
                found += masks.stream()
                                .anyMatch(
                                        mask -> 3 * mask.overlap(one.candidate().mask())
                                                > one.candidate().area())
                        ? 1
                        : 0;
            }
        }
        if (found < MIN_FOUND_SHARE * candidates
                || (animals > 0 && blobs > (1 + MAX_SPARE_SHARE) * animals * COUNTED_SAMPLES)) {
            return Optional.empty();
        }
        List<StationaryAnimals> stationary = stationary(detector);
        return Optional.of(new Taught(
                new Detector(
                        earlier,
                        stationary.stream().map(StationaryAnimals::floor).toList()),
                places(stationary),
                true));
    }

    /** Each batch is drawn while the one before trains, from a seed of its own. */
    private void train(Network network, BatchSampler batches, int round) {
        int all = ROUND_END_BATCHES[ROUND_END_BATCHES.length - 1];
        IntFunction<CompletableFuture<Batch>> draw = number -> CompletableFuture.supplyAsync(
                () -> batches.draw(new Random(HashCommon.murmurHash3((seed << Integer.SIZE) + number + 1))),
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

    private TrainingSet suspecting(TrainingSet trainingSet, Detector detector) {
        int shrink = detector.model().shrink();
        List<List<Box>> suspects = new ArrayList<>();
        List<Place> others = new ArrayList<>();
        for (int scene = 0; scene < trainingSet.floors().size(); scene++) {
            List<Sighting> sightings = sightingsOf(scene);
            List<Spot> spots = StationaryAnimals.spots(detector, scene, sightings, view);
            // The order of the first few is still unsure, so twice as many are spared.
            int spared = 2 * missing(detector, sightings);
            List<Mask> bodies = StationaryAnimals.among(
                            spots, trainingSet.floors().get(scene), sightings, spared, mayBeMissing(), detector.model())
                    .bodies();
            suspects.add(bodies.stream()
                    .map(mask -> Tile.covering(mask, shrink, 2).box())
                    .toList());
            int labelled = labels.sightings().indexOf(sightings.get(0));
            spots.stream()
                    .filter(spot -> !bodies.contains(spot.mask()))
                    .limit(MAX_LOOK_ALIKES)
                    .forEach(spot -> others.add(Place.of(labelled, spot.mask(), shrink)));
        }
        return trainingSet.suspecting(suspects, others);
    }

    /** Where it finds blobs on no animal, in samples that show all. */
    private List<Place> mistakes(TrainingSet trainingSet, Detector detector) {
        int shrink = detector.model().shrink();
        int[] complete = IntStream.range(0, trainingSet.frames().size())
                .filter(labelled -> trainingSet.frames().get(labelled).isComplete(animals))
                .toArray();
        return Arrays.stream(Statistics.spread(complete, MINED_SAMPLES))
                .parallel()
                .boxed()
                .flatMap(labelled -> masks(detector, labels.sightings().get(labelled)).stream()
                        .map(mask -> Place.of(labelled, mask, shrink))
                        .filter(place -> trainingSet.frames().get(labelled).unsure().stream()
                                .noneMatch(around -> around.box().contains(place.x(), place.y()))))
                .toList();
    }

    private List<StationaryAnimals> stationary(Detector detector) {
        return IntStream.range(0, detector.floors().size())
                .mapToObj(scene -> StationaryAnimals.among(
                        StationaryAnimals.spots(detector, scene, sightingsOf(scene), view),
                        detector.floors().get(scene),
                        sightingsOf(scene),
                        missing(detector, sightingsOf(scene)),
                        mayBeMissing(),
                        detector.model()))
                .toList();
    }

    /** Reflections are counted as animals now and then, so half as many again may be missing as the pseudo-labels lack. */
    private int mayBeMissing() {
        return animals == 0 ? Integer.MAX_VALUE : 3 * labels.score().shortfall() / 2;
    }

    /** The animals that neither the pseudo-labels nor the detector show; 0 if their number is not known. */
    private int missing(Detector detector, List<Sighting> sightings) {
        int shown = animals - labels.score().shortfall();
        if (shown == animals) {
            return 0;
        }
        double[] counts = counted(sightings).parallelStream()
                .mapToDouble(sighting -> masks(detector, sighting).size())
                .toArray();
        return Math.max(
                0, animals - (int) Math.round(Math.max(shown, Statistics.percentile(counts, SPARSE_PERCENTILE))));
    }

    private List<Mask> masks(Detector detector, Sighting sighting) {
        Bounds whole = new Bounds(detector.model().smallest() / 3, Double.POSITIVE_INFINITY);
        return detector.masks(sighting.sample(), view.region(), whole, 0);
    }

    private List<Sighting> sightingsOf(int scene) {
        return labels.sightings().stream()
                .filter(sighting -> sighting.scene() == scene)
                .toList();
    }

    private static List<Sighting> counted(List<Sighting> sightings) {
        return Statistics.spread(sightings.size(), COUNTED_SAMPLES)
                .mapToObj(sightings::get)
                .toList();
    }

    private static List<Moments> places(List<StationaryAnimals> stationary) {
        return stationary.get(0).bodies().stream().map(Moments::of).toList();
    }
}
