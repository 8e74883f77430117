package io.tva.gremlin.computer;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.tinkerpop.gremlin.process.computer.KeyValue;
import org.apache.tinkerpop.gremlin.process.computer.MapReduce;
import org.apache.tinkerpop.gremlin.process.computer.MemoryComputeKey;
import org.apache.tinkerpop.gremlin.process.computer.util.ComputerGraph;
import org.apache.tinkerpop.gremlin.process.traversal.Operator;

/** Runs one MapReduce job. It leaves out the optional stage that combines, since no pair has to cross a network. */
final class MapReduceRun<K, V, RK, RV> implements Runnable {
    private final MapReduce<K, V, RK, RV, ?> master;
    private final ArrayGraph graph;
    private final JobMemory memory;
    private final Crew crew;

    MapReduceRun(MapReduce<K, V, RK, RV, ?> job, ArrayGraph graph, JobMemory memory, Crew crew) {
        this.master = job;
        this.graph = graph;
        this.memory = memory;
        this.crew = crew;
    }

    /** One stage's work on one item. */
    @FunctionalInterface
    private interface Stage<J, A, B> {
        void run(J job, int item, List<KeyValue<A, B>> into);
    }

    @Override
    @SuppressWarnings("unchecked") // Without a reduction, TinkerPop takes the mapped pairs for the reduced ones.
    public void run() {
        int[] members = graph.shape.members;
        List<KeyValue<K, V>> mapped = run(
                MapReduce.Stage.MAP,
                members.length,
                (job, item, into) -> job.map(
                        ComputerGraph.mapReduce(graph.vertex(members[item])),
                        (key, value) -> into.add(new KeyValue<>(key, value))));
        master.getMapKeySort().ifPresent(order -> mapped.sort(Comparator.comparing(KeyValue::getKey, order)));
        List<KeyValue<RK, RV>> reduced =
                master.doStage(MapReduce.Stage.REDUCE) ? reduce(mapped) : (List<KeyValue<RK, RV>>) (List<?>) mapped;
        memory.declare(MemoryComputeKey.of(master.getMemoryKey(), Operator.assign, false, false), false);
        master.addResultToMemory(memory, reduced.iterator());
    }

    private List<KeyValue<RK, RV>> reduce(List<KeyValue<K, V>> mapped) {
        Map<K, List<V>> byKey = new LinkedHashMap<>();
        for (KeyValue<K, V> pair : mapped) {
            byKey.computeIfAbsent(pair.getKey(), key -> new ArrayList<>()).add(pair.getValue());
        }
        List<Map.Entry<K, List<V>>> groups = new ArrayList<>(byKey.entrySet());
        List<KeyValue<RK, RV>> reduced = run(
                MapReduce.Stage.REDUCE,
                groups.size(),
                (job, item, into) -> job.reduce(
                        groups.get(item).getKey(),
                        groups.get(item).getValue().iterator(),
                        (key, value) -> into.add(new KeyValue<>(key, value))));
        master.getReduceKeySort().ifPresent(order -> reduced.sort(Comparator.comparing(KeyValue::getKey, order)));
        return reduced;
    }

    /** The pairs come in the order of the items, whichever workers had them. */
    private <A, B> List<KeyValue<A, B>> run(
            MapReduce.Stage name, int items, Stage<MapReduce<K, V, RK, RV, ?>, A, B> stage) {
        List<MapReduce<K, V, RK, RV, ?>> clones = new ArrayList<>();
        while (clones.size() < crew.workersFor(items)) {
            clones.add(master.clone());
        }
        List<List<KeyValue<A, B>>> emitted = new ArrayList<>(Collections.nCopies(items, List.of()));
        crew.spread(items, (worker, share) -> {
            MapReduce<K, V, RK, RV, ?> job = clones.get(worker);
            job.workerStart(name);
            for (int item = share.next(); item >= 0; item = share.next()) {
                List<KeyValue<A, B>> pairs = new ArrayList<>(1);
                stage.run(job, item, pairs);
                emitted.set(item, pairs);
            }
            job.workerEnd(name);
        });
        List<KeyValue<A, B>> all = new ArrayList<>();
        emitted.forEach(all::addAll);
        return all;
    }
}
