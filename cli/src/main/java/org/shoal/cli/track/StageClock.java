package org.shoal.cli.track;

import java.util.EnumMap;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.shoal.proto.Stage;

/** Shares out the time on the wall among the stages. While several work, it goes to the earliest. */
final class StageClock {
    private final Map<Stage, Double> seconds = new EnumMap<>(Stage.class);
    private final TreeMap<Stage, Integer> working = new TreeMap<>();
    private long since;

    static String name(Stage stage) {
        return stage.name().substring("STAGE_".length()).toLowerCase(Locale.ROOT);
    }

    void time(Stage stage, Runnable work) {
        change(stage, 1);
        try {
            work.run();
        } finally {
            change(stage, -1);
        }
    }

    synchronized Map<Stage, Double> seconds() {
        return new EnumMap<>(seconds);
    }

    private synchronized void change(Stage stage, int workers) {
        long now = System.nanoTime();
        if (!working.isEmpty()) {
            seconds.merge(working.firstKey(), (now - since) / 1e9, Double::sum);
        }
        since = now;
        working.merge(stage, workers, Integer::sum);
        working.remove(stage, 0);
    }
}
