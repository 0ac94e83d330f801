package org.shoal.segmenter.detector;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.shoal.model.image.Picture;
import org.shoal.model.region.Box;
import org.shoal.network.graph.Batch;
import org.shoal.segmenter.detector.TrainingSet.Place;

/**
 * Draws batches of patches from a {@link TrainingSet}: the candidates in place, and pasted about the arena alone and in heaps,
 * against the rest of the picture. What differs from the floor and may be an animal that is no candidate is left out of the loss.
 */
record BatchSampler(TrainingSet trainingSet, InputEncoding encoding, double blindShare) {
    static final int PATCH_SIDE = 40;

    private static final int BATCH_SIZE = 16;
    private static final int PATCH_PIXELS = PATCH_SIDE * PATCH_SIDE;

    /** This share of the patches lie on a user's point. */
    private static final double ON_MARK_SHARE = 0.15;

    /** Of the others, this share lie on an animal. */
    private static final double ON_ANIMAL_SHARE = 0.35;

    /** This share lie on something else that differs from the floor. */
    private static final double ON_DISTRACTOR_SHARE = 0.25;

    /** Of the rest, this share lie where animals have been. */
    private static final double IN_RANGE_SHARE = 0.7;

    /** The chance that a pasted animal joins a huddle. */
    private static final double HUDDLE_CHANCE = 0.3;

    /** The chance that a patch's background has an animal in it. */
    private static final double GHOST_CHANCE = 0.1;

    /** The chance that a patch lies in a soft shadow. */
    private static final double SHADOW_CHANCE = 0.25;

    /** A paste is taken back unless its body differs from the floor by this many gates on average. */
    private static final double MIN_PASTE_GATES = 1.2;

    /** Near a body, what differs by this many gates may be more of it. */
    private static final double BODY_GATES = 2;

    /** Greys are the same within this share of an animal's contrast. */
    private static final double SAME_GREY = 0.2;

    /** A patch as it is built. {@code known} is 0 where the truth is not. */
    private record Patch(Tile frame, Tile floor, float[] animal, float[] known) {}

    Batch draw(Random random) {
        float[] images = new float[BATCH_SIZE * PATCH_PIXELS * encoding.inputs()];
        int outputs = PATCH_PIXELS * InputEncoding.OUTPUTS;
        float[] targets = new float[BATCH_SIZE * 2 * outputs];
        for (int index = 0; index < BATCH_SIZE; index++) {
            // In a blind patch the frame is its own floor, so that only looks tell.
            boolean blind = index < blindShare * BATCH_SIZE;
            Patch patch = patch(blind, random);
            encoding.show(patch.frame, blind ? patch.frame : patch.floor, images, index * PATCH_PIXELS, PATCH_SIDE);
            for (int pixel = 0; pixel < PATCH_PIXELS; pixel++) {
                int at = index * 2 * outputs + pixel * InputEncoding.OUTPUTS + (blind ? 1 : 0);
                float weight = patch.known[pixel] / (BATCH_SIZE * PATCH_PIXELS);
                targets[at] = weight * patch.animal[pixel];
                targets[at + outputs] = weight * (1 - patch.animal[pixel]);
            }
        }
        return new Batch(BATCH_SIZE, images, targets);
    }

    private Patch patch(boolean blind, Random random) {
        Place place = place(blind, random);
        LabelledFrame labelled = trainingSet.frames().get(place.labelled());
        int left = place.x() - PATCH_SIDE / 2 + random.nextInt(-PATCH_SIDE / 3, PATCH_SIDE / 3);
        int top = place.y() - PATCH_SIDE / 2 + random.nextInt(-PATCH_SIDE / 3, PATCH_SIDE / 3);
        Box box = new Box(left, top, left + PATCH_SIDE, top + PATCH_SIDE);
        Patch patch = new Patch(
                encoding.tile(labelled.frame(), box),
                encoding.tile(trainingSet.floors().get(labelled.scene()), box),
                new float[PATCH_PIXELS],
                new float[PATCH_PIXELS]);
        label(patch, labelled, blind);
        float x = place.x() - left;
        float y = place.y() - top;
        boolean empty = IntStream.range(0, PATCH_PIXELS).allMatch(pixel -> patch.animal[pixel] == 0);
        for (int pastes = empty ? 1 + random.nextInt(2) : random.nextInt(2); pastes > 0; pastes--) {
            CopyPasteInstance instance = pick(pick(trainingSet.instances(), random), random);
            boolean heaped = random.nextDouble() < HUDDLE_CHANCE;
            x = heaped ? x + (float) (0.4 * instance.length() * random.nextGaussian()) : random.nextFloat(PATCH_SIDE);
            y = heaped ? y + (float) (0.4 * instance.length() * random.nextGaussian()) : random.nextFloat(PATCH_SIDE);
            paste(patch, instance, x, y, random);
        }
        if (!blind && random.nextDouble() < GHOST_CHANCE) {
            pick(pick(trainingSet.instances(), random), random)
                    .paste(patch.floor, random.nextFloat(PATCH_SIDE), random.nextFloat(PATCH_SIDE), random);
        }
        if (random.nextDouble() < SHADOW_CHANCE) {
            shade(patch.frame, random);
        }
        return patch;
    }

