package io.tva.engine.log;

import java.util.concurrent.TimeUnit;

/**
 * Says whether a group should wait for more commits before it is shipped. Without that, the committers of one group come back
 * just after the next has left, so busy writers fall into two groups, and each commit waits for both.
 */
final class Gathering {
    private static final long LONGEST_WAIT = TimeUnit.MILLISECONDS.toNanos(5);

    private int expected;
    private long longestWait;

    /**
     * Notes a group that was shipped.
     *
     * @param committers those of that group, and those who have come since
     */
    void shipped(int committers, long nanosTaken) {
        expected = committers;
        longestWait = Math.min(LONGEST_WAIT, nanosTaken / 2);
    }

    /** A lone writer never waits. */
    boolean isComplete(int queued) {
        return queued >= expected;
    }

    long longestWaitNanos() {
        return longestWait;
    }
}
