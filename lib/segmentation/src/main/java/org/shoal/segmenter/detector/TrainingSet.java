package org.shoal.segmenter.detector;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.shoal.model.blob.Body;
import org.shoal.model.blob.Moments;
import org.shoal.model.image.Mask;
import org.shoal.model.image.Picture;
import org.shoal.model.math.Statistics;
import org.shoal.model.region.Box;
import org.shoal.segmenter.candidate.AppearanceCluster;
import org.shoal.segmenter.candidate.Candidate;
import org.shoal.segmenter.candidate.MarkedCandidates;
import org.shoal.segmenter.candidate.PseudoLabel;
import org.shoal.segmenter.candidate.PseudoLabels;
import org.shoal.segmenter.candidate.PseudoLabels.Sighting;

/**
 * All that the network learns from. Places are in its own pixels.
 *
 * @param instances some for each kind of animal
 * @param animalPlaces for each kind, where the samples show it
 * @param distractions where they show other things that differ from the floor
 * @param marks what a user has marked
 * @param lookAlikes where the floor itself looks somewhat like an animal, and is none
 * @param suspects for each scene, around what looks so much like one that it may be
 * @param animals their number; 0 if it is not known
 */
record TrainingSet(
        List<LabelledFrame> frames,
        List<Picture> floors,
        List<List<CopyPasteInstance>> instances,
        List<List<Place>> animalPlaces,
        List<Place> distractions,
        List<Place> marks,
        List<Place> lookAlikes,
        List<List<Box>> suspects,
        int animals) {
    private static final int MAX_INSTANCES = 300;

    /** Of each sample, this many of the boldest other candidates distract. */
    private static final int DISTRACTORS_PER_SAMPLE = 8;

    /** A point of one of the labelled frames. */
    record Place(int labelled, int x, int y) {
        static Place of(int labelled, Mask mask, int shrink) {
            Moments moments = Moments.of(mask);
            return new Place(labelled, (int) (moments.x() / shrink), (int) (moments.y() / shrink));
        }
    }

    private record Example(int labelled, PseudoLabel label) {}

    static TrainingSet of(PseudoLabels labels, List<Picture> floors, InputEncoding encoding, int animals) {
        int shrink = encoding.model().shrink();
        List<Sighting> sightings = labels.sightings();
        MarkedCandidates marked = MarkedCandidates.in(sightings);
        List<LabelledFrame> frames = sightings.parallelStream()
                .map(sighting -> LabelledFrame.of(sighting, labels, marked, animals, shrink))
                .toList();
        Map<AppearanceCluster, List<Example>> examples = new LinkedHashMap<>();
        List<Place> distractions = new ArrayList<>();
        List<Place> marks = new ArrayList<>();
        for (int index = 0; index < sightings.size(); index++) {
            int labelled = index;
            List<PseudoLabel> likeliest = sightings.get(labelled).likeliest(animals);
            likeliest.forEach(one -> examples.computeIfAbsent(one.cluster(), cluster -> new ArrayList<>())
                    .add(new Example(labelled, one)));
            sightings.get(labelled).candidates().stream()
                    .filter(candidate ->
                            likeliest.stream().noneMatch(one -> one.candidate().equals(candidate)))
                    .sorted(Comparator.comparingDouble(candidate -> -candidate.depth() * candidate.area()))
                    .limit(DISTRACTORS_PER_SAMPLE)
                    .forEach(candidate -> distractions.add(Place.of(labelled, candidate.mask(), shrink)));
            sightings
                    .get(labelled)
                    .marks()
                    .forEach(mark ->
                            marks.add(new Place(labelled, (int) (mark.x() / shrink), (int) (mark.y() / shrink))));
        }
        return new TrainingSet(
                frames,
                floors,
                examples.values().stream()
                        .map(ofCluster -> cleanest(ofCluster, sightings).stream()
                                .map(one -> CopyPasteInstance.of(
                                        one.label.candidate(),
                                        frames.get(one.labelled).frame(),
                                        floors.get(frames.get(one.labelled).scene()),
                                        encoding,
                                        labels.byColour()))
                                .toList())
                        .toList(),
                examples.values().stream()
                        .map(ofCluster -> ofCluster.stream()
                                .map(one -> Place.of(
                                        one.labelled, one.label.candidate().mask(), shrink))
                                .toList())
                        .toList(),
                distractions,
                marks,
                List.of(),
                floors.stream().map(floor -> List.<Box>of()).toList(),
                animals);
    }

    TrainingSet suspecting(List<List<Box>> boxes, List<Place> others) {
        return new TrainingSet(frames, floors, instances, animalPlaces, distractions, marks, others, boxes, animals);
    }

    /** With the detector's own mistakes as half of the distractions. */
    TrainingSet correcting(List<Place> mistakes) {
        List<Place> all = new ArrayList<>(distractions);
        for (int index = 0; index < Math.max(distractions.size(), mistakes.size()) && !mistakes.isEmpty(); index++) {
            all.add(mistakes.get(index % mistakes.size()));
        }
        return new TrainingSet(frames, floors, instances, animalPlaces, all, marks, lookAlikes, suspects, animals);
    }

    /** With the animals that never move taken from the floors, and known in every labelled frame. */
    TrainingSet with(List<StationaryAnimals> stationary, int shrink) {
        List<LabelledFrame> known = new ArrayList<>();
        List<Place> places = new ArrayList<>();
        for (LabelledFrame labelled : frames) {
            StationaryAnimals ofScene = stationary.get(labelled.scene());
            ofScene.bodies().forEach(mask -> places.add(Place.of(known.size(), mask, shrink)));
            known.add(labelled.with(
                    ofScene.bodies().stream()
                            .map(mask -> Tile.covering(mask, shrink, 0))
                            .toList(),
                    ofScene.count()));
        }
        return new TrainingSet(
                known,
                stationary.stream().map(StationaryAnimals::floor).toList(),
                instances,
                Stream.concat(animalPlaces.stream(), Stream.of(places).filter(some -> !some.isEmpty()))
                        .toList(),
                distractions,
                marks,
                lookAlikes,
                suspects,
                animals);
    }

    /** Whole animals on their own, where there are any. */
    private static List<Example> cleanest(List<Example> examples, List<Sighting> sightings) {
        List<Example> clean = examples.stream()
                .filter(one -> one.label.isOne() && one.label.likeness() >= Body.WHOLE_AREA_SHARE)
                .filter(one -> isAlone(one.label.candidate(), sightings.get(one.labelled)))
                .toList();
        List<Example> taken = clean.isEmpty() ? examples : clean;
        return Statistics.spread(taken.size(), MAX_INSTANCES)
                .mapToObj(taken::get)
                .toList();
    }

    private static boolean isAlone(Candidate candidate, Sighting sighting) {
        Box around = Box.around(candidate.mask()).grown((int) (candidate.length() / 3));
        return !candidate.atEdge()
                && sighting.animals().stream()
                        .noneMatch(other -> !other.candidate().equals(candidate)
                                && around.meets(Box.around(other.candidate().mask())));
    }
}
