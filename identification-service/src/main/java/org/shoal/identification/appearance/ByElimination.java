package org.shoal.identification.appearance;

import java.util.Arrays;
import java.util.BitSet;
import org.shoal.model.blob.BlobTable;
import org.shoal.model.blob.Body;
import org.shoal.model.fragment.Fragments;
import org.shoal.model.fragment.Kind;
import org.shoal.video.FrameRate;

/**
 * Appearance in which a fragment is an animal whatever it looks like, if it travels for long while exactly one animal is
 * left over for it. An animal's looks may change with the light of its place.
 */
public final class ByElimination implements Appearance {
    private static final double MIN_SECONDS = 5;
    private static final double MIN_BODY_LENGTHS = 2;

    /** The share of its frames in which the count must be exact. */
    private static final double MIN_EXACT_COUNT_SHARE = 0.9;

    /** What that is worth, in nats: more than the least likeness costs. */
    private static final double ELIMINATION_NATS = 25;

    private final Appearance looks;
    private final BitSet needed = new BitSet();

    public ByElimination(Appearance looks, Fragments fragments, Body body, int animals, FrameRate rate) {
        this.looks = looks;
        BlobTable table = fragments.table();
        BitSet exact = new BitSet();
        table.frames()
                .filter(frame -> fragments.animalsIn(frame, body) == animals)
                .forEach(exact::set);
        fragments
                .ofKind(Kind.INDIVIDUAL)
                .filter(fragment -> fragments.length(fragment) >= rate.frames(MIN_SECONDS)
                        && exact.get(fragments.start(fragment), fragments.end(fragment))
                                        .cardinality()
                                >= MIN_EXACT_COUNT_SHARE * fragments.length(fragment)
                        && Arrays.stream(fragments.blobs(fragment))
                                .anyMatch(blob -> table.distance(blob, fragments.firstBlob(fragment))
                                        >= MIN_BODY_LENGTHS * body.length()))
                .forEach(needed::set);
    }

    @Override
    public double score(int fragment, int identity) {
        return looks.score(fragment, identity);
    }

    @Override
    public double scoreOfNone(int fragment) {
        return looks.scoreOfNone(fragment) - (needed.get(fragment) ? ELIMINATION_NATS : 0);
    }
}
