package org.shoal.segmenter.survey;

import org.shoal.core.image.GreyImage;

/** A sampled frame, at the segmented size. */
public record Sample(int frame, GreyImage image) {}
