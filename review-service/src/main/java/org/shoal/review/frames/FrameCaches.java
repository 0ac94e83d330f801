package org.shoal.review.frames;

import com.github.benmanes.caffeine.cache.Caffeine;
import java.util.function.ToIntFunction;

/** Caches of what takes a few bytes for each frame of a video. They keep many clips, or a few recordings of days. */
public final class FrameCaches {
    private static final int MAX_FRAMES = 12_000_000;

    private FrameCaches() {}

    /** By a job's id. It holds up to {@code most} entries, and two of any length. */
    public static <V> Caffeine<String, V> of(int most, ToIntFunction<V> frames) {
        return Caffeine.newBuilder()
                .maximumWeight(MAX_FRAMES)
                .weigher((String job, V value) ->
                        Math.max(MAX_FRAMES / most, Math.min(MAX_FRAMES / 2, frames.applyAsInt(value))));
    }
}
