package org.shoal.fragmentation.crossing;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.shoal.model.blob.BlobTable;
import org.shoal.model.blob.Body;
import org.shoal.model.fragment.Fragments;
import org.shoal.model.fragment.Kind;
import org.shoal.model.math.TwoStates;

/**
 * Tells single animals from crossings (the paper's "Detection of individual and crossing images").
 *
 * <p>Area and overlaps make some blobs sure. The others take the crossing detector's odds or, without one, the area
 * rule. The number of animals along a chain rarely changes, so each chain's labels are then settled together.
 * Where animals differ in size, an area within their range says nothing, and the overlaps decide.
 */
public final class CrossingHeuristics {
    /** Evidence, in nats, of a sure blob; also the most that the detector can give. */
    private static final double SURE_NATS = 3;

    private static final double AREA_RULE_NATS = 1.5;

    /** Evidence at the end of a chain that several animals can only have entered or left through. */
    private static final double CONSERVATION_NATS = 8;

    /** Higher ignores more flicker in the labels, and misses more brief contacts that show no merge. */
    private static final double CHANGE_COST = 7;

    /** Keeps the area limit off the median where the areas hardly vary, as in a still picture. */
    private static final double MIN_DEVIATION = 0.03;

    /** Among unequal animals the deviation is mostly between them, so each one's own area is taken to stay within this factor. */
    private static final double UNEQUAL_MARGIN = 1.35;

    /** Most blobs that one of them could make are one. */
    private static final double IN_RANGE = 0.05;

    private final Fragments chains;
    private final BlobTable table;
    private final Body body;
    private final double areaLimit;
    private final double largestLimit;
    private final BitSet sureSingles = new BitSet();
    private final BitSet sureCrossings = new BitSet();

    /** {@code tolerance} is in standard deviations of the area. */
    public CrossingHeuristics(Fragments chains, Body body, int animals, double tolerance) {
        this.chains = chains;
        this.table = chains.table();
        this.body = body;
        double margin = 1 + tolerance * Math.max(body.areaDeviation() / body.area(), MIN_DEVIATION);
        margin = body.smallest() < body.largest() ? Math.min(margin, UNEQUAL_MARGIN) : margin;
        this.areaLimit = margin * body.smallest();
        this.largestLimit = margin * body.largest();
        BitSet allApart = framesWithAllApart(animals);
        for (int chain = 0; chain < chains.count(); chain++) {
            boolean merged = chains.previous(chain).length > 1;
            boolean splits = chains.next(chain).length > 1;

            boolean several = entering(chain) + leaving(chain) > 0;
            for (int frame = chains.start(chain); frame < chains.end(chain); frame++) {
                int blob = chains.blobAt(chain, frame);
                boolean isolated = !merged && !splits;
                boolean branches =
                        (merged && blob == chains.firstBlob(chain)) || (splits && blob == chains.lastBlob(chain));
                if (looksSingle(blob)
                        ? isolated || allApart.get(frame)
                        : isolated && countVouchesFor(chain, blob, allApart.get(frame))) {
                    sureSingles.set(blob);
                }
                if (looksSeveral(blob)
                        ? branches || (merged && splits)
                        : !looksSingle(blob) && several && !allApart.get(frame)) {
                    sureCrossings.set(blob);
                }
            }
        }
    }

    public IntStream sureSingles() {
        return sureSingles.stream();
    }

    public IntStream sureCrossings() {
        return sureCrossings.stream();
    }

    public IntStream unsure() {
        return IntStream.range(0, table.blobCount()).filter(blob -> !sureSingles.get(blob) && !sureCrossings.get(blob));
    }

