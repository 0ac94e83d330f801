package org.shoal.segmenter.background;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.shoal.model.image.GreyImage;
import org.shoal.model.image.Picture;
import org.shoal.model.image.Shift;
import org.shoal.model.math.Statistics;
import org.shoal.segmenter.blob.BackgroundModel;
import org.shoal.segmenter.blob.Brightness;
import org.shoal.segmenter.blob.Sample;
import org.shoal.segmenter.blob.View;
import org.shoal.settings.BackgroundSettings.Statistic;
import org.shoal.video.Luma;

/**
 * Sorts sampled frames by the reference frame that they show, and levels each to it.
 *
 * <p>The frames most like one of them form a scene, and the rest are sorted again. Frames that have too few like them
 * show a hand, darkness or the arena taken away, and are left out.
 */
public final class SceneClustering {
    private static final int MAX_SCENES = 4;
    private static final int ANCHOR_SAMPLES = 7;
    private static final double NEARLY_ALL = 0.8;

    /** The median of fewer frames keeps traces of the animals. */
    private static final int MIN_SAMPLES = 5;

    private SceneClustering() {}

    private record Member(Sample sample, ReferenceFrame.Likeness likeness) {}

    /** The levelled samples of each scene, the longest first. Empty if most samples fit none, as when the camera pans. */
    public static List<List<Sample>> of(List<Sample> samples, View view) {
        List<List<Sample>> scenes = new ArrayList<>();
        List<Sample> left = new ArrayList<>(samples);
        while (scenes.size() < MAX_SCENES && left.size() >= (scenes.isEmpty() ? 1 : MIN_SAMPLES)) {
            List<Member> members = largestGroup(left, view);
            if (members.size() < Math.min(MIN_SAMPLES, samples.size())) {
                break;
            }
            scenes.add(levelled(members));
            members.forEach(member -> left.remove(member.sample));
        }
        return 2 * left.size() > samples.size() ? List.of() : scenes;
    }

    /** The same where a picture of the arena is given: those that show it are the one scene. */
    public static List<List<Sample>> against(GreyImage picture, List<Sample> samples, View view) {
        List<Sample> shown = compared(picture, samples, view).stream()
                .filter(member -> !member.likeness.isForeign())
                .map(member -> levelled(member, Shift.NONE, picture))
                .toList();
        return 2 * shown.size() < samples.size() ? List.of() : List.of(shown);
    }

    /**
     * Tries the median of a few frames, which has no animals and little noise, and then frames of usual brightness. It stops
     * at a picture that nearly all are like.
     */
    private static List<Member> largestGroup(List<Sample> samples, View view) {
        List<GreyImage> few = Statistics.spread(samples.size(), ANCHOR_SAMPLES)
                .mapToObj(sample -> samples.get(sample).image())
                .toList();
        List<GreyImage> byLight = few.stream()
                .sorted(Comparator.comparingDouble(image -> Brightness.mean(image, view)))
                .toList();
        List<Member> largest = List.of();
        for (GreyImage anchor : List.of(
                BackgroundModel.of(few, Statistic.MEDIAN),
                byLight.get(3 * few.size() / 4),
                byLight.get(few.size() / 4))) {
            List<Member> group = compared(anchor, samples, view).stream()
                    .filter(member -> member.likeness.distance() < 1)
                    .toList();
            largest = group.size() > largest.size() ? group : largest;
            if (largest.size() >= NEARLY_ALL * samples.size()) {
                break;
            }
        }
        return largest;
    }

    private static List<Member> compared(GreyImage anchor, List<Sample> samples, View view) {
        ReferenceFrame scene = new ReferenceFrame(anchor, view);
        List<Member> members = new ArrayList<>();
        Registration.Alignment last = Registration.Alignment.IN_PLACE;
        for (Sample sample : samples) {
            ReferenceFrame.Likeness likeness = scene.compare(Luma.of(sample.image()), last);
            last = likeness.registration();
            members.add(new Member(sample, likeness));
        }
        return members;
    }

    /** The arena stays where the scene's first frame has it, which is where users draw their regions. */
    private static List<Sample> levelled(List<Member> members) {
        Member first = members.get(0);
        Shift origin = new Shift(
                first.likeness.shift().columns(), first.likeness.shift().rows());
        GreyImage fill = levelled(first, origin, first.sample.image()).image();
        return members.parallelStream()
                .map(member -> levelled(member, origin, fill))
                .toList();
    }

    private static Sample levelled(Member member, Shift origin, GreyImage fill) {
        Shift shift = member.likeness.shift().minus(origin);
        IlluminationModel lighting = member.likeness.reading().lighting();
        return shift.length() == 0 && lighting.changesNothing()
                ? member.sample
                : new Sample(
                        member.sample.frame(),
                        new Picture(
                                new WarpAndGain()
                                        .apply(Luma.of(member.sample.image()), shift, lighting, fill)
                                        .toGrey(),
                                member.sample
                                        .picture()
                                        .chroma()
                                        .map(chroma -> chroma.levelled(
                                                shift, member.likeness.reading().light()))),
                        shift,
                        0);
    }
}
