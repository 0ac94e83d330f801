package org.shoal.settings;

/**
 * One setting as it was given.
 *
 * @param value a Boolean, Long, Double or String, or a List or Map of such values
 * @param origin where it was written, for messages: a file and line, or a flag
 */
record Entry(Object value, String origin) {
    Entry with(Object other) {
        return new Entry(other, origin);
    }
}
