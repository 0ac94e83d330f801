package org.shoal.postprocess.report;

import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.shoal.core.Figures;

/**
 * One training curve, ready to draw.
 *
 * @param points for an SVG polyline in a square of side 100
 */
record Curve(String title, String points, String top, String bottom, String last, int batches) {
    static List<Curve> of(List<TrainingStep> steps) {
        return steps.isEmpty()
                ? List.of()
                : List.of(
                        of("Loss", steps, TrainingStep::loss),
                        of("Share of images with a confident identity", steps, TrainingStep::confident),
                        of("Separation of the identities (silhouette)", steps, TrainingStep::separation));
    }

    private static Curve of(String title, List<TrainingStep> steps, ToDoubleFunction<TrainingStep> value) {
        List<TrainingStep> finite = steps.stream()
                .filter(step -> Double.isFinite(value.applyAsDouble(step)))
                .toList();
        double top = Math.ceil(finite.stream().mapToDouble(value).reduce(1, Math::max));
        double bottom = Math.floor(finite.stream().mapToDouble(value).reduce(0, Math::min));
        TrainingStep last = steps.get(steps.size() - 1);
        String points = finite.stream()
                .map(step -> Figures.fixed(100.0 * step.batch() / Math.max(1, last.batch()), 1) + ","
                        + Figures.fixed(100 * (top - value.applyAsDouble(step)) / (top - bottom), 1))
                .collect(Collectors.joining(" "));
        return new Curve(
                title,
                finite.size() == 1 ? points + " " + points : points,
                Figures.fixed(top, 0),
                Figures.fixed(bottom, 0),
                Figures.fixed(value.applyAsDouble(last), 3),
                last.batch());
    }
}
