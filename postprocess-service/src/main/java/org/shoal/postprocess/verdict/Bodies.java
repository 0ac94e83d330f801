package org.shoal.postprocess.verdict;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.shoal.model.blob.Body;
import org.shoal.model.math.Statistics;
import org.shoal.model.region.Region.Point;
import org.shoal.model.trajectory.Verdict;

/** Whether the tracks behave like animals, judged on all their frames: they go somewhere, and keep a body's size. */
final class Bodies {
    /** A track is still if neither end of its body gets this many body lengths from its usual place. */
    private static final double STILL_BODY_LENGTHS = 0.2;

    /** Within this many body lengths, only an even size tells a body that turns on the spot from a light that flickers. */
    private static final double CONFINED_BODY_LENGTHS = 1;

    private static final double UNEVEN_AREA_RATIO = 1.35;
    private static final double UNEVEN_FRAME_SHARE = 0.25;

    /** A blob that differs from its identity's usual area by more than this factor is no whole, single body. */
    private static final double MAX_AREA_RATIO = 2;

    /** Animals rear, dive and slip under cover, so this share of such blobs is normal. */
    private static final double MISSHAPEN_SHARE = 0.12;

    /** In a video shorter than this, some animals may simply pause throughout. */
    private static final double PAUSE_SECONDS = 5;

    private Bodies() {}

    /** The tracks that go nowhere. {@code slenderness} is the share of a body's length by which it is longer than wide. */
    static List<Integer> still(Tracks tracks, double slenderness) {
        return seen(tracks)
                .filter(animal -> {
                    double reach = reach(tracks, animal, slenderness);
                    return reach < STILL_BODY_LENGTHS
                            || (reach < CONFINED_BODY_LENGTHS
                                    && unlikeItself(tracks, animal, UNEVEN_AREA_RATIO) > UNEVEN_FRAME_SHARE);
                })
                .boxed()
                .toList();
    }

    /** {@code most} says whether most tracks of the whole video are still. */
    static Finding travel(Tracks tracks, List<Integer> still, boolean most) {
        if (still.isEmpty() || (!most && isBrief(tracks))) {
            return Finding.NONE;
        }
        int[] seen = tracks.seen(still.get(0));
        Point place = tracks.place(seen[seen.length / 2], still.get(0));
        return Finding.of(
                most ? Verdict.UNRELIABLE : Verdict.CHECK,
                (double) still.size() / placed(tracks),
                tracks.name(still)
                        + (still.size() == 1
                                ? " never leaves its spot, at "
                                : " never leave their spots, the first at ")
                        + Finding.place(place.x(), place.y()) + ". That may be an object or a patch of light.",
                "If it is an animal, mark it in Set-up or with animal_points. If not, leave it out with roi_list, and check the number of animals.");
    }

    static Finding size(Tracks tracks, Body body) {
        double factor = MAX_AREA_RATIO * Math.sqrt(body.largest() / body.smallest());
        double share = IntStream.range(0, tracks.all().animals())
                .mapToDouble(animal -> unlikeItself(tracks, animal, factor))
                .average()
                .orElse(0);
        return share < MISSHAPEN_SHARE
                ? Finding.NONE
                : Finding.of(
                        Verdict.CHECK,
                        share - MISSHAPEN_SHARE,
                        "In " + Finding.percent(share)
                                + " of the positions the blob is under half or over twice the animal's usual size, so its centre may not be the body's.",
                        Finding.SEE_BLOBS);
    }

    /** Whether the video is so short that an animal may simply pause throughout. */
    static boolean isBrief(Tracks tracks) {
        return tracks.frames().tracked().cardinality() < tracks.frames().rate().frames(PAUSE_SECONDS);
    }

    /** The number of tracks that are ever seen alone. */
    static long placed(Tracks tracks) {
        return seen(tracks).count();
    }

    private static IntStream seen(Tracks tracks) {
        return IntStream.range(0, tracks.all().animals()).filter(animal -> !Double.isNaN(tracks.usualAreas()[animal]));
    }

    private static double unlikeItself(Tracks tracks, int animal, double factor) {
        return Arrays.stream(tracks.seen(animal))
                .mapToDouble(frame -> Math.abs(Math.log(tracks.size(frame, animal))) > Math.log(factor) ? 1 : 0)
                .average()
                .orElse(0);
    }

    /** How far an end of the body gets from where it is in the middle of the video, in body lengths, but for the odd frame. */
    private static double reach(Tracks tracks, int animal, double slenderness) {
        int[] seen = tracks.seen(animal);
        int middle = seen[seen.length / 2];
        Point home = tracks.place(middle, animal);
        float[] heading = tracks.all().heading();
        return Statistics.percentile(
                Arrays.stream(seen)
                        .mapToDouble(frame -> {
                            Point place = tracks.place(frame, animal);
                            double turn = heading[tracks.all().at(frame, animal)]
                                    - heading[tracks.all().at(middle, animal)];
                            return Math.hypot(place.x() - home.x(), place.y() - home.y()) / tracks.bodyLength()
                                    + slenderness / 2 * Math.abs(Math.sin(turn));
                        })
                        .toArray(),
                98);
    }
}
