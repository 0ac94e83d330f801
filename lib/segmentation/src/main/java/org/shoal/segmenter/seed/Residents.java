package org.shoal.segmenter.seed;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.shoal.model.image.Mask;
import org.shoal.model.region.Box;
import org.shoal.segmenter.seed.Travellers.Sighting;

/**
 * The seeds of bodies that never leave their place. In each sample the stoutest is the body, and the others are its limbs.
 *
 * @param models one body of each
 */
record Residents(List<Seed> models, Set<Seed> bodies, Set<Seed> limbs) {
    /** Limbs reach this share of the resident's size beyond their usual place. */
    private static final double REACH = 0.1;

    static Residents of(List<EmptyArena> arenas, List<Sighting> sightings) {
        Residents residents = new Residents(new ArrayList<>(), new HashSet<>(), new HashSet<>());
        for (int epoch = 0; epoch < arenas.size(); epoch++) {
            for (Mask resident : arenas.get(epoch).residents()) {
                residents.add(resident, epoch, sightings);
            }
        }
        return residents;
    }

    boolean isBody(Seed seed) {
        return bodies.contains(seed);
    }

    boolean isLimb(Seed seed) {
        return limbs.contains(seed) && !isBody(seed);
    }

    private void add(Mask resident, int epoch, List<Sighting> sightings) {
        Box around = Box.around(resident);
        Box home = around.grown((int) (REACH * Math.max(around.width(), around.height())));
        List<Seed> found = new ArrayList<>();
        for (Sighting sighting : sightings) {
            List<Seed> here = sighting.seeds().stream()
                    .filter(seed -> sighting.epoch() == epoch
                            && home.contains(seed.moments().x(), seed.moments().y()))
                    .toList();
            limbs.addAll(here);
            here.stream()
                    .filter(seed -> seed.mask().overlap(resident) > 0)
                    .max(Comparator.comparingDouble(seed -> seed.depth() * seed.thickness() * seed.area()))
                    .ifPresent(found::add);
        }
        bodies.addAll(found);
        found.stream()
                .sorted(Comparator.comparingInt(Seed::area))
                .skip(found.size() / 2)
                .findFirst()
                .ifPresent(models::add);
    }
}
