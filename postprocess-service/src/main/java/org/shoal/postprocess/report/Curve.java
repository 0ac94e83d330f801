package org.shoal.postprocess.report;

import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import org.shoal.model.Figures;

/**
 * One training curve, ready to draw.
 *
 * @param points for an SVG polyline in a square of side 100
 */
record Curve(String title, String points, String top, String bottom, String last, String extent) {
    static List<Curve> of(List<TrainingStep> steps) {
        return steps.isEmpty()
                ? List.of()
                : List.of(
                        of("Loss", steps, TrainingStep::batch, "batches", TrainingStep::loss),
                        of(
                                "Share of images with a confident identity",
                                steps,
                                TrainingStep::batch,
                                "batches",
                                TrainingStep::confident),
                        of(
                                "Separation of the identities (silhouette)",
                                steps,
                                TrainingStep::batch,
                                "batches",
                                TrainingStep::separation));
    }

    /** {@code place} is a step's place on the horizontal axis, which counts in {@code unit}. */
    static <T> Curve of(String title, List<T> steps, ToIntFunction<T> place, String unit, ToDoubleFunction<T> value) {
        List<T> finite = steps.stream()
                .filter(step -> Double.isFinite(value.applyAsDouble(step)))
                .toList();
        double top = Math.ceil(finite.stream().mapToDouble(value).reduce(1, Math::max));
        double bottom = Math.floor(finite.stream().mapToDouble(value).reduce(0, Math::min));
        T last = steps.get(steps.size() - 1);
        String points = finite.stream()
                .map(step -> Figures.fixed(100.0 * place.applyAsInt(step) / Math.max(1, place.applyAsInt(last)), 1)
                        + "," + Figures.fixed(100 * (top - value.applyAsDouble(step)) / (top - bottom), 1))
                .collect(Collectors.joining(" "));
        return new Curve(
                title,
                finite.size() == 1 ? points + " " + points : points,
                Figures.fixed(top, 0),
                Figures.fixed(bottom, 0),
                Figures.fixed(value.applyAsDouble(last), 3),
                place.applyAsInt(last) + " " + unit);
    }
}
