package io.tva.bench.measure;

import java.lang.management.ManagementFactory;
import javax.management.JMException;
import javax.management.ObjectName;

/** The state of the JVM's compiler. On few cores it works for many seconds, and Gremlin is several times slower until it is done. */
final class Jit {
    private static final int SHORT_QUEUE = 3;

    private Jit() {}

    static boolean hasBacklog() {
        try {
            Object queue = ManagementFactory.getPlatformMBeanServer()
                    .invoke(new ObjectName("com.sun.management:type=DiagnosticCommand"), "compilerQueue", null, null);
            return queue.toString().lines().filter(line -> line.contains("::")).count() > SHORT_QUEUE;
        } catch (JMException e) {
            throw new IllegalStateException("The benchmarks need a HotSpot JVM, whose compiler can be watched", e);
        }
    }

    /** The time spent on finished compilations so far. */
    static double nanos() {
        return ManagementFactory.getCompilationMXBean().getTotalCompilationTime() * 1e6;
    }
}
