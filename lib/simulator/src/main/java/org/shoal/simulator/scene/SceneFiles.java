package org.shoal.simulator.scene;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.shoal.model.BadInputException;
import org.shoal.model.Progress;
import org.shoal.model.image.Picture;
import org.shoal.model.posture.Line;
import org.shoal.video.VideoWriter;

/**
 * A rendered scene.
 *
 * @param truth has the columns frame, id, x, y, touching and partial; a hidden animal has no row
 * @param poses has the same rows, with the columns frame, id, the nose, the tail, and the nine points of the midline between them
 */
public record SceneFiles(Path video, Path settings, Path truth, Path poses) {

    /** The blur of a lens out of focus, in pixels: about half a fish's width. */
    private static final double DEFOCUS_PIXELS = 4.5;

    private static final int CUT_FRAMES = 50;
    private static final int POSE_POINTS = 11;

    public static SceneFiles in(Path folder) {
        return new SceneFiles(
                folder.resolve("video.mp4"),
                folder.resolve("video.toml"),
                folder.resolve("truth.csv"),
                folder.resolve("pose.csv"));
    }

    /** Renders into a folder that has none of the four files yet. */
    public static SceneFiles render(Scene scene, Path folder, Progress progress) throws IOException {
        SceneFiles files = in(Files.createDirectories(folder));
        for (Path file : List.of(files.video, files.settings, files.truth, files.poses)) {
            if (Files.exists(file)) {
                throw new BadInputException(file + " exists already. Delete it, or choose another folder.");
            }
        }
        try (Writer truth = Files.newBufferedWriter(files.truth);
                Writer poses = Files.newBufferedWriter(files.poses);
                VideoWriter video = new VideoWriter(
                        files.video,
                        scene.side(),
                        scene.side(),
                        Scene.FRAMES_PER_SECOND,
                        VideoWriter.FINE_CRF,
                        scene.kind() == SceneKind.HUE ? 1 : VideoWriter.KEYFRAME_INTERVAL)) {
            play(scene, video, truth, poses, progress);
        }
        Files.writeString(files.settings, scene.settings());
        return files;
    }

    private static void play(Scene scene, VideoWriter video, Writer truth, Writer poses, Progress progress)
            throws IOException {
        SplittableRandom random = new SplittableRandom(scene.seed());
        Rack rack = Rack.of(scene, random.split(), random.split());
        Dish dish = rack.dish();
        List<Animal> animals = rack.homes().stream()
                .flatMap(home -> home.herd().animals().stream())
                .toList();
        Camera camera = new Camera(scene, dish, random.split());
        Clutter clutter = new Clutter(scene, dish, random.split());
        Paint paint = new Paint(scene);
        double blur = scene.kind() == SceneKind.BLURRED ? DEFOCUS_PIXELS : 0;
        truth.write("frame,id,x,y,touching,partial\n");
        poses.write(IntStream.range(1, POSE_POINTS - 1)
                .mapToObj(point -> ",x" + point + ",y" + point)
                .collect(Collectors.joining("", "frame,id,nose_x,nose_y,tail_x,tail_y", "\n")));
        for (int frame = 0; frame < scene.frames(); frame++) {
            for (int step = scene.kind() == SceneKind.PAINTED && frame == scene.frames() / 2 ? CUT_FRAMES : 0;
                    step >= 0;
                    step--) {
                rack.step(frame);
            }
            List<Sprite> sprites = new ArrayList<>();
            List<Silhouette> silhouettes = new ArrayList<>();
            for (Rack.Home home : rack.homes()) {
                for (Animal animal : home.herd().animals()) {
                    if (scene.kind() == SceneKind.PERSPECTIVE) {
                        animal.magnification = Math.pow(2, (animal.y - dish.centre()) / dish.radius() / 2);
                    }
                    Sprite sprite =
                            Sprite.of(animal, home.left() + animal.x, home.top() + animal.y, animal.heading, blur);
                    sprites.add(sprite);
                    Silhouette silhouette = new Silhouette(sprite, dish, scene.threshold());
                    if (silhouette.isVisible()) {
                        poses.write(frame + "," + silhouettes.size()
                                + cells(Sprite.midline(animal, home.left() + animal.x, home.top() + animal.y)
                                        .spaced(POSE_POINTS)));
                    }
                    silhouettes.add(silhouette);
                }
            }
            if (scene.kind() == SceneKind.DEBRIS) {
                sprites.addAll(clutter.sprites(frame, animals));
            }
            video.write(new Picture(camera.shoot(frame, sprites), paint.of(animals, sprites)));
            writeTruth(truth, frame, silhouettes);
            progress.report("Rendering the scene", frame + 1, scene.frames());
        }
    }

    private static String cells(Line midline) {
        return IntStream.concat(IntStream.of(0, POSE_POINTS - 1), IntStream.range(1, POSE_POINTS - 1))
                .mapToObj(point -> "," + Math.round(100 * midline.x(point)) / 100.0 + ","
                        + Math.round(100 * midline.y(point)) / 100.0)
                .collect(Collectors.joining("", "", "\n"));
    }

    private static void writeTruth(Writer truth, int frame, List<Silhouette> silhouettes) throws IOException {
        for (int id = 0; id < silhouettes.size(); id++) {
            Silhouette own = silhouettes.get(id);
            if (own.isVisible()) {
                boolean touching = silhouettes.stream().anyMatch(other -> other != own && own.touches(other));
                truth.write(frame + "," + id + "," + Math.round(100 * own.x()) / 100.0 + ","
                        + Math.round(100 * own.y()) / 100.0 + (touching ? ",1" : ",0")
                        + (own.isPartial() ? ",1\n" : ",0\n"));
            }
        }
    }
}
