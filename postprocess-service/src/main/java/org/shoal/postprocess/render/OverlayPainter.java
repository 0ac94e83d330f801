package org.shoal.postprocess.render;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Path2D;
import java.awt.image.BufferedImage;
import java.awt.image.DataBufferInt;
import java.util.List;
import java.util.stream.IntStream;
import org.shoal.formats.Session;
import org.shoal.model.image.Picture;
import org.shoal.model.trajectory.Palette;
import org.shoal.model.trajectory.Tracklets;
import org.shoal.model.trajectory.Trajectories;

/** Draws over a frame: a dot for a seen animal or a ring for an inferred one, its trail and label, and the frame's number. */
final class OverlayPainter {
    private static final int MIN_TEXT_HEIGHT = 13;

    /** The lines of text that would fill a frame. */
    private static final int TEXT_LINES = 70;

    private final Trajectories all;
    private final Tracklets tracklets;
    private final RenderOptions options;
    private final double scale;
    private final double labelLift;
    private final double dotRadius;
    private final BufferedImage canvas;
    private final int[] pixels;
    private final Tags tags;
    private final List<BufferedImage> labels;

    /** {@code scale} is the canvas's pixels to one of the recording. */
    OverlayPainter(Session session, RenderOptions options, int width, int height, double scale) {
        int textHeight = Math.max(MIN_TEXT_HEIGHT, Math.max(width, height) / TEXT_LINES);
        this.all = session.trajectories();
        this.tracklets = session.tracking().tracklets();
        this.options = options;
        this.scale = scale;
        this.labelLift =
                Math.max(textHeight / 2.0, 0.3 * scale * session.tracking().bodyLength());
        this.dotRadius = textHeight / 6.0;
        this.canvas = new BufferedImage(width, height, BufferedImage.TYPE_INT_RGB);
        this.pixels = ((DataBufferInt) canvas.getRaster().getDataBuffer()).getData();
        this.tags = Tags.withFontIfAny(textHeight);
        this.labels = IntStream.range(0, all.animals())
                .mapToObj(animal -> tags.draw(session.settings().label(animal), animal + 1, colour(animal)))
                .toList();
    }

    /** The pixels as 0xRRGGBB, valid until the next call. */
    int[] paint(int frame, Picture image) {
        for (int y = 0; y < canvas.getHeight(); y++) {

            int to = y * canvas.getWidth();
            for (int x = 0; x < canvas.getWidth(); x++) {
                pixels[to + x] = image.rgb(x, y);
            }
        }
        Graphics2D pen = canvas.createGraphics();
        pen.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
        pen.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
        pen.setStroke(new BasicStroke((float) (0.7 * dotRadius), BasicStroke.CAP_ROUND, BasicStroke.JOIN_BEVEL));
        for (int animal = 0; animal < all.animals(); animal++) {
            mark(pen, frame, animal);
        }
        if (options.labels()) {
            label(pen, frame);
        }
        pen.dispose();
        return pixels;
    }

    private void mark(Graphics2D pen, int frame, int animal) {
        Path2D trail = new Path2D.Float();
        int first = Math.max(0, frame - options.trailFrames());
        for (int past = first; past <= frame; past++) {
            int at = all.at(past, animal);
            if (past > first && tracklets.join(all, at, at - 1)) {
                trail.lineTo(x(at), y(at));
            } else if (!Float.isNaN(all.x().get(at))) {
                trail.moveTo(x(at), y(at));
            }
        }
        pen.setColor(colour(animal));
        pen.draw(trail);
        int at = all.at(frame, animal);
        if (options.midlines()) {
            MidlinePainter.paint(pen, all, at, scale, dotRadius);
        }
        if (all.source().get(at) == Trajectories.SEEN) {
            pen.fill(circle(at, 1.3 * dotRadius));
        } else if (!Float.isNaN(all.x().get(at))) {
            pen.draw(circle(at, 2 * dotRadius));
        }
    }

    private void label(Graphics2D pen, int frame) {
        for (int animal = 0; animal < all.animals(); animal++) {
            int at = all.at(frame, animal);
            if (!Float.isNaN(all.x().get(at))) {
                BufferedImage label = labels.get(animal);
                int left = Math.min(canvas.getWidth() - label.getWidth(), (int) x(at) - label.getWidth() / 2);
                int top = (int) (y(at) - labelLift) - label.getHeight();
                pen.drawImage(label, Math.max(0, left), top < 0 ? (int) (y(at) + labelLift) : top, null);
            }
        }
        pen.drawImage(tags.draw(String.valueOf(frame), frame, Color.BLACK), 0, 0, null);
    }

    private Ellipse2D circle(int at, double radius) {
        return new Ellipse2D.Double(x(at) - radius, y(at) - radius, 2 * radius, 2 * radius);
    }

    /** Positions count from the centre of a pixel, and drawing from its corner. */
    private double x(int at) {
        return (all.x().get(at) + 0.5) * scale;
    }

    private double y(int at) {
        return (all.y().get(at) + 0.5) * scale;
    }

    private static Color colour(int animal) {
        return new Color(Palette.rgb(animal));
    }
}
