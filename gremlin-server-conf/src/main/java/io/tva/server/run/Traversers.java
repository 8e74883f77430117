package io.tva.server.run;

import java.util.Collections;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.NoSuchElementException;
import org.apache.tinkerpop.gremlin.process.remote.traversal.DefaultRemoteTraverser;
import org.apache.tinkerpop.gremlin.process.traversal.Bytecode;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.Traverser;
import org.apache.tinkerpop.gremlin.structure.util.CloseableIterator;
import org.jspecify.annotations.Nullable;

/**
 * The results of bytecode, as drivers expect them: each value with a count. Equal values are merged to save space,
 * unless their order matters. Merging would turn the history 1, 2, 1 into 1, 1, 2.
 */
public final class Traversers implements CloseableIterator<Object> {
    private static final int MOST_MERGED = 1000;

    private final Traversal.Admin<?, ?> traversal;
    private final boolean merges;
    private Iterator<Map.Entry<@Nullable Object, Long>> merged = Collections.emptyIterator();

    Traversers(Traversal.Admin<?, ?> traversal, Bytecode bytecode) {
        this.traversal = traversal;
        merges = !ordersResults(bytecode)
                && bytecode.getSourceInstructions().stream()
                        .noneMatch(source -> source.getOperator().equals("withBulk"));
    }

    /** Whether the order of the results means something, as it does after {@code order()} or a service. */
    public static boolean ordersResults(Bytecode bytecode) {
        for (Bytecode.Instruction step : bytecode.getStepInstructions()) {
            if (step.getOperator().equals("order") || step.getOperator().equals("call")) {
                return true;
            }
            for (Object argument : step.getArguments()) {
                if (argument instanceof Bytecode child && ordersResults(child)) {
                    return true;
                }
            }
        }
        return false;
    }

    @Override
    public boolean hasNext() {
        return merged.hasNext() || traversal.hasNext();
    }

    @Override
    public Object next() {
        if (!merged.hasNext()) {
            if (!traversal.hasNext()) {
                throw new NoSuchElementException();
            }
            Traverser<?> first = traversal.nextTraverser();
            if (!merges || !traversal.hasNext()) {
                return new DefaultRemoteTraverser<>(first.get(), first.bulk());
            }
            merged = mergeFrom(first);
        }
        Map.Entry<@Nullable Object, Long> result = merged.next();
        return new DefaultRemoteTraverser<>(result.getKey(), result.getValue());
    }

    private Iterator<Map.Entry<@Nullable Object, Long>> mergeFrom(Traverser<?> first) {
        Map<@Nullable Object, Long> counts = new LinkedHashMap<>();
        counts.put(first.get(), first.bulk());
        while (counts.size() < MOST_MERGED && traversal.hasNext()) {
            Traverser<?> next = traversal.nextTraverser();
            counts.merge(next.get(), next.bulk(), Math::addExact);
        }
        return counts.entrySet().iterator();
    }

    @Override
    public void close() {
        CloseableIterator.closeIterator(traversal);
    }
}
