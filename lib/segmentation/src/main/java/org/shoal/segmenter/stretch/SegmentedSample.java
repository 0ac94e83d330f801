package org.shoal.segmenter.stretch;

import java.util.Comparator;
import java.util.List;
import org.shoal.model.image.Mask;
import org.shoal.segmenter.blob.Sample;

/**
 * A levelled sample with what may be its animals.
 *
 * @param since the first frame that it stands for, which is the one after the sample before
 */
record SegmentedSample(Sample sample, int since, List<Sleeper> animals) {
    List<Mask> masks() {
        return animals.stream().map(Sleeper::mask).toList();
    }

    /** The most salient first, and as many as there are animals. All, if that number is 0 for unknown. */
    List<Sleeper> likeliest(int count) {
        return animals.stream()
                .sorted(Comparator.comparingDouble(animal -> -animal.looks().salience()))
                .limit(count == 0 ? animals.size() : count)
                .toList();
    }
}
