package io.tva.io.bulk;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.tva.engine.columnar.BlockSource;
import io.tva.engine.columnar.ColumnType;
import io.tva.engine.columnar.ElementBlock;
import io.tva.engine.columnar.ValueColumn;
import io.tva.engine.read.Direction;
import io.tva.engine.read.ElementKind;
import io.tva.engine.read.Names;
import io.tva.engine.time.Versions;
import io.tva.engine.value.Values;
import io.tva.io.history.Event;
import io.tva.io.history.Events;
import io.tva.io.history.HistoryWriter;
import io.tva.io.history.Several;
import io.tva.io.history.Tally;
import io.tva.io.report.Progress;
import io.tva.io.report.Words;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The history that {@link HistoryWriter} would make of some rows in an empty store, with the same versions, handles and
 * ids. It knows rows that only add: each is a new element, and only an edge with no id may end.
 */
public final class BulkRows implements BlockSource {
    private static final int[] NO_ENDS = {};

    private final Names names = new Names();
    private final LabelCodes labels = new LabelCodes(names);
    private final SortedRows vertexRows;
    private final SortedRows edgeRows;
    private final IdNumbers vertexIds;
    private final ElementColumns vertices;
    private final ElementColumns edges;
    private final LongArrayList timeline;

    /** By the number of a vertex's id: its handle plus one, or 0. */
    private final int[] handles;

    // By vertex handle.
    private final IntArrayList vertexNumbers = new IntArrayList();
    private final IntArrayList vertexLabels = new IntArrayList();
    private final IntArrayList vertexStarts = new IntArrayList();
    private final IntArrayList vertexAddresses = new IntArrayList();

    private final Set<String> undefinedKeys = new HashSet<>();
    private String firstEndpointCreated = "";
    private int ends;
    private boolean hasSeveralEdgeLabels;

    /**
     * Takes events in order of time, from a reader of any format.
     *
     * @param sources all that the events have, in the order that those with equal times follow
     * @throws NotForBulk if the events do more than add, or need too much memory
     */
    public static BulkRows ofEvents(Events sorted, List<Event.Source> sources, Budget budget, Progress progress)
            throws IOException {
        return new BulkRows(EventPages.of(sorted, sources, budget, progress));
    }

    /**
     * A scanned table, with what the importer has made of its witnesses.
     *
     * @param roles no column may be named twice in it
     */
    public record Explained(ScannedTable table, ScannedTable.Roles roles, List<Event> witnesses) {}

    /** Throws {@link NotForBulk} if the rows do more than add, or their witnesses do not explain them. */
    public static BulkRows ofText(List<Explained> tables) throws IOException {
        List<Page> pages = new ArrayList<>();
        for (Explained each : tables) {
            pages.addAll(each.table.toPages(each.roles, each.witnesses));
        }
        return new BulkRows(pages);
    }

    /** Rows of one kind that have equal times are taken in the order of their pages. */
    BulkRows(List<Page> pages) throws IOException {
        NotForBulk.unless(!pages.isEmpty(), "there are no rows");
        pages.forEach(BulkRows::checkOnlyAdds);
        List<Page> vertexPages = pagesOf(ElementKind.VERTEX, pages);
        List<Page> edgePages = pagesOf(ElementKind.EDGE, pages);
        vertexRows = new SortedRows(vertexPages);
        edgeRows = new SortedRows(edgePages);
        vertexIds = new IdNumbers(pages, BulkRows::vertexColumns);
        int[] named = vertexRows.gather(page -> vertexIds.of(requireNonNull(page.ids()), page.count()));
        int[] namedLabels = labels.numbers(vertexRows, vertexPages, HistoryWriter.VERTEX_LABEL);
        int count = edgeRows.count();
        edges = new ElementColumns(
                count,
                edgeIds(edgePages),
                labels.numbers(edgeRows, edgePages, HistoryWriter.EDGE_LABEL),
                new int[count],
                edgePages.stream().allMatch(page -> page.ends() == null) ? null : new int[count],
                edgeRows.gather(page -> vertexIds.of(requireNonNull(page.from()), page.count())),
                edgeRows.gather(page -> vertexIds.of(requireNonNull(page.to()), page.count())),
                edgeRows,
                edgeRows.addresses,
                names);
        handles = new int[vertexIds.limit()];
        timeline = new LongArrayList(count + vertexRows.count());
        pages.forEach(this::collectKeys);
        commitAll(named, namedLabels);
        vertices = new ElementColumns(
                vertexNumbers.size(),
                (from, to) -> vertexIds.ids(vertexNumbers.elements(), from, to),
                vertexLabels.elements(),
                vertexStarts.elements(),
                null,
                NO_ENDS,
                NO_ENDS,
                vertexRows,
                vertexAddresses.elements(),
                names);
    }

