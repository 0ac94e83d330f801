package org.shoal.formats;

import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.shoal.model.trajectory.Trajectories;

/** idtracker.ai's {@code trajectories.h5}, with a few more datasets. */
final class Hdf5File {
    private Hdf5File() {}

    static void write(Path file, Session session, Areas areas, Map<String, @Nullable Object> attributes, Passes passes)
            throws IOException {
        Trajectories all = session.trajectories();
        try (Hdf5Writer hdf = new Hdf5Writer(file)) {
            hdf.dataset("trajectories", Block.of(all, passes, all.x(), all.y()), all.frames(), all.animals(), 2);
            hdf.dataset("id_probabilities", Block.of(all, passes, all.probability()), all.frames(), all.animals(), 1);
            hdf.dataset("headings", Block.of(all, passes, all.heading()), all.frames(), all.animals());
            hdf.dataset("blob_areas", Block.of(all, passes, all.area()), all.frames(), all.animals());
            hdf.sources("sources", Block.of(all, passes, all.x()));
            if (all.midlines().points() > 0) {
                hdf.dataset(
                        "midlines",
                        Block.ofMidlines(all, passes),
                        all.frames(),
                        all.animals(),
                        all.midlines().points(),
                        2);
            }
            hdf.group("areas", all.animals() == 0 ? Map.of() : areas.byName());

            Map<String, double[][]> points = new LinkedHashMap<>();
            session.settings().setupPoints().forEach((name, list) -> points.put(name, list.toArray(double[][]::new)));
            hdf.group("setup_points", points);

            Map<String, long[]> groups = new LinkedHashMap<>();
            session.groups()
                    .forEach((name, members) -> groups.put(
                            name, members.stream().mapToLong(Integer::longValue).toArray()));
            hdf.group("identities_groups", groups);

            attributes.forEach((name, value) -> {
                if (value instanceof Number || value instanceof String) {
                    hdf.attribute(name, value);
                } else if (value instanceof List<?> texts && !texts.isEmpty()) {
                    hdf.attribute(name, texts.stream().map(String::valueOf).toArray(String[]::new));
                }
            });
            if (session.pixelsPerUnit().isEmpty()) {
                hdf.attribute("length_unit", -1L);
            }
        }
    }
}
