package org.shoal.postprocess;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import io.jhdf.HdfFile;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.shoal.model.BadInputException;
import org.shoal.model.Progress;
import org.shoal.model.trajectory.FindingCode;
import org.shoal.model.trajectory.QualityReport;
import org.shoal.model.trajectory.Tracking;
import org.shoal.model.trajectory.Warning;
import org.shoal.platform.store.FolderStore;
import org.shoal.platform.stored.StoredResults;
import org.shoal.proto.StoredResult;

class ResultWriterTest {
    private static final String ALL_FORMATS =
            "trajectories_formats = ['h5', 'npy', 'csv', 'csv_tidy', 'parquet', 'pickle', 'dlc']\n";

    @TempDir
    Path folder;

    private StoredResults write(String toml) {
        return SampleResult.write(folder, SampleResult.tracking(4, 2), toml);
    }

    private JsonObject json(String name) throws IOException {
        return JsonParser.parseString(Files.readString(folder.resolve(name))).getAsJsonObject();
    }

    @Test
    void theCsvFolderIsIdtrackerais() throws IOException {
        write("");

        Path csv = folder.resolve("trajectories/trajectories_csv");
        assertThat(csv.resolve("trajectories.csv")).hasContent("""
                time,x1,y1,x2,y2
                0.000,10.000,20.250,40.000,21.250
                0.250,11.000,20.250,41.000,21.250
                0.500,nan,nan,42.000,21.250
                0.750,13.000,20.250,43.000,21.250
                """);
        assertThat(csv.resolve("id_probabilities.csv")).content().startsWith("""
                time,id_probabilities1,id_probabilities2
                0.000,1.000e+00,1.000e+00
                0.250,5.000e-01,1.000e+00
                """);
        assertThat(csv.resolve("areas.csv")).hasContent("""
                mean, median, standard_deviation
                115.0, 115.0, 15.0
                115.0, 115.0, 11.2
                """);
        JsonObject attributes = json("trajectories/trajectories_csv/attributes.json");
        assertThat(attributes.keySet()).hasSize(14);
        assertThat(attributes.get("length_unit").isJsonNull()).isTrue();
        assertThat(attributes.get("fraction_identified").getAsDouble()).isEqualTo(7 / 8.0);
        // Three fragments, of which the second animal's coexists with both others.
        assertThat(attributes.get("fragment_connectivity").getAsDouble()).isEqualTo(4 / 3.0);
    }

    @Test
    void theFolderWithGapsLeavesOutInferredPositions() throws IOException {
        write("");

        assertThat(folder.resolve("trajectories/with_gaps_csv/trajectories.csv"))
                .content()
                .contains("0.250,nan,nan,41.000,21.250", "0.750,13.000,");
        assertThat(json("trajectories/with_gaps_csv/attributes.json")
                        .get("fraction_identified")
                        .getAsDouble())
                .isEqualTo(6 / 8.0);
    }

    @Test
    void theDetailsHaveLabelsSourcesAndCalibratedLengths() {
        write("identities_labels = ['=Ann', 'Bo, jr']\nlength_unit = 10\nlength_unit_name = 'cm'");

        assertThat(folder.resolve("trajectories/details.csv")).content().startsWith("""
                frame,time,identity,label,x,y,heading,area,source,probability,fragment,x_cm,y_cm,area_cm2,arena,tracklet,nose_x,nose_y,tail_x,tail_y,length,bend,length_cm,speed,moving
                0,0.000,1,'=Ann,10.000,20.250,-1.500,100.0,seen,1.0000,0,1.000000,2.025000,1.000000,A1,,nan,nan,nan,nan,nan,nan,nan,0.000000,0
                0,0.000,2,"Bo, jr",40.000,21.250,-1.500,100.0,seen,1.0000,1,4.000000,2.125000,1.000000,A1,,nan,nan,nan,nan,nan,nan,nan,0.400000,1
                1,0.250,1,'=Ann,11.000,20.250,-1.500,nan,inferred,0.5000,3,1.100000,2.025000,nan,A1,,nan,nan,nan,nan,nan,nan,nan,nan,nan
                """);
    }

    @Test
    void doubtsCountIdentitiesFromOne() {
        write("");

        assertThat(folder.resolve("doubts.csv")).hasContent("""
                frame,identities,reason,last_frame,time,positions_at_risk,doubt,outcome
                1,1 2,"Alike, and <close>",2,0.250,2.5,1,open
                """);
    }

    @Test
    void theHdf5FileHoldsArraysLargerThanItsBuffers() {
        SampleResult.write(folder, SampleResult.tracking(30_000, 3), "trajectories_formats = 'h5'");

        try (HdfFile hdf = new HdfFile(folder.resolve("trajectories/trajectories.h5"))) {
            double[][][] positions =
                    (double[][][]) hdf.getDatasetByPath("trajectories").getData();
            assertThat(positions[29_999][2]).containsExactly(30_069, 22.25);
            assertThat(hdf.getDatasetByPath("id_probabilities").getDimensions()).containsExactly(30_000, 3, 1);
            assertThat(((byte[][]) hdf.getDatasetByPath("sources").getData())[1])
                    .containsExactly(2, 1, 1);
            assertThat(hdf.getAttribute("length_unit").getData()).isEqualTo(-1L);
        }
        assertThat(folder.resolve("trajectories").toFile().list()).containsExactly("trajectories.h5");
    }

