package org.shoal.training.contrastive;

import it.unimi.dsi.fastutil.HashCommon;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ForkJoinPool;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.shoal.model.BadInputException;
import org.shoal.model.Progress;
import org.shoal.model.arena.Compartments;
import org.shoal.model.blob.BlobSource;
import org.shoal.model.blob.Body;
import org.shoal.model.column.IntColumn;
import org.shoal.model.crop.CropGeometry;
import org.shoal.model.crop.Cropper;
import org.shoal.model.crop.Crops;
import org.shoal.model.fragment.Fragments;
import org.shoal.model.fragment.Headings;
import org.shoal.model.identity.AppearanceChanges;
import org.shoal.model.identity.Checkpoint;
import org.shoal.model.identity.Resemblance;
import org.shoal.model.identity.Timeline;
import org.shoal.model.math.Statistics;
import org.shoal.model.math.Vectors;
import org.shoal.network.graph.Architecture;
import org.shoal.network.graph.Batch;
import org.shoal.network.graph.Layer;
import org.shoal.network.graph.Loss;
import org.shoal.network.graph.Network;
import org.shoal.settings.LearningSettings;

/**
 * Learns what tells the animals apart from the video's own structure, with no labels.
 *
 * <p>Rounds of contrastive batches alternate with clustering the fragments. Once the clusters stand apart, their
 * confident fragments are fed back as further pairs. Training ends when the clusters are well separated, or stop
 * improving.
 */
public final class ContrastiveTrainer {
    private static final String ACTIVITY = "Learning identities";
    private static final int EMBEDDING_DIMENSIONS = 32;
    private static final float SOFTMAX_TEMPERATURE = 0.15f;
    private static final double LEARNING_RATE = 0.002;

    /** A fragment is clustered by the mean of at least this many crops. */
    private static final int MIN_CROPS_TO_EVALUATE = 6;

    /** Where there are few fragments, they share this many. More crops even out what spoils some of them, such as dirt on the floor. */
    private static final int CROPS_TO_EVALUATE_IN_ALL = 4000;

    /** More crops of one fragment gain nothing. */
    private static final int MAX_CROPS_TO_EVALUATE = 16;

    private static final int EXEMPLAR_CROPS = 64;
    private static final int CROPS_TO_VOTE = 40;

    private final Compartments compartments;
    private final int animals;
    private final LearningSettings settings;
    private final long seed;
    private final Optional<Checkpoint> earlier;
    private final Body body;
    private final CropGeometry geometry;
    private final boolean bothTurns;
    private final TrainingSample sample;
    private final int[][] evaluated;
    private final Crops evaluatedCrops;

    /** @param changes if training stalled, the blobs at which a fragment seems to pass to another animal */
    public record Trained(Checkpoint checkpoint, List<Evaluation> curve, List<String> warnings, int[] changes) {}

    /** With an {@code earlier} checkpoint, training starts from its network and keeps its numbering of the animals. */
    public ContrastiveTrainer(
            BlobSource source,
            Compartments compartments,
            Body body,
            LearningSettings settings,
            long seed,
            Optional<Checkpoint> earlier) {
        this.earlier = earlier;
        this.body = body;
        this.compartments = compartments;
        this.animals = compartments.animals();
        Fragments fragments = compartments.fragments();
        this.settings = settings;
        this.seed = seed;
        geometry = earlier.map(known -> known.cropFor(body.major()))
                .orElseGet(() -> CropGeometry.fitting(body, settings.cropPixels(), source.hasColour()));
        Headings headings = new Headings(fragments);
        bothTurns = !headings.isReliable();
        TrainingSample drawn = new TrainingSample(
                compartments,
                body,
                Cropper.upright(source, fragments.table(), geometry, headings, body),
                new Random(seed));
        sample = drawn;
        int cropsToEvaluate = Math.max(
                MIN_CROPS_TO_EVALUATE,
                Math.min(MAX_CROPS_TO_EVALUATE, CROPS_TO_EVALUATE_IN_ALL / Math.max(1, drawn.size())));
        evaluated = IntStream.range(0, drawn.size())
                .mapToObj(member -> Statistics.spread(drawn.cropsOf(member), cropsToEvaluate))
                .toArray(int[][]::new);
        evaluatedCrops = drawn.crops()
                .select(Arrays.stream(evaluated).flatMapToInt(Arrays::stream).toArray());
    }

    /** Whether any two animals stay apart for long enough to be told from each other. */
    public boolean hasPairs() {
        return sample.groups().length > 0;
    }

