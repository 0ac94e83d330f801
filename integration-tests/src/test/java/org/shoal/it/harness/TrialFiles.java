package org.shoal.it.harness;

import static org.shoal.it.harness.Chromium.labelled;

import com.microsoft.playwright.JSHandle;
import com.microsoft.playwright.Page;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVRecord;
import org.shoal.model.region.Region.Point;
import org.shoal.video.VideoWriter;

/** Videos with known paths, the page's drop zone, and the tables that come back. */
public final class TrialFiles {

    private TrialFiles() {}

    /** Each animal is a dark box of 15 x 7 pixels around its place, at 25 frames a second. */
    public static Path video(Path file, int frames, IntFunction<List<Point>> places) throws IOException {
        int side = Pointer.SIDE;
        try (VideoWriter video = new VideoWriter(file, side, side, 25, VideoWriter.FINE_CRF)) {
            for (int frame = 0; frame < frames; frame++) {
                int[] rgb = new int[side * side];
                Arrays.fill(rgb, 0xD0D0D0);
                for (Point place : places.apply(frame)) {
                    for (int y = (int) place.y() - 3; y <= place.y() + 3; y++) {
                        Arrays.fill(rgb, y * side + (int) place.x() - 7, y * side + (int) place.x() + 8, 0x202020);
                    }
                }
                video.write(rgb);
            }
        }
        return file;
    }

    public static void drop(Page page, String into, List<Path> files) throws IOException {
        labelled(page, "Folder in the bucket").fill(into);
        List<List<String>> contents = new ArrayList<>();
        for (Path file : files) {
            contents.add(List.of(
                    file.getFileName().toString(), Base64.getEncoder().encodeToString(Files.readAllBytes(file))));
        }
        JSHandle dropped = page.evaluateHandle(
                "(all) => { const files = new DataTransfer(); for (const [name, content] of all)"
                        + " files.items.add(new File([Uint8Array.from(atob(content), (c) => c.charCodeAt(0))], name)); return files; }",
                contents);
        page.dispatchEvent(".drop", "drop", Map.of("dataTransfer", dropped));
    }

    public static List<CSVRecord> rows(Path file) throws IOException {
        return CSVFormat.DEFAULT
                .builder()
                .setHeader()
                .get()
                .parse(new StringReader(Files.readString(file).replace("\uFEFF", "")))
                .getRecords();
    }

    public static double[] figures(List<CSVRecord> rows, String column) {
        return rows.stream()
                .mapToDouble(row -> Double.parseDouble(row.get(column)))
                .toArray();
    }
}
