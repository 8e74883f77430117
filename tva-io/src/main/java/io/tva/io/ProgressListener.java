package io.tva.io;

/** Hears how far an import or an export has come. The work consists of tasks, which run one after another. */
@FunctionalInterface
public interface ProgressListener {
    /**
     * Called when a task starts, and then up to a thousand times as it advances. Calls never overlap, but may come from
     * different threads. The listener must not write to the graph.
     *
     * @param task a caption for people, such as "Reading calls.csv"; its wording may change between releases
     * @param done from 0 to {@code total}, in the task's own unit, such as bytes or rows
     */
    void progress(String task, long done, long total);
}
