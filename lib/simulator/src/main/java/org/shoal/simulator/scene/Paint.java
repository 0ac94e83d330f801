package org.shoal.simulator.scene;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.shoal.model.image.Chroma;
import org.shoal.model.image.GreyImage;

/** The colour of a scene's frames, at half their size. */
final class Paint {
    private static final int CHROMA_STEP = 2;

    /** The floor's blueness and redness. */
    private static final float[] FLOOR_CHROMA = {120, 114};

    /** What a body that takes all the light adds to them. */
    private static final float[] BODY_CHROMA = {-20, 70};

    /** A dot lies this many pixels ahead of the animal's place, with this radius and this much colour. */
    private static final double DOT_AHEAD = 4;

    private static final double DOT_RADIUS = 3.5;
    private static final double DOT_COLOUR = 45;

    private final Scene scene;
    private final int side;

    Paint(Scene scene) {
        this.scene = scene;
        this.side = scene.side() / CHROMA_STEP;
    }

    /** Empty for a grey scene. The first sprites are those of the animals. */
    Optional<Chroma> of(List<Animal> animals, List<Sprite> sprites) {
        if (scene.kind() != SceneKind.HUE && scene.kind() != SceneKind.PAINTED) {
            return Optional.empty();
        }
        GreyImage[] planes = {new GreyImage(side, side), new GreyImage(side, side)};
        for (int plane = 0; plane < planes.length; plane++) {
            Arrays.fill(planes[plane].pixels(), (byte)
                    (scene.kind() == SceneKind.HUE ? FLOOR_CHROMA[plane] : Chroma.NEUTRAL));
            for (int index = 0; index < animals.size(); index++) {
                paint(
                        planes[plane],
                        plane,
                        animals.get(index),
                        sprites.get(index),
                        2 * Math.PI * index / animals.size());
            }
        }
        return Optional.of(new Chroma(planes[0], planes[1], CHROMA_STEP));
    }

    private void paint(GreyImage target, int plane, Animal animal, Sprite sprite, double hue) {
        float[] sums = new float[side * side];
        for (int at = 0; at < sprite.cover().length; at++) {
            int x = sprite.left() + at % sprite.side();
            int y = sprite.top() + at / sprite.side();
            if (sprite.cover()[at] > 0 && x >= 0 && y >= 0 && x < scene.side() && y < scene.side()) {
                double fromDot = Math.hypot(
                        x - animal.x - DOT_AHEAD * Math.cos(animal.heading),
                        y - animal.y - DOT_AHEAD * Math.sin(animal.heading));
                double dot = Math.max(0, Math.min(1, DOT_RADIUS + 0.5 - fromDot)) * sprite.cover()[at];
                sums[y / CHROMA_STEP * side + x / CHROMA_STEP] += (float)
                        (scene.kind() == SceneKind.HUE
                                ? BODY_CHROMA[plane] * sprite.shade()[at]
                                : DOT_COLOUR * dot * (plane == 0 ? Math.cos(hue) : Math.sin(hue)));
            }
        }
        for (int at = 0; at < sums.length; at++) {
            if (sums[at] != 0) {
                target.pixels()[at] = (byte) Math.max(
                        16,
                        Math.min(
                                240,
                                Math.round((target.pixels()[at] & 0xFF) + sums[at] / (CHROMA_STEP * CHROMA_STEP))));
            }
        }
    }
}
