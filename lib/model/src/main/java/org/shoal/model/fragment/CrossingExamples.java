package org.shoal.model.fragment;

import org.shoal.model.column.IntColumn;

/**
 * What the crossing detector learns from, and what it is asked. All are rising numbers of blobs.
 *
 * @param singles a sample of the blobs that surely show one animal
 * @param crossings a sample of those that surely show several
 * @param unsure all blobs that are neither
 */
public record CrossingExamples(int[] singles, int[] crossings, IntColumn unsure) {}
