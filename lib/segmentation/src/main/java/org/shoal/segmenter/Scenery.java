package org.shoal.segmenter;

import java.util.List;
import org.shoal.core.image.GreyImage;

/**
 * What a survey has learnt of the arena, and segmentation needs besides the settings. Pictures have the segmented size.
 *
 * @param backdrops the arena's lasting looks, to which frames are levelled; none if they are not
 * @param backgrounds one for each backdrop, or one alone without levelling; none without {@code use_bkg}
 * @param referenceBrightness 0 leaves the frames' mean brightness alone
 */
public record Scenery(List<GreyImage> backdrops, List<GreyImage> backgrounds, double referenceBrightness) {}
