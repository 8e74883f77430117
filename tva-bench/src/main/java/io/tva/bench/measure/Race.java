package io.tva.bench.measure;

import java.lang.management.CompilationMXBean;
import java.lang.management.ManagementFactory;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.stat.descriptive.rank.Median;

/**
 * Times several operations against each other. They take turns in short slices, so a slow spell of the machine falls on
 * all of them; the first rounds only warm up, and each result is the median of the other rounds' means.
 */
public final class Race {
    private static final int WARM_UP_ROUNDS = 3;
    private static final int MOST_WARM_UP_ROUNDS = 10;
    private static final double BUSY_SHARE = 0.2;
    private static final int ROUNDS = 7;
    private static final int FEWEST_ROUNDS = 3;

    private final Map<Object, DoubleUnaryOperator> entrants = new LinkedHashMap<>();

    /** Enters an operation. */
    public void add(Object key, Runnable operation) {
        addTimed(key, nanos -> repeat(operation, nanos));
    }

    /** Enters something that runs for about the nanoseconds it is given, and returns its own figure. */
    public void addTimed(Object key, DoubleUnaryOperator slice) {
        if (entrants.put(key, slice) != null) {
            throw new IllegalArgumentException(key + " is in the race already");
        }
    }

    /** Returns each entrant's figure: for an operation, its nanoseconds. */
    public Results run(double seconds) {
        double slice = seconds * 1e9 / (WARM_UP_ROUNDS + ROUNDS) / entrants.size();
        warmUp(slice);
        return measure(ROUNDS, slice);
    }

    /** For operations that each outlast a slice, and that the caller has run before: three rounds. */
    public Results runLong(double seconds) {
        return measure(FEWEST_ROUNDS, seconds * 1e9 / FEWEST_ROUNDS / entrants.size());
    }

    private Results measure(int rounds, double slice) {
        Map<Object, double[]> samples = new HashMap<>();
        for (int round = 0; round < rounds; round++) {
            for (Map.Entry<Object, DoubleUnaryOperator> entrant : entrants.entrySet()) {
                samples.computeIfAbsent(entrant.getKey(), key -> new double[rounds])[round] =
                        entrant.getValue().applyAsDouble(slice);
            }
        }
        return key -> samples.containsKey(key) ? median(samples.get(key)) : Double.NaN;
    }

    /** Goes on for some extra rounds while the compiler is still busy, as it is for long on few cores. */
    private void warmUp(double slice) {
        CompilationMXBean compiler = ManagementFactory.getCompilationMXBean();
        boolean compiling = true;
        for (int round = 0; round < WARM_UP_ROUNDS || (compiling && round < MOST_WARM_UP_ROUNDS); round++) {
            long millisBefore = compiler.getTotalCompilationTime();
            for (DoubleUnaryOperator entrant : entrants.values()) {
                double unused = entrant.applyAsDouble(slice);
            }
            compiling =
                    (compiler.getTotalCompilationTime() - millisBefore) * 1e6 > BUSY_SHARE * slice * entrants.size();
        }
    }

    /** The figures of a race. */
    public interface Results {
        /** NaN for one that did not take part. */
        double of(Object key);
    }

    public static double median(double... samples) {
        return new Median().evaluate(samples);
    }

    /** Runs an operation at least once and for about a given time, and returns its mean nanoseconds. */
    public static double repeat(Runnable operation, double nanos) {
        long start = System.nanoTime();
        long done = 0;
        long elapsed;
        do {
            // Growing batches keep the clock's own cost out of quick operations.
            for (long end = done + 1 + done / 8; done < end; done++) {
                operation.run();
            }
            elapsed = System.nanoTime() - start;
        } while (elapsed < nanos);
        return (double) elapsed / done;
    }
}
