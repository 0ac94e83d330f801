package org.shoal.postprocess.report;

import java.util.BitSet;
import java.util.stream.IntStream;
import org.shoal.formats.Session;
import org.shoal.model.image.GreyImage;
import org.shoal.model.trajectory.Palette;
import org.shoal.model.trajectory.Trajectories;

/** The report's pictures, as data URLs. */
final class Pictures {
    private static final int WHITE_RGB = 0xFFFFFF;
    private static final int INFERRED_RGB = 0x2B2F36;
    private static final int MAP_SIDE = 900;
    private static final int THUMBNAIL_SIDE = 150;
    private static final int TIMELINE_COLUMNS = 2200;

    /** A canvas has 256 colours; the timeline needs two shades of each animal's, and two more. */
    private static final int MAX_ANIMAL_COLOURS = 127;

    private final Session session;
    private final Trajectories all;

    /** The frames in which any animal has a position. */
    private final BitSet found = new BitSet();

    Pictures(Session session) {
        this.session = session;
        this.all = session.trajectories();
        IntStream.range(0, all.animals()).mapToObj(all::framesFound).forEach(found::or);
    }

    String paths() {
        int[] colours = IntStream.rangeClosed(0, MAX_ANIMAL_COLOURS)
                .map(index -> index == 0 ? WHITE_RGB : Palette.rgb(index - 1))
                .toArray();
        return paths(MAP_SIDE, 0, all.animals(), colours);
    }

    String path(int animal) {
        return paths(THUMBNAIL_SIDE, animal, animal + 1, WHITE_RGB, Palette.rgb(animal));
    }

    /** A row for each animal. Its fragments alternate between two shades. */
    String timeline() {
        int[] colours = new int[2 + 2 * MAX_ANIMAL_COLOURS];
        colours[0] = WHITE_RGB;
        colours[1] = INFERRED_RGB;
        for (int animal = 0; animal < MAX_ANIMAL_COLOURS; animal++) {
            colours[2 + 2 * animal] = Palette.rgb(animal);
            colours[3 + 2 * animal] = (Palette.rgb(animal) >> 1 & 0x7F7F7F) + 0x808080;
        }
        int columns = Math.min(all.frames(), TIMELINE_COLUMNS);
        Canvas canvas = new Canvas(columns, all.animals(), colours);
        int[] fragment = new int[all.animals()];
        int[] shade = new int[all.animals()];
        for (int column = 0; column < columns; column++) {
            int frame = (int) ((column + 0.5) * all.frames() / columns);
            for (int animal = 0; animal < all.animals(); animal++) {
                int at = all.at(frame, animal);
                if (all.source().get(at) == Trajectories.SEEN) {
                    shade[animal] ^= column > 0 && all.fragment().get(at) != fragment[animal] ? 1 : 0;
                    fragment[animal] = all.fragment().get(at);
                    canvas.set(column, animal, 2 + 2 * (animal % MAX_ANIMAL_COLOURS) + shade[animal]);
                } else if (all.source().get(at) != Trajectories.MISSING) {
                    canvas.set(column, animal, 1);
                }
            }
        }
        return canvas.dataUrl();
    }

    static String portrait(GreyImage image) {
        int[] greys = IntStream.range(0, 256).map(level -> 0x010101 * level).toArray();
        Canvas canvas = new Canvas(image.width(), image.height(), greys);
        for (int y = 0; y < image.height(); y++) {
            for (int x = 0; x < image.width(); x++) {
                canvas.set(x, y, image.at(x, y));
            }
        }
        return canvas.dataUrl();
    }

    /** Frame by frame, so that no animal's path covers all the others. */
    private String paths(int side, int firstAnimal, int endAnimal, int... colours) {
        int width = session.recording().width();
        int height = session.recording().height();
        double scale = (double) side / Math.max(width, height);
        Canvas canvas = new Canvas((int) Math.ceil(width * scale), (int) Math.ceil(height * scale), colours);
        for (int frame = found.nextSetBit(0); frame >= 0; frame = found.nextSetBit(frame + 1)) {
            for (int animal = firstAnimal; animal < endAnimal; animal++) {
                int at = all.at(frame, animal);
                int before = frame > 0 && session.tracking().tracklets().join(all, at, at - 1) ? at - 1 : at;
                if (!Float.isNaN(all.x().get(at))) {
                    canvas.line(
                            all.x().get(before) * scale,
                            all.y().get(before) * scale,
                            all.x().get(at) * scale,
                            all.y().get(at) * scale,
                            1 + (animal - firstAnimal) % MAX_ANIMAL_COLOURS);
                }
            }
        }
        return canvas.dataUrl();
    }
}
