package org.shoal.training.cascade;

import java.util.Arrays;

/**
 * Labelled blobs.
 *
 * @param blobs ascending, as the cropper takes them
 * @param labels the class of each
 */
public record Examples(int classes, int[] blobs, int[] labels) {
    /** From the blobs of each class, in any order. */
    public static Examples of(int[]... blobsOfClass) {
        int[] blobs = Arrays.stream(blobsOfClass)
                .flatMapToInt(Arrays::stream)
                .sorted()
                .toArray();
        int[] labels = new int[blobs.length];
        for (int label = 0; label < blobsOfClass.length; label++) {
            for (int blob : blobsOfClass[label]) {
                labels[Arrays.binarySearch(blobs, blob)] = label;
            }
        }
        return new Examples(blobsOfClass.length, blobs, labels);
    }
}
