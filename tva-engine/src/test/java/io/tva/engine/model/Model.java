package io.tva.engine.model;

import io.tva.engine.read.ElementKind;
import io.tva.engine.time.Versions;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The naive reference: a full copy of the graph for each version. */
public final class Model {
    /** An element as it stands; {@code out} and {@code in} are ids, and null for a vertex. */
    public record Element(Object id, String label, Object out, Object in, Map<String, Object> properties) {
        Element with(String key, Object value) {
            Map<String, Object> changed = new HashMap<>(properties);
            changed.compute(key, (k, old) -> value);
            return new Element(id, label, out, in, changed);
        }
    }

    /** One version of an element. */
    public record Version(Element element, long start, long end) {}

    /** The graph at one version. */
    public record State(Map<Object, Element> vertices, Map<Object, Element> edges) {
        public Map<Object, Element> of(ElementKind kind) {
            return kind == ElementKind.VERTEX ? vertices : edges;
        }

        State copy() {
            return new State(new LinkedHashMap<>(vertices), new LinkedHashMap<>(edges));
        }
    }

    private final List<State> states = new ArrayList<>(List.of(new State(Map.of(), Map.of())));
    private final List<Long> times = new ArrayList<>();

    public int version() {
        return times.size();
    }

    public State at(long version) {
        return states.get((int) version);
    }

    public long timeOf(long version) {
        return times.get((int) version - 1);
    }

    public long versionAt(long time) {
        return times.stream().filter(t -> t <= time).count();
    }

    void add(State state, long time) {
        states.add(state);
        times.add(time);
    }

    /** Every version of every element, as a snapshot at {@code newest} knows them; oldest first for each id. */
    public List<Version> versions(ElementKind kind, long newest) {
        List<Version> versions = new ArrayList<>();
        for (long start = 1; start <= newest; start++) {
            for (Element element : at(start).of(kind).values()) {
                if (!element.equals(at(start - 1).of(kind).get(element.id()))) {
                    long end = start + 1;
                    while (end <= newest && element.equals(at(end).of(kind).get(element.id()))) {
                        end++;
                    }
                    versions.add(new Version(element, start, end > newest ? Versions.OPEN : end));
                }
            }
        }
        return versions;
    }
}
