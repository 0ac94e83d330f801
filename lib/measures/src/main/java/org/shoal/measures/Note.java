package org.shoal.measures;

import java.util.Locale;

/** What limits the numbers of a row. Scripts rely on the codes, so none is ever renamed. */
public enum Note {
    ASSUMED_RATE(
            "The video does not say its frame rate, so times and speeds rest on an assumed one. Set frames_per_second."),
    REPEATED_FRAMES("The recorder stalled and repeated frames. The path is taken to go straight there."),
    PAUSED("The recording pauses, and that time is not counted."),
    MUCH_HIDDEN(
            "An animal is out of sight for over a fifth of the time, so its distance and stillness cover only the rest."),
    NOSE_UNKNOWN("The nose is not known for over a fifth of the time, so zones by the nose miss visits."),
    ZONE_OUTSIDE_PICTURE("A zone reaches out of the picture. Check that it was drawn for this video."),
    CALIBRATION_OUTSIDE_PICTURE(
            "The calibration has a point outside the picture. Check that it was made for this video."),
    CALIBRATION_MISFIT("The calibration_points contradict each other by over 2 %. Check each one's pixels and place."),
    CUT_SHORT("The trial or a period reaches beyond the tracked time."),
    NO_START("No animal is ever free in an arena, so its trial has no start."),
    EXCLUDED_TIME("A person has excluded some of the time, which counts neither as tracked nor as hidden."),
    EARLIER_RELEASE(
            "An earlier release measured this, and lost short moves. Measure it again with shoal measure --again.");

    private final String remark;

    Note(String remark) {
        this.remark = remark;
    }

    public String code() {
        return name().toLowerCase(Locale.ROOT);
    }

    String remark() {
        return remark;
    }
}
