package io.tva.gremlin.computer;

import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Lets a server learn of the threads that work for one of its own, so that it can count what they allocate. */
public final class HelperThreads {
    private static final ThreadLocal<@Nullable Consumer<Thread>> OBSERVER = new ThreadLocal<>();

    private HelperThreads() {}

    /** Sets who is told of each thread that a job on the calling thread starts. Null is nobody. */
    public static void observe(@Nullable Consumer<Thread> observer) {
        OBSERVER.set(observer);
    }

    static void announce(Thread helper) {
        Consumer<Thread> observer = OBSERVER.get();
        if (observer != null) {
            observer.accept(helper);
        }
    }
}
