package org.shoal.cli.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.shoal.cli.Run;
import org.shoal.model.Version;

/** A folder of trials, from {@code track} to {@code measure}. The walker goes two pixels a frame, along one row. */
class TrialsTest {
    @TempDir
    private Path lab;

    private Path trials;

    @BeforeEach
    void defaults() throws IOException {
        trials = Files.createDirectories(lab.resolve("trials"));
        Files.writeString(trials.resolve("defaults.toml"), Walker.SETTINGS);
    }

    @Test
    void oneBadVideoStopsNoOtherAndARerunSkipsWhatIsUnchanged() throws IOException {
        video("a.mkv", 21);
        video("drug/=b, ñ.mkv", 31);
        Files.writeString(trials.resolve("drug/defaults.toml"), "length_unit = 10\nlength_unit_name = 'cm'");
        Files.writeString(trials.resolve("broken.mp4"), "No video");
        video("typo.mkv", 21);
        Files.writeString(trials.resolve("typo.toml"), "numer_of_animals = 1");

        Run first = Run.of("track", trials, "--set", "render_videos=overlay");
        FileTime written = Files.getLastModifiedTime(trials.resolve("session_a/report.html"));
        Files.delete(trials.resolve("typo.toml"));
        video("drug/=b, ñ.mkv", 26);
        Run second = Run.of("track", trials, "--set", "render_videos=overlay");

        assertThat(first.status()).isEqualTo(1);
        assertThat(first.out())
                .containsPattern("(reliable|check) +a.mkv")
                .containsPattern("failed +broken.mp4 .*not a video")
                .containsPattern("failed +typo.mkv .*number_of_animals")
                .contains("different units", "2 of 4 trials");
        assertThat(second.out().lines().filter(line -> line.contains("skipped")))
                .singleElement()
                .asString()
                .contains("a.mkv");
        assertThat(Files.getLastModifiedTime(trials.resolve("session_a/report.html")))
                .isEqualTo(written);
        assertThat(summary(trials, "video")).containsExactly("a.mkv", "drug/=b, ñ.mkv", "typo.mkv");
        assertThat(summary(trials, "unit")).containsExactly("px", "cm", "px");
        assertThat(figures(trials, "distance")).containsExactly(new double[] {40, 5, 40}, within(1e-3));
    }

    @Test
    void aCamerasChaptersAreOneTrial() throws IOException {
        Files.move(video("a.mkv", 11), trials.resolve("GX010042.MP4"));
        Files.move(
                Clip.lossless(10, frame -> Walker.frame(11 + frame)).write(trials.resolve("b.mkv")),
                trials.resolve("GX020042.MP4"));
        Files.move(video("c.mkv", 6), trials.resolve("GX010043.MP4"));

        Run.of("track", trials).succeeded();

        assertThat(summary(trials, "video")).containsExactly("GX010042.MP4", "GX010043.MP4");
        assertThat(figures(trials, "distance")).containsExactly(new double[] {40, 10}, within(1e-3));
    }

    @Test
    void aSettingThatIsGivenAndThenLeftOutIsUndoneButOneSavedSinceStays() throws IOException {
        video("a.mkv", 21);
        Run.of("track", trials).succeeded();

        Run.of("track", trials, "--set", "length_unit=4").succeeded();
        assertThat(figures(trials, "distance")).containsExactly(new double[] {10}, within(1e-3));
        Run.of("track", trials).succeeded();
        assertThat(figures(trials, "distance")).containsExactly(new double[] {40}, within(1e-3));
        Run.of("measure", trials, "--set", "length_unit=2").succeeded();
        Run.of("track", trials).succeeded();
        assertThat(figures(trials, "distance")).containsExactly(new double[] {20}, within(1e-3));
    }

    @Test
    void videosOfOneNameGetFoldersOfTheirOwnUnderOutAndTextStaysText() throws IOException {
        Path out = lab.resolve("results");

        Run.of("track", video("=a.mkv", 21), video("=a.avi", 31), video("day2/=a.mkv", 11), "--out", out)
                .succeeded();

        assertThat(Stream.of("session_=a", "session_=a.avi", "day2/session_=a").map(out::resolve))
                .allMatch(Files::isDirectory);
        assertThat(summary(out, "video")).containsExactly("'=a.mkv", "'=a.avi", "day2/=a.mkv");
        assertThat(figures(out, "distance")).containsExactly(new double[] {40, 60, 20}, within(1e-3));
        assertThat(out.resolve("summary.csv"))
                .content()
                .startsWith("video,arena,identity,label,verdict,unit,distance,");
    }

