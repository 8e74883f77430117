package io.tva.engine.index;

import io.tva.engine.commit.ChangeSink;
import io.tva.engine.commit.CommitRecord;
import io.tva.engine.error.ConflictException;
import io.tva.engine.error.DuplicateKeyException;
import io.tva.engine.read.ChangeCursor;
import io.tva.engine.read.ElementKind;
import io.tva.engine.read.Elements;
import io.tva.engine.read.Names;
import io.tva.engine.read.Snapshot;
import io.tva.engine.value.PropertyChanges;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** Tests one unique index against the present of a snapshot, which the index's contents must have caught up with. */
final class UniqueKey {
    private final IndexDefinition definition;
    private final PropertyIndex index;
    private final Elements elements;
    private final long version;
    private final int key;
    private final int label;
    private final IntArrayList candidates = new IntArrayList(0);

    UniqueKey(IndexDefinition definition, PropertyIndex index, Snapshot snapshot) {
        this.definition = definition;
        this.index = index;
        this.elements = snapshot.elements(definition.kind());
        this.version = snapshot.version();
        this.key = snapshot.names().find(definition.key());
        String labelName = definition.label();
        this.label = labelName == null ? Names.ANY : snapshot.names().find(labelName);
    }

    /** Throws if an element that was created or changed after a version shares a value with another. */
    void checkExisting(long after, BooleanSupplier cancelled) {
        if (key == Names.UNKNOWN) {
            return;
        }
        int older = elements.createdUpTo(after);
        for (int handle = older, limit = elements.createdUpTo(version);
                handle < limit && !cancelled.getAsBoolean();
                handle++) {
            checkExisting(handle);
        }
        for (ChangeCursor change = elements.changes(after, version); older > 0 && change.next(); ) {
            checkExisting(change.handle());
        }
    }

    /**
     * Throws if the commit that is about to follow the snapshot would make a duplicate.
     *
     * @param seen the version that its transaction began with
     */
    void checkCommit(CommitRecord record, long seen) {
        if (key == Names.UNKNOWN) {
            return;
        }
        Claims claims = new Claims();
        record.replay(claims);
        claims.claimants.forEach((value, id) -> {
            int holder = holderOf(value, claims.released::contains);
            if (holder == Elements.NONE) {
                return;
            }
            Object holderId = elements.id(holder);
            if (!valuesOf(holder, seen).contains(value)) {
                throw new ConflictException("another transaction gave " + definition.kind() + " " + holderId + " "
                        + value + " for " + describeKey());
            }
            throw new DuplicateKeyException("The " + definition.kind() + " " + holderId + " already has " + value
                    + " for " + describeKey() + ", so " + definition.kind() + " " + id
                    + " cannot have it. Nothing was stored");
        });
    }

    private void checkExisting(int handle) {
        for (UniqueValue value : valuesOf(handle, version)) {
            int other = holderOf(value, candidate -> candidate == handle);
            if (other != Elements.NONE) {
                throw new DuplicateKeyException("The index was not created: "
                        + both(elements.id(handle), elements.id(other))
                        + " both have " + value + " for " + describeKey() + ". Change or drop one of them first");
            }
        }
    }

    private int holderOf(UniqueValue value, IntPredicate ignored) {
        candidates.clear();
        index.collect(List.of(value.range()), version, version + 1, Integer.MAX_VALUE, candidates);
        for (int i = 0; i < candidates.size(); i++) {
            int candidate = candidates.getInt(i);
            if (!ignored.test(candidate) && valuesOf(candidate, version).contains(value)) {
                return candidate;
            }
        }
        return Elements.NONE;
    }

    private List<UniqueValue> valuesOf(int handle, long at) {
        return elements.isAlive(handle, at) && covers(elements.label(handle))
                ? UniqueValue.allIn(elements.property(handle, key, at), definition.key())
                : List.of();
    }

    private boolean covers(int elementLabel) {
        return label == Names.ANY || label == elementLabel;
    }

    private String describeKey() {
        return "the unique key '" + definition.key() + "'"
                + (definition.label() == null ? "" : " of the label '" + definition.label() + "'");
    }

    private String both(Object id, Object otherId) {
        return definition.kind() + " " + id + " and " + definition.kind() + " " + otherId;
    }

    /** The values that one commit gives out, and the elements whose earlier values it ends. */
    private final class Claims implements ChangeSink {
        final Map<UniqueValue, Object> claimants = new HashMap<>();
        final IntSet released = new IntOpenHashSet(0);

        @Override
        public void name(int code, String name) {}

        @Override
        public void info(Object info) {}

        @Override
        public void drop(ElementKind kind, int handle) {
            if (kind == definition.kind()) {
                released.add(handle);
            }
        }

        @Override
        public void update(ElementKind kind, int handle, PropertyChanges changes) {
            int place = kind == definition.kind() ? placeOfKey(changes) : -1;
            if (place >= 0 && covers(elements.label(handle))) {
                released.add(handle);
                claim(elements.id(handle), changes.value(place));
            }
        }

        @Override
        public void create(ElementKind kind, Object id, int elementLabel, PropertyChanges properties) {
            int place = kind == definition.kind() && covers(elementLabel) ? placeOfKey(properties) : -1;
            if (place >= 0) {
                claim(id, properties.value(place));
            }
        }

        @Override
        public void createEdge(Object id, int elementLabel, int out, int in, PropertyChanges properties) {
            create(ElementKind.EDGE, id, elementLabel, properties);
        }

        private int placeOfKey(PropertyChanges changes) {
            for (int i = 0; i < changes.size(); i++) {
                if (changes.key(i) == key) {
                    return i;
                }
            }
            return -1;
        }

        private void claim(Object id, @Nullable Object stored) {
            for (UniqueValue value : UniqueValue.allIn(stored, definition.key())) {
                Object other = claimants.putIfAbsent(value, id);
                if (other != null && !other.equals(id)) {
                    throw new DuplicateKeyException("This transaction gives both " + both(other, id) + " " + value
                            + " for " + describeKey() + ". Nothing was stored");
                }
            }
        }
    }
}
