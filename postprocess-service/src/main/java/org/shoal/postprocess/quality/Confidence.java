package org.shoal.postprocess.quality;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.shoal.core.blob.Body;
import org.shoal.core.fragment.Fragments;
import org.shoal.core.fragment.Kind;
import org.shoal.core.identity.Identities;
import org.shoal.postprocess.bodies.Poses;
import org.shoal.postprocess.gaps.Gap;
import org.shoal.postprocess.gaps.Whereabouts;

/** How likely each position is to have the right identity, and from that the accuracy to expect of the whole. */
public final class Confidence {
    /** The most that a position can claim when its fragment took its identity from the paths around it. */
    private static final float BY_PATH = 0.9f;

    private final Whereabouts whereabouts;
    private final Body body;
    private final float[] probability;

    /** A position in a crossing is as probable as the less probable of the fragments before and after it. */
    public Confidence(Whereabouts whereabouts, Poses poses, Identities identities, Body body) {
        this.whereabouts = whereabouts;
        this.body = body;
        probability = new float[poses.x().length];
        Arrays.fill(probability, Float.NaN);
        for (int cell = 0; cell < probability.length; cell++) {
            int animal = cell % whereabouts.animals();
            int blob = whereabouts.blob(cell / whereabouts.animals(), animal);
            if (blob != Whereabouts.NONE && identities.identity()[whereabouts.fragments().of(blob)] == animal) {
                probability[cell] = identities.probability()[whereabouts.fragments().of(blob)];
            }
        }
        for (Gap gap : Gap.find(whereabouts.frames(), whereabouts.animals(), (frame, animal) -> !Float.isNaN(at(frame, animal, Float.NaN)))) {
            float between = Math.min(at(gap.start() - 1, gap.animal(), BY_PATH), at(gap.end(), gap.animal(), BY_PATH));
            for (int frame = gap.start(); frame < gap.end(); frame++) {
                int cell = whereabouts.cell(frame, gap.animal());
                if (poses.isKnown(cell)) {
                    probability[cell] = whereabouts.isAlone(frame, gap.animal()) ? Math.min(between, BY_PATH) : between;
                }
            }
        }
    }

    /** By {@link Whereabouts#cell}; NaN where there is no position. */
    public float[] probability() {
        return probability;
    }

    /** The expected IDF1: twice the positions expected to be right, over those reported plus those that should be. */
    public double estimatedAccuracy() {
        double right = 0;
        long reported = 0;
        for (float value : probability) {
            if (!Float.isNaN(value)) {
                right += value;
                reported++;
            }
        }
        long missed = IntStream.range(0, whereabouts.frames()).mapToLong(this::missedIn).sum();
        return reported == 0 ? 0 : 2 * right / (2 * reported + missed);
    }

    /** Animals that have no position in a frame although its blobs have room for them. */
    int missedIn(int frame) {
        int absent = (int) IntStream.range(0, whereabouts.animals()).filter(animal -> Float.isNaN(at(frame, animal, Float.NaN))).count();
        return absent == 0 ? 0 : Math.min(absent, whereabouts.fragments().table().blobsIn(frame).map(this::vacancies).sum());
    }

    private int vacancies(int blob) {
        Fragments fragments = whereabouts.fragments();
        double bodies = fragments.table().area(blob) / body.area();
        int expected = fragments.kind(fragments.of(blob)) == Kind.DEBRIS ? 0 : (int) (bodies + 0.35);
        return Math.max(0, expected - whereabouts.occupants(blob));
    }

    private float at(int frame, int animal, float outsideVideo) {
        return frame < 0 || frame >= whereabouts.frames() ? outsideVideo : probability[whereabouts.cell(frame, animal)];
    }
}
