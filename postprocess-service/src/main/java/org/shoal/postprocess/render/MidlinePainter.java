package org.shoal.postprocess.render;

import java.awt.Graphics2D;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Path2D;
import org.shoal.model.posture.Line;
import org.shoal.model.trajectory.Trajectories;

/** Draws a position's midline, with a dot on its nose if that is known. */
public final class MidlinePainter {
    private MidlinePainter() {}

    /** {@code scale} is the picture's pixels to one of the recording. */
    public static void paint(Graphics2D pen, Trajectories all, int at, double scale, double dotRadius) {
        if (!all.midlines().has(at)) {
            return;
        }
        Line line = all.midlines()
                .line(at)
                .mapped(1, 1, all.x().get(at) + 0.5f, all.y().get(at) + 0.5f)
                .mapped((float) scale, (float) scale, 0, 0);
        Path2D path = new Path2D.Float();
        path.moveTo(line.x(0), line.y(0));
        for (int point = 1; point < line.points(); point++) {
            path.lineTo(line.x(point), line.y(point));
        }
        pen.draw(path);
        if (!Float.isNaN(all.heading().get(at))) {
            pen.fill(new Ellipse2D.Double(line.x(0) - dotRadius, line.y(0) - dotRadius, 2 * dotRadius, 2 * dotRadius));
        }
    }
}
