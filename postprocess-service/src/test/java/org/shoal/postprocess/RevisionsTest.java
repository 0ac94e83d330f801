package org.shoal.postprocess;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.shoal.measures.MeasureOverview;
import org.shoal.measures.Measures;
import org.shoal.model.BadInputException;
import org.shoal.model.Progress;
import org.shoal.model.correction.Correction;
import org.shoal.model.correction.Correction.Move;
import org.shoal.model.correction.Correction.Name;
import org.shoal.model.correction.Correction.Swap;
import org.shoal.platform.corrections.Author;
import org.shoal.platform.corrections.CorrectionLog;
import org.shoal.platform.corrections.DroppedFiles;
import org.shoal.platform.corrections.MeasuredRevision;
import org.shoal.platform.store.FolderStore;
import org.shoal.platform.stored.StoredResults;
import org.shoal.proto.MeasuredAnimal;
import org.shoal.proto.ResultSummary;

/** From corrections, saved or dropped as files, to the files of a revision. */
class RevisionsTest {
    private static final String CSV = "trajectories/trajectories_csv/trajectories.csv";
    private static final String SWAP = "{'type': 'swap', 'frame': 3, 'identity': 1, 'with': 2}";
    private static final String NAME = "{'type': 'name', 'identity': 1, 'label': 'a'}";

    @TempDir
    Path folder;

    private CorrectionLog log;

    @BeforeEach
    void track() {
        SampleResult.write(folder, SampleResult.tracking(4, 2), "");
        log = open();
    }

    /** With a store of its own, as another process would have. */
    private CorrectionLog open() {
        StoredResults result = new StoredResults(new FolderStore(folder, folder, folder), "");
        return new CorrectionLog(result, result.head());
    }

    private static String file(String fields, String... corrections) {
        return ("{'format_version': 1, " + fields + "'corrections': [" + String.join(", ", corrections) + "]}")
                .replace('\'', '"');
    }

    private List<String> drop(String name, String content) throws IOException {
        Files.writeString(folder.resolve(name), content);
        return new DroppedFiles(log).takeAll();
    }

    @Test
    void revisionOfFormatOneGivesNewFilesAndLeavesTheOriginal() throws IOException {
        String original = Files.readString(folder.resolve(CSV));
        Path revision = Files.createDirectories(folder.resolve("revisions/1"));
        try (InputStream sample = getClass().getResourceAsStream("corrections-format-1.json")) {
            Files.copy(sample, revision.resolve("corrections.json"));
        }

        assertThat(new Reviser(log, Progress.NONE).apply(1).getFilesList()).contains("revisions/1/" + CSV);

        assertThat(revision.resolve(CSV)).hasContent("""
                time,x1,y1,x2,y2
                0.000,40.000,21.250,10.000,20.250
                0.250,11.000,20.250,nan,nan
                0.500,5.500,6.000,42.000,21.250
                0.750,43.000,21.250,13.000,20.250
                """);
        assertThat(Files.readString(revision.resolve("trajectories/details.csv")))
                .contains("2,0.500,1,'=fëmale,5.500,6.000,nan,nan,placed,1.0000,-1");
        assertThat(revision.resolve("session.json")).content().contains("\"revision\": 1");
        assertThat(revision.resolve("report.html")).content().contains("Revision 1");
        assertThat(folder.resolve(CSV)).hasContent(original);
    }

    @Test
    void revisionTakesRoomOnlyForTheFilesThatChange() throws IOException {
        log.remeasure(settings ->
                settings.text("Zones", "zones = [{name = 'nest', shape = 'Polygon [[0, 0], [40, 0], [40, 30]]'}]"));
        new Reviser(log, Progress.NONE).apply(1);
        log.save(1, List.of(new Swap(3, 0, 1)), "page");
        new Reviser(log, Progress.NONE).apply(2);

        for (String name :
                List.of(CSV, "trajectories/details.csv", "trajectories/trajectories.h5", StoredResults.blockName(0))) {
            assertThat(Files.isSameFile(folder.resolve(name), folder.resolve("revisions/1/" + name)))
                    .as(name)
                    .isTrue();
            assertThat(Files.mismatch(folder.resolve(name), folder.resolve("revisions/2/" + name)))
                    .as(name)
                    .isNotNegative();
        }
        assertThat(folder.resolve("revisions/1/measures/animals.csv")).content().contains("nest");
        assertThat(folder.resolve("measures/animals.csv")).content().doesNotContain("nest");
    }

