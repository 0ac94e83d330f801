package org.shoal.postprocess.report;

import com.samskivert.mustache.Mustache;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.shoal.formats.Session;
import org.shoal.measures.Measures;
import org.shoal.model.Figures;
import org.shoal.model.trajectory.Doubt;
import org.shoal.model.trajectory.Palette;
import org.shoal.model.trajectory.Tracking;
import org.shoal.model.trajectory.Trajectories;
import org.shoal.model.trajectory.VideoFacts;

/** Fills the page. It has no script and makes no request, and the template escapes every value. */
public final class Report {
    private static final int MAX_DOUBTS = 25;
    private static final int TICK_COUNT = 5;

    /** Beyond this, the timeline's rows are too low for a label each. */
    private static final int MAX_TALL_ROWS = 30;

    private final Session session;
    private final Tracking tracking;
    private final Trajectories all;
    private final Pictures pictures;

    private Report(Session session) {
        this.session = session;
        this.tracking = session.tracking();
        this.all = session.trajectories();
        this.pictures = new Pictures(session);
    }

    record Figure(String name, String value) {}

    record Animal(String label, String colour, String portrait, String path, String seen, String inferred) {}

    /** Something placed over a picture, in percent of its width and height. */
    record Mark(String label, String colour, String left, String top) {}

    record Moment(
            int rank,
            String frames,
            String time,
            String animals,
            String reason,
            String cost,
            String left,
            String outcome) {}

    /** A finding's picture. */
    record Shown(String picture, String verdict, String arena, String code, int frame, String time, String reason) {}

    record Page(
            String name,
            Provenance from,
            String version,
            Headline verdict,
            ReviewSection review,
            List<Figure> figures,
            List<String> warnings,
            List<String> notices,
            List<Shown> findings,
            List<PlateMap> plate,
            MeasureCharts measures,
            List<Actogram> actogram,
            String paths,
            String still,
            List<Mark> stillLabels,
            String timeline,
            boolean crowded,
            List<Mark> ticks,
            List<Curve> curves,
            List<Animal> animals,
            List<Moment> doubts,
            int moreDoubts) {}

    public static String html(Session session, Measures measures, Provenance from) {
        try (Reader template = new InputStreamReader(
                Objects.requireNonNull(Report.class.getResourceAsStream("report.html")), StandardCharsets.UTF_8)) {
            return Mustache.compiler()
                    .emptyStringIsFalse(true)
                    .zeroIsFalse(true)
                    .compile(template)
                    .execute(new Report(session).page(measures, from));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private Page page(Measures measures, Provenance from) {
        int shownDoubts = Math.min(MAX_DOUBTS, tracking.doubts().size());
        return new Page(
                from.video().substring(from.video().lastIndexOf('/') + 1),
                from,
                session.version(),
                Headline.of(tracking),
                ReviewSection.of(session),
                Stream.concat(figures().stream(), from.cascade().map(CascadeHistory::figure).stream())
                        .toList(),
                tracking.warnings(),
                tracking.appraisal().notices(),
                findings(from),
                PlateMap.of(session).stream().toList(),
                MeasureCharts.of(measures, session.recording()),
                Actogram.of(measures).stream().toList(),
                pictures.paths(),
                from.stillPng().length == 0 ? "" : Canvas.dataUrl(from.stillPng()),
                labels(from.stillFrame()),
                pictures.timeline(),
                all.animals() > MAX_TALL_ROWS,
                IntStream.range(0, TICK_COUNT).mapToObj(this::tick).toList(),
                from.cascade().map(CascadeHistory::curves).orElseGet(() -> Curve.of(from.training())),
                IntStream.range(0, all.animals()).mapToObj(this::animal).toList(),
                IntStream.range(0, shownDoubts).mapToObj(this::moment).toList(),
                tracking.doubts().size() - shownDoubts);
    }

    private List<Shown> findings(Provenance from) {
        return tracking.appraisal().findings().stream()
                .flatMap(finding -> finding.place().filter(from.findingPictures()::containsKey).stream()
                        .map(place -> new Shown(
                                FindingPicture.dataUrl(Objects.requireNonNull(
                                        from.findingPictures().get(place))),
                                finding.verdict().word(),
                                tracking.arenas().size() > 1 ? finding.arena() : "",
                                finding.code(),
                                place.frame(),
                                Figures.clock(session.time(place.frame())),
                                finding.reason())))
                .toList();
    }

    private List<Figure> figures() {
        VideoFacts recording = session.recording();
        List<Figure> figures = new ArrayList<>();
        tracking.estimatedAccuracy()
                .ifPresent(accuracy -> figures.add(new Figure("Estimated accuracy", Figures.percent(accuracy))));
        figures.add(new Figure("Positions found", Figures.percent(tracking.fractionFound())));
        figures.add(new Figure("Trajectories", Figures.count(all.animals())));
        figures.add(new Figure(
                "Frames, at " + Figures.fixed(recording.framesPerSecond(), 2) + " a second",
                Figures.count(all.frames())));
        figures.add(new Figure("Frame size", recording.width() + " × " + recording.height()));
        double pixels = tracking.bodyLength();
        figures.add(new Figure(
                "Body length",
                session.calibration()
                        .map(scale -> Figures.fixed(pixels / scale.pixelsPerUnit(), 2) + " " + scale.unit())
                        .orElse(Figures.fixed(pixels, 0) + " px")));
        return figures;
    }

    private List<Mark> labels(int frame) {
        return IntStream.range(0, all.animals())
                .filter(animal -> !Float.isNaN(all.x().get(all.at(frame, animal))))
                .mapToObj(animal -> new Mark(
                        session.settings().label(animal),
                        Palette.hex(animal),
                        share(
                                all.x().get(all.at(frame, animal)),
                                session.recording().width()),
                        share(
                                all.y().get(all.at(frame, animal)) - tracking.bodyLength() / 4,
                                session.recording().height())))
                .toList();
    }

    private Mark tick(int index) {
        int frame = (int) ((long) all.frames() * index / TICK_COUNT);
        return new Mark(
                Figures.count(frame) + " · " + Figures.clock(session.time(frame)), "", share(index, TICK_COUNT), "");
    }

    private Animal animal(int animal) {
        int[] sources = new int[Trajectories.PLACED + 1];
        all.source()
                .forEachWritten(
                        all.at(0, animal),
                        all.at(all.frames(), animal),
                        at -> sources[all.source().get(at)]++);
        return new Animal(
                session.settings().label(animal),
                Palette.hex(animal),
                animal < tracking.portraits().size()
                        ? Pictures.portrait(tracking.portraits().get(animal))
                        : "",
                pictures.path(animal),
                share(sources[Trajectories.SEEN], all.frames()),
                share(sources[Trajectories.INFERRED], all.frames()));
    }

    private Moment moment(int index) {
        Doubt doubt = tracking.doubts().get(index);
        int last = doubt.endFrame() - 1;
        return new Moment(
                index + 1,
                last > doubt.frame() ? doubt.frame() + "–" + last : String.valueOf(doubt.frame()),
                Figures.clock(session.time(doubt.frame())),
                doubt.identities().stream().map(session.settings()::label).collect(Collectors.joining(", ")),
                doubt.reason(),
                Figures.fixed(doubt.cost(), 1),
                share(doubt.frame(), all.frames()),
                session.signOff().ofDoubt(index).word());
    }

    private static String share(double part, double whole) {
        return Figures.fixed(100 * part / whole, 1);
    }
}
