package org.shoal.postprocess.verdict;

import java.util.List;
import org.shoal.model.arena.Arena;
import org.shoal.model.arena.ArenaMap;
import org.shoal.model.image.GreyImage;
import org.shoal.model.region.Region.Point;
import org.shoal.model.region.RegionMask;
import org.shoal.segmenter.blob.Sample;
import org.shoal.segmenter.blob.View;
import org.shoal.segmenter.candidate.AnimalSearch;
import org.shoal.segmenter.candidate.Candidate;
import org.shoal.segmenter.candidate.PseudoLabels;
import org.shoal.settings.BackgroundSettings.Polarity;
import org.shoal.settings.Mark;
import org.shoal.settings.Settings;

/**
 * What travels in the frames that segmentation kept, found with none of the job's thresholds. Places are in the
 * full-size pixels of each frame, as positions are.
 *
 * @param arena the usual picture, without what travels
 * @param scaleX full-size pixels to one of the kept frames', across; {@code scaleY} likewise
 */
public record ReferenceDetections(
        PseudoLabels labels, GreyImage arena, RegionMask region, double scaleX, double scaleY) {
    /** A floor shows an animal if it differs from it by this share of the animal's usual contrast. */
    private static final double MIN_CONTRAST_SHARE = 0.35;

    /** Of the settings, only the region, the number of animals and a user's marks count. There must be a sample. */
    public static ReferenceDetections of(
            List<Sample> samples, Settings settings, int width, int height, double scaleX, double scaleY) {
        GreyImage first = samples.get(0).image();
        View view = View.of(settings.segmentation(), width, height, first.width(), first.height());
        List<Mark> marks = settings.segmentation().marks().stream()
                .map(mark -> mark.shrunk(scaleX, scaleY))
                .toList();
        PseudoLabels labels = AnimalSearch.in(samples, view, settings.animals(), marks);
        return new ReferenceDetections(labels, labels.backgrounds().get(0).grey(), view.region(), scaleX, scaleY);
    }

    /** What it sees in each arena. */
    List<ReferenceDetections> inEach(List<Arena> arenas) {
        if (arenas.size() == 1) {
            return List.of(this);
        }
        ArenaMap map =
                ArenaMap.of(arenas, (int) Math.ceil(scaleX * arena.width()), (int) Math.ceil(scaleY * arena.height()));
        return labels
                .divided(
                        arenas.size(),
                        candidate -> map.at(
                                (candidate.moments().x() + 0.5) * scaleX - 0.5,
                                (candidate.moments().y() + 0.5) * scaleY - 0.5))
                .stream()
                .map(own -> new ReferenceDetections(own, arena, region, scaleX, scaleY))
                .toList();
    }

    /** A position as the levelled sample has it. */
    Point inSample(Sample sample, double x, double y) {
        return new Point(
                (x + 0.5) / scaleX - 0.5 - sample.shift().x(),
                (y + 0.5) / scaleY - 0.5 - sample.shift().y());
    }

    Point inFrame(Sample sample, Candidate candidate) {
        return new Point(
                (candidate.moments().x() + sample.shift().x() + 0.5) * scaleX - 0.5,
                (candidate.moments().y() + sample.shift().y() + 0.5) * scaleY - 0.5);
    }

    /** Whether an animal would stand out at a place, and be looked for there. Where it would not, its absence proves nothing. */
    boolean wouldShow(double x, double y) {
        int column = Math.max(0, Math.min(arena.width() - 1, (int) (x / scaleX)));
        int row = Math.max(0, Math.min(arena.height() - 1, (int) (y / scaleY)));
        int floor = arena.at(column, row);
        return region.contains(column, row)
                && (labels.byColour()
                        || labels.clusters().stream()
                                .allMatch(cluster -> (cluster.polarity() == Polarity.DARKER
                                                ? floor - cluster.grey()
                                                : cluster.grey() - floor)
                                        >= MIN_CONTRAST_SHARE * cluster.depth()));
    }
}