    @Test
    void picturesAndListedPartsAreOneRecordingEach() throws IOException {
        for (int frame = 0; frame < 12; frame++) {
            Walker.png(Walker.frame(frame), trials.resolve("stills/" + frame + ".png"));
        }
        video("part1.mkv", 10);
        Clip.lossless(11, frame -> Walker.frame(10 + frame)).write(trials.resolve("part2.mkv"));
        Files.writeString(trials.resolve("joined.toml"), "video_paths = ['part1.mkv', 'part2.mkv']");
        Walker.png(Walker.frame(0), trials.resolve("rig1.png"));

        Run.of("track", trials).succeeded();

        assertThat(summary(trials, "video")).containsExactly("joined.toml", "stills");
        assertThat(figures(trials, "distance")).containsExactly(new double[] {40, 22}, within(1e-3));
        assertThat(Run.of("track", trials.resolve("stills")).succeeded().out())
                .contains("Tracked 1 animal in 12 frames");
        assertThat(Run.of("track", Files.createDirectory(lab.resolve("empty"))).refusal())
                .doesNotContain("video_paths");
    }

    @Test
    void measuringSaysWhyCellsAreEmpty() throws IOException {
        video("a.mkv", 31);
        Run.of("track", trials).succeeded();

        Run noWall = Run.of("measure", trials, "--set", "zones=[{name='centre', inner=0.5}]");
        Run otherRig = Run.of("measure", trials, "--set", "wall='Polygon [[300, 0], [400, 0], [400, 90]]'");

        assertThat(noWall.succeeded().out()).containsPattern("a.mkv .*wall is not known.*inner zones");
        assertThat(otherRig.succeeded().out()).containsPattern("a.mkv .*outside the wall");
        assertThat(summary(trials, "wall_distance")).containsExactly("");
    }

    @Test
    void measuringAgainKeepsCorrectionsAndLaterCorrectionsKeepTheMeasures() throws IOException {
        video("a.mkv", 31);
        video("b.mkv", 21);
        Run.of("track", trials).succeeded();
        Path result = trials.resolve("session_a");
        String tracked = Files.readString(result.resolve("measures/animals.csv"));
        correct(result, "{'type': 'remove', 'identity': 1, 'frame': 21, 'last_frame': 30}");

        Run.of(
                        "measure",
                        trials,
                        "--set",
                        "length_unit=4",
                        "--set",
                        "zones=[{name='far', shape='Polygon [[31, 0], [90, 0], [90, 60], [31, 60]]'}]")
                .succeeded();
        assertThat(figures(trials, "distance")).containsExactly(new double[] {10, 10}, within(1e-3));
        assertThat(figures(trials, "latency_far")).containsExactly(new double[] {0.4, 0.4}, within(1e-6));

        correct(result, "{'type': 'name', 'identity': 1, 'label': 'Ann'}");
        Run.of("measure", trials, "--set", "length_calibration={from=[0,0], to=[8,0], distance=1}")
                .succeeded();
        Run.of("track", trials).succeeded();

        assertThat(summary(trials, "label")).containsExactly("Ann", "1");
        assertThat(summary(trials, "revision")).containsExactly("4", "2");
        assertThat(figures(trials, "distance")).containsExactly(new double[] {5, 5}, within(1e-3));
        assertThat(figures(trials, "entries_far")).containsExactly(1, 1);
        assertThat(result.resolve("measures/animals.csv")).hasContent(tracked);
        assertThat(result.resolve("trajectories/READ_THE_LATEST_REVISION.txt"))
                .content()
                .contains("revisions/4/");
        assertThat(result.resolve("revisions/4/report.html"))
                .content()
                .contains("Occupancy", "Speed over time", "time in zone far");

        assertThat(Run.of("track", trials.resolve("a.mkv"), "--set", "seed=1")
                        .succeeded()
                        .err())
                .contains("corrections_of_");
        assertThat(result.resolve("trajectories/READ_THE_LATEST_REVISION.txt")).doesNotExist();
    }