    /** A value as a transaction would keep it. */
    static @Nullable Object storable(@Nullable Object value) {
        NotForBulk.unless(!(value instanceof Several), "a property has several values");
        return value == null ? null : Values.detach(value);
    }

    /** A row with an id also writes its empty cells and its end. The store remembers those writes, which takes a commit. */
    private static void checkOnlyAdds(Page page) {
        NotForBulk.unless(page.source().kind() != ElementKind.VARIABLE, "it has variables");
        if (page.ids() == null) {
            NotForBulk.unless(page.source().kind() == ElementKind.EDGE, "a vertex has no id");
            return;
        }
        NotForBulk.unless(page.ends() == null, "rows with ids have ends");
        NotForBulk.unless(
                !page.source().nullRemoves()
                        || page.values().stream().noneMatch(column -> column.hasAbsent(page.count())),
                "rows with ids have empty cells");
    }

    private static List<Page> pagesOf(ElementKind kind, List<Page> pages) {
        return pages.stream().filter(page -> page.source().kind() == kind).toList();
    }

    private static List<PageColumn> vertexColumns(Page page) {
        return page.source().kind() == ElementKind.VERTEX
                ? List.of(requireNonNull(page.ids()))
                : List.of(requireNonNull(page.from()), requireNonNull(page.to()));
    }

    private ElementColumns.IdSource edgeIds(List<Page> pages) throws IOException {
        if (pages.stream().allMatch(page -> page.ids() == null)) {
            return (from, to) -> {
                long[] generated = new long[to - from];
                Arrays.setAll(generated, i -> from + i + 1L);
                return ValueColumn.ofCells(ColumnType.LONG, generated);
            };
        }
        NotForBulk.unless(pages.stream().allMatch(page -> page.ids() != null), "only some edges have ids");
        IdNumbers ids = new IdNumbers(pages, page -> List.of(requireNonNull(page.ids())));
        int[] numbers = edgeRows.gather(page -> ids.of(requireNonNull(page.ids()), page.count()));
        BitSet seen = new BitSet(ids.limit());
        Arrays.stream(numbers).forEach(seen::set);
        NotForBulk.unless(seen.cardinality() == numbers.length, "several rows name one edge");
        return (from, to) -> ids.ids(numbers, from, to);
    }

    /** Makes a version for each time at which something starts or ends. */
    private void commitAll(int[] named, int[] namedLabels) throws IOException {
        LongArrayList endTimes = new LongArrayList();
        IntArrayList ending = new IntArrayList();
        int[] drops = requireNonNullElse(edges.drops(), NO_ENDS);
        for (int edge = 0; edge < drops.length; edge++) {
            drops[edge] = Versions.NARROW_OPEN;
            int address = edgeRows.addresses[edge];
            long[] stated = edgeRows.page(address).ends();
            long end = stated == null ? Event.OPEN : stated[edgeRows.row(address)];
            if (end != Event.OPEN && end != Event.UNSTATED) {
                NotForBulk.unless(end > edgeRows.times[edge], "an edge lasts no time");
                endTimes.add(end);
                ending.add(edge);
            }
        }
        long[] dropTimes = endTimes.toLongArray();
        TimeSort.sort(dropTimes, ending.elements());
        for (int vertex = 0, edge = 0; ; ) {
            long time = Math.min(at(vertexRows.times, vertex), Math.min(at(edgeRows.times, edge), at(dropTimes, ends)));
            if (time == Event.OPEN) {
                return;
            }
            timeline.add(time);
            for (; at(vertexRows.times, vertex) == time; vertex++) {
                NotForBulk.unless(handles[named[vertex]] == 0, "a row names a vertex that exists");
                addVertex(named[vertex], namedLabels[vertex], vertexRows.addresses[vertex]);
                if (!undefinedKeys.isEmpty()) {
                    defineKeys(vertexRows, vertex);
                }
            }
            for (; at(edgeRows.times, edge) == time; edge++) {
                addEdge(edge);
            }
            for (; at(dropTimes, ends) == time; ends++) {
                drops[ending.getInt(ends)] = timeline.size();
            }
        }
    }

