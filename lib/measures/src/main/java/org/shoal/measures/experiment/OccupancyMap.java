package org.shoal.measures.experiment;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.shoal.measures.HeatScale;
import org.shoal.measures.MeasureOverview;
import org.shoal.measures.Profile;
import org.shoal.model.Figures;
import org.shoal.model.region.Region.Point;

/** Where a group spent its time: the mean over its animals, with each arena stretched onto the first one's outline. */
record OccupancyMap(String name, List<Profile> profiles) {

    private static final int SIDE = 220;
    private static final int MARGIN = 8;
    private static final int TOP = 24;
    private static final int SCALE_STEPS = 40;
    private static final int MAX_LABEL_LETTERS = 24;

    double[] shares() {
        List<Profile> seen = profiles.stream()
                .filter(profile -> Arrays.stream(profile.occupancy()).sum() > 0)
                .toList();
        return IntStream.range(0, Profile.GRID_CELLS * Profile.GRID_CELLS)
                .mapToDouble(cell -> seen.stream()
                        .mapToDouble(profile -> profile.occupancy()[cell])
                        .average()
                        .orElse(0))
                .toArray();
    }

    /** {@code most} is the share that gets the darkest colour. */
    String svg(double most) {
        Profile first = profiles.get(0);
        double width = SIDE * Math.min(1, first.aspect());
        double height = SIDE / Math.max(1, first.aspect());
        Svg svg = new Svg(SIDE + 2 * MARGIN, TOP + height + 42, "occupancy of " + name);
        svg.text(
                MARGIN,
                14,
                "start",
                0,
                StringUtils.abbreviateMiddle(name, "…", MAX_LABEL_LETTERS) + " (n = " + profiles.size() + ")");
        double[] shares = shares();
        int cells = Profile.GRID_CELLS;
        for (int cell = 0; cell < shares.length; cell++) {
            if (shares[cell] > 0) {
                int row = cell / cells;
                svg.rectangle(
                        MARGIN + width * (cell % cells) / cells,
                        TOP + height * row / cells,
                        width / cells,
                        height / cells,
                        colour(shares[cell] / most));
            }
        }
        List<Point> box = List.of(new Point(0, 0), new Point(1, 0), new Point(1, 1), new Point(0, 1));
        for (MeasureOverview.Ring ring :
                first.rings().stream().anyMatch(own -> own.zone().isEmpty())
                        ? first.rings()
                        : Stream.concat(Stream.of(new MeasureOverview.Ring("", box)), first.rings().stream())
                                .toList()) {
            svg.polyline(
                    Stream.concat(
                                    ring.corners().stream(),
                                    ring.corners().stream().limit(1))
                            .map(corner -> new Point(
                                    MARGIN + width * Math.max(0, Math.min(1, corner.x())),
                                    TOP + height * Math.max(0, Math.min(1, corner.y()))))
                            .toList(),
                    ring.zone().isEmpty() ? Svg.INK : "#2265d4",
                    1.2);
        }
        for (int step = 0; step < SCALE_STEPS; step++) {
            svg.rectangle(
                    MARGIN + (double) SIDE * step / SCALE_STEPS,
                    TOP + height + 10,
                    (double) SIDE / SCALE_STEPS,
                    8,
                    colour((step + 0.5) / SCALE_STEPS));
        }
        svg.text(MARGIN, TOP + height + 33, "start", 0, "0");
        svg.text(MARGIN + SIDE, TOP + height + 33, "end", 0, Figures.fixed(100 * most, 1) + " % of the time");
        return svg.finish();
    }

    private static String colour(double share) {
        return String.format(Locale.ROOT, "#%06x", HeatScale.rgb(share));
    }
}
