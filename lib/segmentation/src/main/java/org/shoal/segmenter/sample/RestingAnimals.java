package org.shoal.segmenter.sample;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.shoal.model.blob.Moments;
import org.shoal.model.image.GreyImage;
import org.shoal.model.math.Statistics;
import org.shoal.segmenter.blob.AreaStatistics;
import org.shoal.segmenter.blob.Blob;
import org.shoal.segmenter.blob.BlobFinder;
import org.shoal.segmenter.blob.PixelRule;
import org.shoal.segmenter.blob.Threshold;
import org.shoal.segmenter.blob.View;
import org.shoal.settings.BackgroundSettings.Polarity;
import org.shoal.settings.Bounds;
import org.shoal.video.Luma;

/** Looks in a background for animals that stayed in one place so long that they became part of it. */
final class RestingAnimals {
    /** A spot passes for an animal if its area is within this factor of one. */
    private static final double MAX_AREA_RATIO = 3;

    private RestingAnimals() {}

    /** A warning, if most frames lack an animal and the background has a spot of an animal's size and grey. */
    static Optional<String> warning(List<DryRun.Outcome> outcomes, GreyImage background, View view, int animals) {
        AreaStatistics statistics = AreaStatistics.of(
                outcomes.stream()
                        .map(outcome -> AreaStatistics.areas(outcome.blobs()))
                        .toList(),
                animals);
        long seen = Math.round(Statistics.median(
                Arrays.stream(statistics.animals()).asDoubleStream().toArray()));
        if (statistics.isEmpty() || seen >= animals) {
            return Optional.empty();
        }
        double body = Statistics.median(outcomes.stream()
                .flatMapToDouble(outcome -> outcome.blobs().stream()
                        .mapToDouble(blob -> blob.mask().mean(outcome.sample().image())))
                .toArray());
        double floor = Statistics.median(outcomes.stream()
                .flatMap(outcome -> outcome.blobs().stream())
                .mapToDouble(blob -> blob.mask().mean(background))
                .toArray());
        double between = (body + floor) / 2;
        Bounds likeBody = body < floor ? new Bounds(0, between) : new Bounds(between, 255);
        Luma picture = Luma.of(background);
        List<Blob> spots = new BlobFinder(0)
                .find(
                        picture,
                        new PixelRule(view.region(), null, new Threshold(Polarity.ANY, likeBody, 0), picture.greys()),
                        new Bounds(statistics.single() / MAX_AREA_RATIO, statistics.single() * MAX_AREA_RATIO),
                        BlobFinder.MAX_BLOBS);
        return spots.stream().findFirst().map(spot -> {
            Moments place = Moments.of(spot.mask());
            double scale = Math.sqrt(view.pixelArea());
            return "Most sampled frames show " + seen + " of the " + animals + " animals, and the background has a spot"
                    + " like one at x = " + Math.round(place.x() * scale) + ", y = " + Math.round(place.y() * scale)
                    + ". An animal that never moves, or seldom does, becomes part of the background and is not found."
                    + " Leave use_bkg and intensity_ths out to have them estimated, or give a picture of the empty"
                    + " arena as background_subtraction_stat.";
        });
    }
}
