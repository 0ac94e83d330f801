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
import org.shoal.segmenter.candidate.Marked;
import org.shoal.segmenter.candidate.PseudoLabel;
import org.shoal.segmenter.candidate.PseudoLabels;
import org.shoal.segmenter.candidate.PseudoLabels.Sighting;

/**
 * All that the network learns from. Places are in its own pixels.
 *
 * @param cutouts some for each kind of animal
 * @param animalPlaces for each kind, where the samples show it
 * @param distractions where they show other things that differ from the floor
 * @param marks what a user has marked
 * @param lookAlikes where the floor itself looks somewhat like an animal, and is none
 * @param suspects for each epoch, around what looks so much like one that it may be
 * @param animals their number; 0 if it is not known
 */
record TrainingSet(
        List<LabelledFrame> lessons,
        List<Picture> floors,
        List<List<CopyPasteInstance>> cutouts,
        List<List<Place>> animalPlaces,
        List<Place> distractions,
        List<Place> marks,
        List<Place> lookAlikes,
        List<List<Box>> suspects,
        int animals) {
    private static final int MAX_INSTANCES = 300;

    /** Of each sample, this many of the boldest other seeds distract. */
    private static final int DISTRACTORS_PER_SAMPLE = 8;

    /** A point of one of the lessons. */
    record Place(int lesson, int x, int y) {
        static Place of(int lesson, Mask mask, int shrink) {
            Moments moments = Moments.of(mask);
            return new Place(lesson, (int) (moments.x() / shrink), (int) (moments.y() / shrink));
        }
    }

    private record Example(int lesson, PseudoLabel sighted) {}

    static TrainingSet of(PseudoLabels travellers, List<Picture> floors, InputEncoding optics, int animals) {
        int shrink = optics.model().shrink();
        List<Sighting> sightings = travellers.sightings();
        Marked marked = Marked.in(sightings);
        List<LabelledFrame> lessons = sightings.parallelStream()
                .map(sighting -> LabelledFrame.of(sighting, travellers, marked, animals, shrink))
                .toList();
        Map<AppearanceCluster, List<Example>> examples = new LinkedHashMap<>();
        List<Place> distractions = new ArrayList<>();
        List<Place> marks = new ArrayList<>();
        for (int index = 0; index < sightings.size(); index++) {
            int lesson = index;
            List<PseudoLabel> likeliest = sightings.get(lesson).likeliest(animals);
            likeliest.forEach(one -> examples.computeIfAbsent(one.kind(), kind -> new ArrayList<>())
                    .add(new Example(lesson, one)));
            sightings.get(lesson).seeds().stream()
                    .filter(seed ->
                            likeliest.stream().noneMatch(one -> one.seed().equals(seed)))
                    .sorted(Comparator.comparingDouble(seed -> -seed.depth() * seed.area()))
                    .limit(DISTRACTORS_PER_SAMPLE)
                    .forEach(seed -> distractions.add(Place.of(lesson, seed.mask(), shrink)));
            sightings
                    .get(lesson)
                    .marks()
                    .forEach(
                            mark -> marks.add(new Place(lesson, (int) (mark.x() / shrink), (int) (mark.y() / shrink))));
        }
        return new TrainingSet(
                lessons,
                floors,
                examples.values().stream()
                        .map(ofKind -> cleanest(ofKind, sightings).stream()
                                .map(one -> CopyPasteInstance.of(
                                        one.sighted.seed(),
                                        lessons.get(one.lesson).frame(),
                                        floors.get(lessons.get(one.lesson).scene()),
                                        optics,
                                        travellers.byColour()))
                                .toList())
                        .toList(),
                examples.values().stream()
                        .map(ofKind -> ofKind.stream()
                                .map(one ->
                                        Place.of(one.lesson, one.sighted.seed().mask(), shrink))
                                .toList())
                        .toList(),
                distractions,
                marks,
                List.of(),
                floors.stream().map(floor -> List.<Box>of()).toList(),
                animals);
    }

    TrainingSet suspecting(List<List<Box>> boxes, List<Place> others) {
        return new TrainingSet(lessons, floors, cutouts, animalPlaces, distractions, marks, others, boxes, animals);
    }

    /** With the detector's own mistakes as half of the distractions. */
    TrainingSet correcting(List<Place> mistakes) {
        List<Place> all = new ArrayList<>(distractions);
        for (int index = 0; index < Math.max(distractions.size(), mistakes.size()) && !mistakes.isEmpty(); index++) {
            all.add(mistakes.get(index % mistakes.size()));
        }
        return new TrainingSet(lessons, floors, cutouts, animalPlaces, all, marks, lookAlikes, suspects, animals);
    }

    /** With the animals that never move taken from the floors, and known in every lesson. */
    TrainingSet with(List<StationaryAnimals> sleepers, int shrink) {
        List<LabelledFrame> known = new ArrayList<>();
        List<Place> places = new ArrayList<>();
        for (LabelledFrame lesson : lessons) {
            StationaryAnimals ofEpoch = sleepers.get(lesson.scene());
            ofEpoch.bodies().forEach(mask -> places.add(Place.of(known.size(), mask, shrink)));
            known.add(lesson.with(
                    ofEpoch.bodies().stream()
                            .map(mask -> Tile.covering(mask, shrink, 0))
                            .toList(),
                    ofEpoch.count()));
        }
        return new TrainingSet(
                known,
                sleepers.stream().map(StationaryAnimals::floor).toList(),
                cutouts,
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
                .filter(one -> one.sighted.isOne() && one.sighted.likeness() >= Body.WHOLE_AREA_SHARE)
                .filter(one -> isAlone(one.sighted.seed(), sightings.get(one.lesson)))
                .toList();
        List<Example> taken = clean.isEmpty() ? examples : clean;
        return Statistics.spread(taken.size(), MAX_INSTANCES)
                .mapToObj(taken::get)
                .toList();
    }

    private static boolean isAlone(Candidate seed, Sighting sighting) {
        Box around = Box.around(seed.mask()).grown((int) (seed.length() / 3));
        return !seed.atEdge()
                && sighting.animals().stream()
                        .noneMatch(other -> !other.seed().equals(seed)
                                && around.meets(Box.around(other.seed().mask())));
    }
}
