package org.shoal.platform.stored;

import java.util.Arrays;
import org.shoal.model.cascade.Assignment;
import org.shoal.model.identity.Timeline;
import org.shoal.proto.CascadeSummary;
import org.shoal.proto.StoredAssignment;
import org.shoal.proto.StoredMatrix;

/** What the cascade's stages hand each other, to and from its stored records. */
public final class CascadeRecords {
    private CascadeRecords() {}

    /** For each of a video's fragments, the identity that the cascade gave it, or none. */
    public static int[] accumulated(CascadeSummary summary, int fragments) {
        int[] identities = new int[fragments];
        Arrays.fill(identities, Timeline.NONE);
        for (int i = 0; i < summary.getAccumulatedFragmentsCount(); i++) {
            identities[summary.getAccumulatedFragments(i)] = summary.getAccumulatedIdentities(i);
        }
        return identities;
    }

    public static StoredAssignment stored(Assignment assignment) {
        return StoredAssignment.newBuilder()
                .setAnimals(assignment.animals())
                .addAllIdentity(Columns.of(assignment.identity()))
                .setP2(stored(assignment.p2()))
                .build();
    }

    public static Assignment assignment(StoredAssignment stored) {
        return new Assignment(stored.getAnimals(), Columns.ints(stored.getIdentityList()), rows(stored.getP2()));
    }

    public static StoredMatrix stored(float[][] rows) {
        StoredMatrix.Builder matrix = StoredMatrix.newBuilder();
        for (float[] row : rows) {
            matrix.addLengths(row.length);
            for (float value : row) {
                matrix.addValues(value);
            }
        }
        return matrix.build();
    }

    public static float[][] rows(StoredMatrix matrix) {
        float[][] rows = new float[matrix.getLengthsCount()][];
        int next = 0;
        for (int row = 0; row < rows.length; row++) {
            rows[row] = new float[matrix.getLengths(row)];
            for (int i = 0; i < rows[row].length; i++) {
                rows[row][i] = matrix.getValues(next++);
            }
        }
        return rows;
    }
}
