package org.shoal.model.arena;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import org.shoal.model.blob.BlobSource;
import org.shoal.model.column.IntColumn;
import org.shoal.model.fragment.Fragments;
import org.shoal.model.identity.Identities;
import org.shoal.model.identity.Timeline;
import org.shoal.model.math.Vectors;

/**
 * One arena's share of a video, numbered from 0 as if it were all of it.
 *
 * @param blobs for each of its blobs, the video's number; {@code fragmentsOfVideo} likewise. Both rise
 * @param firstIdentity the video's number for its first identity
 */
public record Compartment(
        Arena arena, Fragments fragments, IntColumn blobs, int[] fragmentsOfVideo, int firstIdentity) {
    public int animals() {
        return arena.animals().orElse(0);
    }

    /** Of the video's identities, its own whose centre is nearest to an embedding. */
    public int nearest(float[] embedding, float[][] centres) {
        return firstIdentity + Vectors.nearest(embedding, centres(centres));
    }

    /** Its part of the centres of the video's identities. */
    public float[][] centres(float[][] all) {
        return Arrays.copyOfRange(all, firstIdentity, firstIdentity + animals());
    }

    /** Its part of the video's identities. */
    public Identities own(Identities all) {
        IntUnaryOperator local = identity -> identity == Timeline.NONE ? identity : identity - firstIdentity;
        Identities own = Identities.settled(animals(), new int[fragments.count()], new float[fragments.count()]);
        for (int fragment = 0; fragment < fragments.count(); fragment++) {
            own.copy(all, fragmentsOfVideo[fragment], fragment, local);
        }
        return own;
    }

    /** Its part of the video's blobs. */
    public BlobSource own(BlobSource all) {
        return blobs.size() == all.blobCount() ? all : new SomeBlobs(all, blobs);
    }
}
