package io.tva.cli.report;

import java.io.PrintWriter;
import java.time.Duration;
import java.util.Locale;

/** A one-line progress bar, which appears only once the work has taken a moment. */
public final class Progress implements AutoCloseable {
    private static final Duration REDRAW = Duration.ofMillis(200);
    private static final int WIDTH = 30;
    private static final int LONGEST_TASK = 40;
    private static final String ERASE_LINE = "\r\033[K";

    private final PrintWriter terminal;
    private final boolean visible;
    private final long intervalNanos;
    private long nextDraw;
    private boolean drawn;
    private String task = "";
    private long total;
    private long done;

    public Progress(PrintWriter terminal, boolean visible) {
        this(terminal, visible, REDRAW);
    }

    public Progress(PrintWriter terminal, boolean visible, Duration interval) {
        this.terminal = terminal;
        this.visible = visible;
        this.intervalNanos = interval.toNanos();
        this.nextDraw = System.nanoTime() + intervalNanos;
    }

    public void begin(String task, long total) {
        this.task = task.length() > LONGEST_TASK ? task.substring(0, LONGEST_TASK) : task;
        this.total = total;
        this.done = 0;
    }

    public void advance(long amount) {
        done += amount;
        if (visible && System.nanoTime() - nextDraw >= 0) {
            draw();
        }
    }

    private void draw() {
        double share = Math.min(1, done / (double) Math.max(1, total));
        String bar = "#".repeat((int) (share * WIDTH));
        // The cursor goes back to the start, so that a line printed meanwhile is not pushed aside.
        terminal.printf(
                Locale.ROOT, "%s[%-30s] %3d%% %s\r", ERASE_LINE, bar, (int) (share * 100), Words.printable(task));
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
