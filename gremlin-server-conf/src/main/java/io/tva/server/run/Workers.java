package io.tva.server.run;

import static java.util.Objects.requireNonNull;

import io.netty.util.concurrent.DefaultThreadFactory;
import io.tva.server.guard.Refused;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.apache.tinkerpop.gremlin.util.message.ResponseStatusCode;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/**
 * Runs the requests that are outside sessions, a fixed number at a time, and shares that number fairly. Connections take
 * turns, none may take all the places, and a request that waits for its client to read gives its place up meanwhile, as does
 * a commit that waits for an import. It
 * keeps its thread, because its transaction belongs to that.
 */
final class Workers {
    /** Each request that waits for its client has a thread, so there is a limit on them. */
    private static final int MOST_STALLED = 256;

    private static final int MOST_HELD_UP = 256;
    private static final long LONG_COMMIT_NANOS = TimeUnit.MILLISECONDS.toNanos(20);

    private final int places;
    private final int mostWaiting;
    private final Consumer<Job> work;
    private final ExecutorService threads =
            Executors.newCachedThreadPool(new DefaultThreadFactory("gremlin-server-exec", true));

    // A job's lock may be held while this object's is taken, so no job is stopped under this object's.
    private final Map<Connection, Line> lines = new HashMap<>();
    private final Set<Line> turns = new LinkedHashSet<>();
    private final Set<Job> running = new HashSet<>();
    private final Set<Job> stalled = new LinkedHashSet<>();
    private final Set<Job> heldUp = new HashSet<>();
    private int waiting;
    private boolean isSweepDue;

    /** One connection's requests. */
    private static final class Line {
        final Set<Job> waiting = new LinkedHashSet<>();
        int running;
        int stalled;
    }

    Workers(int places, int mostWaiting, Consumer<Job> work) {
        this.places = places;
        this.mostWaiting = mostWaiting;
        this.work = work;
    }

    /** If the queue is full, this refuses the newest request of the connection that has the most in it. */
    void submit(Job job) {
        Job started;
        Job refused = null;
        synchronized (this) {
            Line line = lines.computeIfAbsent(job.connection, absent -> new Line());
            line.waiting.add(job);
            turns.add(line);
            waiting++;
            started = takeNext();
            sweepLater(job.connection.timer());
            if (waiting > mostWaiting) {
                Line longest = Collections.max(turns, Comparator.comparingInt(other -> other.waiting.size()));
                refused = longest.waiting.size() <= line.waiting.size() ? job : newestOf(longest);
                withdraw(refused);
            }
        }
        start(started);
        if (refused != null) {
            refused.stop(new Refused(
                    ResponseStatusCode.TOO_MANY_REQUESTS,
                    "Too many requests are waiting: the limit is " + mostWaiting
                            + " (maxWorkQueueSize). Try again later"));
        }
    }

    /** While requests are waiting, this keeps looking for places that long commits hold. */
    private void sweepLater(ScheduledExecutorService timer) {
        if (waiting > 0 && !isSweepDue) {
            isSweepDue = true;
            var unused = timer.schedule(() -> sweep(timer), LONG_COMMIT_NANOS, TimeUnit.NANOSECONDS);
        }
    }

    private void sweep(ScheduledExecutorService timer) {
        synchronized (this) {
            isSweepDue = false;
            for (Job job : List.copyOf(running)) {
                if (job.nanosInCommit() > LONG_COMMIT_NANOS) {
                    leave(job);
                    heldUp.add(job);
                }
            }
            sweepLater(timer);
        }
        startAllThatMay();
    }

    /** Each commit that is held up keeps a thread, so while there are this many, no more may join them. */
    synchronized boolean holdsUpTooManyCommits() {
        return heldUp.size() >= MOST_HELD_UP;
    }

    private static Job newestOf(Line line) {
        return line.waiting.stream().reduce((earlier, later) -> later).orElseThrow();
    }

    /** Takes a request out of the queue, if it is there. */
    synchronized void withdraw(Job job) {
        Line line = lines.get(job.connection);
        if (line != null && line.waiting.remove(job)) {
            waiting--;
            tidy(job.connection, line);
        }
    }

    private void tidy(Connection connection, Line line) {
        if (line.waiting.isEmpty()) {
            turns.remove(line);
            if (line.running + line.stalled == 0) {
                lines.remove(connection);
            }
        }
    }

    private @Nullable Job takeNext() {
        int free = places - running.size();
        for (Line line : free > 0 ? turns : Set.<Line>of()) {
            // The last quarter of the places is kept for connections that have none.
            if (line.stalled == 0 && (line.running == 0 || free > places / 4)) {
                Job job = line.waiting.iterator().next();
                line.waiting.remove(job);
                waiting--;
                line.running++;
                running.add(job);
                turns.remove(line);
                if (!line.waiting.isEmpty()) {
                    turns.add(line);
                }
                return job;
            }
        }
        return null;
    }

    private void start(@Nullable Job job) {
        if (job == null) {
            return;
        }
        try {
            threads.execute(() -> runFrom(job));
        } catch (OutOfMemoryError e) {
            leave(job);
            job.stop(new Refused(
                    ResponseStatusCode.TOO_MANY_REQUESTS, "The server cannot start a thread: " + e.getMessage()));
        }
    }

    private void runFrom(Job first) {
        for (Job job = first; job != null; job = leaveAndTakeNext(job)) {
            try {
                job.run(work);
            } catch (RuntimeException | Error e) {
                LoggerFactory.getLogger(Workers.class).error("A request could not be answered", e);
            }
        }
    }

    private synchronized @Nullable Job leaveAndTakeNext(Job job) {
        leave(job);
        return takeNext();
    }

    private synchronized void leave(Job job) {
        if (heldUp.remove(job)) {
            return;
        }
        Line line = requireNonNull(lines.get(job.connection));
        running.remove(job);
        line.running--;
        tidy(job.connection, line);
    }

    /** Waits until a request's client has caught up with its results. A session's request may call this too. */
    void awaitRoom(Job job) throws InterruptedException {
        if (job.connection.hasRoom()) {
            return;
        }
        Line line;
        Job longestStalled = null;
        synchronized (this) {
            line = running.remove(job) ? lines.get(job.connection) : null;
            if (line != null) {
                line.running--;
                line.stalled++;
            }
            stalled.add(job);
            if (stalled.size() > MOST_STALLED) {
                longestStalled = stalled.iterator().next();
                stalled.remove(longestStalled);
            }
        }
        try {
            startAllThatMay();
            if (longestStalled != null) {
                longestStalled.stop(new Refused(
                        ResponseStatusCode.TOO_MANY_REQUESTS,
                        "The client did not read its results, and more than " + MOST_STALLED
                                + " requests were waiting so"));
            }
            job.connection.awaitRoom();
        } finally {
            synchronized (this) {
                stalled.remove(job);
                if (line != null) {
                    // It does not queue again, so for a while more may run than there are places.
                    line.stalled--;
                    line.running++;
                    running.add(job);
                }
            }
            startAllThatMay();
        }
    }

    private void startAllThatMay() {
        Job next;
        do {
            synchronized (this) {
                next = takeNext();
            }
            start(next);
        } while (next != null);
    }

    synchronized int running() {
        return running.size();
    }

    synchronized int waiting() {
        return waiting;
    }

    synchronized int stalled() {
        return stalled.size();
    }
}
