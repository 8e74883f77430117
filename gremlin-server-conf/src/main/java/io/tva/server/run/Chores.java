package io.tva.server.run;

import io.netty.util.concurrent.DefaultThreadFactory;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.Executor;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;

/** Threads for work that is too slow for the network's thread, and that must not wait behind queries. */
public final class Chores {
    /** Checks passwords. */
    public static final Executor LOGINS = pool("tva-login", 2, 1024);

    /** Reads the gauges, some of which count the whole graph. */
    public static final Executor METRICS = pool("tva-metrics", 1, 16);

    private Chores() {}

    private static Executor pool(String name, int threads, int mostWaiting) {
        return new ThreadPoolExecutor(
                threads,
                threads,
                0,
                TimeUnit.SECONDS,
                new ArrayBlockingQueue<>(mostWaiting),
                new DefaultThreadFactory(name, true));
    }
}
