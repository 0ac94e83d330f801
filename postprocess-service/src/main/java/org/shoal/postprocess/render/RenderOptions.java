package org.shoal.postprocess.render;

import org.shoal.formats.Session;
import org.shoal.model.FrameRange;

/**
 * What the videos show.
 *
 * @param cropSize the side of each animal's own video in pixels; 0 to fit the body
 */
public record RenderOptions(FrameRange frames, boolean labels, int trailFrames, int cropSize, boolean midlines) {
    /** The whole video, as the result's settings have it. */
    public static RenderOptions of(Session session) {
        return new RenderOptions(
                new FrameRange(0, session.trajectories().frames()),
                true,
                session.settings().trailFrames(),
                session.settings().cropSize(),
                false);
    }
}
