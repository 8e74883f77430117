package io.tva.gremlin.computer;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BinaryOperator;
import java.util.stream.Collectors;
import org.apache.tinkerpop.gremlin.process.computer.GraphComputer;
import org.apache.tinkerpop.gremlin.process.computer.Memory;
import org.apache.tinkerpop.gremlin.process.computer.MemoryComputeKey;
import org.apache.tinkerpop.gremlin.process.computer.VertexProgram;
import org.apache.tinkerpop.gremlin.process.computer.traversal.TraversalVertexProgram;
import org.apache.tinkerpop.gremlin.process.traversal.Operator;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.GroupCountStep;
import org.apache.tinkerpop.gremlin.structure.util.StringFactory;
import org.jspecify.annotations.Nullable;

/** A job's memory, as the master sees it. What workers add in a superstep is seen only once that is over. */
final class JobMemory implements Memory.Admin {
    /** The key under which a traversal's workers list the barriers that they have added to. */
    static final String FILLED_BARRIERS = "gremlin.traversalVertexProgram.mutatedMemoryKeys";

    /** Their results do not depend on how the values are grouped, so each worker can reduce its own without a lock. */
    private static final Set<BinaryOperator<?>> REGROUPABLE =
            Set.of(Operator.sum, Operator.sumLong, Operator.and, Operator.or, Operator.min, Operator.max);

    private final Map<String, Slot> slots = new LinkedHashMap<>();
    private int iteration;
    private long runtime;

    private static final class Slot {
        final MemoryComputeKey<Object> key;
        final int number;
        final boolean isRegroupable;

        /** Whether each value is a collection that its sender no longer uses, so that a worker may gather others into it. */
        final boolean takesOverValues;

        // What readers see.
        boolean exists;

        @Nullable
        Object value;

        // What they will see after this superstep. The slot's monitor guards them.
        boolean willExist;

        @Nullable
        Object next;

        Slot(MemoryComputeKey<Object> key, int number, boolean takesOverValues) {
            this.takesOverValues = takesOverValues;
            this.key = key;
            this.number = number;
            isRegroupable = key.getReducer() != null && REGROUPABLE.contains(key.getReducer());
        }

        synchronized void add(@Nullable Object more) {
            next = reduce(next, more);
            willExist = true;
        }

        @Nullable
        Object reduce(@Nullable Object sum, @Nullable Object more) {
            return sum == null ? more : key.getReducer().apply(sum, more);
        }

        void publish() {
            exists = willExist;
            value = next;
        }
    }

    /** The memory of one worker in one superstep. */
    final class OfWorker implements Memory {
        private final @Nullable Object[] partial = new Object[slots.size()];

        @Override
        public boolean exists(String key) {
            Slot slot = slots.get(key);
            return slot != null && slot.exists && slot.key.isBroadcast();
        }

        @Override
        public Set<String> keys() {
            return slots.keySet().stream().filter(this::exists).collect(Collectors.toUnmodifiableSet());
        }

        @Override
        @SuppressWarnings("TypeParameterUnusedInFormals") // TinkerPop's signature.
        public <R> R get(String key) {
            if (!exists(key)) {
                throw Memory.Exceptions.memoryDoesNotExist(key);
            }
            return JobMemory.this.get(key);
        }

        @Override
        public void set(String key, @Nullable Object value) {
            throw Memory.Exceptions.memorySetOnlyDuringVertexProgramSetUpAndTerminate(
                    declared(key).key.getKey());
        }

        @Override
        public void add(String key, @Nullable Object value) {
            Slot slot = declared(key);
            boolean isImmutable = value instanceof Number || value instanceof Boolean;
            if (slot.takesOverValues || (slot.isRegroupable && isImmutable)) {
                partial[slot.number] = slot.reduce(partial[slot.number], value);
            } else {
                slot.add(value);
            }
        }

        @Override
        public int getIteration() {
            return iteration;
        }

        @Override
        public long getRuntime() {
            return runtime;
        }
    }

    /** A traversal adds to two kinds of key at every vertex, where workers would wait for each other's lock. */
    void declareKeysOf(VertexProgram<?> program) {
        for (MemoryComputeKey<?> key : program.getMemoryComputeKeys()) {
            Object reducer = key.getReducer();
            boolean busy = key.getKey().equals(FILLED_BARRIERS)
                    || (key.isTransient() && reducer instanceof GroupCountStep.GroupCountBiOperator<?>);
            declare(key, busy && program instanceof TraversalVertexProgram);
        }
    }

    @SuppressWarnings("unchecked") // A reducer only meets the values of its own key.
    void declare(MemoryComputeKey<?> key, boolean takesOverValues) {
        slots.putIfAbsent(key.getKey(), new Slot((MemoryComputeKey<Object>) key, slots.size(), takesOverValues));
    }

    /** Makes what the workers have added visible. */
    void endSuperstep(List<OfWorker> workers) {
        for (Slot slot : slots.values()) {
            for (OfWorker worker : workers) {
                if (worker.partial[slot.number] != null) {
                    slot.add(worker.partial[slot.number]);
                }
            }
            slot.publish();
        }
    }

    /** No superstep may follow. */
    void dropTransientKeys() {
        slots.values().removeIf(slot -> slot.key.isTransient());
    }

    private Slot declared(String key) {
        Slot slot = slots.get(key);
        if (slot == null) {
            throw GraphComputer.Exceptions.providedKeyIsNotAMemoryComputeKey(key);
        }
        return slot;
    }

    @Override
    public boolean exists(String key) {
        Slot slot = slots.get(key);
        return slot != null && slot.exists;
    }

    @Override
    public Set<String> keys() {
        return slots.keySet().stream().filter(this::exists).collect(Collectors.toUnmodifiableSet());
    }

    @Override
    @SuppressWarnings({"unchecked", "NullAway", "TypeParameterUnusedInFormals"}) // TinkerPop's signature.
    public <R> R get(String key) {
        Slot slot = slots.get(key);
        if (slot == null || !slot.exists) {
            throw Memory.Exceptions.memoryDoesNotExist(key);
        }
        return (R) slot.value;
    }

    @Override
    public void set(String key, @Nullable Object value) {
        Slot slot = declared(key);
        slot.next = value;
        slot.willExist = true;
        slot.publish();
    }

    @Override
    public void add(String key, @Nullable Object value) {
        throw Memory.Exceptions.memoryAddOnlyDuringVertexProgramExecute(
                declared(key).key.getKey());
    }

    @Override
    public int getIteration() {
        return iteration;
    }

    @Override
    public void setIteration(int iteration) {
        this.iteration = iteration;
    }

    @Override
    public long getRuntime() {
        return runtime;
    }

    @Override
    public void setRuntime(long runtime) {
        this.runtime = runtime;
    }

    @Override
    public String toString() {
        return StringFactory.memoryString(this);
    }
}
