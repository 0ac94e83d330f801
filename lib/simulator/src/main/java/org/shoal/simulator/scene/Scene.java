package org.shoal.simulator.scene;

import org.shoal.model.BadInputException;
import org.shoal.video.VideoWriter;

/**
 * What to render. The same scene always gives the same video.
 *
 * @param side of the square frame in pixels; 0 for one that suits the number of animals
 * @param distinctness how much the animals differ: 0 not at all, 1 faintly, 4 plainly
 */
public record Scene(SceneKind kind, int animals, int frames, int side, double distinctness, int seed) {
    public static final int FRAMES_PER_SECOND = 25;
    public static final int MAX_ANIMALS = 400;

    private static final int MIN_SIDE = 192;
    private static final int MIN_CROWD = 4;
    private static final double MAX_DISTINCTNESS = 10;

    /** The side of the floor that one animal has to itself, in pixels. */
    private static final int ROOM_PIXELS = 135;

    public Scene {
        int fewest = switch (kind) {
            case CROWD -> MIN_CROWD;
            case PLATE -> 2 * Rack.ODD_WELLS + 2;
            case TANKS -> Rack.TANK_COUNT;
            default -> 1;
        };
        require(animals >= fewest && animals <= MAX_ANIMALS, "from " + fewest + " to " + MAX_ANIMALS + " animals");
        require(frames > 0, "at least one frame");
        require(distinctness >= 0 && distinctness <= MAX_DISTINCTNESS, "a distinctness from 0 to 10");
        require(
                kind != SceneKind.TANKS || animals % Rack.TANK_COUNT == 0,
                "a number of animals that " + Rack.TANK_COUNT + " tanks can share");
        side = kind == SceneKind.PLATE
                ? Rack.side(animals)
                : side == 0 ? (int) (ROOM_PIXELS * Math.sqrt(animals) + 2 * Dish.RIM_PIXELS) / 16 * 16 + 16 : side;
        require(
                side >= MIN_SIDE && side <= VideoWriter.MAX_SIDE && side % 2 == 0,
                "an even size from " + MIN_SIDE + " to " + VideoWriter.MAX_SIDE + " pixels");
        distinctness = kind == SceneKind.TWINS || kind == SceneKind.PAINTED ? 0 : distinctness;
    }

    public static Scene of(SceneKind kind, int animals, int frames, int seed) {
        return new Scene(kind, animals, frames, 0, 1, seed);
    }

    Species species() {
        return kind == SceneKind.MICE ? Species.MOUSE : Species.FISH;
    }

    /** The darkening, in grey levels, that outlines an animal. */
    int threshold() {
        return kind == SceneKind.BLURRED ? 24 : 36;
    }

    /** The settings that a user would choose for this video. */
    String settings() {
        if (kind == SceneKind.PLATE) {
            return "number_of_animals = " + (animals - Rack.ODD_WELLS) + "\n";
        }
        if (kind == SceneKind.HUE) {
            return "number_of_animals = " + animals + "\nsegmentation = \"learned\"\n";
        }
        return "number_of_animals = " + animals + "\n"
                + "use_bkg = true\n"
                + (kind == SceneKind.RESTING || kind == SceneKind.MICE ? "background_subtraction_stat = \"max\"\n" : "")
                + "normalize_brightness = " + (kind == SceneKind.DRIFT) + "\n"
                + "intensity_ths = [" + threshold() + ", 255]\n"
                + "area_ths = [" + (kind == SceneKind.MICE ? 200 : kind == SceneKind.PERSPECTIVE ? 25 : 50)
                + ", inf]\n";
    }

    private static void require(boolean holds, String need) {
        if (!holds) {
            throw new BadInputException("This scene needs " + need + ".");
        }
    }
}
