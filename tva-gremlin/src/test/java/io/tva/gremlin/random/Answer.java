package io.tva.gremlin.random;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversalSource;

/**
 * What a query gave on one source: its results as {@link Query#describe} prints them, or else an error.
 *
 * @param error null if there are results
 */
public record Answer(String text, Throwable error) {
    private static final int MOST_RESULTS = 100_000;

    /** Far more than any query needs even on a busy machine. It turns an endless loop into a failure with a seed. */
    private static final long PATIENCE_SECONDS = Long.getLong("tva.patience", 30);

    private static final ScheduledExecutorService ALARMS = Executors.newSingleThreadScheduledExecutor(task -> {
        Thread thread = new Thread(task, "alarms");
        thread.setDaemon(true);
        return thread;
    });

    public static Answer of(Query query, GraphTraversalSource g) {
        Future<?> alarm = ALARMS.schedule(alarm(query, g), PATIENCE_SECONDS, TimeUnit.SECONDS);
        try {
            Traversal<?, ?> traversal = query.on(g);
            List<Object> results = new ArrayList<>();
            while (traversal.hasNext()) {
                results.add(traversal.next());
                if (results.size() > MOST_RESULTS) {
                    throw new IllegalStateException("Over " + MOST_RESULTS + " results");
                }
            }
            return new Answer(query.describe(results), null);
        } catch (RuntimeException | StackOverflowError e) {
            return new Answer(e.toString(), e);
        } finally {
            alarm.cancel(false);
            Thread.interrupted();
        }
    }

    private static Runnable alarm(Query query, GraphTraversalSource g) {
        Thread running = Thread.currentThread();
        return () -> {
            // Said at once, because a loop in a strategy does not notice an interrupt.
            System.err.println("Still running on " + g + ": " + query);
            running.interrupt();
        };
    }

    public boolean failed() {
        return error != null;
    }

    /** Any two errors agree. */
    public boolean agreesWith(Answer other) {
        return failed() ? other.failed() : text.equals(other.text);
    }

    @Override
    public String toString() {
        String shown = text.length() > 500 ? text.substring(0, 500) + "..." : text;
        return failed() && error.getStackTrace().length > 0 ? shown + " at " + error.getStackTrace()[0] : shown;
    }
}
