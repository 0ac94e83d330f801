package org.shoal.simulator.scene;

import java.util.List;
import java.util.SplittableRandom;
import org.shoal.model.image.GreyImage;

/**
 * Makes frames from sprites. Except among debris and hues, only the pixels around the animals are noisy, which keeps a scene
 * quick to encode.
 */
final class Camera {
    private static final int NOISE_VALUES = 1 << 16;

    private final Scene scene;
    private final Dish dish;
    private final SplittableRandom random;
    private final float[] noise = new float[NOISE_VALUES];
    private final GreyImage frame;

    Camera(Scene scene, Dish dish, SplittableRandom random) {
        this.scene = scene;
        this.dish = dish;
        this.random = random;
        this.frame = new GreyImage(scene.side(), scene.side());
        for (int at = 0; at < noise.length; at++) {
            noise[at] = (float) (2 * random.nextGaussian());
        }
    }

    /** The image is reused for the next frame. Later sprites lie on top. */
    GreyImage shoot(int number, List<Sprite> sprites) {
        System.arraycopy(dish.floor().pixels(), 0, frame.pixels(), 0, frame.pixels().length);
        if (scene.kind() != SceneKind.HUE) {
            sprites.forEach(this::paint);
        }
        if (scene.kind() == SceneKind.DRIFT) {
            dim((double) number / scene.frames());
        } else if (scene.kind() == SceneKind.DEBRIS || scene.kind() == SceneKind.HUE) {
            addNoise();
        }
        return frame;
    }

    private void paint(Sprite sprite) {
        int offset = random.nextInt(NOISE_VALUES);
        for (int row = 0; row < sprite.side(); row++) {
            for (int column = 0; column < sprite.side(); column++) {
                int x = sprite.left() + column;
                int y = sprite.top() + row;
                int at = row * sprite.side() + column;
                float shade = sprite.shade()[at];
                if (shade > 0 && !dish.hides(x, y)) {
                    float below = frame.at(x, y);
                    float cover = sprite.cover()[at];
                    float grey = scene.species().opaque()
                            ? below * (1 - cover) + dish.floor().at(x, y) * (cover - shade)
                            : below * (1 - shade);
                    frame.pixels()[y * frame.width() + x] = level(grey + noise[(offset + at) % NOISE_VALUES]);
                }
            }
        }
    }

    /** The light loses a third over the video, while a slope across the dish turns once round. */
    private void dim(double progress) {
        float gain = (float) (1.05 - 0.35 * progress);
        float slopeX = (float) (0.07 * Math.cos(2 * Math.PI * progress) / dish.radius());
        float slopeY = (float) (0.07 * Math.sin(2 * Math.PI * progress) / dish.radius());
        float centre = (float) dish.centre();
        for (int y = 0; y < frame.height(); y++) {
            for (int x = 0; x < frame.width(); x++) {
                float light = gain * (1 + slopeX * (x - centre) + slopeY * (y - centre));
                frame.pixels()[y * frame.width() + x] = level(light * frame.at(x, y));
            }
        }
    }

    private void addNoise() {
        for (int y = 0; y < frame.height(); y++) {
            int offset = random.nextInt(NOISE_VALUES - frame.width());
            for (int x = 0; x < frame.width(); x++) {
                frame.pixels()[y * frame.width() + x] = level(frame.at(x, y) + 0.8f * noise[offset + x]);
            }
        }
    }

    private static byte level(float grey) {
        return (byte) Math.max(0, Math.min(255, (int) (grey + 0.5f)));
    }
}
