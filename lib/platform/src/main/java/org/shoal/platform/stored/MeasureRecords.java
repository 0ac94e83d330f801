package org.shoal.platform.stored;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.shoal.measures.Bodies;
import org.shoal.measures.Border;
import org.shoal.measures.Enclosure;
import org.shoal.measures.Intrusion;
import org.shoal.measures.Measure;
import org.shoal.measures.MeasureOverview;
import org.shoal.measures.MeasureTable;
import org.shoal.measures.Note;
import org.shoal.measures.Profile;
import org.shoal.measures.TrialClock;
import org.shoal.measures.TrialPaths;
import org.shoal.model.FrameRange;
import org.shoal.model.arena.Arena;
import org.shoal.model.column.FloatColumn;
import org.shoal.model.region.Box;
import org.shoal.model.region.Region.Point;
import org.shoal.model.trajectory.Stretch;
import org.shoal.model.trajectory.Tracklets;
import org.shoal.model.trajectory.Trajectories;
import org.shoal.model.trajectory.VideoFacts;
import org.shoal.proto.MeasureSheet;
import org.shoal.proto.MeasuredAnimal;
import org.shoal.proto.StoredMeasureNotes;
import org.shoal.proto.StoredProfiles;
import org.shoal.proto.StoredResult;
import org.shoal.proto.StoredRing;
import org.shoal.proto.StoredShift;
import org.shoal.settings.Settings;

/** A stored result as measures take it, and their table to and from its record. */
public final class MeasureRecords {
    private MeasureRecords() {}

    /** {@code stretches} cover the video in order. Only the positions, noses and areas are kept of them. */
    public static TrialPaths paths(StoredResult head, List<String> labels, Stream<Stretch> stretches) {
        Settings settings = Settings.parse(head.getRequest().getSettingsToml());
        VideoFacts video = StoredResults.recording(head);
        double[] times = video.frameTimes();
        int animals = head.getAnimals();
        TrialPaths paths = new TrialPaths(
                new TrialClock(video, settings.recording().trackedRanges(times.length)),
                FloatColumn.unknown(times.length * animals),
                FloatColumn.unknown(times.length * animals),
                new BitSet(),
                new Bodies(times.length * animals, head.getBodyLength() > 0 ? head.getBodyLength() : Double.NaN),
                !settings.withoutIdentities(),
                labels,
                enclosures(head, settings),
                head.getRecording().getIntrusionsList().stream()
                        .map(hand -> new Intrusion(
                                new FrameRange(hand.getStart(), hand.getEnd()),
                                new Box(hand.getLeft(), hand.getTop(), hand.getRight(), hand.getBottom())))
                        .toList(),
                SignOffRecords.of(head));
        Tracklets tracklets = StoredResults.tracklets(head);
        int[] lastPaths = new int[animals];
        stretches.forEachOrdered(stretch -> {
            Trajectories some = stretch.trajectories();
            paths.bodies().add(some, stretch.firstFrame());
            for (int animal = 0; animal < animals; animal++) {
                int from = some.at(0, animal);
                int to = paths.at(stretch.firstFrame(), animal);
                paths.x().bits().copy(some.x().bits(), from, to, some.frames());
                paths.y().bits().copy(some.y().bits(), from, to, some.frames());
                for (int row = 0; row < some.frames() && !paths.identified(); row++) {
                    int fragment = some.fragment().get(from + row);
                    int path = tracklets.areUsed() ? tracklets.of(fragment) : fragment;
                    paths.cuts()
                            .set(
                                    to + row,
                                    path != lastPaths[animal] || (tracklets.areUsed() && path == Tracklets.NONE));
                    lastPaths[animal] = path;
                }
            }
        });
        for (int animal = 0; animal < animals; animal++) {
            for (int frame : head.getFragments().getCutsList()) {
                paths.cuts().set(paths.at(frame, animal));
            }
            for (StoredShift shift : head.getRecording().getShiftsList()) {
                int at = paths.at(shift.getFrame(), animal);
                paths.x().set(at, paths.x().get(at) - shift.getX());
                paths.y().set(at, paths.y().get(at) - shift.getY());
            }
        }
        return paths;
    }

