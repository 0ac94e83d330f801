package org.shoal.measures;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.shoal.measures.SyntheticTrial.EVEN;
import static org.shoal.measures.SyntheticTrial.measure;
import static org.shoal.measures.SyntheticTrial.notes;
import static org.shoal.measures.SyntheticTrial.of;
import static org.shoal.measures.SyntheticTrial.settings;
import static org.shoal.measures.SyntheticTrial.trial;

import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.shoal.measures.SyntheticTrial.Way;
import org.shoal.model.BadInputException;
import org.shoal.model.region.Region.Point;
import org.shoal.model.trajectory.Acquisition;

/** An animal goes once round a circle of 30 cm on the floor, and the camera shows that in several ways. */
class FloorMapTest {
    private static final Way CIRCLE =
            time -> new Point(30 * Math.cos(time * Math.PI / 5), 30 * Math.sin(time * Math.PI / 5));

    /** A tilted camera, with barrel distortion of this strength. */
    private static UnaryOperator<Point> camera(double tilt, double barrel) {
        return floor -> {
            double depth = 1 - floor.y() * Math.sin(tilt) / 150;
            double x = 8 * floor.x() / depth;
            double y = 8 * floor.y() * Math.cos(tilt) / depth;
            double shrink = 2 / (1 + Math.sqrt(1 + 4 * barrel * (x * x + y * y) / 500_000));
            return new Point(499.5 + shrink * x, 499.5 + shrink * y);
        };
    }

    private static String points(UnaryOperator<Point> camera, int side) {
        return IntStream.range(0, side * side)
                .mapToObj(at -> new Point(-40 + 80.0 * (at % side) / (side - 1), -40 + 80.0 * (at / side) / (side - 1)))
                .map(floor -> List.of(
                                camera.apply(floor).x(), camera.apply(floor).y(), floor.x(), floor.y())
                        .toString())
                .collect(Collectors.joining(", ", "calibration_points = [", "]\n"));
    }

    @Property(tries = 20, seed = "1")
    void fourPointsUndoAnyTilt(@ForAll @IntRange(min = -50, max = 50) int degrees) {
        UnaryOperator<Point> camera = camera(Math.toRadians(degrees), 0);
        String half = Stream.of(new Point(-40, 0), new Point(40, 0), new Point(40, 40), new Point(-40, 40))
                .map(camera)
                .map(pixel -> List.of(pixel.x(), pixel.y()).toString())
                .collect(Collectors.joining(", ", "zones = [{name = 'near', shape = 'Polygon [", "]'}]"));

        Measures measures = measure(points(camera, 2) + half, time -> camera.apply(CIRCLE.apply(time)));

        assertThat(of(measures, "distance")).isCloseTo(60 * Math.PI, withinPercentage(0.3));
        assertThat(of(measures, "top_speed")).isCloseTo(6 * Math.PI, withinPercentage(1));
        assertThat(of(measures, "net_turning_degrees")).isCloseTo(360, withinPercentage(3));
        assertThat(of(measures, "time_in_zone_near")).isCloseTo(5, within(0.1));
        assertThat(notes(measures)).isEmpty();
    }

    @Test
    void ninePointsUndoTheLensTooWhereFourDoNot() {
        UnaryOperator<Point> camera = camera(0.3, 0.35);
        Way seen = time -> camera.apply(CIRCLE.apply(time));

        assertThat(of(measure(points(camera, 3), seen), "distance")).isCloseTo(60 * Math.PI, withinPercentage(0.3));
        assertThat(of(measure(points(camera, 2), seen), "distance")).isGreaterThan(1.05 * 60 * Math.PI);
    }

    @Test
    void pixelsThatAreNotSquareAreMadeSo() {
        Way seen = time -> new Point(
                300 + 6 * CIRCLE.apply(time).x(), 300 + 8 * CIRCLE.apply(time).y());
        TrialPaths trial = trial(EVEN, new Acquisition(4 / 3.0, false, new BitSet()), List.of(seen));

        assertThat(Stream.of("[60, 0]", "[0, 80]"))
                .allSatisfy(end -> assertThat(of(
                                new Measures(
                                        trial,
                                        settings("length_calibration = {from = [0, 0], to = " + end
                                                + ", distance = 10}")),
                                "distance"))
                        .isCloseTo(60 * Math.PI, withinPercentage(0.3)));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "calibration_points = [[0,0,0,0], [900,0,9,0], [900,900,9,9], [0,900,0,9], [450,450,2,7]]|calibration_misfit",
                "length_calibration = {from = [0, 0], to = [1900, 0], distance = 9}|calibration_outside_picture",
                "zones = [{name = 'a', shape = 'Polygon [[0, 0], [1900, 0], [0, 90]]'}]|zone_outside_picture",
                "trial_seconds = 11|cut_short"
            })
    void whatLimitsARowIsNoted(String toml, String note) {
        Measures measures = measure(toml, time -> new Point(50 * time, 20));

        assertThat(notes(measures)).containsExactly(note);
        assertThat(measures.remarks())
                .contains(Note.valueOf(note.toUpperCase(Locale.ROOT)).remark());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "[[0,0,0,0], [1,1,1,1], [2,2,2,2], [0,9,0,9]]",
                "[[0,0,0,0], [9,0,9,0], [9,9,0,9], [0,9,9,9]]",
                "[[0,0,0,0]]"
            })
    void pointsThatFitNoViewAreRefused(String points) {
        assertThatThrownBy(() -> settings("calibration_points = " + points))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("calibration_points");
    }
}
