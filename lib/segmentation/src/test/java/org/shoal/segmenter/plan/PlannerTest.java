package org.shoal.segmenter.plan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.shoal.segmenter.SyntheticVideo.FLOOR;
import static org.shoal.segmenter.SyntheticVideo.oval;
import static org.shoal.segmenter.SyntheticVideo.overlap;
import static org.shoal.segmenter.SyntheticVideo.paint;
import static org.shoal.segmenter.SyntheticVideo.walker;

import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.shoal.model.blob.Moments;
import org.shoal.model.image.Mask;
import org.shoal.model.region.Box;
import org.shoal.segmenter.Segmenter;
import org.shoal.segmenter.SyntheticVideo;
import org.shoal.segmenter.blob.Blob;
import org.shoal.segmenter.candidate.Source;
import org.shoal.segmenter.score.Score;
import org.shoal.settings.Mark;
import org.shoal.settings.SegmentationSettings;
import org.shoal.settings.Settings;

class PlannerTest {
    private static final SyntheticVideo PLAIN = new SyntheticVideo((image, frame) -> paint(image, walker(frame), 30));

    /** A plan, its settings, and the segmenter that those give. */
    private record Planned(Plan plan, String toml, Segmenter segmenter, SyntheticVideo video) {
        List<Mask> blobs(int frame) {
            return segmenter.frames(0).find(video.frame(frame)).stream()
                    .map(Blob::mask)
                    .toList();
        }

        /** Of the frames that have one blob, and that on the animal. */
        double rightShare(IntFunction<Mask> animal) {
            return IntStream.range(0, SyntheticVideo.FRAMES)
                    .map(frame ->
                            blobs(frame).size() == 1 && overlap(blobs(frame).get(0), animal.apply(frame)) > 0.7 ? 1 : 0)
                    .average()
                    .orElseThrow();
        }
    }

    @Test
    void aDetectorThatAddsAStillAnimalIsNotHeldToTheActivityOfAReflection() {
        Score labels = new Score(0.94, 0.55, 0.74, 0.88, 0.9, 0, 1);
        Score thresholds = new Score(0.97, 0.57, 0.75, 0.92, 0.93, 0, 0);

        assertThat(Planner.beats(new Score(0.96, 0.54, 0.6, 0.92, 0.95, 0, 0), thresholds, labels))
                .isTrue();
        assertThat(Stream.of(
                        new Score(0.96, 0.54, 0.6, 0.5, 0.95, 0, 0),
                        new Score(0.96, 0.54, 0.6, 0.92, 0.95, 1, 0),
                        new Score(0.96, 0.54, 0.6, 0.92, 0.95, 0, 1)))
                .as("one with spare blobs, a broken point, or no more animals")
                .noneMatch(detector -> Planner.beats(detector, thresholds, labels));
    }

    @Test
    void anEasyVideoGetsTheCheapestProposalAndTheSamePlanEachTime() {
        Planned planned = plan(PLAIN, 1, "", List.of());

        assertThat(planned.toml)
                .contains("background_subtraction_stat = \"median\"", "animal_polarity = \"darker\"")
                .doesNotContain("relative", "peak", "trim");
        assertThat(planned.rightShare(SyntheticVideo::walker)).isEqualTo(1);
        assertThat(planned.plan.scores()).extracting(Plan.Scored::score).contains(planned.plan.score());
        assertThat(plan(PLAIN, 1, "", List.of()).plan).isEqualTo(planned.plan);
    }

    @Test
    void whatTheSettingsGiveIsNotEstimated() {
        Planned planned = plan(PLAIN, 1, "background_subtraction_stat = \"max\"\narea_ths = [50, 900]\n", List.of());

        assertThat(planned.toml).doesNotContain("background_subtraction_stat", "area_ths");
        assertThat(planned.rightShare(SyntheticVideo::walker)).isEqualTo(1);
        assertThat(plan(PLAIN, 1, "intensity_ths = [0, 70]\n", List.of()).toml)
                .startsWith("area_ths")
                .hasLineCount(1);
    }

    @Test
    void oneOfManyThatRestsForTwoThirdsOfTheTimeIsNotLeftInTheMedian() {
        IntFunction<List<Mask>> animals = frame -> IntStream.range(0, 16)
                .mapToObj(animal -> {
                    double turn = (animal == 5 ? Math.min(frame, 26) : frame) / 6.0 + animal;
                    return SyntheticVideo.oval(
                            25 + 50 * (animal % 4) + 14 * Math.cos(turn),
                            25 + 50 * (animal / 4) + 14 * Math.sin(turn),
                            6,
                            4);
                })
                .toList();
        SyntheticVideo video = new SyntheticVideo((image, frame) -> {
            paint(image, SyntheticVideo.oval(100, 100, 5, 5), 30);
            animals.apply(frame).forEach(mask -> paint(image, mask, 30));
        });

        List<Mask> blobs = plan(video, 16, "", List.of()).blobs(60);

        assertThat(blobs)
                .hasSize(16)
                .anyMatch(blob -> overlap(blob, animals.apply(60).get(5)) > 0.7);
    }

    @Test
    void aRestingAnimalGetsTheMaskedMedianWhichItsSettingsAloneGiveAgain() {
        IntFunction<Mask> animal = frame -> walker(Math.min(frame, 18));
        SyntheticVideo video = new SyntheticVideo((image, frame) -> paint(image, animal.apply(frame), 30));

        Planned planned = plan(video, 1, "", List.of());
        Segmenter again = video.planner(1, List.of())
                .segmenter(Settings.parse(planned.toml).segmentation(), SyntheticVideo.VIEW);

        assertThat(planned.toml).contains("masked_median");
        assertThat(planned.rightShare(animal)).isEqualTo(1);
        assertThat(again.sceneModel().backgrounds().get(0).pixels())
                .isEqualTo(planned.segmenter.sceneModel().backgrounds().get(0).pixels());
    }