    private static long at(long[] times, int index) {
        return index < times.length ? times[index] : Event.OPEN;
    }

    private int addVertex(int number, int label, int address) {
        vertexNumbers.add(number);
        vertexLabels.add(labels.code(label));
        vertexStarts.add(timeline.size());
        vertexAddresses.add(address);
        handles[number] = vertexNumbers.size();
        return vertexNumbers.size() - 1;
    }

    /** Replaces the numbers in an edge's columns by handles and a code. */
    private void addEdge(int edge) {
        int out = handles[edges.out()[edge]] - 1;
        edges.out()[edge] = out >= 0 ? out : addEndpoint(edge, edges.out()[edge], Direction.OUT);
        int in = handles[edges.in()[edge]] - 1;
        edges.in()[edge] = in >= 0 ? in : addEndpoint(edge, edges.in()[edge], Direction.IN);
        edges.labels()[edge] = labels.code(edges.labels()[edge]);
        hasSeveralEdgeLabels |= edges.labels()[edge] != edges.labels()[0];
        edges.starts()[edge] = timeline.size();
        if (!undefinedKeys.isEmpty()) {
            defineKeys(edgeRows, edge);
        }
    }

    private int addEndpoint(int edge, int number, Direction direction) {
        int address = edgeRows.addresses[edge];
        Page page = edgeRows.page(address);
        Event.Source source = page.source();
        if (firstEndpointCreated.isEmpty()) {
            long line = page.lines().applyAsLong(edgeRows.row(address));
            Event row =
                    new Event(source, line, edgeRows.times[edge], Event.UNSTATED, null, null, null, null, List.of());
            firstEndpointCreated = Words.quote(vertexIds.id(number)) + " (" + row.place() + ")";
        }
        String label = direction == Direction.OUT ? source.fromLabel() : source.toLabel();
        return addVertex(number, labels.number(label), ElementColumns.NO_ROW);
    }

    /** Codes are given in order of first use, as commits give them, since a vertex's edges come in the order of theirs. */
    private void defineKeys(SortedRows rows, int index) {
        Page page = rows.page(rows.addresses[index]);
        for (int i = 0; i < page.values().size(); i++) {
            String key = page.source().keys().get(i);
            if (undefinedKeys.contains(key)
                    && page.values().get(i).type(rows.row(rows.addresses[index])) != ColumnType.REMOVED) {
                undefinedKeys.remove(key);
                names.intern(key);
            }
        }
    }

    private void collectKeys(Page page) {
        for (int i = 0; i < page.values().size(); i++) {
            if (!page.values().get(i).isAll(ColumnType.REMOVED)) {
                undefinedKeys.add(page.source().keys().get(i));
            }
        }
    }

    /** The time of the last version. */
    public long lastTime() {
        return timeline.getLong(timeline.size() - 1);
    }

    /** Counts what it holds, in a tally that is still empty. */
    public void countIn(Tally tally) {
        tally.countAdditions(
                vertexRows.count(), vertices.count() - vertexRows.count(), firstEndpointCreated, edges.count());
        tally.countVersions(timeline.size(), ends, timeline.getLong(0), lastTime());
    }

    @Override
    public long version() {
        return timeline.size();
    }

    @Override
    public List<String> names() {
        return IntStream.range(0, names.size()).mapToObj(names::name).toList();
    }

    @Override
    public void readTimeline(TimelineSink sink) {
        for (int first = 0, step = 1 << 13; first < timeline.size(); first += step) {
            sink.times(Arrays.copyOfRange(timeline.elements(), first, Math.min(timeline.size(), first + step)));
        }
    }

    @Override
    public int count(ElementKind kind) {
        return kind == ElementKind.VARIABLE ? 0 : columns(kind).count();
    }

    @Override
    public List<ElementBlock> blocks(ElementKind kind) {
        return kind == ElementKind.VARIABLE ? List.of() : columns(kind).blocks();
    }

    @Override
    public boolean anyEdgeChanges() {
        return ends > 0;
    }

    @Override
    public boolean hasSeveralEdgeLabels() {
        return hasSeveralEdgeLabels;
    }

    private ElementColumns columns(ElementKind kind) {
        return kind == ElementKind.VERTEX ? vertices : edges;
    }
}
