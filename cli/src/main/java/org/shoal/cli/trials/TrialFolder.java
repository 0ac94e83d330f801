package org.shoal.cli.trials;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.shoal.cli.result.SessionFolder;
import org.shoal.platform.stored.StoredResults;
import org.shoal.platform.videos.Keys;
import org.shoal.platform.videos.UploadKind;
import org.shoal.postprocess.ResultWriter;

/** What a folder holds that can be tracked, at any depth. Results, previews and hidden files are passed over. */
final class TrialFolder {
    /** A folder is one recording if it has more than this many numbered pictures for each video. */
    private static final int PICTURES_PER_VIDEO = 4;

    /** Among trials, a folder with fewer pictures holds photographs, and no recording. */
    private static final int MIN_PICTURES = 10;

    /** A TIFF file must be opened to tell a stack from a picture. Of more than this, the first speaks for all. */
    private static final int OPENED_TIFFS = 100;

    private final Path folder;
    private final List<Path> videos = new ArrayList<>();
    private final List<Path> settings = new ArrayList<>();
    private final List<TrialFolder> below = new ArrayList<>();
    private int pictures;

    TrialFolder(Path folder) throws IOException {
        this.folder = folder;
        List<Path> entries;
        try (Stream<Path> listed = Files.list(folder)) {
            entries = listed.filter(entry -> !name(entry).startsWith("."))
                    .sorted()
                    .toList();
        }
        for (Path entry : entries) {
            if (!Files.isDirectory(entry)) {
                add(entry);
            } else if (Files.isReadable(entry) && !isOutput(entry) && !leadsBack(entry)) {
                below.add(new TrialFolder(entry));
            }
        }
    }

    /** Whether it is to be read as one recording. */
    boolean isPictures() {
        return pictures > PICTURES_PER_VIDEO * recordings().count();
    }

    /** Its videos, and the folders of pictures in it. */
    Stream<Path> recordings() {
        return Stream.concat(
                videos.stream(),
                below.stream()
                        .flatMap(inner -> inner.pictures >= MIN_PICTURES && inner.isPictures()
                                ? Stream.of(inner.folder)
                                : inner.recordings()));
    }

    Stream<Path> settingsFiles() {
        return Stream.concat(settings.stream(), below.stream().flatMap(TrialFolder::settingsFiles));
    }

    private void add(Path file) {
        UploadKind kind = pictures > OPENED_TIFFS && videos.isEmpty()
                ? UploadKind.of(name(file))
                : UploadKind.of(name(file), key -> file.toString());
        switch (kind) {
            case VIDEO -> videos.add(file);
            case SETTINGS -> settings.add(file);
            case PICTURE -> pictures += Keys.stem(name(file)).matches("(?s).*[0-9].*") ? 1 : 0;
            case TIMES, SHEET, OTHER -> {}
        }
    }

    private boolean leadsBack(Path entry) throws IOException {
        for (Path outer = folder; outer != null && Files.isSymbolicLink(entry); outer = outer.getParent()) {
            if (outer.toRealPath().startsWith(entry.toRealPath())) {
                return true;
            }
        }
        return false;
    }

    /** Of Shoal or of idtracker.ai. Both render videos and write pictures. */
    private static boolean isOutput(Path folder) {
        return Stream.of(StoredResults.HEAD, ResultWriter.SESSION, SessionFolder.WORK, "preview.html")
                .map(folder::resolve)
                .anyMatch(Files::exists);
    }

    private static String name(Path path) {
        return String.valueOf(path.getFileName());
    }
}
