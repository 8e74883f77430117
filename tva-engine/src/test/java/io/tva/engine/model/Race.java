package io.tva.engine.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jetbrains.kotlinx.lincheck.Actor;
import org.jetbrains.kotlinx.lincheck.execution.ExecutionScenario;
import org.jetbrains.lincheck.datastructures.ManagedStrategyGuaranteeKt;
import org.jetbrains.lincheck.datastructures.ModelCheckingOptions;
import org.jetbrains.lincheck.datastructures.Validate;
import org.jetbrains.lincheck.datastructures.verifier.EpsilonVerifier;

/**
 * A writer and a second thread, usually a reader, whose interleavings Lincheck's model checker explores. It may switch
 * threads at any access to shared memory, tries the schedules with the fewest switches first, and is deterministic.
 *
 * <p>It assumes sequential consistency. So it finds stores or loads in the wrong order, and changes made in place that
 * needed a copy, but not a missing fence. It also takes {@code System.arraycopy} for one step, and leaves a loop of more
 * than 70 rounds for the other thread, so a race should keep its structures small. {@code -Dtva.interleavings} sets how many schedules each race tries.
 */
public final class Race<T> {
    private static final int INTERLEAVINGS = Integer.getInteger("tva.interleavings", 200);

    /** After this many rounds of a loop Lincheck suspects spinning, and switches threads. The engine's blocks have 64. */
    private static final int ROUNDS_BEFORE_SWITCH = 70;

    private static final int LONGEST_LOOP = 5000;

    static {
        // It would log each lambda that it cannot look into.
        System.getProperties().putIfAbsent("lincheck.logLevel", "OFF");
    }

    private final Runnable writer;
    private final Supplier<T> reader;
    private final Consumer<T> check;

    /** Lincheck makes each {@link Run} by a constructor without arguments, so the search is passed to it here. */
    private static volatile Search current;

    /** The check judges what the reader returned, once both threads have ended. */
    public Race(Runnable writer, Supplier<T> reader, Consumer<T> check) {
        this.writer = writer;
        this.reader = reader;
        this.check = check;
    }

    /** Explores a race that a test defines. The set-up runs before each schedule, and must always build the same state. */
    public static synchronized void explore(Object test, Supplier<Race<?>> setUp) {
        // Running it plainly first initialises the classes, and shows a mistake in the test without a long trace.
        Race<?> rehearsal = setUp.get();
        rehearsal.writer.run();
        rehearsal.readForLaterCheck().run();

        // The checks run after the search, because AssertJ cannot run under Lincheck's instrumentation.
        List<Run> runs = search(test, setUp, Integer.MAX_VALUE);
        assertThat(runs).filteredOn(run -> run.finished).hasSizeGreaterThan(2);
        for (int schedule = 0; schedule < runs.size(); schedule++) {
            try {
                runs.get(schedule).check();
            } catch (AssertionError wrong) {
                // The search is deterministic, so repeating it up to this schedule makes Lincheck print its trace.
                int failing = schedule;
                Throwable trace = catchThrowable(() -> search(test, setUp, failing));
                throw new AssertionError("In schedule " + schedule + ": " + wrong.getMessage() + "\n" + trace, wrong);
            }
        }
    }

    private static List<Run> search(Object test, Supplier<Race<?>> setUp, int failing) {
        Search search = new Search(test, setUp, failing, new ArrayList<>());
        current = search;
        try {
            new ModelCheckingOptions()
                    .iterations(0)
                    .addCustomScenario(new ExecutionScenario(
                            List.of(), List.of(List.of(actor("write")), List.of(actor("read"))), List.of(), null))
                    .invocationsPerIteration(INTERLEAVINGS)
                    .loopIterationsBeforeThreadSwitch(ROUNDS_BEFORE_SWITCH)
                    .loopBound(LONGEST_LOOP)
                    // Lincheck cannot follow a VarHandle that reads a word from a byte array, as this method does.
                    .addGuarantee(ManagedStrategyGuaranteeKt.forClasses("io.tva.engine.simd.ScalarKernels")
                            .methods("matchControls")
                            .treatAsAtomic())
                    .verifier(EpsilonVerifier.class)
                    .check(Run.class);
            return search.runs;
        } finally {
            current = null;
        }
    }

    private static Actor actor(String method) {
        try {
            return new Actor(Run.class.getMethod(method), List.of());
        } catch (NoSuchMethodException e) {
            throw new LinkageError(method, e);
        }
    }

    private Runnable readForLaterCheck() {
        T seen = reader.get();
        return () -> check.accept(seen);
    }

    private record Search(Object test, Supplier<Race<?>> setUp, int failing, List<Run> runs) {}

    /** One schedule's state. Lincheck would take an exception for an operation's result, so they are kept for the check. */
    public static final class Run {
        /** Lincheck instruments only the classes that it reaches from here, and the lambdas' code is in this one. */
        @SuppressWarnings("UnusedVariable")
        private final Object test = current.test;

        private final Race<?> race = current.setUp.get();
        private final boolean showsTrace = current.runs.size() >= current.failing;
        private Runnable verdict;
        private Throwable failure;
        private boolean finished;

        public Run() {
            current.runs.add(this);
        }

        public void write() {
            try {
                race.writer.run();
            } catch (RuntimeException | AssertionError e) {
                failure = e;
            }
        }

        public void read() {
            try {
                verdict = race.readForLaterCheck();
            } catch (RuntimeException | AssertionError e) {
                failure = e;
            }
        }

        @Validate
        public void finish() {
            finished = true;
            if (showsTrace) {
                throw new IllegalStateException("This is the schedule that failed");
            }
        }

        private void check() {
            if (finished) {
                assertThat(failure).isNull();
                verdict.run();
            }
        }
    }
}
