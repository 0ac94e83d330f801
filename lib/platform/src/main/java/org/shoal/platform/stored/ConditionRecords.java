package org.shoal.platform.stored;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.shoal.model.conditions.Condition;
import org.shoal.model.conditions.Conditions;
import org.shoal.model.image.Shift;
import org.shoal.model.region.Box;
import org.shoal.proto.SegmentedChunk;
import org.shoal.proto.StoredCondition;

/** The frames' conditions to and from their stored records. */
public final class ConditionRecords {
    private ConditionRecords() {}

    /** The frames must come in rising order. Consecutive ones with one condition share a record. */
    public static List<StoredCondition> stored(Map<Integer, Condition> unsteady) {
        List<StoredCondition.Builder> runs = new ArrayList<>();
        unsteady.forEach((frame, condition) -> {
            if (condition.equals(unsteady.get(frame - 1))) {
                StoredCondition.Builder run = runs.get(runs.size() - 1);
                run.setLaterFrames(frame - run.getFrame());
            } else {
                runs.add(stored(frame, condition));
            }
        });
        return runs.stream().map(StoredCondition.Builder::build).toList();
    }

    private static StoredCondition.Builder stored(int frame, Condition condition) {
        StoredCondition.Builder stored = StoredCondition.newBuilder()
                .setFrame(frame)
                .setBackdrop(condition.backdrop())
                .setShiftX((float) condition.shift().x())
                .setShiftY((float) condition.shift().y())
                .setLight((float) condition.light())
                .setSetAside(condition.setAside())
                .setShadowed(condition.shadowed());
        condition
                .intrusion()
                .ifPresent(box -> stored.addAllIntrusion(List.of(box.left(), box.top(), box.right(), box.bottom())));
        return stored;
    }

    static Conditions conditions(int frames, List<SegmentedChunk> chunks) {
        Conditions conditions = Conditions.steady(frames);
        chunks.stream().flatMap(chunk -> chunk.getConditionsList().stream()).forEach(stored -> {
            Condition condition = condition(stored);
            for (int later = 0; later <= stored.getLaterFrames(); later++) {
                conditions.unsteady().put(stored.getFrame() + later, condition);
            }
        });
        return conditions;
    }

    private static Condition condition(StoredCondition stored) {
        return new Condition(
                stored.getBackdrop(),
                new Shift(stored.getShiftX(), stored.getShiftY()),
                stored.getLight(),
                stored.getSetAside(),
                stored.getShadowed(),
                stored.getIntrusionCount() == 0
                        ? Optional.empty()
                        : Optional.of(new Box(
                                stored.getIntrusion(0),
                                stored.getIntrusion(1),
                                stored.getIntrusion(2),
                                stored.getIntrusion(3))));
    }
}
