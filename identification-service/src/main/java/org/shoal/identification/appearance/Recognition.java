package org.shoal.identification.appearance;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.shoal.core.Progress;
import org.shoal.core.blob.BlobSource;
import org.shoal.core.blob.Body;
import org.shoal.core.crop.Cropper;
import org.shoal.core.crop.Crops;
import org.shoal.core.fragment.Fragments;
import org.shoal.core.fragment.Headings;
import org.shoal.core.fragment.Kind;
import org.shoal.core.identity.Checkpoint;
import org.shoal.core.identity.Timeline;
import org.shoal.core.math.Statistics;
import org.shoal.core.math.Vectors;

/** Shows the identity network each individual fragment, and cuts those whose animal changes midway. */
public final class Recognition {
    /** Short fragments show all their images, up to this many; long ones every {@link #STRIDE}th. */
    private static final int MIN_IMAGES = 16;

    private static final int STRIDE = 8;
    private static final int CROPS_AT_ONCE = 16_384;

    private final Body body;
    private final Checkpoint checkpoint;
    private final Function<Crops, float[][]> network;
    private final Cropper cropper;
    private final Progress progress;

    /** For each blob that the network saw, the identity that it looks most like. */
    private final short[] votes;

    /** The fragments after cutting, and their looks. */
    public record Result(Fragments fragments, EmbeddedAppearance appearance) {}

    private Recognition(BlobSource source, Fragments fragments, Body body, Checkpoint checkpoint, Function<Crops, float[][]> network, Progress progress) {
        this.body = body;
        this.checkpoint = checkpoint;
        this.network = network;
        this.progress = progress;
        cropper = new Cropper(source, fragments.table(), checkpoint.crop(), new Headings(fragments)::heavyEnd);
        votes = new short[fragments.table().blobCount()];
        Arrays.fill(votes, (short) Timeline.NONE);
    }

    public static Result of(BlobSource source, Fragments fragments, Body body, Checkpoint checkpoint, Function<Crops, float[][]> network, Progress progress) {
        Recognition recognition = new Recognition(source, fragments, body, checkpoint, network, progress);
        EmbeddedAppearance whole = recognition.embed(fragments, fragment -> true);
        BitSet cuts = AppearanceChanges.find(fragments, recognition.votes);
        if (cuts.isEmpty()) {
            return new Result(fragments, whole);
        }
        Fragments pieces = fragments.cutBefore(cuts);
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
            int images = Math.max(MIN_IMAGES, fragments.length(fragment) / STRIDE);
            Arrays.stream(Statistics.spread(fragments.recognisable(fragment, body), images)).forEach(chosen::set);
        });
        int[] blobs = chosen.stream().toArray();
        float[][] sums = new float[fragments.count()][];
        Arrays.fill(sums, new float[0]);
        int[] images = new int[fragments.count()];
        for (int from = 0; from < blobs.length; from += CROPS_AT_ONCE) {
            int[] part = Arrays.copyOfRange(blobs, from, Math.min(blobs.length, from + CROPS_AT_ONCE));
            float[][] embeddings = network.apply(cropper.cut(part));
            for (int i = 0; i < part.length; i++) {
                int fragment = fragments.of(part[i]);
                if (images[fragment]++ == 0) {
                    sums[fragment] = new float[embeddings[i].length];
                }
                Vectors.add(sums[fragment], embeddings[i], 1);
                votes[part[i]] = (short) Vectors.nearest(embeddings[i], checkpoint.centres());
            }
            progress.report("Recognising animals", from + part.length, blobs.length);
        }
        return new EmbeddedAppearance(sums, images, checkpoint.centres(), checkpoint.trust());
    }
}
