package io.tva.engine.columnar;

import io.tva.engine.read.Direction;
import io.tva.engine.read.ElementKind;
import io.tva.engine.read.Elements;
import io.tva.engine.read.Snapshot;
import io.tva.engine.time.Versions;
import io.tva.engine.value.PropertyChanges;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Gathers consecutive elements of a snapshot into one block. */
final class BlockEncoder {
    private final Snapshot snapshot;
    private final UpdateReader updateReader;
    private final BlockLimits limits;
    private final ElementKind kind;
    private final Elements elements;
    private final int first;
    private final int piece;

    private final IdEncoder ids = new IdEncoder();
    private final LongArrayList labels;
    private final LongArrayList starts;
    private final LongArrayList updateCounts;
    private final LongArrayList updates = new LongArrayList();
    private final LongArrayList droppedPlaces = new LongArrayList();
    private final LongArrayList drops = new LongArrayList();
    private final PropertyEncoder properties = new PropertyEncoder();
    private final PropertyChanges changes = new PropertyChanges();
    private long idBytes;
    private long lastEnd;
    private boolean isCut;

    /** Reads elements from {@code first} on, and stops before {@code limit} or when the block is full. */
    static BlockEncoder from(
            Snapshot snapshot, UpdateReader updateReader, BlockLimits limits, ElementKind kind, int first, int limit) {
        BlockEncoder block = new BlockEncoder(snapshot, updateReader, limits, kind, first, 0, limit - first);
        for (int handle = first; handle < limit && !block.isFull(); handle++) {
            block.add(handle, block.elements.created(handle));
        }
        return block;
    }

    private BlockEncoder(
            Snapshot snapshot,
            UpdateReader updateReader,
            BlockLimits limits,
            ElementKind kind,
            int first,
            int piece,
            int capacity) {
        this.snapshot = snapshot;
        this.updateReader = updateReader;
        this.limits = limits;
        this.kind = kind;
        this.elements = snapshot.elements(kind);
        this.first = first;
        this.piece = piece;
        labels = new LongArrayList(capacity);
        starts = new LongArrayList(capacity);
        updateCounts = new LongArrayList(capacity);
    }

    /** The handle after its last. */
    int limit() {
        return first + starts.size();
    }

    /** The block with the next piece of its last element's history, or null if that is complete. */
    @Nullable
    BlockEncoder nextPiece() {
        if (!isCut) {
            return null;
        }
        BlockEncoder next = new BlockEncoder(snapshot, updateReader, limits, kind, limit() - 1, piece + 1, 1);
        next.add(limit() - 1, updates.getLong(updates.size() - 1));
        return next;
    }

    private boolean isFull() {
        return isCut || updates.size() >= limits.updates() || idBytes + properties.bytes() >= limits.bytes();
    }

    private void add(int handle, long start) {
        int label = elements.label(handle);
        idBytes += ids.add(elements.id(handle));
        labels.add(label);
        starts.add(start);
        properties.beginElement(label);
        elements.properties(handle, start, properties);
        long dropped = elements.dropped(handle);
        long end = elements.end(handle, start);
        updateCounts.add(end < dropped ? addUpdates(handle, end, dropped) : 0);
        if (!isCut && dropped != Versions.OPEN) {
            droppedPlaces.add(handle - first);
            drops.add(dropped);
        }
        lastEnd = Math.max(lastEnd, isCut ? updates.getLong(updates.size() - 1) : dropped);
    }

    /** Only this element's updates count towards a cut, since the next piece has to repeat all its properties. */
    private int addUpdates(int handle, long firstUpdate, long dropped) {
        long bytesBefore = properties.bytes();
        int count = 0;
        for (long version = firstUpdate; version < dropped; version = elements.end(handle, version)) {
            if (count == limits.updates() || properties.bytes() - bytesBefore >= limits.bytes()) {
                isCut = true;
                break;
            }
            updateReader.read(kind, handle, version, changes);
            properties.addUpdate(changes);
            updates.add(version);
            count++;
        }
        return count;
    }

    BlockDraft encode() {
        BlockDraft block = new BlockDraft();
        ids.addTo(block, Section.Role.IDS);
        block.addLists(Section.Role.LABELS, labels);
        block.addLists(Section.Role.STARTS, starts);
        addTimesIfFar(block, Section.Role.START_TIMES, starts);
        if (!updates.isEmpty()) {
            block.addLists(Section.Role.UPDATES, updateCounts, updates);
            addTimesIfFar(block, Section.Role.UPDATE_TIMES, updates);
        }
        if (!drops.isEmpty()) {
            block.addLists(Section.Role.DROPS, droppedPlaces, drops);
            addTimesIfFar(block, Section.Role.DROP_TIMES, drops);
        }
        if (kind == ElementKind.EDGE) {
            addEnds(block);
        }
        properties.addTo(block);
        return block;
    }

    BlockEntry entry(long offset, List<Section> sections) {
        long firstStart = least(starts);
        long lastStart = Math.max(greatest(starts), greatest(updates));
        return new BlockEntry(
                kind,
                first,
                starts.size(),
                piece,
                isCut,
                new BlockEntry.Reach(firstStart, lastStart, lastEnd),
                new BlockEntry.Reach(
                        snapshot.timeOf(firstStart),
                        snapshot.timeOf(lastStart),
                        lastEnd == Versions.OPEN ? Versions.OPEN : snapshot.timeOf(lastEnd)),
                properties.labels(),
                offset,
                sections);
    }

    private void addTimesIfFar(BlockDraft block, Section.Role role, LongArrayList versions) {
        if (greatest(versions) - least(versions) > limits.nearVersions()) {
            long[] times = new long[versions.size()];
            Arrays.setAll(times, i -> snapshot.timeOf(versions.getLong(i)));
            block.addLists(role, LongArrayList.wrap(times));
        }
    }

    private void addEnds(BlockDraft block) {
        int[] out = ends(Direction.OUT);
        int[] in = ends(Direction.IN);
        block.addLists(Section.Role.OUT, widen(out));
        block.addLists(Section.Role.IN, widen(in));
        IdEncoder endIds = new IdEncoder();
        Elements vertices = snapshot.vertices();
        for (int vertex : EndHandles.distinct(out, in)) {
            endIds.add(vertices.id(vertex));
        }
        endIds.addTo(block, Section.Role.END_IDS);
    }

    private int[] ends(Direction direction) {
        int[] handles = new int[starts.size()];
        for (int i = 0; i < handles.length; i++) {
            handles[i] = first + i;
        }
        snapshot.endpoints(handles, handles.length, direction, handles);
        return handles;
    }

    private static LongArrayList widen(int[] values) {
        long[] wide = new long[values.length];
        for (int i = 0; i < wide.length; i++) {
            wide[i] = values[i];
        }
        return LongArrayList.wrap(wide);
    }

    private static long least(LongArrayList versions) {
        long least = Long.MAX_VALUE;
        for (int i = 0; i < versions.size(); i++) {
            least = Math.min(least, versions.getLong(i));
        }
        return least;
    }

    private static long greatest(LongArrayList versions) {
        long greatest = 0;
        for (int i = 0; i < versions.size(); i++) {
            greatest = Math.max(greatest, versions.getLong(i));
        }
        return greatest;
    }
}