    private Place place(boolean blind, Random random) {
        List<Place> hard = blind ? trainingSet.lookAlikes() : trainingSet.distractions();
        if (!trainingSet.marks().isEmpty() && random.nextDouble() < ON_MARK_SHARE) {
            return pick(trainingSet.marks(), random);
        }
        Place animal = pick(pick(trainingSet.animalPlaces(), random), random);
        double choice = random.nextDouble();
        if (choice < ON_ANIMAL_SHARE) {
            return animal;
        }
        if (choice < ON_ANIMAL_SHARE + ON_DISTRACTOR_SHARE && !hard.isEmpty()) {
            return pick(hard, random);
        }
        int labelled = random.nextInt(trainingSet.frames().size());
        Picture frame = trainingSet.frames().get(labelled).frame();
        return random.nextDouble() < (blind ? IN_RANGE_SHARE / 2 : IN_RANGE_SHARE)
                ? new Place(labelled, animal.x(), animal.y())
                : new Place(labelled, random.nextInt(frame.width()), random.nextInt(frame.height()));
    }

    private void label(Patch patch, LabelledFrame labelled, boolean blind) {
        for (Tile body : labelled.bodies()) {
            patch.frame.forEachShared(
                    body, (mine, theirs) -> patch.animal[mine] = Math.min(1, patch.animal[mine] + body.grey()[theirs]));
        }
        Box box = patch.frame.box();
        List<LabelledFrame.Doubtful> near = labelled.unsure().stream()
                .filter(around -> around.box().meets(box))
                .toList();
        List<Box> unsure = near.stream().map(LabelledFrame.Doubtful::box).toList();
        List<Box> none = labelled.none().stream().filter(box::meets).toList();
        List<Box> suspects = blind ? trainingSet.suspects().get(labelled.scene()) : List.of();
        boolean complete = labelled.isComplete(trainingSet.animals());
        for (int pixel = 0; pixel < PATCH_PIXELS; pixel++) {
            int x = box.left() + pixel % PATCH_SIDE;
            int y = box.top() + pixel / PATCH_SIDE;
            double difference = patch.animal[pixel] > 0 ? 0 : encoding.difference(patch.frame, patch.floor, pixel);
            boolean open = difference > 1
                    && !holds(none, x, y)
                    && (holds(unsure, x, y) ? difference > BODY_GATES && !isBesideAnimal(patch, pixel) : !complete);
            boolean hidden = patch.animal[pixel] < 0.5
                    && (holds(suspects, x, y)
                            || blendsIn(
                                    near,
                                    x,
                                    y,
                                    patch.frame.grey()[pixel],
                                    patch.floor.grey()[pixel]));
            patch.known[pixel] = open || hidden ? 0 : 1;
        }
    }

    /** Whether a pixel has the grey of a body beside it, on a floor where that hardly shows. */
    private boolean blendsIn(List<LabelledFrame.Doubtful> near, int x, int y, float grey, float floor) {
        double depth = encoding.model().depth();
        for (LabelledFrame.Doubtful around : near) {
            if (around.box().contains(x, y)
                    && Math.abs(grey - around.grey()) < SAME_GREY * depth
                    && Math.abs(floor - around.grey()) < depth / 2) {
                return !encoding.model().colour()
                        || Math.abs(encoding.model().floor() - around.grey()) > SAME_GREY * depth;
            }
        }
        return false;
    }

    private void paste(Patch patch, CopyPasteInstance instance, float x, float y, Random random) {
        Tile painted = patch.frame.copy();
        float[] covered = instance.paste(painted, x, y, random);
        double area = 0;
        double difference = 0;
        for (int pixel = 0; pixel < PATCH_PIXELS; pixel++) {
            if (covered[pixel] > 0) {
                area += covered[pixel];
                difference += covered[pixel] * encoding.difference(painted, patch.floor, pixel);
            }
        }
        if (difference > MIN_PASTE_GATES * area) {
            System.arraycopy(painted.channels(), 0, patch.frame.channels(), 0, painted.channels().length);
            for (int pixel = 0; pixel < PATCH_PIXELS; pixel++) {
                patch.animal[pixel] = Math.min(1, patch.animal[pixel] + covered[pixel]);
                patch.known[pixel] = covered[pixel] > 0.5 ? 1 : patch.known[pixel];
            }
        }
    }

    /** A soft round shadow, or a glow, that is larger than the animals. */
    private static void shade(Tile frame, Random random) {
        float x = random.nextFloat(PATCH_SIDE);
        float y = random.nextFloat(PATCH_SIDE);
        float reach = random.nextFloat(PATCH_SIDE / 2f, 2f * PATCH_SIDE);
        float strength = random.nextFloat(-0.35f, 0.15f);
        for (int pixel = 0; pixel < PATCH_PIXELS; pixel++) {
            int row = pixel / PATCH_SIDE;
            float far = ((pixel % PATCH_SIDE - x) * (pixel % PATCH_SIDE - x) + (row - y) * (row - y)) / (reach * reach);
            frame.grey()[pixel] = Math.min(255, frame.grey()[pixel] * (1 + strength / (1 + far * far)));
        }
    }

    private static boolean isBesideAnimal(Patch patch, int pixel) {
        return IntStream.of(pixel - 1, pixel + 1, pixel - PATCH_SIDE, pixel + PATCH_SIDE)
                .anyMatch(next -> next >= 0 && next < PATCH_PIXELS && patch.animal[next] > 0.5);
    }

    private static boolean holds(List<Box> boxes, int x, int y) {
        for (Box box : boxes) {
            if (box.contains(x, y)) {
                return true;
            }
        }
        return false;
    }

    private static <T> T pick(List<T> items, Random random) {
        return items.get(random.nextInt(items.size()));
    }
}
