package io.tva.engine.thread;

import java.util.concurrent.ThreadFactory;

/** Background threads never keep a JVM alive: nothing that they do is needed for a commit to be safe. */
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
