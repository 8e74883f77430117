package io.tva.engine.persist;

import io.tva.engine.read.AdjacencyCursor;
import io.tva.engine.read.Direction;
import io.tva.engine.read.ElementCursor;
import io.tva.engine.read.ElementKind;
import io.tva.engine.read.Elements;
import io.tva.engine.read.Names;
import io.tva.engine.read.Snapshot;
import io.tva.engine.storage.StorageFactory;
import io.tva.engine.storage.StorageMode;
import io.tva.engine.time.Versions;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** Verifies a store's checksums, loads it, and tests its structure. It writes nothing to the store, and takes no lock. */
public final class StoreCheck {
    private static final int MOST_PROBLEMS = 100;

    private final Snapshot snapshot;
    private final List<String> problems = new ArrayList<>();

    /**
     * What a check found.
     *
     * @param tornBytes the length of an unfinished write at the end of the log, which is no damage
     * @param problems the invariants that do not hold; empty for a sound store
     */
    public record Report(
            StorageMode mode, long version, long verticesEver, long edgesEver, long tornBytes, List<String> problems) {}

    private StoreCheck(Snapshot snapshot) {
        this.snapshot = snapshot;
    }

    /**
     * Checks a store.
     *
     * @throws StoreDamagedException at the first wrong checksum or missing file
     */
    public static Report run(StoreDirectory store, StorageMode mode, StorageFactory factory) throws IOException {
        return StoreReader.read(store, factory, true, (storage, catalog, torn) -> {
            Snapshot snapshot = storage.snapshot(storage.version());
            long version = snapshot.version();
            return new Report(
                    mode,
                    version,
                    snapshot.vertices().createdUpTo(version),
                    snapshot.edges().createdUpTo(version),
                    torn,
                    problemsIn(snapshot));
        });
    }

    /** The invariants of the read interface that a snapshot breaks. */
    public static List<String> problemsIn(Snapshot snapshot) {
        StoreCheck check = new StoreCheck(snapshot);
        for (long version = 2; version <= snapshot.version(); version++) {
            check.expect(
                    snapshot.timeOf(version - 1) <= snapshot.timeOf(version),
                    "version",
                    version,
                    "is earlier than the one before");
        }
        check.elements(ElementKind.VARIABLE);
        check.elements(ElementKind.VERTEX);
        long edgeVersions = check.elements(ElementKind.EDGE);
        for (Direction direction : Direction.values()) {
            check.adjacency(direction, edgeVersions);
        }
        return check.problems;
    }

    /** Returns the number of versions. */
    private long elements(ElementKind kind) {
        Elements elements = snapshot.elements(kind);
        long versions = 0;
        long lastCreated = 0;
        for (ElementCursor cursor = elements.scan(Names.ANY, 0, Versions.OPEN); cursor.next(); versions++) {
            int handle = cursor.handle();
            Object id = elements.id(handle);
            expect(cursor.start() < cursor.end(), kind, id, "has a version that ends before it starts");
            elements.properties(
                    handle, cursor.start(), (key, value) -> expect(isName(key), kind, id, "has an unknown key"));
            if (cursor.start() == elements.created(handle)) {
                expect(cursor.start() >= lastCreated, kind, id, "is out of order");
                expect(isName(elements.label(handle)), kind, id, "has an unknown label");
                expect(elements.find(id, cursor.start()) == handle, kind, id, "is not found by its id");
                lastCreated = cursor.start();
            }
        }
        return versions;
    }

    private void adjacency(Direction direction, long edgeVersions) {
        Elements vertices = snapshot.vertices();
        Elements edges = snapshot.edges();
        Direction opposite = direction == Direction.OUT ? Direction.IN : Direction.OUT;
        AdjacencyCursor slot = snapshot.adjacency();
        long slots = 0;
        for (int vertex = 0, count = vertices.createdUpTo(snapshot.version()); vertex < count; vertex++) {
            long created = vertices.created(vertex);
            long dropped = vertices.dropped(vertex);
            for (slot.open(vertex, direction, Names.ANY, 0, Versions.OPEN); slot.next(); slots++) {
                int edge = slot.edge();
                Object id = edges.id(edge);
                expect(slot.start() >= created && slot.end() <= dropped, "edge", id, "outlives one of its ends");
                expect(
                        snapshot.endpoint(edge, direction) == vertex
                                && snapshot.endpoint(edge, opposite) == slot.neighbour(),
                        "edge",
                        id,
                        "is listed under the wrong vertices");
                expect(
                        edges.start(edge, slot.start()) == slot.start() && edges.end(edge, slot.start()) == slot.end(),
                        "edge",
                        id,
                        "is listed with the wrong lifecycle");
            }
        }
        expect(
                slots == edgeVersions,
                "the lists of direction",
                direction,
                "hold " + slots + " of " + edgeVersions + " edge versions");
    }

    private boolean isName(int code) {
        return code >= 0 && code < snapshot.names().size();
    }

    private void expect(boolean holds, Object what, Object which, String problem) {
        if (!holds && problems.size() < MOST_PROBLEMS) {
            problems.add(what + " " + which + " " + problem);
        }
    }
}
