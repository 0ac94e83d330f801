package org.shoal.formats;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.shoal.measures.FloorMap;
import org.shoal.measures.Measures;
import org.shoal.model.posture.Line;
import org.shoal.model.region.Region.Point;
import org.shoal.model.table.CsvWriter;
import org.shoal.model.trajectory.Doubt;
import org.shoal.model.trajectory.TrackedArena;
import org.shoal.model.trajectory.Tracklets;
import org.shoal.model.trajectory.Trajectories;
import org.shoal.settings.Calibration;

/** The CSV files that stand alone. */
final class Tables {
    private static final List<byte[]> SOURCES = List.of(
            CsvWriter.cell("missing"), CsvWriter.cell("seen"), CsvWriter.cell("inferred"), CsvWriter.cell("placed"));

    /** Below the 0.6 at which DeepLabCut's users usually cut off. */
    private static final double INFERRED_LIKELIHOOD = 0.5;

    private final Session session;
    private final Trajectories all;
    private final Passes passes;
    private final List<byte[]> labels;

    private interface BodyPart {
        void write(CsvWriter csv, int at, int part) throws IOException;
    }

    Tables(Session session, Passes passes) {
        this.passes = passes;
        this.session = session;
        this.all = session.trajectories();
        this.labels = session.labels().stream().map(CsvWriter::cell).toList();
    }

    /** idtracker.ai's tidy table, which counts individuals from 0. */
    void tidy(Path file) throws IOException {
        try (CsvWriter csv = new CsvWriter(file)) {
            csv.plain("frame,time,individual,x,y,probability").endRow();
            passes.forEachFrame(frame -> {
                for (int animal = 0; animal < all.animals(); animal++) {
                    int at = all.at(frame, animal);
                    csv.integer(frame).fixed(session.time(frame), 3).integer(animal);
                    csv.fixed(all.x().get(at), 3).fixed(all.y().get(at), 3);
                    csv.scientific(all.probability().get(at)).endRow();
                }
            });
        }
    }

    /** MOTChallenge's boxes, which count frames and pixels from 1. Each is a square of a body length around its position. */
    void motChallenge(Path file) throws IOException {
        double side = Math.max(1, session.tracking().bodyLength());
        Tracklets tracklets = session.tracking().tracklets();
        try (CsvWriter csv = new CsvWriter(file)) {
            passes.forEachFrame(frame -> {
                for (int animal = 0; animal < all.animals(); animal++) {
                    int at = all.at(frame, animal);
                    int id = tracklets.areUsed() ? tracklets.of(all.fragment().get(at)) : animal + 1;
                    if (!Float.isNaN(all.x().get(at)) && id != Tracklets.NONE) {
                        float probability = all.probability().get(at);
                        csv.integer(frame + 1)
                                .integer(id)
                                .fixed(all.x().get(at) + 1 - side / 2, 3)
                                .fixed(all.y().get(at) + 1 - side / 2, 3);
                        csv.fixed(side, 3)
                                .fixed(side, 3)
                                .fixed(Float.isNaN(probability) ? 1 : probability, 4)
                                .plain("-1,-1,-1")
                                .endRow();
                    }
                }
            });
        }
    }

    /** All that is known of each animal in each frame. */
    void details(Path file, Measures measures) throws IOException {
        Optional<FloorMap> scale = session.calibration().map(given -> measures.floor());
        List<byte[]> arenas = TrackedArena.names(session.tracking().arenas()).stream()
                .map(CsvWriter::cell)
                .toList();
        String unit = session.calibration().orElse(Calibration.PIXELS).unit();
        try (CsvWriter csv = new CsvWriter(file)) {
            csv.plain("frame,time,identity,label,x,y,heading,area,source,probability,fragment");
            if (scale.isPresent()) {
                csv.plain("x_" + unit).plain("y_" + unit).plain("area_" + unit + "2");
            }
            csv.plain("arena,tracklet,nose_x,nose_y,tail_x,tail_y,length,bend");
            if (scale.isPresent()) {
                csv.plain("length_" + unit);
            }
            csv.plain("speed,moving").endRow();
            passes.forEachFrame(frame -> {
                for (int animal = 0; animal < all.animals(); animal++) {
                    int at = all.at(frame, animal);
                    csv.integer(frame).fixed(session.time(frame), 3);
                    csv.integer(animal + 1).put(labels.get(animal));
                    csv.fixed(all.x().get(at), 3).fixed(all.y().get(at), 3);
                    csv.fixed(all.heading().get(at), 3).fixed(all.area().get(at), 1);
                    csv.put(SOURCES.get(all.source().get(at)))
                            .fixed(all.probability().get(at), 4)
                            .integer(all.fragment().get(at));
                    if (scale.isPresent()) {
                        Point pixel = new Point(all.x().get(at), all.y().get(at));
                        Point place = scale.get().onFloor(pixel);
                        csv.fixed(place.x(), 6).fixed(place.y(), 6);
                        csv.fixed(all.area().get(at) * scale.get().areaOfPixel(pixel), 6);
                    }
                    csv.put(arenas.get(animal));
                    int tracklet =
                            session.tracking().tracklets().of(all.fragment().get(at));
                    posture(tracklet == Tracklets.NONE ? csv.plain("") : csv.integer(tracklet), at, scale);
                    csv.fixed(measures.speed(at), scale.isPresent() ? 6 : 3)
                            .fixed(measures.moving(at), 0)
                            .endRow();
                }
            });
        }
    }

