package org.shoal.video;

/**
 * A packet at which decoding can start.
 *
 * @param packet its number among the file's video packets
 * @param frame the file's frame that it shows
 * @param position its byte offset; with {@code size}, this recognises it after a seek
 * @param timestamp what to seek to, in the stream's own unit
 */
public record Keyframe(int packet, int frame, long position, long timestamp, int size) {
    /** The start of a file, whether or not it can be decoded from there. */
    public static final Keyframe START = new Keyframe(0, 0, 0, 0, 0);
}
