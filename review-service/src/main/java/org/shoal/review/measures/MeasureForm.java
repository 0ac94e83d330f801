package org.shoal.review.measures;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;
import org.shoal.model.BadInputException;
import org.shoal.model.arena.Outline;
import org.shoal.model.region.Region.Point;
import org.shoal.review.setup.ArenaForm;
import org.shoal.review.setup.SetupForm;
import org.shoal.settings.Calibration;
import org.shoal.settings.MeasureSettings;
import org.shoal.settings.RegionList;
import org.shoal.settings.SettingsStack;
import org.shoal.settings.TomlText;
import org.shoal.settings.TrialSettings;
import org.shoal.settings.Zone;

@Schema(description = "The settings for measuring that the page edits. A field that is left out stays as it is.")
public record MeasureForm(
        @Nullable Scale calibration,
        @Nullable List<Place> zones,

        @Schema(description = "Its corners. None for the arenas' own outlines.") @Nullable
        List<List<Double>> wall,

        @Nullable Double binSeconds) {
    @Schema(description = "A known length.")
    public record Scale(
            @Schema(description = "Its two ends, or none.") List<List<Double>> line,

            @Schema(description = "Its pixels, if no line is given.")
            double pixels,

            @Schema(description = "In the unit; 0 for no calibration.")
            double distance,

            String unit,

            @Schema(description = "The calibration_points, each as x, y, X, Y. They hold if no line is given.")
            @Nullable
            List<List<Double>> points) {
        private static Scale of(Calibration given) {
            if (given.line().isEmpty()) {
                return new Scale(
                        List.of(),
                        given.pixelsPerUnit(),
                        1,
                        given.unit(),
                        given.points().stream()
                                .map(Calibration.ControlPoint::asList)
                                .toList());
            }
            Point from = given.line().get(0);
            Point to = given.line().get(1);
            double pixels = Math.hypot(to.x() - from.x(), to.y() - from.y());
            return new Scale(
                    List.of(List.of(from.x(), from.y()), List.of(to.x(), to.y())),
                    pixels,
                    BigDecimal.valueOf(pixels / given.pixelsPerUnit())
                            .round(new MathContext(12))
                            .doubleValue(),
                    given.unit(),
                    List.of());
        }

        private void putInto(Map<String, Object> keys) {
            Calibration.ALTERNATIVES.forEach(key -> keys.put(key, ""));
            keys.put(Calibration.UNIT, "");
            if (distance == 0) {
                if (line != null && !line.isEmpty()) {
                    throw new BadInputException(
                            "The calibration's line has no length yet. Enter its true length, or remove the calibration.");
                }
                return;
            }
            keys.put(Calibration.UNIT, Objects.requireNonNullElse(unit, ""));
            List<Point> ends = ArenaForm.points(Objects.requireNonNullElse(line, List.of()));
            if (ends.isEmpty() && points != null && !points.isEmpty()) {
                if (!SetupForm.isFull(points) || !points.stream().allMatch(SetupForm::isFull)) {
                    throw new BadInputException("Each calibration point needs its x, y, X and Y.");
                }
                keys.put(Calibration.POINTS, points);
            } else if (ends.isEmpty()) {
                keys.put(Calibration.SCALE, pixels / distance);
            } else if (ends.size() == 2) {
                keys.put(
                        Calibration.LINE,
                        new TreeMap<>(Map.of("from", line.get(0), "to", line.get(1), "distance", distance)));
            } else {
                throw new BadInputException("A calibration's line needs its two ends.");
            }
        }
    }

    @Schema(description = "A zone.")
    public record Place(
            String name,
            List<List<Double>> corners,

            @Schema(description = "With no corners: the share of each arena's width that its inner part has.")
            double inner,

            @Schema(description = "Whether the nose must be inside, and not the centre.")
            boolean byNose,

            @Schema(description = "Whether the camera cannot see into it.")
            boolean hidden,

            @Schema(description = "Whether it counts for alternation.")
            boolean arm) {
        private Zone zone() {
            return new Zone(
                    Objects.requireNonNullElse(name, ""),
                    ArenaForm.points(Objects.requireNonNullElse(corners, List.of())),
                    inner,
                    byNose ? Zone.BodyPart.NOSE : Zone.BodyPart.CENTRE,
                    hidden,
                    arm);
        }
    }

    public MeasureForm {
        if (zones != null && !SetupForm.isFull(zones)) {
            throw new BadInputException("Each zone needs its name and its corners.");
        }
    }

    static MeasureForm of(MeasureSettings settings) {
        return new MeasureForm(
                settings.calibration().map(Scale::of).orElse(new Scale(List.of(), 0, 0, "cm", List.of())),
                settings.zones().stream()
                        .map(zone -> new Place(
                                zone.name(),
                                Outline.asLists(zone.shape()),
                                zone.inner(),
                                zone.by() == Zone.BodyPart.NOSE,
                                zone.hidden(),
                                zone.arm()))
                        .toList(),
                Outline.asLists(settings.wall()),
                settings.trial().binSeconds());
    }

    /** Lays these settings over others. */
    SettingsStack over(SettingsStack stack) {
        Map<String, Object> keys = new LinkedHashMap<>();
        if (calibration != null) {
            calibration.putInto(keys);
        }
        if (zones != null) {
            keys.put(
                    MeasureSettings.ZONES,
                    zones.stream().map(Place::zone).map(Zone::asTable).toList());
        }
        if (wall != null) {
            keys.put(MeasureSettings.WALL, wall.isEmpty() ? "" : RegionList.polygon(ArenaForm.points(wall)));
        }
        if (binSeconds != null) {
            keys.put(TrialSettings.BIN, binSeconds);
        }
        return stack.text("The page's settings", TomlText.of(keys));
    }
}
