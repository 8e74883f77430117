package io.tva.engine.algorithm;

import io.tva.engine.read.Direction;
import io.tva.engine.read.ElementCursor;
import io.tva.engine.read.Names;
import io.tva.engine.read.ScanInterruptedException;
import io.tva.engine.read.Snapshot;
import java.util.BitSet;
import java.util.Collection;
import java.util.List;

/**
 * The graph that an algorithm runs on: all vertices at one version, and the edges to follow.
 *
 * @param labels the codes of the edges' labels, each once, or {@link Names#ANY} alone
 * @param directions one or both
 * @param parallel whether several threads may read the snapshot
 */
public record Scope(
        Snapshot snapshot, long version, List<Integer> labels, List<Direction> directions, boolean parallel) {
    /** Every edge, outwards, on all cores. */
    public static Scope of(Snapshot snapshot, long version) {
        return new Scope(snapshot, version, List.of(Names.ANY), List.of(Direction.OUT), true);
    }

    /** Only the edges with one of some labels. */
    public Scope withLabels(Collection<String> names) {
        List<Integer> codes = names.stream()
                .map(snapshot.names()::find)
                .filter(code -> code != Names.UNKNOWN)
                .distinct()
                .toList();
        return new Scope(snapshot, version, codes, directions, parallel);
    }

    public Scope following(Direction... sides) {
        return new Scope(snapshot, version, labels, List.of(sides), parallel);
    }

    /** For a snapshot that holds a transaction's own writes. */
    public Scope onOneThread() {
        return new Scope(snapshot, version, labels, directions, false);
    }

    Scope reversed() {
        return following(directions.stream()
                .map(side -> side == Direction.OUT ? Direction.IN : Direction.OUT)
                .toArray(Direction[]::new));
    }

    /** The length of an array by vertex handle. */
    int handles() {
        return snapshot.vertices().handleCount(version);
    }

    BitSet livingVertices() {
        BitSet living = new BitSet(handles());
        ElementCursor vertices = snapshot.vertices().scan(Names.ANY, version, version + 1);
        for (int seen = 0; vertices.next(); seen++) {
            living.set(vertices.handle());
            if (seen % Workers.BLOCK == 0) {
                ScanInterruptedException.check();
            }
        }
        return living;
    }
}
