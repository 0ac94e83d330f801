package org.shoal.cli.render;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.shoal.model.BadInputException;
import org.shoal.model.Progress;
import org.shoal.platform.store.FolderStore;
import org.shoal.platform.store.ObjectInfo;
import org.shoal.platform.videos.RecordingParts;
import org.shoal.proto.StoredRecording;
import org.shoal.proto.StoredResult;
import org.shoal.video.Locator;
import org.shoal.video.Recording;
import org.shoal.video.RecordingScan;
import picocli.CommandLine.Option;

/** The argument that says where a result's video is now. */
public final class ResultVideo {
    @Option(
            names = "--video",
            paramLabel = "FILE",
            description = "The tracked video, if it has moved or is in a bucket. Repeat it for each part.")
    private List<Path> videos = new ArrayList<>();

    /** The recording's files as absolute paths. Those of a result from a bucket are keys, which name nothing here. */
    List<String> files(StoredResult head) {
        if (videos.isEmpty()) {
            List<String> files = head.getRecording().getFilesList();
            for (String file : files) {
                if (!Path.of(file).isAbsolute() || !Files.isRegularFile(Path.of(file))) {
                    throw new BadInputException("The video " + file + " is not on this machine. Give it with --video.");
                }
            }
            return files;
        }
        Path here = Path.of("");
        List<String> parts =
                videos.stream().map(video -> video.toAbsolutePath().toString()).toList();
        return RecordingParts.files(new FolderStore(here, here, here), parts).stream()
                .map(ObjectInfo::key)
                .toList();
    }

    /** The same, once they are known to have the frames that were tracked. */
    public List<String> checkedFiles(StoredResult head) {
        List<String> files = files(head);
        Recording found = RecordingScan.of(files, Locator.FILES, Progress.NONE).recording();
        StoredRecording tracked = head.getRecording();
        String has = describe(found.frameCount(), found.width(), found.height());
        String had = describe(tracked.getFrameTimesCount(), tracked.getWidth(), tracked.getHeight());
        if (!has.equals(had)) {
            throw new BadInputException(found.name() + " has " + has + ", but the tracked video had " + had
                    + ". Give that one with --video.");
        }
        return files;
    }

    private static String describe(int frames, int width, int height) {
        return frames + " frames of " + width + " x " + height;
    }
}
