package org.shoal.segmenter.candidate;

import org.shoal.model.blob.Moments;
import org.shoal.model.image.Mask;
import org.shoal.segmenter.blob.MaskShape;
import org.shoal.settings.BackgroundSettings.Polarity;

/**
 * A compact patch that stands out from its background in one sample, cut at a share of its own contrast.
 *
 * @param mask its body, without thin parts
 * @param depth the grey levels between the background and its boldest part
 * @param floor the background's grey under that part
 * @param thickness the side of the largest square that fits in it
 * @param pull how far its thin parts would move its centre, in its own lengths
 * @param atEdge whether it reaches the edge of the picture, as a hand does
 */
public record Candidate(
        Mask mask,
        Moments moments,
        Polarity polarity,
        double depth,
        double floor,
        int thickness,
        double pull,
        boolean atEdge) {
    public double length() {
        return MaskShape.length(moments);
    }

    public int area() {
        return moments.area();
    }

    /** It grows with size and contrast, but hardly for a line. */
    double salience() {
        return Math.sqrt(depth * thickness * Math.sqrt(area()));
    }
}
