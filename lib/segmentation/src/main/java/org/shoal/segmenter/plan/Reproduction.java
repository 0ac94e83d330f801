package org.shoal.segmenter.plan;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.shoal.model.image.Mask;
import org.shoal.model.region.Box;
import org.shoal.segmenter.blob.Blob;
import org.shoal.segmenter.candidate.PseudoLabel;

/**
 * The blobs that a candidate finds in one sample, set against the animals there.
 *
 * @param others the blobs on no animal
 */
record Reproduction(List<Hit> hits, List<Found> others, int missed) {
    /** A blob is on a seed if it covers this share of it. */
    private static final double ON = 0.15;

    /** {@code peak} is {@link org.shoal.segmenter.blob.Threshold#peak}; NaN without a background. */
    record Found(Blob blob, double peak) {
        double area() {
            return blob.area();
        }
    }

    /** A blob, the seeds that it covers more of than any other blob does, and the least share that it covers of one. */
    record Hit(Found found, List<PseudoLabel> seeds, double covered) {
        int animals() {
            return seeds.stream().mapToInt(PseudoLabel::animals).sum();
        }

        boolean isOne() {
            return seeds.size() == 1 && seeds.get(0).isOne();
        }
    }

    /** Without the other blobs that lie in some places. */
    Reproduction without(List<Box> places) {
        return new Reproduction(
                hits,
                others.stream()
                        .filter(found -> places.stream().noneMatch(Box.around(found.blob.mask())::meets))
                        .toList(),
                missed);
    }

    /** Of all blobs, rising. */
    double[] areas() {
        return Stream.concat(hits.stream().map(Hit::found), others.stream())
                .mapToDouble(Found::area)
                .sorted()
                .toArray();
    }

    static Reproduction of(List<Found> blobs, List<PseudoLabel> animals) {
        Hit[] hits = new Hit[blobs.size()];
        List<Box> boxes =
                blobs.stream().map(found -> Box.around(found.blob.mask())).toList();
        int missed = 0;
        for (PseudoLabel animal : animals) {
            Mask seed = animal.seed().mask();
            Box around = Box.around(seed);
            int best = -1;
            double most = ON;
            for (int blob = 0; blob < hits.length; blob++) {
                double covered = boxes.get(blob).meets(around)
                        ? (double) seed.overlap(blobs.get(blob).blob.mask())
                                / animal.seed().area()
                        : 0;
                if (covered > most) {
                    most = covered;
                    best = blob;
                }
            }
            if (best < 0) {
                missed += animal.animals();
            } else {
                Hit before = hits[best] == null ? new Hit(blobs.get(best), List.of(), 1) : hits[best];
                hits[best] = new Hit(
                        before.found,
                        Stream.concat(before.seeds.stream(), Stream.of(animal)).toList(),
                        Math.min(most, before.covered));
            }
        }
        return new Reproduction(
                Arrays.stream(hits).filter(Objects::nonNull).toList(),
                IntStream.range(0, hits.length)
                        .filter(blob -> hits[blob] == null)
                        .mapToObj(blobs::get)
                        .toList(),
                missed);
    }
}
