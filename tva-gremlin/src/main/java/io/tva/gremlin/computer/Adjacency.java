package io.tva.gremlin.computer;

import io.tva.engine.read.AdjacencyCursor;
import io.tva.engine.read.Names;
import io.tva.engine.read.ScanInterruptedException;
import io.tva.engine.read.Snapshot;
import io.tva.gremlin.access.Hop;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import org.apache.tinkerpop.gremlin.structure.Direction;

/** The edges of all vertices in one direction. Those of vertex {@code v} fill the slots from {@code starts[v]} up to {@code starts[v + 1]}. */
final class Adjacency {
    private static final int MOST_EDGES = Integer.MAX_VALUE - 8;

    /** {@code OUT} or {@code IN}. */
    final Direction side;

    final int[] starts;

    /** For each slot, the number of the vertex at the other end. */
    final int[] neighbours;

    /** For each slot, the edge's handle. */
    final int[] edges;

    /** A test of one of a vertex's slots. */
    @FunctionalInterface
    interface SlotTest {
        boolean keeps(int vertex, int slot);
    }

    private Adjacency(Direction side, int[] starts, int[] neighbours, int[] edges) {
        this.side = side;
        this.starts = starts;
        this.neighbours = neighbours;
        this.edges = edges;
    }

    static Adjacency empty(Direction side, int vertices) {
        return new Adjacency(side, new int[vertices + 1], new int[0], new int[0]);
    }

    /**
     * Reads the edges that exist at a version.
     *
     * @param handles of each vertex, by its number
     * @param numbers of each vertex, by its handle
     */
    static Adjacency read(Snapshot snapshot, long version, Direction side, int[] handles, int[] numbers, Crew crew) {
        int[] starts = new int[handles.length + 1];
        int[][] neighbours = new int[Crew.blocks(handles.length)][];
        int[][] edges = new int[neighbours.length][];
        io.tva.engine.read.Direction direction = Hop.sides(side).get(0);
        crew.inBlocks(handles.length, (worker, from, to) -> {
            AdjacencyCursor cursor = snapshot.adjacency();
            IntArrayList ends = new IntArrayList();
            IntArrayList found = new IntArrayList();
            for (int vertex = from; vertex < to; vertex++) {
                int before = found.size();
                cursor.open(handles[vertex], direction, Names.ANY, version, version + 1);
                while (cursor.next()) {
                    ends.add(numbers[cursor.neighbour()]);
                    found.add(cursor.edge());
                }
                starts[vertex + 1] = found.size() - before;
            }
            neighbours[from / Crew.BLOCK] = ends.toIntArray();
            edges[from / Crew.BLOCK] = found.toIntArray();
        });
        for (int vertex = 0; vertex < handles.length; vertex++) {
            if (starts[vertex + 1] > MOST_EDGES - starts[vertex]) {
                throw new IllegalStateException("A GraphComputer takes up to " + MOST_EDGES + " edges");
            }
            starts[vertex + 1] += starts[vertex];
        }
        return new Adjacency(side, starts, joined(neighbours, starts), joined(edges, starts));
    }

    private static int[] joined(int[][] blocks, int[] starts) {
        int[] all = new int[starts[starts.length - 1]];
        for (int block = 0; block < blocks.length; block++) {
            System.arraycopy(blocks[block], 0, all, starts[block * Crew.BLOCK], blocks[block].length);
        }
        return all;
    }

    int degree(int vertex) {
        return starts[vertex + 1] - starts[vertex];
    }

    /** A copy with only some of the slots. They are tested in order. */
    Adjacency keep(SlotTest test) {
        int[] keptStarts = new int[starts.length];
        IntArrayList keptNeighbours = new IntArrayList();
        IntArrayList keptEdges = new IntArrayList();
        for (int vertex = 0; vertex + 1 < starts.length; vertex++) {
            ScanInterruptedException.check();
            for (int slot = starts[vertex]; slot < starts[vertex + 1]; slot++) {
                if (test.keeps(vertex, slot)) {
                    keptNeighbours.add(neighbours[slot]);
                    keptEdges.add(edges[slot]);
                }
            }
            keptStarts[vertex + 1] = keptEdges.size();
        }
        return new Adjacency(side, keptStarts, keptNeighbours.toIntArray(), keptEdges.toIntArray());
    }
}
