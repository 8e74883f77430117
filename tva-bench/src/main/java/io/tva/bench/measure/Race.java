package io.tva.bench.measure;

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
    private static final int MOST_WARM_UP_ROUNDS = 7;
    private static final double BUSY_SHARE = 0.2;
    private static final int ROUNDS = 7;
    private static final int FEWEST_ROUNDS = 3;

    private final Map<Object, DoubleUnaryOperator> entrants = new LinkedHashMap<>();
    private boolean stillCompiling;

    /** Enters an operation. */
    public void add(Object key, Runnable operation) {
        addTimed(key, nanos -> repeat(operation, nanos));
    }

    /** Enters a function that times itself: it runs for about the given nanoseconds, and returns its measurement. */
    public void addTimed(Object key, DoubleUnaryOperator slice) {
        if (entrants.put(key, slice) != null) {
            throw new IllegalArgumentException(key + " is in the race already");
        }
    }

    /** Warms up and measures. The result for an operation is its mean time in nanoseconds. */
    public Results run(double seconds) {
        double slice = seconds * 1e9 / (WARM_UP_ROUNDS + ROUNDS) / entrants.size();
        Eden.touch();
        warmUp(slice);
        double before = Jit.nanos();
        long start = System.nanoTime();
        Results results = measure(ROUNDS, slice, Eden::touch);
        stillCompiling = Jit.nanos() - before > 2 * BUSY_SHARE * (System.nanoTime() - start);
        return results;
    }

    /** Measures three rounds with no warm-up. It is for operations longer than a slice, which the caller has already run. */
    public Results runLong(double seconds) {
        return measure(FEWEST_ROUNDS, seconds * 1e9 / FEWEST_ROUNDS / entrants.size(), () -> {});
    }

    private Results measure(int rounds, double slice, Runnable beforeRound) {
        Map<Object, double[]> samples = new HashMap<>();
        for (int round = 0; round < rounds; round++) {
            beforeRound.run();
            for (Map.Entry<Object, DoubleUnaryOperator> entrant : entrants.entrySet()) {
                samples.computeIfAbsent(entrant.getKey(), key -> new double[rounds])[round] =
                        entrant.getValue().applyAsDouble(slice);
            }
        }
        return key -> samples.containsKey(key) ? median(samples.get(key)) : Double.NaN;
    }

    /** Runs the entrants until the compiler has been nearly idle for a second, or for a given time at most. */
    public void settle(double mostSeconds) {
        long deadline = System.nanoTime() + (long) (mostSeconds * 1e9);
        while (System.nanoTime() < deadline && keepsCompilerBusy(Math.min(1, mostSeconds) * 1e9 / entrants.size())) {}
    }

    /** Runs the entrants for a fixed time, for code in other processes, whose compilers cannot be watched. */
    public void exercise(double seconds) {
        long deadline = System.nanoTime() + (long) (seconds * 1e9);
        while (System.nanoTime() < deadline) {
            keepsCompilerBusy(Math.min(1, seconds) * 1e9 / entrants.size());
        }
    }

    /** Whether the compiler worked for much of the measured rounds, in which case the figures are too slow. */
    public boolean wasStillCompiling() {
        return stillCompiling;
    }

    private void warmUp(double slice) {
        boolean busy = true;
        for (int round = 0; round < WARM_UP_ROUNDS || (busy && round < MOST_WARM_UP_ROUNDS); round++) {
            busy = keepsCompilerBusy(slice);
        }
    }

    /** Runs one round, and tells whether the JIT compiler still had much to do. */
    private boolean keepsCompilerBusy(double slice) {
        double before = Jit.nanos();
        long start = System.nanoTime();
        for (DoubleUnaryOperator entrant : entrants.values()) {
            double unused = entrant.applyAsDouble(slice);
        }
        return Jit.nanos() - before > BUSY_SHARE * (System.nanoTime() - start) || Jit.hasBacklog();
    }

    /** The figures of a race. */
    public interface Results {
        /** An entrant's measurement, or NaN if it did not take part. */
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
