package org.shoal.cli.experiment;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.function.Supplier;
import org.shoal.cli.evaluate.MarkdownTable;
import org.shoal.fragmentation.crossing.AnimalCount;
import org.shoal.fragmentation.crossing.AreaModel;
import org.shoal.fragmentation.crossing.CrossingHeuristics;
import org.shoal.fragmentation.graph.OverlapChains;
import org.shoal.identification.appearance.EmbeddedAppearance;
import org.shoal.identification.appearance.UniformAppearance;
import org.shoal.identification.assignment.JointAssignment;
import org.shoal.model.BadInputException;
import org.shoal.model.Figures;
import org.shoal.model.Progress;
import org.shoal.model.blob.BlobTable;
import org.shoal.model.blob.Body;
import org.shoal.model.fragment.Fragments;
import org.shoal.model.identity.Checkpoint;
import org.shoal.model.identity.Identities;
import org.shoal.model.identity.Timeline;
import org.shoal.model.math.Vectors;
import org.shoal.model.motion.MotionModel;
import org.shoal.postprocess.bodies.FitCheckpoints;
import org.shoal.postprocess.tracks.Postprocessor;
import org.shoal.postprocess.tracks.SegmentedFrames;
import org.shoal.simulator.sketch.Carousel;
import org.shoal.video.FrameRate;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
        name = "scaling",
        description = "Time fragmentation, assignment and post-processing on ever more simulated fragments.")
final class ScalingCommand implements Callable<Integer> {
    private static final FrameRate RATE = new FrameRate(30);
    private static final int ANIMAL_COUNT = 100;
    private static final int EMBEDDING_DIMENSIONS = 32;
    private static final double EMBEDDING_NOISE = 0.1;

    @Spec
    private CommandSpec spec = CommandSpec.create();

    @Option(
            names = "--fragments",
            paramLabel = "N",
            split = ",",
            description = "The approximate number of fragments in each run. Default: 10000,100000,1000000.")
    private List<Integer> sizes = new ArrayList<>();

    @Override
    public Integer call() {
        if (sizes.stream().anyMatch(size -> size < 1)) {
            throw new BadInputException("--fragments must be above 0.");
        }
        MarkdownTable table = new MarkdownTable(
                List.of("fragments", "blobs", "fragmentation, s", "assignment, s", "post-processing, s"));
        Carousel lap = new Carousel(ANIMAL_COUNT);
        for (int size : sizes.isEmpty() ? List.of(10_000, 100_000, 1_000_000) : sizes) {
            table.add(measure(lap.withFragments(size)));
        }
        PrintWriter out = spec.commandLine().getOut();
        table.print(out);
        return 0;
    }

    private record Accounts(Identities byLooks, Identities byMotion) {}

    private static List<String> measure(Carousel video) {
        List<String> row = new ArrayList<>();
        Body body = video.body();
        Fragments fragments = timed(row, () -> {
            Fragments chains = OverlapChains.of(video, new BlobTable(video), Progress.NONE);
            Fragments cut = new CrossingHeuristics(chains, AreaModel.measure(chains, ANIMAL_COUNT), ANIMAL_COUNT, 4)
                    .fragments(null);
            return new AnimalCount(cut, body, ANIMAL_COUNT, RATE).withoutDebris();
        });
        EmbeddedAppearance appearance = noisyLooks(video, fragments);
        MotionModel motion = new MotionModel(fragments, body);
        Accounts accounts = timed(
                row,
                () -> new Accounts(
                        new JointAssignment(fragments, ANIMAL_COUNT, appearance, motion).byLooks(Progress.NONE),
                        new JointAssignment(fragments, ANIMAL_COUNT, new UniformAppearance(fragments, body), motion)
                                .inTimeOrder(Progress.NONE)));
        BitSet tracked = new BitSet();
        tracked.set(0, video.frameCount());
        timed(
                row,
                () -> new Postprocessor(
                                video, fragments, body, new SegmentedFrames(1, 1, RATE, tracked), FitCheckpoints.NONE)
                        .byLooksOrPaths(accounts.byLooks, Checkpoint.MAX_TRUST, accounts.byMotion, Progress.NONE));
        row.addAll(0, List.of(String.valueOf(fragments.count()), String.valueOf(video.blobCount())));
        return row;
    }

    /** In place of a network: each fragment's embedding is its animal's, with noise. */
    private static EmbeddedAppearance noisyLooks(Carousel video, Fragments fragments) {
        Random random = new Random(1);
        float[][] centres = new float[ANIMAL_COUNT][];
        Arrays.setAll(centres, animal -> near(new float[EMBEDDING_DIMENSIONS], random));
        float[][] sums = new float[fragments.count()][];
        float[] images = new float[fragments.count()];
        for (int fragment = 0; fragment < sums.length; fragment++) {
            int animal = video.figure(fragments.firstBlob(fragment));
            sums[fragment] = near(animal == Timeline.NONE ? new float[EMBEDDING_DIMENSIONS] : centres[animal], random);
            images[fragment] = 1;
        }
        return new EmbeddedAppearance(sums, images, centres, 1);
    }

    private static float[] near(float[] centre, Random random) {
        float[] point = centre.clone();
        for (int i = 0; i < point.length; i++) {
            point[i] += (float) (EMBEDDING_NOISE * random.nextGaussian());
        }
        return Vectors.unit(point);
    }

    private static <T> T timed(List<String> seconds, Supplier<T> stage) {
        long start = System.nanoTime();
        T result = stage.get();
        seconds.add(Figures.fixed((System.nanoTime() - start) / 1e9, 1));
        return result;
    }
}
