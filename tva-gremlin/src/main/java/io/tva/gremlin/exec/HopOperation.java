package io.tva.gremlin.exec;

import io.tva.engine.read.AdjacencyCursor;
import io.tva.engine.read.ElementKind;
import io.tva.engine.read.Elements;
import io.tva.gremlin.access.Hop;
import io.tva.gremlin.element.Neighbourhood;
import io.tva.gremlin.element.TvaVertex;
import io.tva.gremlin.row.Bulks;
import io.tva.gremlin.row.Found;
import io.tva.gremlin.row.Places;
import io.tva.gremlin.row.Rows;
import io.tva.gremlin.row.Vector;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.Arrays;
import java.util.Iterator;
import java.util.Locale;
import org.apache.tinkerpop.gremlin.process.traversal.step.util.HasContainer;
import org.apache.tinkerpop.gremlin.structure.Element;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.apache.tinkerpop.gremlin.util.iterator.IteratorUtils;
import org.jspecify.annotations.Nullable;

/** A move from vertices to their edges or neighbours, with the filters that follow it. */
public final class HopOperation extends Operation {
    private static final int FETCHED_AHEAD = 32;
    private static final int WORTH_REVERSING = 64;
    /** Listing this many edges costs about what one lookup by ends does. */
    private static final int EDGES_FOR_A_SEEKER = 4;

    private final Hop hop;
    private final @Nullable Expression towards;

    public HopOperation(Hop hop) {
        this(hop, null);
    }

    private HopOperation(Hop hop, @Nullable Expression towards) {
        this.hop = hop;
        this.towards = towards;
    }

    public Hop hop() {
        return hop;
    }

    public HopOperation with(Hop other) {
        return new HopOperation(other, towards);
    }

    /**
     * The same hop, told that a later filter keeps only the neighbour which an expression finds for each row. It then looks
     * that one up, and does not list the others.
     */
    public HopOperation towards(Expression neighbour) {
        return hop.target() == ElementKind.VERTEX && hop.neighbourIds() == null
                ? new HopOperation(hop, neighbour)
                : this;
    }

    @Override
    Operator open(Run run, Operator input) {
        return new Hopping(run, input);
    }

    @Override
    public boolean isDivisible() {
        return hop.filter().isThreadSafe() && towards == null;
    }

    @Override
    public String toString() {
        return hop.direction().name().toLowerCase(Locale.ROOT)
                + (hop.target() == ElementKind.EDGE ? "E" : "")
                + (hop.labels().isEmpty() ? "" : hop.labels())
                + (hop.neighbourIds() != null
                        ? " towards" + hop.neighbourIds()
                        : towards != null ? " towards " + towards : "")
                + (hop.filter().isEmpty() ? "" : " > has" + hop.filter().containers());
    }

    /** Opens one cursor again for each vertex, direction and label. */
    private final class Hopping extends Expanding {
        private final boolean toVertices = hop.target() == ElementKind.VERTEX;
        private final @Nullable HandleFilter filter =
                hop.filter().isEmpty() ? null : new HandleFilter(run, hop.filter(), hop.target());
        private final @Nullable Evaluator target = towards == null ? null : towards.open(run);
        private @Nullable Lists lists;
        /** For each row in hand, the only neighbour that matters. */
        private int @Nullable [] targets;

        /** The vertex that the last large batches all sought, and how many rows have sought it. */
        private int commonTarget = Elements.NONE;

        private long seekers;
        private long seekersAtNextTry;
        /** The vertices with an edge to it, once listing them has been worth while. */
        private @Nullable IntSet reaching;

        /** Which of the present row's lists the cursor is on, or comes to next. */
        private int list;

        private boolean open;
        /** The lists of the rows before this one have been asked for. */
        private int fetched;

        Hopping(Run run, Operator input) {
            super(run, input);
        }

        @Override
        Iterator<?> expand() {
            Vertex vertex =
                    Moves.require(Vertex.class, rows.get(row), "out(), in(), both() and their E forms take a vertex");
            if (vertex instanceof TvaVertex ours) {
                return new Neighbourhood<>(ours, hop);
            }
            String[] labels = hop.labels().toArray(new String[0]);
            Iterator<? extends Element> found =
                    toVertices ? vertex.vertices(hop.direction(), labels) : vertex.edges(hop.direction(), labels);
            return IteratorUtils.filter(
                    found, element -> HasContainer.testAll(element, hop.filter().containers()));
        }