    /** {@code saver} is offered the state after each round; a later call can go on from one as {@code resumed}. */
    public Trained train(Optional<TrainingState> resumed, Consumer<Supplier<TrainingState>> saver, Progress progress) {
        int width = earlier.map(Checkpoint::networkWidth).orElse(settings.networkWidth());
        Architecture architecture = Architecture.compact(
                geometry,
                width,
                new Layer.Dense(EMBEDDING_DIMENSIONS, false),
                new Layer.Centre(),
                new Layer.UnitLength());
        try (Network network = new Network(architecture, Loss.contrastive(SOFTMAX_TEMPERATURE), seed)) {
            resumed.map(TrainingState::variables)
                    .or(() -> earlier.map(Checkpoint::weights))
                    .ifPresent(network::restore);
            List<Evaluation> curve =
                    new ArrayList<>(resumed.map(TrainingState::curve).orElse(List.of()));
            float[][] centres = resumed.map(TrainingState::centres).orElse(new float[0][]);
            int[] labels = resumed.map(TrainingState::labels).orElseGet(this::noLabels);
            ArenaClustering clustering = new ArenaClustering(sample, compartments, body);
            Schedule schedule = new Schedule(
                    curve, clustering.animals(), clustering.largestGroup(), sample.size(), settings.maxBatches());
            while (!schedule.isFinished()) {
                double loss = trainRound(
                        network,
                        new Batches(sample, bothTurns, schedule.feedsBack() ? labels : noLabels()),
                        schedule,
                        progress);
                Clusters clusters = clustering.cluster(embed(network), centres, schedule.reseeds());
                curve.add(new Evaluation(schedule.roundEnd(), loss, clusters.confidentShare(), clusters.separation()));
                centres = clusters.centres();
                labels = clusters.confidentLabels();
                float[][] savedCentres = centres;
                int[] savedLabels = labels;
                saver.accept(() -> new TrainingState(network.state(), List.copyOf(curve), savedCentres, savedLabels));
            }
            progress.report(ACTIVITY, schedule.done(), schedule.done());
            Checkpoint trained = new Checkpoint(
                    network.export(),
                    geometry,
                    body.major(),
                    width,
                    network.weights(),
                    centres,
                    exemplars(labels),
                    schedule.trust(),
                    !schedule.hasManyFragments(),
                    sample.contrast());
            int[] changes = schedule.hasStalled() ? changes(network, centres) : new int[0];
            if (earlier.isEmpty()) {
                return new Trained(trained, curve, List.of(), changes);
            }
            network.restore(earlier.get().weights());
            Transfer transfer = Transfer.of(
                    trained,
                    earlier.get(),
                    Resemblance.of(trained, earlier.get(), network::infer),
                    compartments.parts());
            return new Trained(transfer.checkpoint(), curve, transfer.warnings(), changes);
        }
    }

    /** Each batch is drawn while the one before trains, from a seed of its own. */
    private double trainRound(Network network, Batches batches, Schedule schedule, Progress progress) {
        int first = schedule.done();
        int end = schedule.roundEnd();
        double rate = LEARNING_RATE * schedule.rateFactor();
        double loss = 0;
        CompletableFuture<Batch> next = draw(batches, first);
        for (int number = first; number < end; number++) {
            progress.report(ACTIVITY, number, schedule.expectedEnd());
            Batch batch = next.join();
            if (number + 1 < end) {
                next = draw(batches, number + 1);
            }
            loss += network.train(batch, number, rate);
        }
        if (!Double.isFinite(loss)) {
            throw new BadInputException("Learning identities diverged. Track again with another seed.");
        }
        return loss / (end - first);
    }

    private CompletableFuture<Batch> draw(Batches batches, int number) {
        return CompletableFuture.supplyAsync(
                () -> batches.draw(new Random(HashCommon.murmurHash3((seed << Integer.SIZE) + number + 1))),
                ForkJoinPool.commonPool());
    }

    private float[][] embed(Network network) {
        float[][] outputs = network.infer(evaluatedCrops);
        float[][] points = new float[evaluated.length][];
        int next = 0;
        for (int member = 0; member < points.length; member++) {
            float[] sum = new float[EMBEDDING_DIMENSIONS];
            for (int i = 0; i < evaluated[member].length; i++) {
                Vectors.add(sum, outputs[next++], 1);
            }
            points[member] = Vectors.unit(sum);
        }
        return points;
    }

    private int[] changes(Network network, float[][] centres) {
        IntColumn votes = AppearanceChanges.noVotes(sample.fragments());
        for (int member = 0; member < sample.size(); member++) {
            int[] crops = Statistics.spread(sample.cropsOf(member), CROPS_TO_VOTE);
            float[][] embeddings = network.infer(sample.crops().select(crops));
            for (int i = 0; i < crops.length; i++) {
                votes.set(
                        sample.blobOf(crops[i]),
                        compartments.of(sample.fragment(member)).nearest(embeddings[i], centres));
            }
        }
        return AppearanceChanges.find(sample.fragments(), votes).stream().toArray();
    }

    /** Crops of each identity, spread over the video. */
    private List<Crops> exemplars(int[] labels) {
        return IntStream.range(0, animals)
                .mapToObj(identity -> IntStream.range(0, labels.length)
                        .filter(member -> labels[member] == identity)
                        .flatMap(member -> Arrays.stream(sample.cropsOf(member)))
                        .toArray())
                .map(crops -> sample.crops().select(Statistics.spread(crops, EXEMPLAR_CROPS)))
                .toList();
    }

    private int[] noLabels() {
        int[] labels = new int[sample.size()];
        Arrays.fill(labels, Timeline.NONE);
        return labels;
    }
}
