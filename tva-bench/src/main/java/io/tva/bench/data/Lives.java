package io.tva.bench.data;

import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The vertices or the edges of a {@link History}, numbered from 0 in order of creation. */
public final class Lives {
    private final List<String> labels = new ArrayList<>();
    private final IntList created = new IntArrayList();
    private final List<Map<String, Object>> firstValues = new ArrayList<>();
    private final Int2ObjectMap<List<Version>> changed = new Int2ObjectOpenHashMap<>();
    private final Set<String> updatedKeys = new HashSet<>();

    public int size() {
        return labels.size();
    }

    public String label(int element) {
        return labels.get(element);
    }

    public int created(int element) {
        return created.getInt(element);
    }

    public Map<String, Object> firstValues(int element) {
        return firstValues.get(element);
    }

    /** An element's versions, oldest first. */
    public List<Version> versions(int element) {
        List<Version> versions = changed.get(element);
        return versions != null ? versions : List.of(new Version(created(element), Version.OPEN, firstValues(element)));
    }

    public Version last(int element) {
        List<Version> versions = versions(element);
        return versions.get(versions.size() - 1);
    }

    public @Nullable Version at(int element, long time) {
        List<Version> versions = versions(element);
        int low = 0;
        int high = versions.size() - 1;
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (versions.get(middle).end() > time) {
                high = middle;
            } else {
                low = middle + 1;
            }
        }
        return versions.get(low).overlaps(time, time + 1) ? versions.get(low) : null;
    }

    /** The keys that are ever set after an element's creation. */
    public Set<String> updatedKeys() {
        return updatedKeys;
    }

    int add(String label, int time, Map<String, Object> values) {
        labels.add(label);
        created.add(time);
        firstValues.add(values);
        return size() - 1;
    }

    void update(int element, int time, String key, Object value) {
        Map<String, Object> values = new HashMap<>(last(element).values());
        if (value.equals(values.put(key, value))) {
            throw new IllegalArgumentException("An update that changes nothing makes a version in only some systems");
        }
        updatedKeys.add(key);
        end(element, time).add(new Version(time, Version.OPEN, Map.copyOf(values)));
    }

    List<Version> end(int element, int time) {
        Version last = last(element);
        List<Version> versions = changed.get(element);
        if (versions == null) {
            versions = new ArrayList<>(List.of(last));
            changed.put(element, versions);
        }
        versions.set(versions.size() - 1, new Version(last.start(), time, last.values()));
        return versions;
    }
}
