package io.tva.io.report;

/** Counts the work done in the current task, and tells a listener about a thousand times in each task at most. */
public final class Progress {
    private static final int REPORTS_PER_TASK = 1000;

    /** May throw, to stop the work. */
    public interface Listener {
        void report(String task, long done, long total);
    }

    private final Listener listener;
    private String task = "";
    private long total;
    private long done;
    private long nextReport;

    public Progress(Listener listener) {
        this.listener = listener;
    }

    public void begin(String task, long total) {
        this.task = task;
        this.total = total;
        this.done = 0;
        report();
    }

    /** For side work: it only repeats this one's last report, which gives the listener the chance to stop the work. */
    public Progress heartbeat() {
        return new Progress((sideTask, sideDone, sideTotal) -> listener.report(task, Math.min(done, total), total));
    }

    public void advance(long amount) {
        done += amount;
        if (done >= nextReport) {
            report();
        }
    }

    private void report() {
        nextReport = done >= total ? Long.MAX_VALUE : Math.min(total, done + total / REPORTS_PER_TASK + 1);
        listener.report(task, Math.min(done, total), total);
    }
}
