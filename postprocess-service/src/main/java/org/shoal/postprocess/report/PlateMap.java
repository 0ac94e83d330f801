package org.shoal.postprocess.report;

import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.shoal.formats.Session;
import org.shoal.model.Figures;
import org.shoal.model.math.Statistics;
import org.shoal.model.region.Box;
import org.shoal.model.region.Region.Point;
import org.shoal.model.trajectory.TrackedArena;
import org.shoal.model.trajectory.Verdict;

/** The arenas as the report draws them, in the frame's own pixels. */
record PlateMap(int width, int height, String textSize, List<Well> wells, List<Well> doubted) {
    record Well(String name, String points, String x, String y, String verdict, String animals, String reasons) {}

    /** Empty for one arena. */
    static Optional<PlateMap> of(Session session) {
        List<TrackedArena> arenas = session.tracking().arenas();
        if (arenas.size() < 2) {
            return Optional.empty();
        }
        List<Well> wells = arenas.stream().map(arena -> well(arena, session)).toList();
        double side = Statistics.median(arenas.stream()
                .map(tracked -> tracked.arena().box())
                .mapToDouble(box -> Math.min(box.width() / 3.0, box.height() / 2.0))
                .toArray());
        int width = session.recording().width();
        return Optional.of(new PlateMap(
                width,
                session.recording().height(),
                Figures.fixed(Math.min(side, width / 25.0), 1),
                wells,
                wells.stream()
                        .filter(well -> !well.verdict.equals(Verdict.RELIABLE.word()))
                        .toList()));
    }

    /** For an SVG polygon. */
    static String points(List<Point> outline) {
        return outline.stream()
                .map(corner -> Math.round(corner.x()) + "," + Math.round(corner.y()))
                .distinct()
                .collect(Collectors.joining(" "));
    }

    private static Well well(TrackedArena tracked, Session session) {
        Box box = tracked.arena().box();
        return new Well(
                tracked.arena().name(),
                points(tracked.arena().outline()),
                String.valueOf((box.left() + box.right()) / 2),
                String.valueOf((box.top() + box.bottom()) / 2),
                tracked.verdict(),
                tracked.identities().mapToObj(session.settings()::label).collect(Collectors.joining(", ")),
                String.join(" ", tracked.appraisal().reasons()));
    }
}