    @Test
    void measuresAreShownAsStoredWithoutThePositions() throws IOException {
        log.remeasure(settings ->
                settings.text("Zones", "zones = [{name = 'nest', shape = 'Polygon [[0, 0], [40, 0], [40, 30]]'}]"));
        MeasuredRevision latest = MeasuredRevision.latest(log);
        MeasureOverview measured = MeasureOverview.of(new Measures(latest.paths(4), latest.settings()));
        assertThat(latest.stored()).isEmpty();

        new Reviser(log, Progress.NONE).apply(1);
        Files.delete(folder.resolve(StoredResults.blockName(0)));

        assertThat(measured.rings()).isNotEmpty();
        assertThat(measured.remarks()).isNotEmpty();
        assertThat(latest.stored().orElseThrow())
                .usingRecursiveComparison()
                .withEqualsForType(Arrays::equals, double[].class)
                .isEqualTo(measured);
    }

    @Test
    void eightPeopleWhoSaveAtOnceLoseNothing() {
        List<Correction> moves = IntStream.range(0, 8)
                .<Correction>mapToObj(at -> new Move(at / 2, at % 2, at, at))
                .toList();

        moves.stream()
                .map(move -> CompletableFuture.runAsync(
                        () -> open().save(0, List.of(move), ""), task -> new Thread(task).start()))
                .toList()
                .forEach(CompletableFuture::join);

        assertThat(log.numbers()).containsExactly(1, 2, 3, 4, 5, 6, 7, 8);
        assertThat(log.latest().corrections()).containsExactlyInAnyOrderElementsOf(moves);
    }

    @Test
    void oneSwapMendedByTwoPeopleIsNotSwappedBack() {
        log.save(0, List.of(new Swap(2, 0, 1)), "first");

        assertThat(log.save(0, List.of(new Swap(2, 0, 1)), "same")).isEqualTo(new CorrectionLog.Saved(log.revision(1)));
        assertThat(log.save(0, List.of(new Swap(3, 1, 0)), "near"))
                .isInstanceOfSatisfying(
                        CorrectionLog.Clashed.class,
                        clashed -> assertThat(clashed.proposal().authors())
                                .extracting(Author::name)
                                .containsExactly("first", "near"));
        assertThat(log.numbers()).containsExactly(1);
    }

    @Test
    void droppedFileCountsOnceAndItsNextVersionReplacesItsOwnCorrectionsAlone() throws IOException {
        assertThat(drop("corrections.json", file("", SWAP))).isEmpty();
        log.save(1, List.of(new Swap(3, 0, 1), new Name(1, "b")), "page");
        assertThat(drop("corrections.json", file("", SWAP))).isEmpty();
        assertThat(log.numbers()).containsExactly(1, 2);

        assertThat(drop("corrections.json", file("", NAME))).isEmpty();

        assertThat(log.latest().corrections()).containsExactly(new Name(1, "b"), new Name(0, "a"));
    }

    @Test
    void fileThatClashesIsRefusedUntilItIsMadeFromTheLatestRevision() throws IOException {
        log.save(0, List.of(new Swap(2, 0, 1)), "page");

        assertThat(drop("mine.corrections.json", file("", SWAP)))
                .singleElement()
                .asString()
                .contains("mine.corrections.json", "swap 1 and 2 from frame 2", "revisions/1/corrections.json");
        String copy = Files.readString(folder.resolve("revisions/1/corrections.json"));
        assertThat(drop("mine.corrections.json", copy.replace("}\n  ]", "}, " + SWAP.replace('\'', '"') + "]")))
                .isEmpty();
        assertThat(log.latest().corrections()).containsExactly(new Swap(2, 0, 1), new Swap(3, 0, 1));
    }

