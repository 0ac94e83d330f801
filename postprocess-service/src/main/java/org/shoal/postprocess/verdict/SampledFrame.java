package org.shoal.postprocess.verdict;

import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.shoal.model.evidence.FrameEvidence;
import org.shoal.model.evidence.RegionProperties;
import org.shoal.model.region.Region.Point;

/**
 * One arena's evidence in a sampled frame, with the blob that each position lies on.
 *
 * @param blobOf for each identity an index among the blobs, or {@link #NONE}
 */
record SampledFrame(FrameEvidence evidence, int[] blobOf) {
    static final int NONE = -1;

    /** A position is on a blob within half of that blob's length from its centre, and this many body lengths more. */
    private static final double SLACK_BODY_LENGTHS = 0.25;

    static SampledFrame of(FrameEvidence evidence, Tracks tracks) {
        return new SampledFrame(
                evidence,
                IntStream.range(0, tracks.animals())
                        .map(animal -> tracks.has(evidence.frame(), animal)
                                ? blobAt(tracks.at(evidence.frame(), animal), evidence.blobs(), tracks.bodyLength())
                                : NONE)
                        .toArray());
    }

    /** The blobs that an identity has to itself, in the frames that are compared with another. */
    static List<RegionProperties> blobsOf(int animal, List<SampledFrame> sampled) {
        return sampled.stream()
                .filter(frame -> frame.evidence.isCompared())
                .flatMap(frame -> frame.alone(animal).stream())
                .toList();
    }

    int frame() {
        return evidence.frame();
    }

    Optional<RegionProperties> blob(int animal) {
        return blobOf[animal] == NONE
                ? Optional.empty()
                : Optional.of(evidence.blobs().get(blobOf[animal]));
    }

    /** An identity's blob, if it shares that with no other. */
    Optional<RegionProperties> alone(int animal) {
        return blob(animal).filter(own -> holders(blobOf[animal]) == 1);
    }

    private int holders(int blob) {
        int holders = 0;
        for (int held : blobOf) {
            holders += held == blob ? 1 : 0;
        }
        return holders;
    }

    /** The blobs that hold no position. */
    Stream<RegionProperties> strays() {
        return blobs(blob -> holders(blob) == 0);
    }

    /** Those that hold any. */
    Stream<RegionProperties> tracked() {
        return blobs(blob -> holders(blob) > 0);
    }

    private Stream<RegionProperties> blobs(IntPredicate test) {
        return IntStream.range(0, evidence.blobs().size()).filter(test).mapToObj(evidence.blobs()::get);
    }

    private static int blobAt(Point place, List<RegionProperties> blobs, double bodyLength) {
        int best = NONE;
        double least = 1;
        for (int blob = 0; blob < blobs.size(); blob++) {
            RegionProperties one = blobs.get(blob);
            double far = one.distance(place.x(), place.y()) / (one.length() / 2 + SLACK_BODY_LENGTHS * bodyLength);
            if (far <= least) {
                least = far;
                best = blob;
            }
        }
        return best;
    }
}