    private void posture(CsvWriter csv, int at, Optional<FloorMap> scale) throws IOException {
        csv.fixed(all.nose(at, 0), 2)
                .fixed(all.nose(at, 1), 2)
                .fixed(all.tail(at, 0), 2)
                .fixed(all.tail(at, 1), 2);
        Line line = all.midlines().has(at) ? all.midlines().line(at) : null;
        double length = line == null ? Double.NaN : line.length();
        csv.fixed(length, 2).fixed(line == null || Float.isNaN(all.heading().get(at)) ? Double.NaN : line.bend(), 3);
        if (scale.isPresent()) {
            csv.fixed(
                    line == null
                            ? Double.NaN
                            : scale.get()
                                    .length(
                                            line,
                                            new Point(all.x().get(at), all.y().get(at))),
                    6);
        }
    }

    /** DeepLabCut's table for several animals, with the centroid as the only body part. */
    void deepLabCut(Path file) throws IOException {
        deepLabCut(
                file,
                List.of("centroid"),
                (csv, at, part) -> csv.fixed(all.x().get(at), 3)
                        .fixed(all.y().get(at), 3)
                        .fixed(all.probability().get(at), 4));
    }

    /** The same with the points of the midline. Those whose front is not known are left out. */
    void deepLabCutPoses(Path file) throws IOException {
        int last = all.midlines().points() - 1;
        deepLabCut(
                file,
                IntStream.rangeClosed(0, last)
                        .mapToObj(point -> point == 0 ? "nose" : point == last ? "tail" : "midline_" + point)
                        .toList(),
                (csv, at, part) -> {
                    float known = Float.isNaN(all.nose(at, 0)) ? Float.NaN : 1;
                    csv.fixed(known * all.midline(at, part, 0), 2)
                            .fixed(known * all.midline(at, part, 1), 2)
                            .fixed(
                                    known
                                            * all.probability().get(at)
                                            * (all.source().get(at) == Trajectories.SEEN ? 1 : INFERRED_LIKELIHOOD),
                                    4);
                });
    }

    private void deepLabCut(Path file, List<String> parts, BodyPart cells) throws IOException {
        int animals = all.animals();
        try (CsvWriter csv = new CsvWriter(file)) {
            csv.plain("scorer" + ",shoal".repeat(3 * parts.size() * animals)).endRow();
            csv.plain("individuals");
            for (int column = 0; column < 3 * parts.size() * animals; column++) {
                csv.put(labels.get(column / (3 * parts.size())));
            }
            csv.endRow();
            csv.plain("bodyparts"
                            + parts.stream()
                                    .map(part -> ("," + part).repeat(3))
                                    .collect(Collectors.joining())
                                    .repeat(animals))
                    .endRow();
            csv.plain("coords" + ",x,y,likelihood".repeat(parts.size() * animals))
                    .endRow();
            passes.forEachFrame(frame -> {
                csv.integer(frame);
                for (int animal = 0; animal < animals; animal++) {
                    int at = all.at(frame, animal);
                    for (int part = 0; part < parts.size(); part++) {
                        cells.write(csv, at, part);
                    }
                }
                csv.endRow();
            });
        }
    }

    void doubts(Path file) throws IOException {
        try (CsvWriter csv = new CsvWriter(file)) {
            csv.plain("frame,identities,reason,last_frame,time,positions_at_risk,doubt,outcome")
                    .endRow();
            for (int index = 0; index < session.tracking().doubts().size(); index++) {
                Doubt doubt = session.tracking().doubts().get(index);
                String identities = doubt.identities().stream()
                        .map(animal -> String.valueOf(animal + 1))
                        .collect(Collectors.joining(" "));
                csv.integer(doubt.frame()).plain(identities).put(CsvWriter.cell(doubt.reason()));
                csv.integer(doubt.endFrame() - 1).fixed(session.time(doubt.frame()), 3);
                csv.fixed(doubt.cost(), 1)
                        .integer(index + 1)
                        .plain(session.signOff().ofDoubt(index).word())
                        .endRow();
            }
        }
    }
}