    @Test
    void exclusiveRegionsBecomeGroups() throws IOException {
        write("""
                exclusive_rois = true
                roi_list = ["+ Polygon [[0,0],[25,0],[25,60],[0,60]]", "+ Polygon [[30,0],[90,0],[90,60],[30,60]]"]
                """);

        assertThat(json("trajectories/trajectories_csv/attributes.json").get("identities_groups"))
                .hasToString("{\"Region_0\":[1],\"Region_1\":[2]}");
    }

    @Test
    void theSessionRecordsItsOriginAndListsExactlyItsFiles() throws IOException {
        StoredResults stored = write(ALL_FORMATS + "seed = 9");

        JsonObject session = json("session.json");
        assertThat(session.get("seed").getAsInt()).isEqualTo(9);
        assertThat(session.get("video").getAsString()).isEqualTo(SampleResult.VIDEO);
        assertThat(session.get("lost_frames")).hasToString("[2]");
        assertThat(session.getAsJsonObject("settings")
                        .get("render_trail_frames")
                        .getAsInt())
                .isEqualTo(20);
        assertThat(session.get("training").toString()).contains("\"batch\":50");
        try (Stream<Path> files = Files.walk(folder)) {
            assertThat(files.filter(Files::isRegularFile)
                            .map(file -> folder.relativize(file).toString()))
                    .containsExactlyInAnyOrderElementsOf(stored.head().getFilesList());
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 300})
    void anyNumberOfAnimalsIsWrittenAndLoadsBack(int animals) {
        Tracking tracking = SampleResult.tracking(900, animals);
        StoredResults stored = SampleResult.write(folder, tracking, animals > 1 ? "" : ALL_FORMATS);

        assertThat(StoredResults.blockCount(stored.head())).isEqualTo(animals > 1 ? 2 : 1);
        assertSame(stored.tracking(stored.head()), tracking);
    }

    @Test
    void aResultOfFormatOneStillLoads() throws URISyntaxException {
        Path sample = Path.of(getClass().getResource("format-1").toURI());
        StoredResults stored = new StoredResults(new FolderStore(sample, sample, sample), "");

        assertSame(
                stored.tracking(stored.head()),
                SampleResult.tracking(4, 2)
                        .appraised(
                                QualityReport.of(FindingCode.NOT_CHECKED, Warning.NOT_CHECKED)
                                        .and(QualityReport.of(FindingCode.OTHER, List.of("Mind the <b>light</b>"))),
                                1));
    }

    @Test
    void aMissingBlockIsNamed() throws IOException {
        StoredResults stored = write("");
        Files.delete(folder.resolve(StoredResults.blockName(0)));

        assertThatThrownBy(() -> stored.tracking(stored.head()))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("positions-0.pb is missing");
    }

    @Test
    void theReportKeepsTextAsTextAndNeedsNoOtherFile() throws IOException {
        write("identities_labels = ['<script>', '\" onload=\"x']");

        assertThat(Files.readString(folder.resolve("report.html")))
                .contains("tank &lt;1&gt;.mp4", "Mind the &lt;b&gt;light", "&lt;script&gt;", "Alike, and &lt;close&gt;")
                .contains("Check before use", "A &lt;i&gt;hand", "97.00 %", "50 batches", "Activity in A1")
                .doesNotContain("<script", "\" onload", "{{", "NaN")
                .doesNotContainPattern("(src|href)=\"(?!data:|#)");
    }

    @ParameterizedTest
    @CsvSource({"0.34, Unreliable: do not use", "0.95, Check before use"})
    void theReportOfACascadeThatFellShortDoesNotGoByItsEstimate(double share, String headline) {
        StoredResults stored = write("");
        StoredResult.Builder head = stored.head().toBuilder();
        head.getTrainingBuilder()
                .getCascadeBuilder()
                .setProtocol(3)
                .setShare(share)
                .addStepsBuilder()
                .setShare(share)
                .addEpochsBuilder()
                .setLoss(1);

        ResultWriter.rewrite(stored, head.build(), SampleResult.tracking(4, 2), Progress.NONE);

        assertThat(folder.resolve("report.html")).content().contains(headline);
    }

    private static void assertSame(Tracking loaded, Tracking written) {
        assertThat(loaded.trajectories().x().toArray())
                .isEqualTo(written.trajectories().x().toArray());
        assertThat(loaded.trajectories().y().toArray())
                .isEqualTo(written.trajectories().y().toArray());
        assertThat(loaded.trajectories().heading().toArray())
                .isEqualTo(written.trajectories().heading().toArray());
        assertThat(loaded.trajectories().area().toArray())
                .isEqualTo(written.trajectories().area().toArray());
        assertThat(loaded.trajectories().probability().toArray())
                .isEqualTo(written.trajectories().probability().toArray());
        assertThat(loaded.trajectories().source().toArray())
                .isEqualTo(written.trajectories().source().toArray());
        assertThat(loaded.trajectories().fragment().toArray())
                .isEqualTo(written.trajectories().fragment().toArray());
        assertThat(loaded.arenas().get(0).concerns())
                .isEqualTo(written.appraisal().concerns());
        assertThat(loaded)
                .usingRecursiveComparison()
                .ignoringFields("trajectories", "arenas.concerns")
                .isEqualTo(written);
    }
}
