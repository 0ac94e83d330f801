package org.shoal.measures;

import java.util.Arrays;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.shoal.model.FrameRange;
import org.shoal.model.column.FloatColumn;

/** How the animals of one arena keep together in some frames. Lengths are in rectified pixels, and members count from 0. */
final class SocialMeasures {
    private final FloorPaths paths;
    private final int[] animals;
    private final double contact;
    private final TimeMean[] nearest;
    private final TimeMean[] apart;
    private final TimeMean[] touching;
    private final TimeMean groupNearest;
    private final TimeMean groupApart;
    private final TimeMean polarisation;

    /** {@code directions} are indexed as the positions are; {@code contact} is in pixels. */
    SocialMeasures(FloorPaths paths, int[] animals, FloatColumn directions, double contact, FrameRange frames) {
        this.paths = paths;
        this.animals = animals;
        this.contact = contact;
        double seconds = paths.clock().duration(frames);
        Supplier<TimeMean[]> each = () -> Stream.generate(() -> new TimeMean(seconds))
                .limit(animals.length)
                .toArray(TimeMean[]::new);
        nearest = each.get();
        apart = each.get();
        touching = each.get();
        groupNearest = new TimeMean(seconds);
        groupApart = new TimeMean(seconds);
        polarisation = new TimeMean(seconds);
        for (int frame = frames.start(); frame < frames.end() && animals.length > 1; frame++) {
            if (paths.clock().duration(frame) > 0) {
                addDistances(frame);
                addDirections(frame, directions);
            }
        }
    }

    double nearest(int member) {
        return nearest[member].mean();
    }

    double apart(int member) {
        return apart[member].mean();
    }

    double contactSeconds(int member) {
        return Double.isNaN(contact) ? Double.NaN : touching[member].total();
    }

    double secondsTracked() {
        return groupApart.seconds();
    }

    double nearest() {
        return groupNearest.mean();
    }

    double apart() {
        return groupApart.mean();
    }

    double polarisation() {
        return polarisation.mean();
    }

    /** With most of the group missing, the nearest of the rest says little. */
    private boolean isQuorum(int present) {
        return present > 1 && 2 * present >= animals.length;
    }

    private void addDistances(int frame) {
        int[] members = new int[animals.length];
        double[] x = new double[animals.length];
        double[] y = new double[animals.length];
        int present = 0;
        for (int member = 0; member < animals.length; member++) {
            members[present] = member;
            x[present] = paths.x(frame, animals[member]);
            y[present] = paths.y(frame, animals[member]);
            present += paths.has(frame, animals[member]) ? 1 : 0;
        }
        if (!isQuorum(present)) {
            return;
        }
        double[] least = new double[present];
        double[] sums = new double[present];
        Arrays.fill(least, Double.POSITIVE_INFINITY);
        double duration = paths.clock().duration(frame);
        double allLeast = 0;
        double allSums = 0;
        for (int one = 0; one < present; one++) {
            for (int other = one + 1; other < present; other++) {
                double distance = Math.sqrt(
                        (x[one] - x[other]) * (x[one] - x[other]) + (y[one] - y[other]) * (y[one] - y[other]));
                sums[one] += distance;
                sums[other] += distance;
                least[one] = distance < least[one] ? distance : least[one];
                least[other] = distance < least[other] ? distance : least[other];
            }
            nearest[members[one]].add(least[one], duration);
            apart[members[one]].add(sums[one] / (present - 1), duration);
            touching[members[one]].add(least[one] <= contact ? 1 : 0, duration);
            allLeast += least[one];
            allSums += sums[one];
        }
        groupNearest.add(allLeast / present, duration);
        groupApart.add(allSums / present / (present - 1), duration);
    }

    private void addDirections(int frame, FloatColumn directions) {
        double across = 0;
        double down = 0;
        int travelling = 0;
        for (int animal : animals) {
            float direction = directions.get(paths.trial().at(frame, animal));
            if (!Float.isNaN(direction)) {
                across += Math.cos(direction);
                down += Math.sin(direction);
                travelling++;
            }
        }
        if (isQuorum(travelling)) {
            polarisation.add(
                    Math.hypot(across, down) / travelling, paths.clock().duration(frame));
        }
    }
}
