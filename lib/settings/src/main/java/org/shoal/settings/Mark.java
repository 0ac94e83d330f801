package org.shoal.settings;

import java.util.List;
import java.util.stream.Stream;

/** A user's word on one point of one frame: an animal is there, or none is. */
public record Mark(int frame, double x, double y, boolean animal) {
    public static final String ANIMALS = "animal_points";
    public static final String BACKGROUND = "background_points";

    /** Each marked frame is held in memory while the detector learns. */
    private static final int MAX_MARKED_FRAMES = 50;

    static List<Mark> read(SettingsReader reader) {
        return Stream.concat(read(reader, ANIMALS).stream(), read(reader, BACKGROUND).stream())
                .toList();
    }

    /** Those of one sort, as their setting holds them. */
    public static List<List<Double>> asLists(List<Mark> marks, boolean animal) {
        return marks.stream()
                .filter(mark -> mark.animal == animal)
                .map(mark -> List.of((double) mark.frame, mark.x, mark.y))
                .toList();
    }

    /** The same point in a picture whose pixels each stand for this many. */
    public Mark shrunk(double across, double down) {
        return new Mark(frame, (x + 0.5) / across - 0.5, (y + 0.5) / down - 0.5, animal);
    }

    /** The setting and the entry, for messages. */
    public String describe() {
        return TomlText.value(List.of(frame, x, y)) + " in " + (animal ? ANIMALS : BACKGROUND);
    }

    private static List<Mark> read(SettingsReader reader, String key) {
        List<Mark> marks = reader.value(
                        key,
                        "a list of [frame, x, y], such as [[0, 310, 95]]",
                        value -> value.list(point -> of(point.items(3), key.equals(ANIMALS))))
                .orElse(List.of());
        if (marks.size() > MAX_MARKED_FRAMES) {
            throw reader.refuse(
                    key,
                    "has " + marks.size() + " points, and the most is " + MAX_MARKED_FRAMES + ". A few are enough.");
        }
        return marks;
    }

    private static Mark of(List<SettingValue> point, boolean animal) {
        return new Mark(
                point.get(0).integer(0, Integer.MAX_VALUE),
                point.get(1).number(0, Short.MAX_VALUE),
                point.get(2).number(0, Short.MAX_VALUE),
                animal);
    }
}
