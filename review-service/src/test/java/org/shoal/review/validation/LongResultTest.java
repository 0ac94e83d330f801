package org.shoal.review.validation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.google.protobuf.ByteString;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.shoal.measures.MeasureOverview;
import org.shoal.measures.Measures;
import org.shoal.model.BadInputException;
import org.shoal.model.correction.Correction;
import org.shoal.model.correction.Corrections;
import org.shoal.model.trajectory.Trajectories;
import org.shoal.model.validation.Crossings.Crossing;
import org.shoal.platform.corrections.CorrectionLog;
import org.shoal.platform.corrections.MeasuredRevision;
import org.shoal.platform.job.Records;
import org.shoal.platform.store.Bucket;
import org.shoal.platform.store.FolderStore;
import org.shoal.platform.stored.HeadReader;
import org.shoal.platform.stored.MeasureRecords;
import org.shoal.platform.stored.StoredResults;
import org.shoal.proto.JobRef;
import org.shoal.proto.JobRequest;
import org.shoal.proto.JobStatus;
import org.shoal.proto.StoredPositions;
import org.shoal.proto.StoredResult;
import org.shoal.review.installation.FolderInstallation;
import org.shoal.review.measures.Experiments;
import org.shoal.review.measures.MeasureForm;
import org.shoal.review.measures.Measured;
import org.shoal.review.measures.Measurer;

/**
 * A result of several windows. Its animal goes a pixel a frame in a view that shifts by half of that, and starts a new
 * fragment in each block. A test deletes the blocks that must not be read.
 */
class LongResultTest {
    private static final int BLOCKS = 10;
    private static final int BLOCK_FRAMES = 100;
    private static final int FRAMES = BLOCKS * BLOCK_FRAMES;
    private static final int WINDOW_FRAMES = 250;
    private static final Corrections NONE = new Corrections(List.of());
    private static final MeasureForm AS_SAVED = new MeasureForm(null, null, null, null);
    private static final MeasureForm CHANGED = new MeasureForm(null, null, null, 7.0);

    @TempDir
    Path folder;

    private StoredResults result;
    private JobStatus job;
    private Review review;
    private Measurer measurer;
    private Experiments experiments;

    @BeforeEach
    void store() {
        result = new StoredResults(new FolderStore(folder, folder, folder), "");
        StoredResult.Builder head = StoredResult.newBuilder()
                .setRequest(JobRequest.newBuilder()
                        .setJob(JobRef.newBuilder().setId("job").setVideo("day.mp4")))
                .setAnimals(1)
                .setBodyLength(2)
                .setFramesPerBlock(BLOCK_FRAMES);
        head.getFragmentsBuilder().addCuts(FRAMES - 1);
        head.getRecordingBuilder().setWidth(FRAMES).setHeight(10).setFramesPerSecond(10);
        for (int frame = 0; frame < FRAMES; frame++) {
            head.getRecordingBuilder().addFrameTimes(frame / 10.0);
            head.getRecordingBuilder().addShiftsBuilder().setFrame(frame).setX(frame / 2f);
        }
        IntStream.range(0, BLOCKS).forEach(this::storeBlock);
        result.storeHead(head.build());
        MeasuredRevision revision = MeasuredRevision.latest(new CorrectionLog(result, result.head()));
        MeasureOverview measured = MeasureOverview.of(new Measures(revision.paths(FRAMES), revision.settings()));
        result.storeHead(head.setMeasures(MeasureRecords.stored(measured.table()))
                .setMeasureNotes(MeasureRecords.notes(measured))
                .build());

        FolderInstallation installation = new FolderInstallation(folder, List.of());
        Reviews reviews = new Reviews(installation, WINDOW_FRAMES);
        job = installation.find("job").orElseThrow();
        review = reviews.of(job);
        measurer = new Measurer(installation, reviews);
        experiments = new Experiments(installation, reviews);
    }

    @Test
    void theSavedMeasuresAndTheSummaryReadNoPositions() throws IOException {
        keepBlocks(0, 0);

        Measured measured = measurer.measure(job, AS_SAVED);

        assertThat(measured.partial()).isFalse();
        assertThat(distance(measured)).isCloseTo(FRAMES / 2.0, within(15.0));
        assertThat(experiments.of(List.of(job), "").trials()).hasSize(1);
    }

    @Test
    void aChangeIsTriedOnTheFirstWindowAndSaysSo() throws IOException {
        keepBlocks(0, 3);

        Measured measured = measurer.measure(job, CHANGED);

        assertThat(measured.partial()).isTrue();
        assertThat(measured.remarks()).first().asString().contains("up to 0:25");
        assertThat(distance(measured)).isCloseTo(WINDOW_FRAMES / 2.0, within(2.0));
    }

