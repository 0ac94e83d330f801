package org.shoal.platform.stored;

import com.google.protobuf.Message;
import com.google.protobuf.Parser;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.shoal.model.BadInputException;
import org.shoal.model.FrameIntervals;
import org.shoal.model.FrameRange;
import org.shoal.model.Progress;
import org.shoal.model.trajectory.Acquisition;
import org.shoal.model.trajectory.Doubt;
import org.shoal.model.trajectory.Finding;
import org.shoal.model.trajectory.FindingCode;
import org.shoal.model.trajectory.QualityReport;
import org.shoal.model.trajectory.Strays;
import org.shoal.model.trajectory.Stretch;
import org.shoal.model.trajectory.Tracking;
import org.shoal.model.trajectory.Tracklets;
import org.shoal.model.trajectory.Trajectories;
import org.shoal.model.trajectory.VideoFacts;
import org.shoal.model.trajectory.Warning;
import org.shoal.platform.job.Records;
import org.shoal.platform.store.Bucket;
import org.shoal.platform.store.ObjectStore;
import org.shoal.proto.StoredDoubt;
import org.shoal.proto.StoredPositions;
import org.shoal.proto.StoredRecording;
import org.shoal.proto.StoredResult;
import org.shoal.settings.OutputSettings;
import org.shoal.settings.Settings;

/**
 * A result in the form that Shoal reads back: a head with the figures, and the positions in blocks of frames.
 *
 * @param prefix of the result's keys in the results bucket: empty, or ending in a slash
 */
public record StoredResults(ObjectStore store, String prefix) {
    public static final String HEAD = "result/result.pb";

    /** The identity checkpoint, an {@code IdentityModel}, where identities were learnt. */
    public static final String MODEL = "result/identity_model.pb";

    /** The detector, a {@code StoredDetector}, where one found the animals. */
    public static final String DETECTOR = "result/detector.pb";

    /** Where each frame is in the video's files, a {@code StoredVideoIndex}. It saves reading them whole to show one. */
    public static final String INDEX = "result/video_index.pb";

    /** What an experiment's figures need of each animal, a {@code StoredProfiles}. */
    public static final String PROFILES = "result/profiles.pb";

    /** Makes blocks of 6.5 MB. */
    private static final int POSITIONS_PER_BLOCK = 1 << 18;

    /** So many points of a midline take the room of a position. */
    private static final int POINTS_PER_POSITION = 6;

    public static String blockName(int block) {
        return "result/positions-" + block + ".pb";
    }

    /** A head that says of the job what {@code about} says, and of the animals what {@code tracking} says. */
    public static StoredResult describe(StoredResult about, Tracking tracking) {
        int animals = tracking.trajectories().animals();
        StoredResult.Builder head = about.toBuilder()
                .setAnimals(animals)
                .setMidlinePoints(tracking.trajectories().midlines().points())
                .setFramesPerBlock(POSITIONS_PER_BLOCK
                                / (1 + tracking.trajectories().midlines().points() / POINTS_PER_POSITION)
                                / Math.max(1, animals)
                        + 1)
                .setFractionFound(tracking.fractionFound())
                .setBodyLength(tracking.bodyLength())
                .clearEstimatedAccuracy()
                .clearDoubts()
                .clearPortraits()
                .clearFiles()
                .clearWarnings()
                .addAllWarnings(tracking.warnings())
                .setVerdict(tracking.appraisal().verdict().word())
                .clearNotices()
                .addAllNotices(tracking.appraisal().notices())
                .clearConcerns()
                .addAllConcerns(ArenaRecords.storedConcerns(tracking.appraisal().concerns()))
                .clearFindings()
                .addAllFindings(FindingRecords.stored(tracking.appraisal().findings()))
                .clearArenas()
                .addAllArenas(
                        tracking.arenas().stream().map(ArenaRecords::stored).toList())
                .clearTracklets()
                .addAllTracklets(Columns.of(tracking.tracklets().ofFragment()));
        tracking.estimatedAccuracy().ifPresent(head::setEstimatedAccuracy);
        tracking.portraits().forEach(portrait -> head.addPortraits(BlobRecords.stored(portrait)));
        for (Doubt doubt : tracking.doubts()) {
            head.addDoubts(StoredDoubt.newBuilder()
                    .setFrame(doubt.frame())
                    .setEndFrame(doubt.endFrame())
                    .addAllIdentities(doubt.identities())
                    .setReason(doubt.reason())
                    .setCost(doubt.cost()));
        }
        return head.build();
    }

    public static VideoFacts recording(StoredResult head) {
        StoredRecording stored = head.getRecording();
        double[] times = IntStream.range(0, stored.getFrameTimesCount())
                .mapToDouble(stored::getFrameTimes)
                .toArray();
        return new VideoFacts(
                head.getRequest().getVideoPartsList(),
                stored.getWidth(),
                stored.getHeight(),
                stored.getFramesPerSecond(),
                times,
                new Acquisition(
                        stored.getPixelAspectRatio() > 0 ? stored.getPixelAspectRatio() : 1,
                        stored.getRateAssumed(),
                        FrameIntervals.afterPauses(times)));
    }

