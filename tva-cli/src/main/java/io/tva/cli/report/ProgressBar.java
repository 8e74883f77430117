package io.tva.cli.report;

import io.tva.io.report.Words;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.Locale;

/** A one-line progress bar. It is first drawn after a short delay, so that quick commands show none. */
public final class ProgressBar implements AutoCloseable {
    private static final Duration REDRAW = Duration.ofMillis(200);
    private static final int WIDTH = 30;
    private static final int LONGEST_TASK = 40;
    private static final String ERASE_LINE = "\r\033[K";

    private final PrintWriter terminal;
    private final boolean visible;
    private final long intervalNanos;
    private long nextDraw;
    private boolean drawn;

    public ProgressBar(PrintWriter terminal, boolean visible) {
        this(terminal, visible, REDRAW);
    }

    ProgressBar(PrintWriter terminal, boolean visible, Duration interval) {
        this.terminal = terminal;
        this.visible = visible;
        this.intervalNanos = interval.toNanos();
        this.nextDraw = System.nanoTime() + intervalNanos;
    }

    public void show(String task, long done, long total) {
        if (!visible || System.nanoTime() - nextDraw < 0) {
            return;
        }
        double share = Math.min(1, done / (double) Math.max(1, total));
        String bar = "#".repeat((int) (share * WIDTH));
        String caption = Words.printable(task.substring(0, Math.min(task.length(), LONGEST_TASK)));
        // The cursor returns to the start of the line, so that a warning overwrites the bar rather than follows it.
        terminal.printf(Locale.ROOT, "%s[%-30s] %3d%% %s\r", ERASE_LINE, bar, (int) (share * 100), caption);
        terminal.flush();
        drawn = true;
        nextDraw = System.nanoTime() + intervalNanos;
    }

    /** Erases the bar. */
    @Override
    public void close() {
        if (drawn) {
            terminal.print(ERASE_LINE);
            terminal.flush();
            drawn = false;
        }
    }
}
