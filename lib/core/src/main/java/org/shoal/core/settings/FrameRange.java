package org.shoal.core.settings;

import java.util.List;

/** The frames from {@code start} up to but not including {@code end}, counted from 0 across the whole recording. */
public record FrameRange(int start, int end) {
    public int length() {
        return end - start;
    }

    public boolean contains(int frame) {
        return frame >= start && frame < end;
    }

    static FrameRange of(SettingValue value) {
        List<SettingValue> pair = value.items(2);
        int start = pair.get(0).integer(0, Integer.MAX_VALUE - 1);
        return new FrameRange(start, (int) pair.get(1).number(start + 1, Double.POSITIVE_INFINITY));
    }
}