    @Test
    void rerunWithOnlyOtherMeasuresTracksNothing() throws IOException {
        video("a.mkv", 21);
        Run.of("track", trials).succeeded();

        Run again = Run.of("track", trials, "--set", "length_unit=4").succeeded();

        assertThat(again.out()).contains("Measured again");
        assertThat(again.err()).doesNotContain("Segmenting");
        assertThat(figures(trials, "distance")).containsExactly(new double[] {10}, within(1e-3));
    }

    @Test
    void resultOfIdtrackeraiIsMeasuredFromItsCsvOrItsHdf5() throws IOException {
        Path csv = Files.createDirectories(lab.resolve("theirs/session_one/trajectories/trajectories_csv"));
        Files.writeString(
                csv.resolve("trajectories.csv"),
                "time,trajectories1,trajectories2\n0,0,0\n0.1,3,4\n0.2,6,8\n0.3,nan,nan\n0.4,90,90\n");
        Files.writeString(
                csv.resolve("attributes.json"),
                "{\"frames_per_second\": 10, \"body_length\": 8, \"length_unit\": 2, \"estimated_accuracy\": NaN, \"identities_labels\": [\"f\"], \"video_paths\": [\"C:\\\\v\\\\one.avi\"]}");
        Path hdf5 = Files.createDirectories(lab.resolve("theirs/session_two/trajectories"));
        Files.copy(
                Walker.track(video("two.mkv", 21), "trajectories_formats=h5")
                        .folder()
                        .resolve("trajectories/trajectories.h5"),
                hdf5.resolve("trajectories.h5"));

        Run.of("measure", lab.resolve("theirs")).succeeded();

        assertThat(summary(lab.resolve("theirs"), "video")).containsExactly("one.avi", "two.mkv");
        assertThat(summary(lab.resolve("theirs"), "label")).containsExactly("f", "1");
        assertThat(summary(lab.resolve("theirs"), "verdict")).containsOnly("unchecked");
        assertThat(figures(lab.resolve("theirs"), "mean_speed")).containsExactly(new double[] {25, 50}, within(1e-3));
        assertThat(lab.resolve("theirs/measures_session_one/animals_bins.csv")).exists();
    }

    @Test
    void filesOfOthersAreLeftAlone() throws IOException {
        Path video = video("a.mkv", 21);
        Files.writeString(lab.resolve("defaults.toml"), "[editor]\ntheme = 'dark'");
        Files.writeString(trials.resolve("summary.csv"), "my own notes");

        assertThat(Run.of("track", trials).refusal()).contains("summary.csv", "left as it is");
        assertThat(trials.resolve("summary.csv")).hasContent("my own notes");
        assertThat(Run.of("track", video).succeeded().out()).contains("defaults.toml is passed over");
        assertThat(Run.of("measure", video).refusal()).contains("is a video");
        assertThat(Run.of("measure", trials.resolve("session_a"), "--set", "zones=[{name='a'}]")
                        .refusal())
                .contains("\"a\" that needs either a shape");
        assertThat(trials.resolve("session_a/revisions")).doesNotExist();
    }

    private Path video(String name, int frames) throws IOException {
        Path file = trials.resolve(name);
        Files.createDirectories(file.getParent());
        return Clip.lossless(frames, Walker::frame).write(file);
    }

    private void correct(Path result, String correction) throws IOException {
        Path file = Files.createTempFile(lab, "my", "corrections.json");
        Files.writeString(file, ("{'format_version': 1, 'corrections': [" + correction + "]}").replace('\'', '"'));
        Run.of("correct", result, file).succeeded();
    }

    private static List<String> summary(Path folder, String column) throws IOException {
        String text = Files.readString(folder.resolve("summary.csv")).replace("\uFEFF", "");
        return CSVFormat.DEFAULT.builder().setHeader().get().parse(new StringReader(text)).stream()
                .map((CSVRecord row) -> row.get(column))
                .toList();
    }

    private static double[] figures(Path folder, String column) throws IOException {
        return summary(folder, column).stream().mapToDouble(Double::parseDouble).toArray();
    }

