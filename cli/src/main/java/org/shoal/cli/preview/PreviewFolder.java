package org.shoal.cli.preview;

import com.samskivert.mustache.Mustache;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.shoal.model.BadInputException;
import org.shoal.model.Figures;
import org.shoal.model.region.RegionMask;
import org.shoal.postprocess.ResultWriter;
import org.shoal.segmenter.JudgedFrame;
import org.shoal.segmenter.JudgedFrame.Judgement;
import org.shoal.segmenter.preview.Preview;

/** The files of a preview. They replace those of an earlier preview, and nothing else. */
record PreviewFolder(Path folder) {
    static final String PAGE = "preview.html";

    private static final String PLOT = "blob_count.svg";
    private static final String COUNTS = "blob_count.csv";
    private static final String FRAME = "frame_\\d+\\.png";

    record Tally(String words, String colour, long count) {}

    record Shown(String file, int frame, String time, List<Tally> tallies, boolean flooded) {}

    record Page(String name, List<String> notes, int sampled, List<Shown> frames, String settings) {}

    /** Fails before any work is done if the folder cannot take a preview. */
    void check() {
        if (Files.exists(folder) && !Files.isDirectory(folder)) {
            throw new BadInputException(folder + " is a file. Give a folder with --out.");
        }
        try {
            if (Files.exists(folder) && !Files.exists(folder.resolve(PAGE)) && !ours().isEmpty()) {
                throw new BadInputException(folder + " holds " + ours().get(0).getFileName()
                        + " but no preview, so it is left as it is. Choose another folder with --out.");
            }
        } catch (IOException e) {
            throw unwritable(e);
        }
    }

    void write(String name, Preview preview, List<String> notes, RegionMask region, double[] seconds) {
        try {
            Files.createDirectories(folder);
            List<Shown> shown = preview.frames().stream()
                    .map(frame -> shown(frame, seconds))
                    .toList();
            Files.writeString(
                    folder.resolve(PAGE),
                    fill(PAGE, new Page(name, notes, preview.counts().size(), shown, preview.toml())));
            for (Path earlier : ours()) {
                Files.delete(earlier);
            }
            Files.writeString(folder.resolve(ResultWriter.SETTINGS), preview.toml());
            Files.writeString(folder.resolve(PLOT), fill(PLOT, CountPlot.of(preview, seconds)));
            Files.writeString(
                    folder.resolve(COUNTS),
                    preview.counts().stream()
                            .map(count -> count.frame() + "," + Figures.fixed(seconds[count.frame()], 3) + ","
                                    + count.blobs() + "\n")
                            .collect(Collectors.joining("", "frame,time,blobs\n", "")));
            preview.frames().parallelStream().forEach(frame -> writePicture(frame, region));
        } catch (IOException e) {
            throw unwritable(e);
        }
    }

    private void writePicture(JudgedFrame frame, RegionMask region) {
        try {
            ImageIO.write(
                    FramePicture.of(frame, region),
                    "png",
                    folder.resolve(fileName(frame)).toFile());
        } catch (IOException e) {
            throw unwritable(e);
        }
    }

    /** The files that a preview would replace, besides its page. */
    private List<Path> ours() throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            return files.filter(file -> {
                        String name = String.valueOf(file.getFileName());
                        return name.matches(FRAME)
                                || List.of(PLOT, COUNTS, ResultWriter.SETTINGS).contains(name);
                    })
                    .toList();
        }
    }

    private BadInputException unwritable(IOException cause) {
        return new BadInputException("The folder " + folder + " cannot be written. Choose another with --out.", cause);
    }

    private static Shown shown(JudgedFrame frame, double[] seconds) {
        List<Tally> tallies = Arrays.stream(Judgement.values())
                .map(verdict -> new Tally(
                        FramePicture.words(verdict),
                        "#"
                                + HexFormat.of()
                                        .toHexDigits(FramePicture.rgb(verdict))
                                        .substring(2),
                        frame.count(verdict)))
                .toList();
        return new Shown(
                fileName(frame), frame.frame(), Figures.fixed(seconds[frame.frame()], 2), tallies, frame.flooded());
    }

    private static String fileName(JudgedFrame frame) {
        return String.format(Locale.ROOT, "frame_%06d.png", frame.frame());
    }

    private static String fill(String template, Object values) {
        try (Reader text = new InputStreamReader(
                Objects.requireNonNull(PreviewFolder.class.getResourceAsStream(template)), StandardCharsets.UTF_8)) {
            return Mustache.compiler().emptyStringIsFalse(true).compile(text).execute(values);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
