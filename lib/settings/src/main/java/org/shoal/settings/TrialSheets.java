package org.shoal.settings;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.shoal.model.BadInputException;

/** Finds each video's {@link TrialSheet}, which is the nearest in its folder or above it. Each is read once. Thread-safe. */
public final class TrialSheets {

    private static final List<String> SPELLINGS = List.of(TrialSheet.FILE, "Trials.csv", "trials.CSV", "TRIALS.CSV");

    private final Function<String, Optional<byte[]>> files;
    private final Map<String, Optional<TrialSheet>> byFolder = new ConcurrentHashMap<>();

    /** {@code files} gives the content under a key or a path with slashes. One byte beyond the limit of a sheet is enough. */
    public TrialSheets(Function<String, Optional<byte[]>> files) {
        this.files = files;
    }

    public static TrialSheets onDisk() {
        return new TrialSheets(name -> {
            if (!Files.isRegularFile(Path.of(name)) || !Files.isReadable(Path.of(name))) {
                return Optional.empty();
            }
            try (InputStream content = Files.newInputStream(Path.of(name))) {
                return Optional.of(content.readNBytes(TrialSheet.MAX_BYTES + 1));
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        });
    }

    public static boolean isSheet(String key) {
        return SPELLINGS.contains(key.substring(key.lastIndexOf('/') + 1));
    }

    /** Empty if there is no sheet. */
    public Optional<SheetRows> of(String video) {
        for (int slash = video.length(); slash >= 0; ) {
            slash = video.lastIndexOf('/', slash - 1);
            Optional<TrialSheet> sheet = byFolder.computeIfAbsent(video.substring(0, slash + 1), this::read);
            if (sheet.isPresent()) {
                return Optional.of(sheet.get().of(video.substring(slash + 1)));
            }
            if (slash == 0) {
                break;
            }
        }
        return Optional.empty();
    }

    /** The same on this machine. A sheet in {@code root} or below it is surely meant for the video, so its fault is thrown. */
    public Optional<SheetRows> of(Path video, Path root) {
        Optional<SheetRows> rows =
                of(video.toAbsolutePath().normalize().toString().replace(File.separatorChar, '/'));
        rows.map(SheetRows::sheet)
                .filter(sheet -> Path.of(sheet.name()).startsWith(root))
                .flatMap(TrialSheet::fault)
                .ifPresent(fault -> {
                    throw new BadInputException(fault);
                });
        return rows;
    }

    private Optional<TrialSheet> read(String folder) {
        return SPELLINGS.stream()
                .map(folder::concat)
                .flatMap(name -> files.apply(name).map(content -> TrialSheet.read(name, content)).stream())
                .findFirst();
    }
}
