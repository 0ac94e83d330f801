package org.shoal.segmenter.stretch;

import org.shoal.model.image.Picture;
import org.shoal.segmenter.Segmenter;

/**
 * A scene's background from some frame on. It shows the arena without its animals, levelled as the frames are.
 *
 * @param scene which of the arena's lasting looks it shows, counted from 0. It may be one that planning has not seen
 * @param isReference whether it also becomes the scene's reference frame. That of a new scene does
 */
public record Renewal(int firstFrame, int scene, Picture background, boolean isReference) {
    public Segmenter appliedTo(Segmenter segmenter) {
        return (isReference ? segmenter.levelledTo(scene, background.grey()) : segmenter).over(scene, background);
    }
}
