package org.shoal.simulator.scene;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/** What each animal is up to, where the kind of scene has it do more than roam: resting, or keeping company. */
final class Habits {
    private static final int NOBODY = -1;

    /** In a crowd, an escort lets go this many frames after the next one has made contact. */
    private static final int HANDOVER_FRAMES = 12;

    private final Scene scene;
    private final List<Animal> animals;
    private final SplittableRandom random;
    private final int[] partners;
    private final boolean[] resting;
    private final boolean[] holding;
    private final int[] boutEnds;
    private int escort;
    private int relief = NOBODY;

    Habits(Scene scene, List<Animal> animals, SplittableRandom random) {
        this.scene = scene;
        this.animals = animals;
        this.random = random;
        partners = new int[animals.size()];
        resting = new boolean[animals.size()];
        holding = new boolean[animals.size()];
        boutEnds = new int[animals.size()];
        Arrays.fill(partners, NOBODY);
        Arrays.setAll(boutEnds, index -> random.nextInt(1 + Math.min(120, scene.frames() / 10)));
        if (scene.kind() == SceneKind.CROWD) {
            partners[escort] = 1;
            holding[escort] = true;
        }
    }

    @Nullable
    Animal partner(int index) {
        return partners[index] == NOBODY ? null : animals.get(partners[index]);
    }

    boolean rests(int index) {
        return resting[index];
    }

    void decide(int frame) {
        if (scene.kind() == SceneKind.CROWD) {
            relay(frame);
        }
        for (int index = 0; index < animals.size(); index++) {
            if (frame >= boutEnds[index] && scene.kind() == SceneKind.RESTING && (resting[index] || hasRoom(index))) {
                resting[index] = !resting[index];
                double share = resting[index] ? random.nextDouble(0.2, 0.7) : random.nextDouble(0.04, 0.1);
                boutEnds[index] = frame + (int) (share * scene.frames());
            } else if (frame >= boutEnds[index] && scene.kind() == SceneKind.MICE) {
                mouseBout(index, frame);
            }
        }
    }

    /** Keeps each escort that has made contact on its partner's body. */
    void holdTogether() {
        for (int index = 0; index < animals.size(); index++) {
            if (holding[index]) {
                Animal animal = animals.get(index);
                Animal partner = animals.get(partners[index]);
                double share = Math.min(1, reach(animal) / animal.distanceTo(partner));
                animal.x = partner.x + share * (animal.x - partner.x);
                animal.y = partner.y + share * (animal.y - partner.y);
            }
        }
    }

    /** A mouse roams, then seeks out another. That one waits for it, and they huddle until the bout ends. */
    private void mouseBout(int index, int frame) {
        boolean roamed = partners[index] == NOBODY && !resting[index];
        int other = random.nextInt(animals.size());
        partners[index] = NOBODY;
        resting[index] = false;
        boutEnds[index] = frame + random.nextInt(120, 300);
        if (roamed && other != index && partners[other] == NOBODY) {
            partners[index] = other;
            resting[other] = true;
            boutEnds[index] = frame + random.nextInt(110, 220);
            boutEnds[other] = boutEnds[index];
        }
    }

    /** One pair is always in contact: it parts only after another has met. */
    private void relay(int frame) {
        if (relief == NOBODY) {
            relief = stranger();
            partners[relief] = stranger();
        } else if (!holding[relief]) {
            Animal animal = animals.get(relief);
            holding[relief] = animal.distanceTo(animals.get(partners[relief])) < 2 * reach(animal);
            boutEnds[escort] = frame + HANDOVER_FRAMES;
        } else if (frame >= boutEnds[escort]) {
            holding[escort] = false;
            partners[escort] = NOBODY;
            escort = relief;
            relief = NOBODY;
        }
    }

    private boolean hasRoom(int index) {
        Animal animal = animals.get(index);
        return animals.stream().allMatch(other -> other == animal || animal.distanceTo(other) > 1.2 * animal.length());
    }

    private int stranger() {
        int index;
        do {
            index = random.nextInt(animals.size());
        } while (index == escort || index == partners[escort] || index == relief);
        return index;
    }

    private static double reach(Animal animal) {
        return 0.7 * animal.species.width();
    }
}
