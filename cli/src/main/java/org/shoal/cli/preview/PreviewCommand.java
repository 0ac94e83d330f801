package org.shoal.cli.preview;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.shoal.cli.console.ProgressDisplay;
import org.shoal.cli.trials.SettingOptions;
import org.shoal.model.BadInputException;
import org.shoal.platform.store.FolderStore;
import org.shoal.platform.stored.ModelRecords;
import org.shoal.platform.videos.Intake;
import org.shoal.segmenter.preview.Preview;
import org.shoal.segmenter.sample.Footage;
import org.shoal.segmenter.sample.FrameSampler;
import org.shoal.settings.LocalRecording;
import org.shoal.settings.Settings;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code shoal preview}. */
@Command(name = "preview", description = "Show what the settings find in a video, in seconds and without tracking it.")
public final class PreviewCommand implements Runnable {
    private static final int MAX_FRAMES = 50;

    @Spec
    private CommandSpec spec = CommandSpec.create();

    @Parameters(
            index = "0",
            paramLabel = "VIDEO",
            description = "A video, a folder of numbered images, or a .toml that lists video_paths.")
    private Path video = Path.of("");

    @Mixin
    private SettingOptions settings = new SettingOptions();

    @Option(
            names = "--frames",
            paramLabel = "N",
            split = ",",
            description =
                    "The frames to draw, counted from 0. Default: four frames spread over the video, and the frames with the most and the fewest blobs.")
    private List<Integer> frames = new ArrayList<>();

    @Option(
            names = "--out",
            paramLabel = "DIR",
            description = "The folder for the preview. Default: preview_<name> beside the video.")
    private @Nullable Path out;

    @Override
    public void run() {
        if (frames.size() > MAX_FRAMES) {
            throw new BadInputException(
                    "--frames takes up to " + MAX_FRAMES + " frames. Ask for the rest in another run.");
        }
        LocalRecording recording = settings.recording(video);
        Settings settings = recording.stacked().settings();
        PreviewFolder folder = new PreviewFolder(out != null ? out : recording.folder("preview_"));
        folder.check();
        Intake intake;
        FrameSampler sampler;
        Preview preview;
        try (ProgressDisplay progress = new ProgressDisplay(spec.commandLine().getErr())) {
            Path here = Path.of("");
            FolderStore disk = new FolderStore(here, here, here);
            intake = Intake.open(disk, recording.parts(), settings, progress);
            sampler = new FrameSampler(
                    Footage.of(intake.recording(), intake.locator(), settings),
                    settings,
                    ModelRecords.earlierDetector(disk, settings),
                    progress);
            preview =
                    Preview.of(sampler, intake.withEstimates(recording.stacked().toml()), frames);
        }
        List<String> notes = Stream.of(
                        recording.stacked().notices(), intake.warnings(), intake.notices(), preview.notes())
                .flatMap(List::stream)
                .toList();
        folder.write(
                recording.name(),
                preview,
                notes,
                sampler.footage().view().region(),
                intake.times().seconds());

        PrintWriter lines = spec.commandLine().getOut();
        IntSummaryStatistics blobs =
                preview.counts().stream().mapToInt(Preview.Count::blobs).summaryStatistics();
        if (blobs.getCount() > 0) {
            lines.println("Blobs in " + blobs.getCount() + " sampled frames: " + blobs.getMin() + " to "
                    + blobs.getMax() + ".");
        }
        notes.forEach(note -> lines.println("Note: " + note));
        lines.println("Open " + folder.folder().resolve(PreviewFolder.PAGE));
    }
}