    public static MeasureSheet stored(MeasureTable table) {
        MeasureSheet.Builder sheet =
                MeasureSheet.newBuilder().setUnit(table.unit()).addAllColumns(table.columns());
        for (MeasureTable.Row row : table.rows()) {
            sheet.addAnimals(MeasuredAnimal.newBuilder()
                    .setArena(row.arena())
                    .setIdentity(row.identity())
                    .setLabel(row.label())
                    .setVerdict(row.verdict())
                    .addAllNotes(row.notes())
                    .setReview(table.signOff().of(row.identity() - 1).word())
                    .addAllValues(Arrays.stream(row.values()).boxed().toList()));
        }
        return sheet.build();
    }

    public static StoredMeasureNotes notes(MeasureOverview overview) {
        StoredMeasureNotes.Builder notes = StoredMeasureNotes.newBuilder().addAllRemarks(overview.remarks());
        return notes.addAllRings(storedRings(overview.rings())).build();
    }

    public static StoredProfiles stored(List<Profile> profiles) {
        StoredProfiles.Builder stored = StoredProfiles.newBuilder();
        for (Profile profile : profiles) {
            stored.addAnimalsBuilder()
                    .addAllTimes(Arrays.stream(profile.times()).boxed().toList())
                    .addAllSpeeds(Arrays.stream(profile.speeds()).boxed().toList())
                    .addAllOccupancy(Arrays.stream(profile.occupancy())
                            .mapToObj(share -> (float) share)
                            .toList())
                    .setAspect(profile.aspect())
                    .addAllRings(storedRings(profile.rings()));
        }
        return stored.build();
    }

    public static List<Profile> profiles(StoredProfiles stored) {
        return stored.getAnimalsList().stream()
                .map(one -> new Profile(
                        numbers(one.getTimesList()),
                        numbers(one.getSpeedsList()),
                        numbers(one.getOccupancyList()),
                        one.getAspect(),
                        rings(one.getRingsList())))
                .toList();
    }

    private static double[] numbers(List<? extends Number> values) {
        return values.stream().mapToDouble(Number::doubleValue).toArray();
    }

    private static List<StoredRing> storedRings(List<MeasureOverview.Ring> rings) {
        return rings.stream()
                .map(ring -> {
                    StoredRing.Builder stored = StoredRing.newBuilder().setZone(ring.zone());
                    ring.corners().forEach(corner -> stored.addX(corner.x()).addY(corner.y()));
                    return stored.build();
                })
                .toList();
    }

    private static List<MeasureOverview.Ring> rings(List<StoredRing> rings) {
        return rings.stream()
                .map(ring -> new MeasureOverview.Ring(
                        ring.getZone(),
                        IntStream.range(0, Math.min(ring.getXCount(), ring.getYCount()))
                                .mapToObj(corner -> new Point(ring.getX(corner), ring.getY(corner)))
                                .toList()))
                .toList();
    }

    public static MeasureOverview overview(StoredResult head) {
        StoredMeasureNotes notes = head.getMeasureNotes();
        return new MeasureOverview(table(head), rings(notes.getRingsList()), List.copyOf(notes.getRemarksList()));
    }

    /** An earlier release's sheet is known by its lack of {@code time_hidden}. */
    public static MeasureTable table(StoredResult head) {
        MeasureSheet sheet = head.getMeasures();
        boolean earlier = !sheet.getColumnsList().contains(Measure.TIME_HIDDEN.column());
        return new MeasureTable(
                sheet.getUnit(),
                List.copyOf(sheet.getColumnsList()),
                sheet.getAnimalsList().stream()
                        .map(animal -> new MeasureTable.Row(
                                animal.getArena(),
                                animal.getIdentity(),
                                animal.getLabel(),
                                animal.getVerdict(),
                                numbers(animal.getValuesList()),
                                earlier ? List.of(Note.EARLIER_RELEASE.code()) : List.copyOf(animal.getNotesList())))
                        .toList(),
                SignOffRecords.of(head));
    }

    /** The frame's edge is no wall, so an arena that fills the frame has that of the regions, or none. */
    private static List<Enclosure> enclosures(StoredResult head, Settings settings) {
        List<Point> frame = Arena.whole(
                        head.getRecording().getWidth(), head.getRecording().getHeight())
                .outline();
        return ArenaRecords.tracked(head).stream()
                .map(tracked -> new Enclosure(
                        tracked.arena().name(),
                        tracked.verdict(),
                        tracked.arena().outline().equals(frame)
                                ? Border.of(settings.segmentation().regions())
                                : Border.around(tracked.arena().outline()),
                        tracked.identities().toArray()))
                .toList();
    }
}
