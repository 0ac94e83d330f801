package org.shoal.cli.console;

import java.io.PrintWriter;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressState;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;
import org.shoal.model.Figures;
import org.shoal.model.Progress;
import org.shoal.proto.Activity;

/** Shows one activity at a time: as a bar with the time left on a terminal, and as plain lines anywhere else. */
public final class ProgressDisplay implements Progress, AutoCloseable {
    private static final long LINE_INTERVAL_NANOS = TimeUnit.SECONDS.toNanos(10);
    private static final int BAR_INTERVAL_MILLIS = 200;
    private static final int BAR_WIDTH = 79;
    private static final int BAR_CELLS = 24;

    private final PrintWriter lines;
    private final boolean terminal = System.console() != null && !"dumb".equals(System.getenv("TERM"));
    private final Map<String, Map<String, Long>> doneByStep = new HashMap<>();
    private final Set<String> complete = new HashSet<>();
    private String current = "";
    private long lastLineNanos;
    private @Nullable ProgressBar bar;

    public ProgressDisplay(PrintWriter lines) {
        this.lines = lines;
    }

    /** Adds up the steps that work on one activity side by side. */
    public synchronized void show(Activity activity) {
        Map<String, Long> steps = doneByStep.computeIfAbsent(activity.getName(), name -> new HashMap<>());
        steps.put(activity.getStep(), activity.getDone());
        long done = steps.values().stream().mapToLong(Long::longValue).sum();
        report(activity.getName(), Math.min(done, activity.getTotal()), activity.getTotal());
    }

    @Override
    public synchronized void report(String activity, long done, long total) {
        if (done < total) {
            complete.remove(activity);
        } else if (!complete.add(activity)) {
            return;
        }
        boolean begins = !activity.equals(current);
        if (begins) {
            // An activity's last report may never come, but the next one's first says that it is over.
            if (bar != null) {
                bar.stepTo(bar.getMax());
            }
            close();
            current = activity;
        }
        if (terminal) {
            draw(activity, done, total);
        } else if (begins || System.nanoTime() - lastLineNanos > LINE_INTERVAL_NANOS) {
            lines.println(begins ? activity : activity + ": " + 100 * done / Math.max(1, total) + " %");
            lastLineNanos = System.nanoTime();
        }
    }

    @Override
    public synchronized void close() {
        if (bar != null) {
            bar.close();
            bar = null;
            lines.println();
        }
    }

    private void draw(String activity, long done, long total) {
        if (bar == null) {
            bar = new ProgressBarBuilder()
                    .setTaskName(activity)
                    .setInitialMax(total)
                    .setUpdateIntervalMillis(BAR_INTERVAL_MILLIS)
                    .setRenderer(ProgressDisplay::render)
                    .setConsumer(new DelegatingProgressBarConsumer(this::redraw, BAR_WIDTH))
                    .build();
        }
        bar.maxHint(total).stepTo(done);
    }

    private void redraw(String line) {
        lines.print("\r" + line);
        lines.flush();
    }

    private static String render(ProgressState state, int width) {
        double share = state.getNormalizedProgress();
        double spent = state.getElapsedAfterStart().toMillis() / 1000.0;
        String time =
                share >= 1 || share <= 0 ? Figures.clock(spent) : Figures.clock(spent * (1 - share) / share) + " left";
        String filled = "=".repeat((int) (share * BAR_CELLS));
        String line = ("%-32.32s [%-" + BAR_CELLS + "s] %3d %% %s")
                .formatted(state.getTaskName(), filled, (int) (100 * share), time);
        return StringUtils.rightPad(line, width);
    }
}
