package org.shoal.it.harness;

import static org.shoal.it.harness.Chromium.button;
import static org.shoal.it.harness.Chromium.labelled;

import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.BoundingBox;

/** The mouse on the page's video, in the pixels of a square frame. */
public final class Pointer {
    public static final int SIDE = 224;

    private Pointer() {}

    public static void drawRectangle(Page page, double left, double top, double right, double bottom) {
        button(page, "Rectangle").click();
        drag(page, left, top, right, bottom);
    }

    public static void drag(Page page, double left, double top, double right, double bottom) {
        point(page, left, top);
        page.mouse().down();
        point(page, right, bottom);
        page.mouse().up();
    }

    public static void click(Page page, double x, double y) {
        point(page, x, y);
        page.mouse().down();
        page.mouse().up();
    }

    /** At a pixel of the frame, while all of it is in view. */
    private static void point(Page page, double x, double y) {
        BoundingBox box = labelled(page, "The video").boundingBox();
        double scale = Math.min(box.width, box.height) / SIDE;
        page.mouse()
                .move(
                        box.x + box.width / 2 + (x - SIDE / 2.0) * scale,
                        box.y + box.height / 2 + (y - SIDE / 2.0) * scale);
    }
}