        @Override
        Rows prepare(Rows batch) {
            Rows prepared = Moves.asHandles(run, batch);
            fetched = 0;
            Found found = target != null && prepared.values.type == Vector.Type.VERTEX
                    ? target.evaluate(prepared)
                    : Found.NOTHING;
            targets = found.count() == batch.size && found.values().type == Vector.Type.VERTEX
                    ? found.values().ints
                    : null;
            return targets == null || batch.size < WORTH_REVERSING ? prepared : withoutHopeless(prepared, targets);
        }

        /**
         * When many rows seek the same vertex, as those that close a cycle do, one pass over its own edges tells which of
         * them can reach it. That saves a cache miss for each of the others.
         */
        private Rows withoutHopeless(Rows batch, int[] sought) {
            int vertex = sought[0];
            if (Arrays.stream(sought, 0, batch.size).anyMatch(other -> other != vertex)) {
                return batch;
            }
            if (vertex != commonTarget) {
                commonTarget = vertex;
                reaching = null;
                seekers = seekersAtNextTry = 0;
            }
            seekers += batch.size;
            if (reaching == null && seekers >= seekersAtNextTry) {
                reaching = lists().reaching(vertex, (int) Math.min(Integer.MAX_VALUE, EDGES_FOR_A_SEEKER * seekers));
                seekersAtNextTry = 4 * seekers;
            }
            IntSet near = reaching;
            return near == null
                    ? batch
                    : batch.keep(Expression.select(batch.size, i -> near.contains(batch.values.ints[i])));
        }

        @Override
        Rows produce() {
            if (rows.values.type != Vector.Type.VERTEX) {
                return super.produce();
            }
            Lists cursor = lists();
            int[] found = new int[capacity];
            int[] places = rows.passesAnythingOn() ? new int[capacity] : null;
            int count = 0;
            while (row < rows.size && count < found.length) {
                int end = openList(cursor).fill(toVertices, found, count, found.length);
                if (places != null) {
                    Arrays.fill(places, count, end, row);
                }
                count = end;
                if (end < found.length) {
                    leaveList(cursor);
                }
            }
            adaptCapacity(count);
            if (filter != null && count > 0) {
                Found passed = filter.select(found, count);
                count = passed.count();
                found = Places.pick(found, passed.places(), count);
                places = places == null ? null : Places.pick(places, passed.places(), count);
            }
            Vector handles = Vector.ofHandles(run.reading, hop.target(), found);
            return places == null || count == 0 ? new Rows(handles, count) : rows.moveTo(handles, places, count);
        }

        /** Counts slots, and makes no rows. */
        @Override
        void countInto(long[] counts) {
            while (hasRow()) {
                if (!canCountSlots()) {
                    addBulks(produce(), counts);
                    continue;
                }
                for (Lists cursor = lists(); row < rows.size; leaveList(cursor)) {
                    int origin = rows.origin(row);
                    counts[origin] = Bulks.plus(
                            counts[origin],
                            Bulks.times(rows.bulk(row), openList(cursor).count()));
                }
            }
        }

        @Override
        void markInto(boolean[] any) {
            while (!any[any.length - 1] && hasRow()) {
                if (!canCountSlots()) {
                    Rows results = produce();
                    for (int i = 0; i < results.size; i++) {
                        any[results.origin(i)] = true;
                    }
                    skip(results.size == 0 ? -1 : results.origin(results.size - 1));
                    continue;
                }
                for (Lists cursor = lists(); row < rows.size; ) {
                    int origin = rows.origin(row);
                    if (openList(cursor).next()) {
                        any[origin] = true;
                        skip(origin);
                    } else {
                        leaveList(cursor);
                    }
                }
            }
        }

        private boolean canCountSlots() {
            return filter == null && rows.values.type == Vector.Type.VERTEX;
        }

        private Lists lists() {
            lists = lists == null ? new Lists(run, hop) : lists;
            return lists;
        }

        private AdjacencyCursor openList(Lists cursor) {
            if (!open) {
                if (row >= fetched && rows.size - row > 2) {
                    fetched = Math.min(rows.size, row + FETCHED_AHEAD);
                    cursor.prefetch(rows.values.ints, row, fetched);
                }
                cursor.open(rows.values.ints[row], list, targets == null ? Elements.NONE : targets[row]);
                open = true;
            }
            return cursor.cursor;
        }

        private void leaveList(Lists cursor) {
            open = false;
            if (++list >= cursor.count) {
                list = 0;
                row++;
            }
        }

        @Override
        void leaveRow() {
            super.leaveRow();
            open = false;
            list = 0;
        }
    }
}
