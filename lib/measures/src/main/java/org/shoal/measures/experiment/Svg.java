package org.shoal.measures.experiment;

import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.apache.commons.text.StringEscapeUtils;
import org.shoal.model.Figures;
import org.shoal.model.region.Region.Point;

/** A figure that is being drawn. All text is escaped, and it needs no style sheet, so drawing programs open it as it is. */
final class Svg {

    static final String INK = "#1d2127";

    /** About the width of a letter, in pixels. */
    static final double LETTER_WIDTH = 6.8;

    private final StringBuilder content = new StringBuilder();

    Svg(double width, double height, String title) {
        add(
                "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"%.0f\" height=\"%.0f\" viewBox=\"0 0 %.0f %.0f\" font-family=\"Arial, Helvetica, sans-serif\" font-size=\"12\" role=\"img\" aria-label=\"%s\">",
                width, height, width, height, escaped(title));
    }

    void line(double x1, double y1, double x2, double y2, String colour, double width) {
        add(
                "<line x1=\"%.1f\" y1=\"%.1f\" x2=\"%.1f\" y2=\"%.1f\" stroke=\"%s\" stroke-width=\"%.1f\"/>",
                x1, y1, x2, y2, colour, width);
    }

    /** {@code anchor} is start, middle or end. The text is turned clockwise about that point. */
    void text(double x, double y, String anchor, int degrees, String text) {
        add(
                "<text transform=\"translate(%.1f %.1f) rotate(%d)\" text-anchor=\"%s\" fill=\"%s\">%s</text>",
                x, y, degrees, anchor, INK, escaped(text));
    }

    /** {@code hint} shows when the pointer rests on it. */
    void dot(double x, double y, double radius, String colour, boolean hollow, String hint) {
        add(
                "<circle cx=\"%.1f\" cy=\"%.1f\" r=\"%.1f\" stroke=\"%s\" fill=\"%s\" fill-opacity=\"0.65\"><title>%s</title></circle>",
                x, y, radius, colour, hollow ? "#fff" : colour, escaped(hint));
    }

    void rectangle(double x, double y, double width, double height, String colour) {
        add(
                "<rect x=\"%.2f\" y=\"%.2f\" width=\"%.2f\" height=\"%.2f\" fill=\"%s\" shape-rendering=\"crispEdges\"/>",
                x, y, width, height, colour);
    }

    void polyline(List<Point> points, String colour, double width) {
        add(
                "<polyline points=\"%s\" fill=\"none\" stroke=\"%s\" stroke-width=\"%.1f\" stroke-linejoin=\"round\" stroke-linecap=\"round\"/>",
                points(points), colour, width);
    }

    void band(List<Point> outline, String colour) {
        add("<polygon points=\"%s\" fill=\"%s\" fill-opacity=\"0.18\"/>", points(outline), colour);
    }

    String finish() {
        return content + "</svg>";
    }

    private void add(String format, Object... values) {
        content.append(String.format(Locale.ROOT, format, values));
    }

    private static String points(List<Point> points) {
        return points.stream()
                .map(point -> Figures.fixed(point.x(), 1) + "," + Figures.fixed(point.y(), 1))
                .collect(Collectors.joining(" "));
    }

    private static String escaped(String text) {
        return StringEscapeUtils.escapeXml10(text);
    }
}
