package org.shoal.cli.console;

import java.io.PrintWriter;
import java.util.HashSet;
import java.util.OptionalDouble;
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
import org.shoal.platform.status.Statuses;

/** Shows a whole job, or one activity at a time: as a bar with the time left on a terminal, and as plain lines anywhere else. */
public final class ProgressDisplay implements Progress, AutoCloseable {
    private static final long LINE_INTERVAL_NANOS = TimeUnit.SECONDS.toNanos(10);
    private static final int BAR_INTERVAL_MILLIS = 200;
    private static final int BAR_WIDTH = 79;
    private static final int BAR_CELLS = 24;

    private final PrintWriter lines;
    private final boolean terminal = System.console() != null && !"dumb".equals(System.getenv("TERM"));
    private final Set<String> announced = new HashSet<>();
    private final Set<String> complete = new HashSet<>();
    private String current = "";
    private long lastLineNanos;
    private boolean showsJob;
    private @Nullable ProgressBar bar;

    public ProgressDisplay(PrintWriter lines) {
        this.lines = lines;
    }

    /** Shows a whole job, whose one bar or figure goes on from activity to activity. */
    public synchronized void showJob(String activity, double overall, OptionalDouble secondsLeft) {
        String outlook = Statuses.outlook(overall, secondsLeft);
        if (terminal) {
            redraw(line(activity, overall, outlook));
            showsJob = true;
        } else if (announced.add(activity) || isLineDue()) {
            print(activity + " (" + outlook + ")");
        }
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
        } else if (begins || isLineDue()) {
            print(begins ? activity : activity + ": " + 100 * done / Math.max(1, total) + " %");
        }
    }

    @Override
    public synchronized void close() {
        if (bar != null) {
            bar.close();
            bar = null;
            lines.println();
        }
        if (showsJob) {
            showsJob = false;
            redraw(" ".repeat(BAR_WIDTH) + "\r");
        }
    }

    private boolean isLineDue() {
        return System.nanoTime() - lastLineNanos > LINE_INTERVAL_NANOS;
    }

    private void print(String line) {
        lines.println(line);
        lastLineNanos = System.nanoTime();
    }

    private void draw(String activity, long done, long total) {
        if (bar == null) {
            bar = new ProgressBarBuilder()
                    .setTaskName(activity)
                    .setInitialMax(total)
                    .setUpdateIntervalMillis(BAR_INTERVAL_MILLIS)
                    .setRenderer((state, width) -> render(state))
                    .setConsumer(new DelegatingProgressBarConsumer(this::redraw, BAR_WIDTH))
                    .build();
        }
        bar.maxHint(total).stepTo(done);
    }

    private void redraw(String line) {
        lines.print("\r" + line);
        lines.flush();
    }

    private static String render(ProgressState state) {
        double share = state.getNormalizedProgress();
        double spent = state.getElapsedAfterStart().toMillis() / 1000.0;
        String time =
                share >= 1 || share <= 0 ? Figures.clock(spent) : Figures.clock(spent * (1 - share) / share) + " left";
        return line(state.getTaskName(), share, "%3d %% %s".formatted((int) (100 * share), time));
    }

    private static String line(String activity, double share, String figures) {
        String filled = "=".repeat((int) (share * BAR_CELLS));
        return StringUtils.rightPad(
                ("%-32.32s [%-" + BAR_CELLS + "s] %s").formatted(activity, filled, figures), BAR_WIDTH);
    }
}
