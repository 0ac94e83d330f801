package org.shoal.segmenter.detector;

import java.util.Arrays;
import java.util.List;
import org.shoal.model.image.GreyImage;
import org.shoal.model.image.Picture;
import org.shoal.model.region.Box;
import org.shoal.video.Frame;
import org.shoal.video.Luma;

/**
 * A detector's evidence in frame after frame of one scene. The network runs only where the {@link Windows} leave doubt, and
 * the rest keeps the evidence that it had. Not thread-safe.
 */
public final class DetectorRun {
    private final Detector detector;
    private final int scene;
    private final Windows windows;
    private final GreyImage shown;
    private final GreyImage evidence;

    /** The size is that of the segmented frames. */
    public DetectorRun(Detector detector, int scene, int width, int height) {
        Picture floor = detector.floors().get(scene);
        this.detector = detector;
        this.scene = scene;
        this.windows = new Windows(floor, new InputEncoding(detector.model()));
        this.shown = new GreyImage(floor.width(), floor.height());
        this.evidence = new GreyImage(width, height);
    }

    /** For each pixel of a levelled frame, how likely it is an animal's. It is valid until the next call. */
    public GreyImage evidence(Frame frame) {
        int shrink = detector.model().shrink();
        Frame shrunk = shrink == 1 ? frame : Frame.of(frame.shrunk(shrink));
        Luma luma = shrunk.luma();
        List<Box> doubtful = windows.next(shrunk, detector.gates(scene, luma));
        for (Box window : doubtful) {
            luma.copy(window.grown(Mosaic.CONTEXT_PIXELS), shown);
            Box stale = Detector.enlarged(window, shrink, evidence);
            for (int y = stale.top(); y < stale.bottom(); y++) {
                int line = y * evidence.width();
                Arrays.fill(evidence.pixels(), line + stale.left(), line + stale.right(), (byte) 0);
            }
        }
        detector.look(
                new Picture(shown, shrunk.chroma()),
                detector.floors().get(scene),
                doubtful,
                0,
                evidence,
                windows::occupy);
        return evidence;
    }
}