    @Test
    void fileMayBeSavedAsWindowsDoes() {
        new DroppedFiles(log)
                .take("c.json", file("\r\n", NAME.replace("'a'", "'ñ'")).getBytes(UTF_16));

        assertThat(log.latest().corrections()).containsExactly(new Name(0, "ñ"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
                    | {'type': 'swap', 'frame': 4, 'identity': 1, 'with': 2} | correction 1 needs "frame" from 0 to 3
                    | {'type': 'swap', 'frame': 1, 'identity': 0, 'with': 2} | "identity" from 1 to 2
                    | {'type': 'swap', 'frame': 1, 'identity': 2, 'with': 2} | with itself
                    | {'type': 'swap', 'frame': 1.5, 'identity': 1, 'with': 2} | a whole number
                    | {'type': 'swap', 'frame': 1, 'last_frame': 2, 'identity': 1, 'with': 2} | a swap does not take
                    | {'type': 'remove', 'frame': 1, 'lastframe': 2, 'identity': 1} | unknown field "lastframe"
                    | {'type': 'move', 'frame': 1, 'identity': 1, 'x': 96, 'y': 1} | within the frame
                    | {'type': 'move', 'frame': 1, 'identity': 1, 'x': 'far', 'y': 1} | wrong kind
                    | {'type': 'reassign', 'fragment': 77, 'identity': 1} | no fragment 77
                    | {'type': 'name', 'identity': 1, 'label': '2'} | both be called 2
                    | {'type': 'name', 'identity': 1, 'label': 'a\\nb'} | one line
                    | {'type': 'merge'} | swap, reassign, move, remove, turn, name, settle or exclude
                    | null | in braces
                    | {'type': 'name',} | not valid JSON at line 1
                    'job': 'other', | {} | is for job other
                    'revision': 7, | | no revision 7
                    'format_version': 2, | | newer Shoal
                    """)
    void badFileIsRefusedByNameAndChangesNothing(String fields, String correction, String words) throws IOException {
        assertThat(drop("corrections.json", file(fields == null ? "" : fields, correction == null ? "" : correction)))
                .singleElement()
                .asString()
                .startsWith("corrections.json")
                .contains(words);
        assertThat(log.numbers()).isEmpty();
    }

    @Test
    void mangledFileIsTakenOrRefusedButBreaksNothing() {
        Random random = new Random(1);
        byte[] letters = "{}[],:\"0123456789.-eEnul ".getBytes(UTF_8);
        int refused = 0;
        for (int trial = 0; trial < 400; trial++) {
            byte[] content = file("'revision': 0, ", SWAP, NAME).getBytes(UTF_8);
            content[random.nextInt(content.length)] = letters[random.nextInt(letters.length)];
            try {
                new DroppedFiles(log).take("corrections.json", content);
            } catch (BadInputException e) {
                assertThat(e).hasMessageStartingWith("corrections.json");
                refused++;
            }
        }
        assertThat(refused).isBetween(200, 399);
        assertThat(log.latest().corrections()).hasSize(2);
    }

    @Test
    void resultThatWasTrackedAgainTakesNoCorrectionsOfTheOldOne() {
        log.original()
                .storeHead(log.head().toBuilder()
                        .setRequest(log.head().getRequest().toBuilder()
                                .setJob(org.shoal.proto.JobRef.newBuilder().setId("new")))
                        .build());

        assertThatThrownBy(() -> log.save(0, List.of(new Swap(2, 0, 1)), "")).hasMessageContaining("tracked again");
    }

    @Test
    void aFileSignsOffAndExcludesWithWhoAndWhen() throws IOException {
        assertThat(drop(
                        "corrections.json",
                        file(
                                "",
                                "{'type': 'exclude', 'identity': 2, 'reason': '<b>ill</b>'}",
                                "{'type': 'settle', 'reviewer': '=Ann'}")))
                .isEmpty();

        ResultSummary summary = new Reviser(log, Progress.NONE).apply(1);

        assertThat(summary.getReview()).isEqualTo("accepted");
        assertThat(summary.getReviewedBy()).isEqualTo("=Ann (corrections.json)");
        assertThat(Instant.parse(summary.getReviewedAt())).isBeforeOrEqualTo(Instant.now());
        assertThat(summary.getVerdict()).isEqualTo(log.head().getVerdict());
        assertThat(summary.getMeasures().getAnimalsList())
                .extracting(MeasuredAnimal::getReview)
                .containsExactly("accepted", "excluded");
        assertThat(Files.readAllLines(folder.resolve("revisions/1/measures/animals.csv"))
                        .get(2))
                .contains(",px,s,,0,,")
                .contains(",excluded,'=Ann (corrections.json),20");
        assertThat(Files.readAllLines(folder.resolve("revisions/1/" + CSV)))
                .element(1)
                .isEqualTo("0.000,10.000,20.250,nan,nan");
        assertThat(folder.resolve("revisions/1/report.html"))
                .content()
                .contains("Review: accepted", "Animal 2 is excluded altogether: &lt;b&gt;ill");
        assertThat(open().latest()).isEqualTo(log.latest());
    }

    @Test
    void aVideoWhoseAnimalsAreAllExcludedStillGetsItsFiles() throws IOException {
        drop("corrections.json", file("", "{'type': 'exclude'}"));

        assertThat(new Reviser(log, Progress.NONE).apply(1).getReview()).isEqualTo("excluded");
    }

    @Test
    void decisionsThatFitNothingAreRefused() throws IOException {
        Map.of(
                        "{'type': 'settle', 'doubt': 99}",
                        "doubt",
                        "{'type': 'settle', 'outcome': 'fine'}",
                        "right, corrected or excluded",
                        "{'type': 'settle', 'identity': 1}",
                        "does not take",
                        "{'type': 'exclude', 'arena': 'Z9'}",
                        "holds animals",
                        "{'type': 'exclude', 'frame': 3, 'last_frame': 2}",
                        "last_frame",
                        "{'type': 'exclude', 'reason': 'a\\nb'}",
                        "one line")
                .forEach((entry, words) -> assertThatThrownBy(() -> new DroppedFiles(log)
                                .take("c.json", file("", entry).getBytes(StandardCharsets.UTF_8)))
                        .hasMessageContaining(words));
        assertThat(log.numbers()).isEmpty();
    }
}
