package org.shoal.segmenter.candidate;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.shoal.model.image.Mask;
import org.shoal.model.region.Box;
import org.shoal.segmenter.candidate.PseudoLabels.Sighting;

/**
 * The seeds of bodies that never leave their place. In each sample the stoutest is the body, and the others are its limbs.
 *
 * @param models one body of each
 */
record Residents(List<Candidate> models, Set<Candidate> bodies, Set<Candidate> limbs) {
    /** Limbs reach this share of the resident's size beyond their usual place. */
    private static final double REACH = 0.1;

    static Residents of(List<EmptyArena> arenas, List<Sighting> sightings) {
        Residents residents = new Residents(new ArrayList<>(), new HashSet<>(), new HashSet<>());
        for (int scene = 0; scene < arenas.size(); scene++) {
            for (Mask resident : arenas.get(scene).residents()) {
                residents.add(resident, scene, sightings);
            }
        }
        return residents;
    }

    boolean isBody(Candidate seed) {
        return bodies.contains(seed);
    }

    boolean isLimb(Candidate seed) {
        return limbs.contains(seed) && !isBody(seed);
    }

    private void add(Mask resident, int scene, List<Sighting> sightings) {
        Box around = Box.around(resident);
        Box home = around.grown((int) (REACH * Math.max(around.width(), around.height())));
        List<Candidate> found = new ArrayList<>();
        for (Sighting sighting : sightings) {
            List<Candidate> here = sighting.seeds().stream()
                    .filter(seed -> sighting.scene() == scene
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
                .sorted(Comparator.comparingInt(Candidate::area))
                .skip(found.size() / 2)
                .findFirst()
                .ifPresent(models::add);
    }
}
