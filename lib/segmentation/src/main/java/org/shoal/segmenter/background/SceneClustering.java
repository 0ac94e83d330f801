package org.shoal.segmenter.background;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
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
    public static final int MIN_SAMPLES = 5;

    private SceneClustering() {}

    private record Member(Sample sample, ReferenceFrame.Likeness likeness) {
        Shift wholeShift() {
            return new Shift(likeness.shift().columns(), likeness.shift().rows());
        }
    }

    /**
     * The levelled samples of each scene, the longest first. Empty if most samples fit none, as when the camera pans. In all
     * scenes the arena stays where the first frame has it, which is where users draw their regions.
     */
    public static List<List<Sample>> of(List<Sample> samples, View view) {
        return after(List.of(), samples, view);
    }

    /** The same for samples that follow some levelled ones. The arena stays where those have it. */
    public static List<List<Sample>> after(List<Sample> earlier, List<Sample> samples, View view) {
        List<List<Member>> groups = new ArrayList<>();
        List<Sample> left = new ArrayList<>(samples);
        while (groups.size() < MAX_SCENES && left.size() >= (groups.isEmpty() ? 1 : MIN_SAMPLES)) {
            List<Member> members = sharpened(largestGroup(left, view), left, view);
            if (members.size() < Math.min(MIN_SAMPLES, samples.size())) {
                break;
            }
            groups.add(members);
            members.forEach(member -> left.remove(member.sample));
        }
        return 2 * left.size() > samples.size() ? List.of() : placed(groups, earlier);
    }

    /** Levels the groups in order of time, each to the place of the last sample before it. */
    private static List<List<Sample>> placed(List<List<Member>> groups, List<Sample> earlier) {
        List<Sample> done = new ArrayList<>(earlier);
        Map<List<Member>, List<Sample>> scenes = new IdentityHashMap<>();
        for (List<Member> group : groups.stream()
                .sorted(Comparator.comparingInt(members -> members.get(0).sample.frame()))
                .toList()) {
            Member first = group.get(0);
            Shift origin = done.stream()
                    .filter(sample -> sample.frame() < first.sample.frame())
                    .max(Comparator.comparingInt(Sample::frame))
                    .map(before -> first.likeness.shift().minus(shiftAfter(before, first.sample)))
                    .orElseGet(first::wholeShift);
            scenes.put(group, levelled(group, origin));
            done.addAll(scenes.get(group));
        }
        return groups.stream().map(scenes::get).toList();
    }

    /** Where two scenes share too few landmarks, the arena is taken not to have moved between them. */
    private static Shift shiftAfter(Sample levelled, Sample next) {
        Registration.Alignment alignment = new Registration(levelled.image(), Registration.MIN_LANDMARKS)
                .register(Luma.of(next.image()), new Registration.Alignment(levelled.shift(), 0));
        return alignment.isFound() ? alignment.shift() : levelled.shift();
    }

    /**
     * The median of frames whose view has moved is blurred, and its light is that of no frame. So a few are levelled to one
     * that has much contrast, and all are compared again with the median of those.
     */
    private static List<Member> sharpened(List<Member> group, List<Sample> samples, View view) {
        if (group.stream().allMatch(member -> member.likeness.shift().length() == 0)) {
            return group;
        }
        List<Sample> few = Statistics.spread(group.size(), ANCHOR_SAMPLES)
                .mapToObj(group::get)
                .sorted(Comparator.comparingDouble(
                        member -> member.likeness.reading().lighting().centralGain()))
                .map(Member::sample)
                .toList();
        List<GreyImage> levelled =
                levelled(compared(few.get(3 * few.size() / 4).image(), few, view), Shift.NONE).stream()
                        .map(Sample::image)
                        .toList();
        List<Member> again = alike(BackgroundModel.of(levelled, Statistic.MEDIAN), samples, view);
        return again.size() >= NEARLY_ALL * group.size() ? again : group;
    }

    /** The same where a picture of the arena is given: those that show it are the one scene. */
    public static List<List<Sample>> against(GreyImage picture, List<Sample> samples, View view) {
        List<Sample> shown = compared(picture, samples, view).stream()
                .filter(member -> !member.likeness.isForeign())
                .map(member -> levelled(member, Shift.NONE, Luma.of(picture)))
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
            List<Member> group = alike(anchor, samples, view);
            largest = group.size() > largest.size() ? group : largest;
            if (largest.size() >= NEARLY_ALL * samples.size()) {
                break;
            }
        }
        return largest;
    }

    private static List<Member> alike(GreyImage anchor, List<Sample> samples, View view) {
        return compared(anchor, samples, view).stream()
                .filter(member -> member.likeness.distance() < 1)
                .toList();
    }

    private static List<Member> compared(GreyImage anchor, List<Sample> samples, View view) {
        ReferenceFrame scene = new ReferenceFrame(anchor, view);
        List<Member> members = new ArrayList<>();
        ReferenceFrame.Likeness last = ReferenceFrame.Likeness.SAME;
        for (Sample sample : samples) {
            last = scene.compare(Luma.of(sample.image()), last);
            members.add(new Member(sample, last));
        }
        return members;
    }

    private static List<Sample> levelled(List<Member> members, Shift origin) {
        Member first = members.get(0);
        Luma fill =
                Luma.of(levelled(first, origin, Luma.of(first.sample.image())).image());
        return members.parallelStream()
                .map(member -> levelled(member, origin, fill))
                .toList();
    }

    private static Sample levelled(Member member, Shift origin, Luma fill) {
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