    @Test
    void anExperimentGoesFromASheetThroughSignOffToTablesAndAReport() throws IOException {
        Files.writeString(
                trials.resolve("defaults.toml"),
                Walker.SETTINGS
                        + "bin_seconds = 0.4\nzones = [{name = 'far', shape = 'Polygon [[31, 0], [90, 0], [90, 60], [31, 60]]'}]");
        List<Integer> lengths = List.of(21, 26, 31, 36);
        for (int at = 0; at < lengths.size(); at++) {
            video("abcd".charAt(at) + ".mkv", lengths.get(at));
        }
        video("e.mkv", 21);
        Files.writeString(
                trials.resolve("trials.csv"),
                "Video;Genotype;notes;dose\r\nA;+/+;<script>;-0,5\r\nb.MKV;+/+;;1\r\nc;<b>ko;=1+1;1\r\nd;<b>ko;;1\r\nf;<b>ko;;1\r\n");

        Run tracked = Run.of("track", trials).succeeded();
        correct(trials.resolve("session_a"), "{'type': 'settle', 'reviewer': 'Ann'}");
        correct(trials.resolve("session_d"), "{'type': 'exclude', 'identity': 1, 'reason': 'It was <ill>'}");
        Run.of("measure", trials, "--group", "genotype").succeeded();

        assertThat(tracked.out())
                .contains("match no animal that has a result: line 6 (f)", "no row in trials.csv: e.mkv");
        assertThat(Files.readAllLines(trials.resolve("summary.csv")).get(0))
                .endsWith(",notes,review,reviewed_by,reviewed_at,Genotype,sheet_notes,dose");
        assertThat(summary(trials, "Genotype")).containsExactly("'+/+", "'+/+", "<b>ko", "<b>ko", "");
        assertThat(summary(trials, "sheet_notes")).containsExactly("<script>", "", "'=1+1", "", "");
        assertThat(summary(trials, "dose")).containsExactly("-0.5", "1", "1", "1", "");
        assertThat(summary(trials, "review")).containsExactly("accepted", "none", "none", "excluded", "none");
        assertThat(summary(trials, "distance")).containsExactly("40", "50", "60", "", "40");
        assertThat(Files.readAllLines(trials.resolve("summary_bins.csv")).stream()
                        .filter(line -> line.startsWith("c.mkv")))
                .hasSize(3)
                .allMatch(line -> line.contains(",px,s,20,0.4,50,") && line.endsWith(",none,,,0,<b>ko,'=1+1,1"));
        assertThat(Files.readAllLines(trials.resolve("summary_visits.csv")))
                .hasSize(5)
                .element(1)
                .asString()
                .startsWith("a.mkv,A1,1,1,")
                .contains(",far,0.4,0.8,0.4,");
        assertThat(trials.resolve("summary_bouts.csv")).exists();
        assertThat(trials.resolve("summary_periods.csv")).doesNotExist();
        assertThat(trials.resolve("summary_report.html"))
                .content()
                .doesNotContain("<b>ko", "<ill>", "<script>")
                .contains(
                        "<title>b.mkv, A1, animal 1: 50</title>",
                        "&lt;b&gt;ko (n = 1)",
                        "+/+ (n = 2)",
                        "It was &lt;ill&gt;",
                        "Shoal " + Version.CURRENT,
                        "signed off 2 of the 5 videos",
                        "Of the 5 animals, 1 was excluded",
                        "Nature Methods")
                .doesNotContain("<title>d.mkv");
        assertThat(Run.of("measure", trials, "--group", "sex").refusal()).contains("Genotype");
    }

    @Test
    void aChangedSheetTracksAgainOnlyForAnotherCountAndCostsNoZone() throws IOException {
        Files.writeString(trials.resolve("defaults.toml"), Walker.SETTINGS.replace("number_of_animals = 1", ""));
        video("a.mkv", 31);
        Run.of("track", trials).succeeded();
        Run.of("measure", trials, "--set", "length_unit=2").succeeded();

        for (String row : List.of("a,1,0.4,x", "a,,0.8,y", "a,1,,z")) {
            Files.writeString(trials.resolve("trials.csv"), "video,number_of_animals,trial_start,group\n" + row);
            assertThat(Run.of("track", trials).succeeded().err()).doesNotContain("Segmenting");
            assertThat(figures(trials, "distance"))
                    .containsExactly(
                            new double[] {Map.of('x', 20, 'y', 10, 'z', 30).get(row.charAt(row.length() - 1))},
                            within(1e-3));
        }
        Files.writeString(trials.resolve("trials.csv"), "video,number_of_animals\na,two");
        assertThat(Run.of("track", trials).refusal()).contains("trials.csv, line 2");
        Files.writeString(trials.resolve("trials.csv"), "video,number_of_animals\na,2");
        assertThat(Run.of("track", trials).refusal()).contains("number_of_animals is 2, but no frame shows");
    }
}
