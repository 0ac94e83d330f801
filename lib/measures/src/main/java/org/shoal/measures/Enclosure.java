package org.shoal.measures;

import java.util.Optional;

/**
 * An arena, as far as measures care.
 *
 * @param outline empty if it is not known
 * @param animals counted from 0
 */
public record Enclosure(String name, String verdict, Optional<Border> outline, int[] animals) {}
