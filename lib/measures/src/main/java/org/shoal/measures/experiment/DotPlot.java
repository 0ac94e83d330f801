package org.shoal.measures.experiment;

import java.util.Comparator;
import java.util.List;
import org.apache.commons.lang3.StringUtils;

/** One measure by group: every animal as a dot, and the group's mean as a bar. */
final class DotPlot {

    private static final int LEFT = 66;
    private static final int TOP = 12;
    private static final int BOTTOM = 212;
    private static final int MIN_WIDTH = 200;
    private static final int MIN_GROUP_WIDTH = 46;
    private static final int MAX_LABEL_LETTERS = 28;

    /** Steps of this share spread any number of dots evenly across their column. */
    private static final double GOLDEN_SHARE = 0.618034;

    private DotPlot() {}

    static String of(List<Group> groups, String column, String title) {
        double each = Math.max(MIN_GROUP_WIDTH, (double) MIN_WIDTH / groups.size());
        double longest = Svg.LETTER_WIDTH
                * groups.stream().mapToInt(group -> label(group).length()).max().orElse(0);
        boolean slanted = longest > each - 6;
        Svg svg = new Svg(LEFT + each * groups.size() + 10, BOTTOM + 40 + (slanted ? 0.9 * longest : 0), title);
        Axis axis = Axis.of(
                groups.stream().flatMap(group -> group.animals().stream()).mapToDouble(animal -> animal.value(column)),
                BOTTOM,
                TOP);
        axis.drawLeft(svg, LEFT, title);
        svg.line(LEFT, BOTTOM, LEFT + each * groups.size(), BOTTOM, Svg.INK, 1);
        for (int at = 0; at < groups.size(); at++) {
            Group known = groups.get(at).only(animal -> Double.isFinite(animal.value(column)));
            double x = LEFT + each * (at + 0.5);
            draw(svg, known, column, axis, x, Math.min(each / 3, 26));
            svg.text(x, BOTTOM + 16, "middle", 0, "n = " + known.animals().size());
            svg.text(x, BOTTOM + 32, slanted ? "end" : "middle", slanted ? -60 : 0, label(known));
        }
        return svg.finish();
    }

    private static void draw(Svg svg, Group group, String column, Axis axis, double x, double reach) {
        List<Group.Animal> animals = group.animals().stream()
                .sorted(Comparator.comparingDouble(animal -> animal.value(column)))
                .toList();
        for (int rank = 0; rank < animals.size(); rank++) {
            Group.Animal animal = animals.get(rank);
            double offset = 2 * ((0.5 + rank * GOLDEN_SHARE) % 1) - 1;
            svg.dot(
                    x + 0.8 * reach * offset,
                    axis.at(animal.value(column)),
                    animals.size() > 40 ? 2.2 : 3.5,
                    group.colour(),
                    animal.trial().isUnchecked(animal.row()),
                    animal.describe() + ": " + Axis.label(animal.value(column)));
        }
        animals.stream()
                .mapToDouble(animal -> animal.value(column))
                .average()
                .ifPresent(mean -> svg.line(x - reach, axis.at(mean), x + reach, axis.at(mean), Svg.INK, 2));
    }

    private static String label(Group group) {
        return StringUtils.abbreviateMiddle(group.name(), "…", MAX_LABEL_LETTERS);
    }
}