    /**
     * Cuts the chains into individual and crossing fragments.
     *
     * @param logOdds of being a crossing, by the blobs that are {@link #unsure()}; null leaves them to the area rule
     */
    public Fragments fragments(@Nullable IntToDoubleFunction logOdds) {
        BitSet crossings = new BitSet();
        BitSet cuts = new BitSet();
        for (int chain = 0; chain < chains.count(); chain++) {
            int[] blobs = chains.blobs(chain);
            double[] evidence = Arrays.stream(blobs)
                    .mapToDouble(blob -> evidence(blob, logOdds))
                    .toArray();
            evidence[0] += entering(chain);
            evidence[blobs.length - 1] += leaving(chain);
            double[] changeCost = new double[blobs.length];
            Arrays.fill(changeCost, CHANGE_COST);
            boolean[] crossing = TwoStates.likeliest(evidence, changeCost);
            for (int i = 0; i < blobs.length; i++) {
                if (crossing[i]) {
                    crossings.set(blobs[i]);
                }
                if (i > 0 && crossing[i] != crossing[i - 1]) {
                    cuts.set(blobs[i]);
                }
            }
            cutWhereDwindled(blobs, cuts);
        }
        Fragments pieces = chains.cutBefore(cuts);
        return pieces.withKinds(piece -> crossings.get(pieces.firstBlob(piece)) ? Kind.CROSSING : Kind.INDIVIDUAL);
    }

    /** Where a body shrinks to a scrap and grows back, one animal may have gone under cover as another came out. */
    private void cutWhereDwindled(int[] blobs, BitSet cuts) {
        int lastWhole = -1;
        int smallest = 0;
        for (int i = 0; i < blobs.length; i++) {
            if (body.isWhole(table, blobs[i])) {
                if (lastWhole >= 0 && !body.isRecognisable(table, blobs[smallest])) {
                    cuts.set(blobs[smallest]);
                }
                lastWhole = i;
                smallest = i;
            } else if (table.area(blobs[i]) < table.area(blobs[smallest])) {
                smallest = i;
            }
        }
    }

    /** One-sided, unlike the paper's rule: a blob that is too small may be half hidden, but is no crossing. */
    private boolean looksSingle(int blob) {
        return table.area(blob) < areaLimit;
    }

    private boolean looksSeveral(int blob) {
        return table.area(blob) >= largestLimit;
    }

    /** A reflection may make up the count, so the count does not vouch for a blob that has the area of two and has met others. */
    private boolean countVouchesFor(int chain, int blob, boolean allApart) {
        return allApart
                && (chains.previous(chain).length + chains.next(chain).length == 0 || body.animalsIn(table, blob) < 2);
    }

    private double entering(int chain) {
        return conservation(chains.previous(chain), chains::next, chains::lastBlob);
    }

    private double leaving(int chain) {
        return conservation(chains.next(chain), chains::previous, chains::firstBlob);
    }

    private BitSet framesWithAllApart(int animals) {
        BitSet frames = new BitSet();
        table.frames()
                .filter(frame -> table.countIn(frame) == animals
                        && table.blobsIn(frame).allMatch(blob -> body.isRecognisable(table, blob)))
                .forEach(frames::set);
        return frames;
    }

    private double evidence(int blob, @Nullable IntToDoubleFunction logOdds) {
        if (sureSingles.get(blob) || sureCrossings.get(blob)) {
            return sureCrossings.get(blob) ? SURE_NATS : -SURE_NATS;
        }
        if (logOdds == null) {
            return looksSingle(blob) ? -AREA_RULE_NATS : looksSeveral(blob) ? AREA_RULE_NATS : -IN_RANGE;
        }
        return Math.max(-SURE_NATS, Math.min(SURE_NATS, logOdds.applyAsDouble(blob)));
    }

    /** Whether the neighbours that touch this chain alone add up to more than one animal. */
    private double conservation(int[] neighbours, IntFunction<int[]> theirLinks, IntUnaryOperator touchingBlob) {
        int[] blobs = Arrays.stream(neighbours)
                .filter(neighbour -> theirLinks.apply(neighbour).length == 1)
                .map(touchingBlob)
                .filter(blob -> body.isRecognisable(table, blob))
                .toArray();
        return blobs.length > 1 && Arrays.stream(blobs).map(table::area).sum() > areaLimit ? CONSERVATION_NATS : 0;
    }
}
