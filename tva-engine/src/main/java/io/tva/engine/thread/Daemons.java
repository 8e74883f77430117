package io.tva.engine.thread;

import java.util.concurrent.ThreadFactory;

/** Makes daemon threads. They need not keep the JVM alive, since no background work is needed to keep a commit. */
public final class Daemons {
    private Daemons() {}

    public static ThreadFactory named(String name) {
        return task -> {
            Thread thread = new Thread(task, name);
            thread.setDaemon(true);
            return thread;
        };
    }
}
