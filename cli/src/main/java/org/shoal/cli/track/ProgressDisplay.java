package org.shoal.cli.track;

import java.io.PrintWriter;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.jspecify.annotations.Nullable;
import org.shoal.core.Progress;
import org.shoal.proto.Activity;

/** Shows one activity at a time: as a bar with the time left on a terminal, and as plain lines anywhere else. */
public final class ProgressDisplay implements Progress, AutoCloseable {
    private static final long LINE_INTERVAL_NANOS = TimeUnit.SECONDS.toNanos(10);
    private static final int BAR_INTERVAL_MILLIS = 200;
    private static final int BAR_WIDTH = 110;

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
    synchronized void show(Activity activity) {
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
        }
    }

    private void draw(String activity, long done, long total) {
        if (bar == null) {
            bar = new ProgressBarBuilder()
                    .setTaskName("%-32s".formatted(activity))
                    .setInitialMax(total)
                    .setStyle(ProgressBarStyle.ASCII)
                    .setUpdateIntervalMillis(BAR_INTERVAL_MILLIS)
                    .setMaxRenderedLength(BAR_WIDTH)
                    .build();
        }
        bar.maxHint(total).stepTo(done);
    }
}
