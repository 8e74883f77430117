package io.tva.engine.columnar;

import static java.util.Objects.requireNonNullElse;

import io.tva.engine.read.Direction;
import io.tva.engine.read.ElementKind;
import io.tva.engine.time.Versions;
import io.tva.engine.value.PropertyChanges;
import java.io.IOException;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Reads one block as a row for each version of each element, with no store open. It reads the block's own sections, less
 * the properties that were not asked for, and the few blocks of the timeline that its nearby versions lie in. Each
 * version of an element is a row of exactly one block.
 */
public final class BlockRows {
    /**
     * One version of an element. Its period is half-open, and an open end is {@link Versions#OPEN}.
     *
     * @param from the id of the vertex that an edge leaves, and null for other elements; {@code to} likewise
     * @param startTime epoch microseconds
     */
    public record Row(
            Object id,
            String label,
            @Nullable Object from,
            @Nullable Object to,
            long startVersion,
            long endVersion,
            long startTime,
            long endTime,
            Map<String, Object> properties) {}

    private final BlockFile file;
    private final BlockEntry entry;
    private final StoredBlock block;
    private final List<String> names;
    private final List<BlockEntry> timeline;

    /**
     * @param names those of the {@link Contents}
     * @param timeline its blocks of the timeline, in order
     */
    public BlockRows(BlockFile file, BlockEntry entry, List<String> names, List<BlockEntry> timeline) {
        this.file = file;
        this.entry = entry;
        this.block = new StoredBlock(file, entry);
        this.names = names;
        this.timeline = timeline;
    }

    /** Passes on the rows, element by element and oldest first, with the properties whose keys pass a test. */
    public void forEach(Predicate<String> keys, Consumer<Row> action) throws IOException {
        ValueColumn ids = block.ids();
        int[] labels = block.labels();
        Moments starts = moments(block.starts(), Section.Role.START_TIMES);
        ElementBlock.Updates updated = block.updates();
        Moments updates = moments(updated == null ? new int[0] : updated.versions(), Section.Role.UPDATE_TIMES);
        int[] dropped = requireNonNullElse(block.drops(), new int[0]);
        Moments drops = moments(
                Arrays.stream(dropped)
                        .filter(version -> version != Versions.NARROW_OPEN)
                        .toArray(),
                Section.Role.DROP_TIMES);
        Ends ends = entry.kind() == ElementKind.EDGE ? new Ends(block) : null;
        List<ElementBlock.PropertyColumn> columns = block.properties(key -> keys.test(names.get(key)));
        ChangeRows firstValues = new ChangeRows(columns, false);
        ChangeRows changedValues = new ChangeRows(columns, true);
        PropertyChanges changes = new PropertyChanges();
        for (int i = 0; i < labels.length; i++) {
            Object id = ids.get(i);
            String label = names.get(labels[i]);
            Object from = ends == null ? null : ends.id(ends.out[i]);
            Object to = ends == null ? null : ends.id(ends.in[i]);
            Moment start = starts.next();
            Map<String, Object> values = changed(Map.of(), firstValues.next(labels[i], changes));
            for (int left = updated == null ? 0 : updated.counts()[i]; left > 0; left--) {
                Moment end = updates.next();
                action.accept(new Row(id, label, from, to, start.version, end.version, start.time, end.time, values));
                start = end;
                values = changed(values, changedValues.next(labels[i], changes));
            }
            if (i < labels.length - 1 || !entry.isCut()) {
                Moment end = i < dropped.length && dropped[i] != Versions.NARROW_OPEN ? drops.next() : Moment.NEVER;
                action.accept(new Row(id, label, from, to, start.version, end.version, start.time, end.time, values));
            }
        }
    }

    private Map<String, Object> changed(Map<String, Object> before, PropertyChanges changes) {
        Map<String, Object> after = new LinkedHashMap<>(before);
        for (int i = 0; i < changes.size(); i++) {
            Object value = changes.value(i);
            if (value == null) {
                after.remove(names.get(changes.key(i)));
            } else {
                after.put(names.get(changes.key(i)), value);
            }
        }
        return after;
    }

    private Moments moments(int[] versions, Section.Role role) throws IOException {
        Section own = entry.find(role);
        if (own != null) {
            return new Moments(versions, file.read(entry, own, Numbers::readLongs));
        }
        long[] times = new long[versions.length];
        int least = Arrays.stream(versions).min().orElse(0);
        int greatest = Arrays.stream(versions).max().orElse(0);
        for (BlockEntry stretch : timeline) {
            if (stretch.first() <= greatest && least - stretch.first() < stretch.count()) {
                long[] known = file.times(stretch);
                for (int i = 0; i < versions.length; i++) {
                    int place = versions[i] - stretch.first();
                    times[i] = place >= 0 && place < known.length ? known[place] : times[i];
                }
            }
        }
        return new Moments(versions, times);
    }

    private record Moment(long version, long time) {
        static final Moment NEVER = new Moment(Versions.OPEN, Versions.OPEN);
    }

    private static final class Moments {
        private final int[] versions;
        private final long[] times;
        private int next;

        Moments(int[] versions, long[] times) {
            this.versions = versions;
            this.times = times;
        }

        Moment next() {
            Moment moment = new Moment(versions[next], times[next]);
            next++;
            return moment;
        }
    }

    private static final class Ends {
        final int[] out;
        final int[] in;
        private final int[] handles;
        private final ValueColumn ids;

        Ends(StoredBlock block) throws IOException {
            out = block.ends(Direction.OUT);
            in = block.ends(Direction.IN);
            handles = EndHandles.distinct(out, in);
            ids = block.values(Section.Role.END_IDS);
        }

        Object id(int handle) {
            return ids.get(Arrays.binarySearch(handles, handle));
        }
    }
}
