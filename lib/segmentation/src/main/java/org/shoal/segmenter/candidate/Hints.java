package org.shoal.segmenter.candidate;

import java.util.List;
import java.util.Set;
import org.shoal.settings.Mark;
import org.shoal.settings.Settings;

/**
 * What a user has said about the animals.
 *
 * @param animals 0 if their number is not known
 * @param marks in segmented pixels, before the frames are levelled
 * @param without the sources that are not tried
 */
public record Hints(int animals, List<Mark> marks, Set<Source> without) {
    /** The most animals that a frame can show. */
    int most() {
        return animals == 0 ? Settings.MAX_ANIMALS : animals;
    }

    public boolean allows(Source source) {
        return !without.contains(source);
    }
}
