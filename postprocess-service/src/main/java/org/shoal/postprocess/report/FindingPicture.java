package org.shoal.postprocess.report;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.geom.Ellipse2D;
import java.awt.image.BufferedImage;
import java.awt.image.DataBufferInt;
import java.util.Arrays;
import java.util.Base64;
import org.shoal.model.image.Picture;
import org.shoal.model.trajectory.Finding;
import org.shoal.model.trajectory.Palette;
import org.shoal.model.trajectory.Tracking;
import org.shoal.model.trajectory.Trajectories;

/** The part of a frame around a finding's place, with a ring on that place and a dot on each tracked position. */
public final class FindingPicture {
    private static final int SIDE_PIXELS = 360;

    /** The picture shows this many body lengths, so that the animal is large and its surroundings are seen. */
    private static final double SHOWN_BODY_LENGTHS = 8;

    /** It shows at least this share of the frame's shorter side, since the body's length is wrong if the tracks are. */
    private static final double MIN_SHOWN_SHARE = 0.25;

    private static final double MIN_RING_RADIUS_PIXELS = 14;
    private static final double DOT_RADIUS_PIXELS = 4;

    private FindingPicture() {}

    /** {@code frame} is the place's own, at full size. */
    public static byte[] jpeg(Picture frame, Finding.Place place, Tracking tracking) {
        int shorter = Math.min(frame.width(), frame.height());
        double side =
                Math.min(shorter, Math.max(MIN_SHOWN_SHARE * shorter, SHOWN_BODY_LENGTHS * tracking.bodyLength()));
        double left = Math.max(0, Math.min(frame.width() - side, place.x() - side / 2));
        double top = Math.max(0, Math.min(frame.height() - side, place.y() - side / 2));
        double zoom = SIDE_PIXELS / side;
        BufferedImage picture = new BufferedImage(SIDE_PIXELS, SIDE_PIXELS, BufferedImage.TYPE_INT_RGB);
        Arrays.setAll(
                ((DataBufferInt) picture.getRaster().getDataBuffer()).getData(),
                at -> frame.rgb(
                        (int) (left + at % SIDE_PIXELS / zoom), (int) (top + Math.floorDiv(at, SIDE_PIXELS) / zoom)));
        Graphics2D pen = picture.createGraphics();
        pen.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
        pen.scale(zoom, zoom);
        pen.translate(0.5 - left, 0.5 - top);
        Trajectories all = tracking.trajectories();
        for (int animal = 0; animal < all.animals(); animal++) {
            int at = all.at(place.frame(), animal);
            if (all.source().get(at) != Trajectories.MISSING) {
                pen.setColor(Color.decode(Palette.hex(animal)));
                pen.fill(circle(all.x().get(at), all.y().get(at), DOT_RADIUS_PIXELS / zoom));
            }
        }
        pen.setColor(new Color(Still.OUTLINE_RGB));
        pen.setStroke(new BasicStroke((float) (3 / zoom)));
        pen.draw(circle(
                place.x(),
                place.y(),
                Math.max(MIN_RING_RADIUS_PIXELS / zoom, Math.min(side / 5, tracking.bodyLength() * 2 / 3))));
        pen.dispose();
        return Canvas.encoded(picture, "jpeg");
    }

    static String dataUrl(byte[] jpeg) {
        return "data:image/jpeg;base64," + Base64.getEncoder().encodeToString(jpeg);
    }

    private static Ellipse2D circle(double x, double y, double radius) {
        return new Ellipse2D.Double(x - radius, y - radius, 2 * radius, 2 * radius);
    }
}
