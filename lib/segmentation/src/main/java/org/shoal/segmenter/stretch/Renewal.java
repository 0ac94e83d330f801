package org.shoal.segmenter.stretch;

import org.shoal.model.image.Picture;

/**
 * A scene's background from some frame on. It shows the arena without its animals, levelled as the frames are.
 *
 * @param scene which of the arena's lasting looks it shows, counted from 0. It may be one that planning has not seen
 */
public record Renewal(int firstFrame, int scene, Picture background) {}
