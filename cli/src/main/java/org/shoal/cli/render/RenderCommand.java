package org.shoal.cli.render;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.UUID;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.shoal.cli.console.ProgressDisplay;
import org.shoal.cli.result.SessionFolder;
import org.shoal.export.Export;
import org.shoal.formats.Session;
import org.shoal.model.BadInputException;
import org.shoal.model.FrameRange;
import org.shoal.model.table.FileSink;
import org.shoal.platform.corrections.CorrectionLog;
import org.shoal.platform.stored.StoredResults;
import org.shoal.postprocess.ResultWriter;
import org.shoal.postprocess.render.RenderOptions;
import org.shoal.postprocess.render.Renderer;
import org.shoal.proto.StoredResult;
import org.shoal.settings.OutputSettings;
import org.shoal.settings.OutputSettings.Rendering;
import org.shoal.video.Locator;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(name = "render", description = "Make an MP4 with labels and trails, or a cropped video of each animal.")
public final class RenderCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec = CommandSpec.create();

    @Parameters(index = "0", paramLabel = "RESULT", description = "A result's folder.")
    private Path result = Path.of("");

    @Option(
            names = "--individual",
            description = "Make one video for each animal, centred on it, as tools for pose estimation need.")
    private boolean individual;

    @Option(
            names = "--aligned",
            description = "Make one video for each animal, turned so that the animal always faces right.")
    private boolean aligned;

    @Option(names = "--midlines", description = "Draw the midlines, with a dot on each nose.")
    private boolean midlines;

    @Mixin
    private ResultVideo video = new ResultVideo();

    @Option(names = "--out", paramLabel = "DIR", description = "The folder for the videos. Default: RESULT/videos.")
    private @Nullable Path out;

    @Option(names = "--from", paramLabel = "FRAME", description = "The first frame, counted from 0.")
    private int from;

    @Option(names = "--to", paramLabel = "FRAME", description = "The frame after the last.")
    private int to = Integer.MAX_VALUE;

    @Option(
            names = "--trail",
            paramLabel = "FRAMES",
            description = "The length of the trails, in frames. Default: the setting render_trail_frames.")
    private @Nullable Integer trail;

    @Option(
            names = "--crop-size",
            paramLabel = "PIXELS",
            description =
                    "The width and height of each animal's video, in pixels. Default: the setting render_crop_size.")
    private @Nullable Integer cropSize;

    @Option(names = "--no-labels", description = "Leave out the labels and the frame's number.")
    private boolean noLabels;

    @Override
    public Integer call() throws IOException {
        StoredResults stored = SessionFolder.result(result);
        StoredResult head = stored.head();
        int latest = new CorrectionLog(stored, head).latestNumber();
        if (latest > 0) {
            spec.commandLine()
                    .getErr()
                    .println("Warning: this is the result as it was tracked. To see its corrections, render "
                            + result.resolve(CorrectionLog.folder(latest)));
        }
        Session session = Export.session(head, stored.tracking(head));
        RenderOptions options = options(RenderOptions.of(session));
        Path folder = out == null ? result.resolve(ResultWriter.VIDEOS) : out;
        List<Path> written = new ArrayList<>();
        try (ProgressDisplay progress = new ProgressDisplay(spec.commandLine().getErr())) {
            Renderer renderer =
                    new Renderer(session, video.files(head), ResultWriter.whiteLevel(head), Locator.FILES, progress);
            if (!Files.isWritable(Files.createDirectories(folder))) {
                throw new BadInputException("The folder " + folder + " cannot be written. Choose another with --out.");
            }
            renderer.render(
                    aligned ? Rendering.ALIGNED : individual ? Rendering.INDIVIDUAL : Rendering.OVERLAY,
                    options,
                    (name, content) -> written.add(write(folder.resolve(name), content)));
        }
        spec.commandLine()
                .getOut()
                .println("Wrote " + (written.size() == 1 ? written.get(0) : written.size() + " videos to " + folder));
        return 0;
    }

    private RenderOptions options(RenderOptions defaults) {
        int frames = defaults.frames().end();
        if (from < 0 || from >= Math.min(to, frames)) {
            throw new BadInputException("--from must be from 0 to " + (frames - 1) + ", and --to above it.");
        }
        return new RenderOptions(
                new FrameRange(from, Math.min(to, frames)),
                !noLabels,
                atMost(
                        OutputSettings.MAX_TRAIL_FRAMES,
                        "--trail",
                        Objects.requireNonNullElse(trail, defaults.trailFrames())),
                atMost(
                        OutputSettings.MAX_CROP_SIZE,
                        "--crop-size",
                        Objects.requireNonNullElse(cropSize, defaults.cropSize())),
                midlines);
    }

    private static int atMost(int most, String option, int value) {
        if (value < 0 || value > most) {
            throw new BadInputException(option + " must be from 0 to " + most + ".");
        }
        return value;
    }

    /** An earlier video of that name stays until the new one is whole. */
    private static Path write(Path target, FileSink.Content content) {
        Path partial = target.resolveSibling(".partial-" + UUID.randomUUID());
        partial.toFile().deleteOnExit();
        try {
            content.writeTo(partial);
            return Files.move(partial, target, StandardCopyOption.REPLACE_EXISTING);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
