package org.shoal.settings;

import java.util.List;
import org.shoal.model.posture.Midlines;

/**
 * @param points of each midline; 0 for none
 * @param turned the identities, counted from 1, whose front was taken for their rear
 */
public record PostureSettings(int points, List<Integer> turned) {
    private static final String POINTS = "midline_points";

    static PostureSettings read(SettingsReader reader, int animals) {
        int points = reader.integer(POINTS, 11, 0, Midlines.MAX_POINTS);
        if (points == 1) {
            throw reader.invalid(POINTS, "from 2 to " + Midlines.MAX_POINTS + ", or 0 for no midlines");
        }
        List<Integer> turned = reader.value(
                "turn_round",
                "a list of identities from 1 to " + animals + ", or [0] for all",
                value -> value.list(identity -> identity.integer(0, animals)),
                List.of());
        return new PostureSettings(points, turned);
    }

    /** Of an animal counted from 0. */
    public boolean turns(int animal) {
        return turned.contains(0) || turned.contains(animal + 1);
    }
}