    @Test
    void aRevisionThatIsNotWrittenYetIsNeverMeasuredWhole() throws IOException {
        keepBlocks(0, 3);
        measurer.save(job, CHANGED);

        assertThat(measurer.measure(job, AS_SAVED))
                .returns(1, Measured::revision)
                .returns(true, Measured::partial);
        assertThat(experiments.of(List.of(job), "").trials().get(0).revision()).isZero();
    }

    @Test
    void crossingsOfAWindowAreThoseOfTheWholeAndReadOnlyItsBlocks() throws IOException {
        List<Crossing> whole = review.crossings(NONE, 0, FRAMES);
        keepBlocks(1, 5);

        assertThat(review.crossings(NONE, 200, 450))
                .hasSize(3)
                .isEqualTo(whole.stream()
                        .filter(crossing -> crossing.frame() >= 200 && crossing.frame() < 450)
                        .toList());
    }

    @Test
    void aGapThatBeganBeforeTheWindowIsListedWhereItEnds() {
        assertThat(review.crossings(NONE, 750, 800)).containsExactly(new Crossing(749, 760, List.of(0), false));
    }

    @Test
    void aFragmentThatIsOnTheScreenIsGivenAwayWithoutASearch() throws IOException {
        review.stretches(NONE, 900, 910);
        keepBlocks(0, 0);

        assertThat(review.log().save(0, List.of(new Correction.Reassign(9, 0)), ""))
                .isInstanceOf(CorrectionLog.Saved.class);
    }

    @Test
    void aHeadIsReadWithoutItsLongPartsAndIsOtherwiseWhole() {
        StoredResult.Builder head = result.head().toBuilder();
        HeadReader reader = new HeadReader(result);

        assertThat(reader.withShiftsBefore(FRAMES)).isEqualTo(head.build());
        assertThat(reader.withShiftsBefore(3).getRecording().getShiftsCount()).isEqualTo(3);
        assertThat(reader.withoutRecording()).isEqualTo(head.clearRecording().build());
        assertThat(review.log().head().getRecording().getShiftsCount()).isZero();
    }

    @Test
    void aHeadThatIsCutOffOrMissingIsRefusedByName() throws IOException {
        Path file = folder.resolve(StoredResults.HEAD);
        HeadReader reader = new HeadReader(result);

        Files.write(file, Arrays.copyOf(Files.readAllBytes(file), 10_000));
        assertThatThrownBy(reader::withoutRecording)
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("result.pb is damaged");
        assertThatThrownBy(() -> reader.withShiftsBefore(0)).hasMessageContaining("result.pb is damaged");

        Files.delete(file);
        assertThatThrownBy(reader::withoutRecording).hasMessageContaining("result.pb is missing");
    }

    private static double distance(Measured measured) {
        return measured.animals().get(0).values().get(measured.columns().indexOf("distance"));
    }

    private void keepBlocks(int from, int to) throws IOException {
        for (int block = 0; block < BLOCKS; block++) {
            if (block < from || block >= to) {
                Files.delete(folder.resolve(StoredResults.blockName(block)));
            }
        }
    }

    private static boolean isHidden(int frame) {
        return frame >= 740 && frame < 760;
    }

    private void storeBlock(int block) {
        int first = block * BLOCK_FRAMES;
        ByteString ones = column(first, frame -> Float.floatToIntBits(1));
        byte[] sources = new byte[BLOCK_FRAMES];
        for (int row = 0; row < BLOCK_FRAMES; row++) {
            sources[row] = isHidden(first + row) ? Trajectories.MISSING : Trajectories.SEEN;
        }
        StoredPositions positions = StoredPositions.newBuilder()
                .setFirstFrame(first)
                .setFrameCount(BLOCK_FRAMES)
                .setX(column(first, frame -> Float.floatToIntBits(isHidden(frame) ? Float.NaN : frame)))
                .setY(ones)
                .setHeading(ones)
                .setArea(ones)
                .setProbability(ones)
                .setSource(ByteString.copyFrom(sources))
                .setFragment(column(first, frame -> isHidden(frame) ? -1 : block))
                .build();
        result.store().put(Bucket.RESULTS, StoredResults.blockName(block), Records.encode(positions));
    }

    private static ByteString column(int first, IntUnaryOperator bits) {
        ByteBuffer bytes = ByteBuffer.allocate(BLOCK_FRAMES * Integer.BYTES).order(ByteOrder.LITTLE_ENDIAN);
        IntStream.range(first, first + BLOCK_FRAMES).map(bits).forEach(bytes::putInt);
        return ByteString.copyFrom(bytes.array());
    }
}
