package org.shoal.identification.appearance;

import java.util.Arrays;
import java.util.BitSet;
import java.util.PrimitiveIterator;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import org.shoal.model.Progress;
import org.shoal.model.arena.Compartments;
import org.shoal.model.blob.BlobSource;
import org.shoal.model.blob.Body;
import org.shoal.model.column.IntColumn;
import org.shoal.model.crop.Cropper;
import org.shoal.model.crop.Crops;
import org.shoal.model.fragment.Fragments;
import org.shoal.model.fragment.Headings;
import org.shoal.model.fragment.Kind;
import org.shoal.model.identity.AppearanceChanges;
import org.shoal.model.identity.Checkpoint;
import org.shoal.model.math.Statistics;
import org.shoal.model.math.Vectors;

/** Shows the identity network each individual fragment that shares its arena, and cuts those whose animal changes midway. */
public final class Recognition {
    /** Short fragments show all their images, up to this many; long ones every {@link #STRIDE_FRAMES}th. */
    private static final int MIN_IMAGES = 16;

    /** Animals change places where they are partly hidden, so a fragment with such a blob shows more. */
    private static final int MIN_IMAGES_IF_HIDDEN = 64;

    /** Below this share of its area, a body is partly hidden. */
    private static final double PARTLY_HIDDEN = 0.7;

    /** Heads alone look more like each other than like their animals, so an image's weight falls steeply with its area. */
    private static final double AREA_WEIGHT_POWER = 6;

    private static final int STRIDE_FRAMES = 8;
    private static final int CROPS_AT_ONCE = 16_384;

    private final Compartments compartments;
    private final Body body;
    private final Checkpoint checkpoint;
    private final Function<Crops, float[][]> network;
    private final Cropper cropper;
    private final Progress progress;

    /** For each blob that the network saw, the identity that it looks most like. */
    private final IntColumn votes;

    /** The fragments after cutting, and their looks. */
    public record Result(Fragments fragments, EmbeddedAppearance appearance) {}

    private Recognition(
            BlobSource source,
            Compartments compartments,
            Body body,
            Checkpoint checkpoint,
            Function<Crops, float[][]> network,
            Progress progress) {
        Fragments fragments = compartments.fragments();
        this.compartments = compartments;
        this.body = body;
        this.checkpoint = checkpoint;
        this.network = network;
        this.progress = progress;
        cropper = Cropper.upright(source, fragments.table(), checkpoint.crop(), new Headings(fragments), body);
        votes = AppearanceChanges.noVotes(fragments);
    }

    public static Result of(
            BlobSource source,
            Compartments compartments,
            Body body,
            Checkpoint checkpoint,
            Function<Crops, float[][]> network,
            Progress progress) {
        Recognition recognition = new Recognition(source, compartments, body, checkpoint, network, progress);
        Fragments fragments = compartments.fragments();
        EmbeddedAppearance whole = recognition.embed(
                fragments, fragment -> compartments.of(fragment).animals() > 1);
        BitSet cuts = AppearanceChanges.find(fragments, recognition.votes);
        if (cuts.isEmpty()) {
            return new Result(fragments, whole);
        }
        recognition.voteAround(fragments, cuts);
        Fragments pieces = fragments.cutBefore(AppearanceChanges.find(fragments, recognition.votes));
        IntPredicate isCut = piece -> pieces.length(piece) < fragments.length(fragments.of(pieces.firstBlob(piece)));
        EmbeddedAppearance appearance = recognition.embed(pieces, isCut);
        IntStream.range(0, pieces.count()).filter(isCut.negate()).forEach(piece -> {
            int fragment = fragments.of(pieces.firstBlob(piece));
            appearance.sums()[piece] = whole.sums()[fragment];
            appearance.images()[piece] = whole.images()[fragment];
        });
        return new Result(pieces, appearance);
    }

    private EmbeddedAppearance embed(Fragments fragments, IntPredicate wanted) {
        BitSet chosen = new BitSet();
        fragments.ofKind(Kind.INDIVIDUAL).filter(wanted).forEach(fragment -> {
            boolean hides =
                    Arrays.stream(fragments.blobs(fragment)).anyMatch(blob -> shown(fragments, blob) < PARTLY_HIDDEN);
            // A hundred images of a sleeping animal say no more than one, and must not outvote those in which it moves.
            int[] poses = fragments.distinctPoses(fragment, body);
            int images = Math.max(hides ? MIN_IMAGES_IF_HIDDEN : MIN_IMAGES, poses.length / STRIDE_FRAMES);
            Arrays.stream(Statistics.spread(poses, images)).forEach(chosen::set);
        });
        float[][] sums = new float[fragments.count()][];
        Arrays.fill(sums, new float[0]);
        float[] images = new float[fragments.count()];
        vote(chosen, (embedding, blob) -> {
            int fragment = fragments.of(blob);
            if (images[fragment] == 0) {
                sums[fragment] = new float[embedding.length];
            }
            float weight =
                    (float) Math.pow(Math.min(1, shown(fragments, blob) / Body.WHOLE_AREA_SHARE), AREA_WEIGHT_POWER);
            images[fragment] += weight;
            Vectors.add(sums[fragment], embedding, weight);
        });
        return new EmbeddedAppearance(sums, images, checkpoint.centres(), checkpoint.appearanceWeight());
    }

    private double shown(Fragments fragments, int blob) {
        return body.share(fragments.table(), blob);
    }

    /** Shows the network every image near the cuts, to find their exact frames. */
    private void voteAround(Fragments fragments, BitSet cuts) {
        BitSet near = new BitSet();
        cuts.stream().forEach(cut -> {
            int[] blobs = fragments.blobs(fragments.of(cut));
            int at = Arrays.binarySearch(blobs, cut);
            Arrays.stream(blobs, Math.max(0, at - STRIDE_FRAMES), Math.min(blobs.length, at + STRIDE_FRAMES))
                    .filter(blob -> body.isRecognisable(fragments.table(), blob))
                    .forEach(near::set);
        });
        vote(near, (embedding, blob) -> {});
    }

    private void vote(BitSet chosen, ObjIntConsumer<float[]> embeddingOfBlob) {
        int count = chosen.cardinality();
        PrimitiveIterator.OfInt blobs = chosen.stream().iterator();
        for (int from = 0; from < count; from += CROPS_AT_ONCE) {
            int[] part = IntStream.generate(blobs::nextInt)
                    .limit(Math.min(CROPS_AT_ONCE, count - from))
                    .toArray();
            float[][] embeddings = network.apply(checkpoint
                    .contrast()
                    .levelled(cropper.cut(part), crop -> cropper.table().frameOf(part[crop])));
            for (int i = 0; i < part.length; i++) {
                votes.set(
                        part[i],
                        compartments
                                .of(compartments.fragments().of(part[i]))
                                .nearest(embeddings[i], checkpoint.centres()));
                embeddingOfBlob.accept(embeddings[i], part[i]);
            }
            progress.report("Recognising animals", from + part.length, count);
        }
    }
}
