package org.shoal.cli.evaluate;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.shoal.cli.evaluate.Truth.Sighting;
import org.shoal.cli.result.SessionFolder;
import org.shoal.model.BadInputException;
import org.shoal.model.FrameRange;
import org.shoal.model.identity.Timeline;
import org.shoal.model.trajectory.Trajectories;
import org.shoal.model.validation.Validation;
import org.shoal.model.validation.ValidationIndices;
import org.shoal.platform.stored.StoredResults;
import org.shoal.proto.StoredResult;

/**
 * The paper's validation, with the truth in a person's place. Its images are the true positions of animals that touch no
 * other, and an image has the identity of a trajectory that is nearer to it than to any other animal.
 */
final class TruthValidation {
    private final ReportedPositions found;
    private final BitSet accumulated;
    private final double radius;
    private final int[] trajectoryOf;
    private final Validation validation;

    /** {@code accumulated} marks, frame after frame, the positions that were identified during the cascade. */
    TruthValidation(Truth truth, ReportedPositions found, BitSet accumulated, double radius) {
        this.found = found;
        this.accumulated = accumulated;
        this.radius = radius;
        trajectoryOf = Score.match(truth, found, radius);
        validation = new Validation(trajectoryOf.length);
        truth.sightings().stream()
                .collect(Collectors.groupingBy(Sighting::frame))
                .values()
                .forEach(this::addFrame);
    }

    /** Empty unless the result is a folder that the cascade made. */
    static BitSet accumulated(Path result) {
        BitSet positions = new BitSet();
        if (!Files.isRegularFile(result.resolve(StoredResults.HEAD))) {
            return positions;
        }
        StoredResults stored = SessionFolder.result(result);
        StoredResult head = stored.head();
        if (head.getTraining().hasCascade()) {
            Set<Integer> fragments = Set.copyOf(head.getTraining().getCascade().getAccumulatedFragmentsList());
            Trajectories all = stored.tracking(head).trajectories();
            int[] fragmentAt = all.byFrame(all.fragment(), new FrameRange(0, all.frames()));
            IntStream.range(0, fragmentAt.length)
                    .filter(at -> fragments.contains(fragmentAt[at]))
                    .forEach(positions::set);
        }
        return positions;
    }

    /** Like {@link Score#figures}. {@code individual} is a trajectory's number, from 1. */
    Map<String, Double> figures(@Nullable Integer individual) {
        ValidationIndices all = validation.global();
        Map<String, Double> figures = new LinkedHashMap<>();
        figures.put("accuracy_during_cascade", all.accuracyDuringCascade());
        figures.put("accuracy", all.accuracy());
        figures.put("non_identified", all.nonIdentified());
        figures.put("misidentified", all.misidentified());
        figures.put("accuracy_worst_individual", validation.worstIndividualAccuracy());
        if (individual != null) {
            if (individual < 1 || individual > found.animals()) {
                throw new BadInputException(
                        "--individual must be the number of a trajectory, from 1 to " + found.animals() + ".");
            }
            figures.put(
                    "accuracy_individual", validation.individual(individual - 1).accuracy());
        }
        return Score.rounded(figures);
    }

    private void addFrame(List<Sighting> sightings) {
        int frame = sightings.get(0).frame();
        int[] assigned = new int[sightings.size()];
        Arrays.fill(assigned, Timeline.NONE);
        for (int trajectory = 0; trajectory < found.animals(); trajectory++) {
            int nearest = nearest(sightings, trajectory);
            if (nearest != Timeline.NONE
                    && assigned[nearest] != trajectoryOf[sightings.get(nearest).animal()]) {
                assigned[nearest] = trajectory;
            }
        }
        for (int i = 0; i < assigned.length; i++) {
            Sighting sighting = sightings.get(i);
            if (!sighting.touching() && !sighting.partial()) {
                validation.add(
                        trajectoryOf[sighting.animal()],
                        assigned[i],
                        assigned[i] != Timeline.NONE && accumulated.get(frame * found.animals() + assigned[i]));
            }
        }
    }

    private int nearest(List<Sighting> sightings, int trajectory) {
        int nearest = Timeline.NONE;
        double least = radius;
        for (int i = 0; i < sightings.size(); i++) {
            Sighting sighting = sightings.get(i);
            double distance = found.distance(sighting.frame(), trajectory, sighting.x(), sighting.y());
            if (distance <= least) {
                least = distance;
                nearest = i;
            }
        }
        return nearest;
    }
}
