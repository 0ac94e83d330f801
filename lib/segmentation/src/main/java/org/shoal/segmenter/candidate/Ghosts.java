package org.shoal.segmenter.candidate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.shoal.model.image.GreyImage;
import org.shoal.model.image.Mask;
import org.shoal.model.image.Picture;
import org.shoal.model.math.Statistics;
import org.shoal.model.region.Box;
import org.shoal.segmenter.candidate.PseudoLabels.Sighting;

/**
 * Takes out of an arena's picture the animals that stayed long enough to get into it. When such an animal leaves, its
 * place shows as a seed whose outline is in the arena's picture and not in the frame.
 */
final class Ghosts {
    /** How many times plainer a ghost's outline is in the arena's picture. */
    private static final double PLAINER = 2;

    /** The median of this many samples shows the place without the other animals. */
    private static final int FEWEST = 3;

    private static final int MOST = 9;

    private record Ghost(Candidate seed, Picture frame) {}

    private Ghosts() {}

    /** The arena itself if none of the animals that were sighted in it is a ghost. */
    static Picture lifted(Picture arena, List<Sighting> sightings) {
        List<Ghost> ghosts = sightings.stream()
                .flatMap(sighting -> sighting.animals().stream()
                        .map(one -> new Ghost(one.seed(), sighting.sample().picture())))
                .filter(ghost -> ghost.seed.visits() >= FEWEST
                        && outline(ghost.seed, arena, arena) > PLAINER * outline(ghost.seed, ghost.frame, arena))
                .collect(Collectors.toCollection(ArrayList::new));
        Picture lifted = arena;
        while (!ghosts.isEmpty()) {
            Candidate first = ghosts.get(0).seed;
            List<Ghost> here = ghosts.stream()
                    .filter(ghost -> ghost.seed.mask().overlap(first.mask()) > 0)
                    .toList();
            ghosts.removeAll(here);
            if (here.size() >= FEWEST) {
                lifted = lifted.equals(arena) ? arena.copy() : lifted;
                repaint(
                        lifted,
                        Box.around(first.mask()).grown((int) first.length()),
                        Statistics.spread(here.size(), MOST)
                                .mapToObj(ghost -> here.get(ghost).frame)
                                .toList());
            }
        }
        return lifted;
    }

    /** The mean step across a seed's outline in a picture, in the channels that the arena has. */
    private static double outline(Candidate seed, Picture picture, Picture arena) {
        Mask mask = seed.mask();
        int reach = 1 + seed.thickness() / 4;
        double squares = 0;
        for (int channel = 0; channel < arena.planes().size(); channel++) {
            double step = 0;
            for (int run = 0; run < mask.runCount(); run++) {
                int y = mask.row(run);
                step += 2 * picture.at(channel, (mask.start(run) + mask.end(run)) / 2, y)
                        - picture.at(channel, mask.start(run) - reach, y)
                        - picture.at(channel, mask.end(run) - 1 + reach, y);
            }
            squares += step * step;
        }
        return Math.sqrt(squares) / mask.runCount();
    }

    private static void repaint(Picture arena, Box box, List<Picture> frames) {
        int[] values = new int[frames.size()];
        for (int channel = 0; channel < arena.planes().size(); channel++) {
            GreyImage plane = arena.planes().get(channel);
            int step = arena.step(channel);
            Box part = box.within(arena.width(), arena.height());
            for (int y = part.top(); y < part.bottom(); y += step) {
                for (int x = part.left(); x < part.right(); x += step) {
                    for (int frame = 0; frame < values.length; frame++) {
                        values[frame] = frames.get(frame).at(channel, x, y);
                    }
                    Arrays.sort(values);
                    plane.pixels()[y / step * plane.width() + x / step] = (byte) values[values.length / 2];
                }
            }
        }
    }
}
