package org.shoal.segmenter.blob;

import org.shoal.model.image.Mask;

/**
 * A connected patch of foreground, with its holes filled.
 *
 * @param area of the polygon through the centres of its outermost pixels, as idtracker.ai measures it
 */
public record Blob(Mask mask, double area) {}
