package io.tva.engine.columnar;

import io.tva.engine.read.Direction;
import io.tva.engine.time.Versions;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import java.io.IOException;
import java.util.Arrays;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * Reads one block as a row for each version of each element, element by element and oldest first, with no store open. It
 * reads only the sections that are asked about, and the few blocks of the timeline that their nearby versions lie in. Each
 * version of an element is a row of exactly one block.
 */
public final class BlockRows implements RowBatches {
    private final StoredBlock block;
    private final BlockEntry entry;
    private final BlockVersions versions;
    private final long to;
    private final Int2ObjectMap<KeyColumns> keys = new Int2ObjectOpenHashMap<>();

    // All the rows, as BlockVersions names them.
    private final int[] allElements;
    private final int[] allPassed;
    private int count;
    private int taken;

    // The batch's rows.
    private int[] elements = {};
    private int[] passed = {};
    private KeyColumns.@Nullable Places places;

    private ValueColumn @Nullable [] ids;
    private int @Nullable [] labels;
    private @Nullable Ends ends;
    private @Nullable LabelPlaces labelPlaces;

    /** For each edge, the indexes of its two vertices among the ids. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Ends(ValueColumn[] ids, int[] out, int[] in) {}

    /** For each element, how many elements of its label come before it, and how many updates those have. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record LabelPlaces(int[] elements, int[] updates) {}

    /**
     * Reads the versions that overlap a half-open range. A row that outlasts the range has an open end.
     *
     * @param chosen the places in the block of the elements to read
     */
    public BlockRows(BlockFile file, BlockEntry entry, BlockTimeline timeline, long from, long to, BitSet chosen)
            throws IOException {
        this.block = new StoredBlock(file, entry);
        this.entry = entry;
        this.versions = new BlockVersions(block, timeline);
        this.to = Math.min(to, Versions.NARROW_OPEN);
        allElements = new int[chosen.cardinality() + versions.updateCount()];
        allPassed = new int[allElements.length];
        boolean takesAll = versions.neverChange() && entry.versions().lastStart() < to;
        for (int first = chosen.nextSetBit(0), limit; first >= 0; first = chosen.nextSetBit(limit)) {
            limit = chosen.nextClearBit(first);
            for (int element = first; element < limit; element++) {
                if (takesAll) {
                    allElements[count++] = element;
                } else {
                    select(element, from);
                }
            }
        }
    }

    private void select(int element, long from) throws IOException {
        // The last version in a block that is cut is also the first of the next block, which knows its end.
        boolean goesOn = entry.isCut() && element == entry.count() - 1;
        for (int version = 0, limit = versions.updatesOf(element) + (goesOn ? 0 : 1); version < limit; version++) {
            if (versions.start(element, version) < to && versions.end(element, version) > from) {
                allElements[count] = element;
                allPassed[count++] = version;
            }
        }
    }

    @Override
    public int next() {
        int limit = Math.min(count, taken + MOST_ROWS);
        elements = Arrays.copyOfRange(allElements, taken, limit);
        passed = Arrays.copyOfRange(allPassed, taken, limit);
        places = null;
        taken = limit;
        return elements.length;
    }

    public int handle(int row) {
        return entry.first() + elements[row];
    }

    public long startVersion(int row) throws IOException {
        return versions.start(elements[row], passed[row]);
    }

    public long endVersion(int row) {
        int end = versions.end(elements[row], passed[row]);
        return end < to ? end : Versions.OPEN;
    }

    @Override
    public Picks ids() throws IOException {
        if (ids == null) {
            ids = new ValueColumn[] {block.ids()};
        }
        return new Picks(ids, elements);
    }

    @Override
    public Picks ends(Direction direction) throws IOException {
        if (ends == null) {
            int[] out = block.ends(Direction.OUT);
            int[] in = block.ends(Direction.IN);
            EndHandles.replaceByRanks(out, in);
            ends = new Ends(new ValueColumn[] {block.values(Section.Role.END_IDS)}, out, in);
        }
        return new Picks(ends.ids, ofRows(direction == Direction.OUT ? ends.out : ends.in));
    }

    @Override
    public int[] labels() throws IOException {
        return ofRows(allLabels());
    }

    @Override
    public long[] startTimes() throws IOException {
        long[] times = new long[elements.length];
        for (int row = 0; row < times.length; row++) {
            times[row] = versions.startTime(elements[row], passed[row]);
        }
        return times;
    }

    @Override
    public long[] endTimes() throws IOException {
        long[] times = new long[elements.length];
        for (int row = 0; row < times.length; row++) {
            times[row] =
                    endVersion(row) == Versions.OPEN ? Versions.OPEN : versions.endTime(elements[row], passed[row]);
        }
        return times;
    }

    @Override
    public Picks values(int key) throws IOException {
        KeyColumns columns = keys.get(key);
        if (columns == null) {
            columns = new KeyColumns(block.properties(code -> code == key), entry.count());
            keys.put(key, columns);
        }
        return columns.isDense ? new Picks(columns.sources, elements) : columns.pick(places());
    }

    private KeyColumns.Places places() throws IOException {
        if (places == null) {
            LabelPlaces ofElements = labelPlaces();
            int[] firstUpdates = ofRows(ofElements.updates);
            int[] updateLimits = new int[elements.length];
            for (int row = 0; row < updateLimits.length; row++) {
                updateLimits[row] = firstUpdates[row] + passed[row];
            }
            places = new KeyColumns.Places(labels(), ofRows(ofElements.elements), firstUpdates, updateLimits);
        }
        return places;
    }

    private LabelPlaces labelPlaces() throws IOException {
        if (labelPlaces == null) {
            int[] all = allLabels();
            int codes = entry.labels().stream().reduce(0, Math::max) + 1;
            LabelPlaces ofLabels = new LabelPlaces(new int[codes], new int[codes]);
            labelPlaces = new LabelPlaces(new int[all.length], new int[all.length]);
            for (int element = 0; element < all.length; element++) {
                labelPlaces.elements[element] = ofLabels.elements[all[element]]++;
                labelPlaces.updates[element] = ofLabels.updates[all[element]];
                ofLabels.updates[all[element]] += versions.updatesOf(element);
            }
        }
        return labelPlaces;
    }

    private int[] allLabels() throws IOException {
        if (labels == null) {
            labels = block.labels();
        }
        return labels;
    }

    private int[] ofRows(int[] ofElements) {
        int[] values = new int[elements.length];
        for (int row = 0; row < values.length; row++) {
            values[row] = ofElements[elements[row]];
        }
        return values;
    }
}
