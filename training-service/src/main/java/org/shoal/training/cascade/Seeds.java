package org.shoal.training.cascade;

import it.unimi.dsi.fastutil.HashCommon;
import java.util.Random;

/** A seed of its own for each part of the work, so that a resumed run draws what an unbroken one would. */
final class Seeds {
    private Seeds() {}

    static long of(long seed, int part) {
        return HashCommon.murmurHash3(HashCommon.murmurHash3(seed + 1) + part);
    }

    static Random random(long seed, int part) {
        return new Random(of(seed, part));
    }
}