    @Test
    void withoutTheMaskedMedianARestingAnimalIsFoundByItsGreyAlone() {
        IntFunction<Mask> animal = frame -> walker(Math.min(frame, 18));

        Planned planned = plan(
                new SyntheticVideo((image, frame) -> paint(image, animal.apply(frame), 30)),
                1,
                "",
                List.of(),
                Source.MASKED_MEDIAN);

        assertThat(planned.toml).contains("use_bkg = false");
        assertThat(planned.rightShare(animal)).isEqualTo(1);
    }

    @Test
    void unevenLightGetsARelativeThreshold() {
        SyntheticVideo video = new SyntheticVideo((image, frame) -> {
            paint(image, walker(frame), 25);
            for (int at = 0; at < image.pixels().length; at++) {
                image.pixels()[at] =
                        (byte) ((image.pixels()[at] & 0xFF) * (0.1 + 1.8 * Math.pow(at % image.width() / 200.0, 2)));
            }
        });

        assertThat(plan(video, 1, "", List.of()).toml).contains("relative_threshold");
        assertThat(plan(video, 1, "", List.of()).rightShare(SyntheticVideo::walker))
                .isEqualTo(1)
                .isGreaterThan(plan(video, 1, "", List.of(), Source.RELATIVE_THRESHOLDS)
                        .rightShare(SyntheticVideo::walker));
    }

    @Test
    void aClockBeyondTheAnimalsRangeIsLeftOut() {
        SyntheticVideo video = new SyntheticVideo((image, frame) -> {
            paint(image, walker(frame), 30);
            paint(image, new Box(4, 4, 28, 18).mask(), frame % 5 < 2 ? 0 : FLOOR);
        });

        assertThat(plan(video, 1, "", List.of()).rightShare(SyntheticVideo::walker))
                .isEqualTo(1);
        assertThat(plan(video, 1, "", List.of(), Source.EXCLUSION_MASK).rightShare(SyntheticVideo::walker))
                .isLessThan(0.7);
    }

    @Test
    void aLongTailIsTrimmed() {
        SyntheticVideo video = new SyntheticVideo((image, frame) -> {
            Moments body = Moments.of(walker(frame));
            paint(image, new Box((int) body.x(), (int) body.y(), (int) body.x() + 38, (int) body.y() + 2).mask(), 30);
            paint(image, walker(frame), 30);
        });

        assertThat(plan(video, 1, "", List.of()).toml).contains("trim_width");
    }

    @Test
    void anAnimalPointOnSomethingStillOutweighsWhatMoves() {
        Mask still = oval(100, 100, 20, 12);
        SyntheticVideo video = new SyntheticVideo((image, frame) -> {
            paint(image, still, 220);
            paint(image, walker(frame), 30);
        });

        Planned planned = plan(video, 1, "", List.of(new Mark(7, 100, 100, true)));

        assertThat(planned.plan.score().brokenPoints()).isZero();
        assertThat(planned.blobs(30)).anyMatch(blob -> overlap(blob, still) > 0.7);
    }

    /** The debris looks just like the animal, lies in its path, and arrives too late to be in the median. */
    @ParameterizedTest
    @ValueSource(ints = {0, 1})
    void aBackgroundPointRemovesItsObjectFromEveryFrameButNotAnAnimalThatPassesThere(int animals) {
        Mask debris = oval(100, 40, 7, 12);
        SyntheticVideo video = new SyntheticVideo((image, frame) -> {
            paint(image, debris, frame >= 50 ? 30 : FLOOR);
            paint(image, walker(frame), 30);
        });

        Planned planned = plan(video, animals, "", List.of(new Mark(55, 100, 40, false)));

        assertThat(IntStream.of(26, 50, 55, 60, 79))
                .allSatisfy(frame -> assertThat(planned.blobs(frame))
                        .singleElement()
                        .matches(blob -> overlap(blob, walker(frame)) > 0.7));
    }

    @Test
    void thresholdsThatTakeALargeToyBreakThePointOnItAlthoughItIsNoBlob() {
        SyntheticVideo video = new SyntheticVideo((image, frame) -> {
            paint(image, oval(25 + 2 * frame, 100, 22, 22), 30);
            paint(image, oval(20 + 2 * frame, 170, 9, 5), 30);
        });
        List<Mark> marks = List.of(new Mark(7, 39, 100, false), new Mark(7, 34, 170, true));

        assertThat(plan(video, 1, "", marks).plan.score().brokenPoints()).isEqualTo(1);
    }

    @Test
    void anEmptyFloorHasNoPlan() {
        assertThat(new SyntheticVideo((image, frame) -> {})
                        .planner(2, List.of())
                        .plan(Settings.parse("").segmentation()))
                .isEmpty();
    }

    private static Planned plan(SyntheticVideo video, int animals, String given, List<Mark> marks, Source... without) {
        SegmentationSettings settings = Settings.parse(given).segmentation();
        Planner planner = video.planner(animals, marks, without);
        Plan plan = planner.plan(settings).orElseThrow();
        String toml = PlanSettings.of(plan, settings, SyntheticVideo.VIEW, false);
        return new Planned(
                plan, toml, planner.segmenter(Settings.parse(given + toml).segmentation(), SyntheticVideo.VIEW), video);
    }
}
