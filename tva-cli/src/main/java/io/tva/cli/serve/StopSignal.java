package io.tva.cli.serve;

import java.lang.invoke.MethodHandleProxies;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.util.List;
import java.util.concurrent.CompletableFuture;

/** Turns SIGTERM and SIGINT into an ordinary return, so that the exit status tells whether the store closed cleanly. */
public final class StopSignal {
    private final CompletableFuture<Object> received = new CompletableFuture<>();

    private StopSignal() {}

    public static StopSignal listen() {
        StopSignal stop = new StopSignal();
        try {
            // Reflection, because naming sun.misc.Signal in source causes a warning that cannot be suppressed.
            Class<?> signal = Class.forName("sun.misc.Signal");
            Class<?> handler = Class.forName("sun.misc.SignalHandler");
            Object complete = MethodHandleProxies.asInterfaceInstance(
                    handler,
                    MethodHandles.lookup()
                            .bind(stop.received, "complete", MethodType.methodType(boolean.class, Object.class)));
            for (String name : List.of("TERM", "INT")) {
                signal.getMethod("handle", signal, handler)
                        .invoke(null, signal.getConstructor(String.class).newInstance(name), complete);
            }
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException("This JVM does not let tva handle signals; is -Xrs set?", e);
        }
        return stop;
    }

    public void await() {
        received.join();
    }
}