    /** The name of each animal. */
    public static List<String> labels(StoredResult head) {
        if (head.getLabelsCount() > 0) {
            return head.getLabelsList();
        }
        OutputSettings output =
                Settings.parse(head.getRequest().getSettingsToml()).output();
        return IntStream.range(0, head.getAnimals()).mapToObj(output::label).toList();
    }

    /** A result of the first release has warnings alone, and was never checked. One of the second has concerns, but no findings. */
    public static QualityReport appraisal(StoredResult head) {
        if (head.getVerdict().isEmpty()) {
            return QualityReport.of(FindingCode.NOT_CHECKED, Warning.NOT_CHECKED)
                    .and(QualityReport.of(FindingCode.OTHER, head.getWarningsList()));
        }
        List<Warning> concerns = ArenaRecords.concerns(head.getConcernsList());
        return new QualityReport(
                concerns,
                head.getNoticesList(),
                head.getFindingsCount() > 0
                        ? FindingRecords.findings(head.getFindingsList())
                        : concerns.stream()
                                .map(concern -> Finding.of(FindingCode.OTHER, concern))
                                .toList());
    }

    public static List<Doubt> doubts(StoredResult head) {
        return head.getDoubtsList().stream()
                .map(doubt -> new Doubt(
                        doubt.getFrame(),
                        doubt.getEndFrame(),
                        doubt.getIdentitiesList(),
                        doubt.getReason(),
                        doubt.getCost()))
                .toList();
    }

    public static int blockCount(StoredResult head) {
        return Math.floorDiv(head.getRecording().getFrameTimesCount() - 1, head.getFramesPerBlock()) + 1;
    }

    /** The head is to be stored after them. */
    public void storePositions(StoredResult head, Trajectories all, Strays strays, Progress progress) {
        for (int block = 0; block < blockCount(head); block++) {
            progress.report("Storing positions", block, blockCount(head));
            int first = block * head.getFramesPerBlock();
            put(
                    blockName(block),
                    PositionRecords.stored(
                            all,
                            strays,
                            new FrameRange(first, Math.min(first + head.getFramesPerBlock(), all.frames()))));
        }
    }

    public static List<String> blockNames(StoredResult head) {
        return IntStream.range(0, blockCount(head))
                .mapToObj(StoredResults::blockName)
                .toList();
    }

    /** Whether these files of the result are all there. */
    public boolean has(List<String> names) {
        return names.stream()
                .allMatch(name -> store.stat(Bucket.RESULTS, prefix + name).isPresent());
    }

    public void storeHead(StoredResult head) {
        put(HEAD, head);
    }

    public boolean exists() {
        return has(List.of(HEAD));
    }

    public StoredResult head() {
        return load(HEAD, StoredResult.parser());
    }

    private StoredPositions block(int block) {
        return load(blockName(block), StoredPositions.parser());
    }

    /** The frames of one block. */
    public Stretch stretch(StoredResult head, int block) {
        StoredPositions stored = block(block);
        Trajectories some = Trajectories.empty(stored.getFrameCount(), head.getAnimals(), head.getMidlinePoints());
        Strays.Builder strays = new Strays.Builder();
        fill(some, 0, strays, block, stored);
        return new Stretch(stored.getFirstFrame(), some, strays.build());
    }

    /** All of the result that a head describes. */
    public Tracking tracking(StoredResult head) {
        Trajectories all = Trajectories.empty(
                head.getRecording().getFrameTimesCount(), head.getAnimals(), head.getMidlinePoints());
        Strays.Builder strays = new Strays.Builder();
        for (int block = 0; block < blockCount(head); block++) {
            StoredPositions stored = block(block);
            fill(all, stored.getFirstFrame(), strays, block, stored);
        }
        return new Tracking(
                all,
                strays.build(),
                head.hasEstimatedAccuracy() ? OptionalDouble.of(head.getEstimatedAccuracy()) : OptionalDouble.empty(),
                head.getFractionFound(),
                head.getBodyLength(),
                doubts(head),
                head.getPortraitsList().stream().map(BlobRecords::image).toList(),
                appraisal(head),
                ArenaRecords.tracked(head),
                tracklets(head));
    }

    public static Tracklets tracklets(StoredResult head) {
        return new Tracklets(Columns.ints(head.getTrackletsList()));
    }

    /** One of the result's records, by its name within the result. */
    public <M extends Message> M load(String name, Parser<M> parser) {
        byte[] content = store.get(Bucket.RESULTS, prefix + name)
                .orElseThrow(() -> new BadInputException(
                        prefix + name + " is missing. Give the whole folder that Shoal wrote for the result."));
        return Records.decode(prefix + name, content, parser);
    }

    private void fill(Trajectories all, int firstFrame, Strays.Builder strays, int block, StoredPositions stored) {
        if (!PositionRecords.fits(stored, all, firstFrame)) {
            throw new BadInputException(
                    prefix + blockName(block) + " belongs to another result. Track the video again.");
        }
        PositionRecords.fill(stored, all, firstFrame);
        PositionRecords.addStrays(stored, strays);
    }

    private void put(String name, Message stored) {
        store.put(Bucket.RESULTS, prefix + name, Records.encode(stored));
    }
}
