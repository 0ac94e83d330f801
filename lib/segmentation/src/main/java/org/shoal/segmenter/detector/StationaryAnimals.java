package org.shoal.segmenter.detector;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.shoal.model.blob.Body;
import org.shoal.model.blob.DetectorModel;
import org.shoal.model.blob.Moments;
import org.shoal.model.image.GreyImage;
import org.shoal.model.image.Mask;
import org.shoal.model.image.Picture;
import org.shoal.model.math.Statistics;
import org.shoal.segmenter.background.Inpainting;
import org.shoal.segmenter.blob.Blob;
import org.shoal.segmenter.blob.BlobFinder;
import org.shoal.segmenter.blob.View;
import org.shoal.segmenter.candidate.AppearanceCluster;
import org.shoal.segmenter.candidate.PseudoLabel;
import org.shoal.segmenter.candidate.PseudoLabels.Sighting;
import org.shoal.settings.Bounds;
import org.shoal.video.Frame;
import org.shoal.video.Luma;

/**
 * The animals of one scene that never leave their place, and so are part of its floor. They are known by their looks, and
 * are taken only as far as the count lacks animals.
 *
 * @param floor without them
 * @param bodies theirs, and the middles of heaps that are never free
 * @param count the animals that this adds
 */
record StationaryAnimals(Picture floor, List<Mask> bodies, int count) {
    /** A spot is judged by its boldest pixels: as many as this share of a body. It must have that many. */
    private static final double CORE_BODY_SHARE = 0.4;

    /** The most bodies that it may cover, as a heap. */
    private static final double MAX_BODIES = 6;

    /** The likeness that makes a spot an animal, where one is missing. */
    private static final double MIN_LIKENESS = 0.4;

    /** The likeness that does so where one may be missing, although the count does not show it. */
    private static final double MIN_CLOSE_LIKENESS = 0.8;

    /** What the moving animals look like is taken from this many samples. */
    private static final int COMPARED_SAMPLES = 5;

    /** Their log odds count as at least this. */
    private static final double MIN_USUAL_LOG_ODDS = 1.5;

    /** A spot is the middle of a heap if animals touch it in this share of the samples. */
    private static final double MIN_TOUCHED_SHARE = 0.5;

    /** Something in the floor that looks like an animal. Its {@code likeness} is about 1 if it does so as much as those that travel. */
    record Spot(Mask mask, double likeness, double misshapen) {
        /** The network sees only part of a long body at once, so the shape decides between spots that it takes alike. */
        double rank() {
            return likeness * Math.exp(-misshapen);
        }
    }

    /** The likeliest first, without those that a user has marked as none. */
    static List<Spot> spots(Detector detector, int scene, List<Sighting> sightings, View view) {
        Picture floor = detector.floors().get(scene);
        LocationPrior prior = new LocationPrior(floor, sightings, view);
        GreyImage evidence = detector.evidenceByLooks(floor, List.of(Windows.whole(floor)), view);
        DetectorModel model = detector.model();
        int core = (int) Math.ceil(CORE_BODY_SHARE * model.smallest());
        double usual = usualLogOdds(detector, sightings, view, core);
        List<AppearanceCluster> clusters = sightings.stream()
                .flatMap(sighting -> sighting.animals().stream())
                .map(PseudoLabel::cluster)
                .distinct()
                .toList();
        return new BlobFinder(0)
                        .find(
                                Luma.of(evidence),
                                Detector.rule(view.region()),
                                new Bounds(0, MAX_BODIES * model.largest()),
                                BlobFinder.MAX_BLOBS)
                        .stream()
                        .map(Blob::mask)
                        .map(mask -> new Spot(
                                mask,
                                logOdds(mask, evidence, core) / usual * prior.weight(mask),
                                clusters.stream()
                                        .mapToDouble(cluster -> cluster.distance(Moments.of(mask)))
                                        .min()
                                        .orElse(0)))
                        .map(spot -> isRuledOut(spot.mask, sightings, model) ? new Spot(spot.mask, 0, 0) : spot)
                        .sorted(Comparator.comparingDouble(spot -> -spot.rank()))
                        .toList();
    }

    /** Takes up to {@code surely} spots that are somewhat like the animals, and up to {@code possibly} that are closely so. */
    static StationaryAnimals among(
            List<Spot> spots, Picture floor, List<Sighting> sightings, int surely, int possibly, DetectorModel model) {
        List<Mask> bodies = new ArrayList<>();
        int count = 0;
        for (Spot spot : spots) {
            if (spot.likeness >= MIN_LIKENESS && isTouched(spot.mask, sightings)) {
                bodies.add(spot.mask);
            } else if ((spot.likeness >= MIN_LIKENESS && count < surely)
                    || (spot.likeness >= MIN_CLOSE_LIKENESS && count < possibly)) {
                bodies.add(spot.mask);
                count += Math.max(1, Body.animalsIn(spot.mask.area() / model.largest()));
            }
        }
        Picture empty = floor.copy();
        bodies.forEach(mask -> Inpainting.fill(empty, mask, model.shrink() + 1, model.shrink()));
        return new StationaryAnimals(empty, bodies, count);
    }

    private static double usualLogOdds(Detector detector, List<Sighting> sightings, View view, int core) {
        int shrink = detector.model().shrink();
        double[] all = Statistics.spread(sightings.size(), COMPARED_SAMPLES)
                .mapToObj(sightings::get)
                .flatMapToDouble(sighting -> {
                    List<Mask> bodies = sighting.animals().stream()
                            .map(one -> one.candidate().mask())
                            .toList();
                    GreyImage evidence = detector.evidenceByLooks(
                            Frame.of(sighting.sample().picture()).shrunk(shrink),
                            bodies.stream()
                                    .map(mask -> Windows.around(
                                            Tile.covering(mask, shrink, 0).box()))
                                    .toList(),
                            view);
                    return bodies.stream().mapToDouble(mask -> logOdds(mask, evidence, core));
                })
                .toArray();
        return all.length == 0 ? MIN_USUAL_LOG_ODDS : Math.max(MIN_USUAL_LOG_ODDS, Statistics.median(all));
    }

    private static boolean isTouched(Mask mask, List<Sighting> sightings) {
        return sightings.stream()
                        .filter(sighting -> sighting.animals().stream()
                                .anyMatch(one -> one.candidate().mask().overlap(mask) > 0))
                        .count()
                >= MIN_TOUCHED_SHARE * sightings.size();
    }

    private static boolean isRuledOut(Mask mask, List<Sighting> sightings, DetectorModel model) {
        return sightings.stream()
                .flatMap(sighting -> sighting.marks().stream())
                .anyMatch(
                        mark -> !mark.animal() && mask.distance(mark.x(), mark.y()) < Math.sqrt(model.smallest()) / 2);
    }

    private static double logOdds(Mask mask, GreyImage evidence, int core) {
        IntArrayList levels = new IntArrayList();
        mask.forEachPixel((x, y) -> levels.add(Math.max(0, evidence.at(x, y) - Detector.LIKELY_LEVEL)));
        return levels.intStream()
                        .sorted()
                        .skip(Math.max(0, levels.size() - core))
                        .sum()
                / Detector.LEVELS_PER_LOG_ODDS
                / core;
    }
}
