package io.tva.bench.suite;

/** A group of measurements that runs in a JVM of its own. */
@FunctionalInterface
public interface Suite {
    void run(Run run) throws Exception;
}
