package io.tva.engine;

import io.tva.engine.catalog.Directive;
import io.tva.engine.correction.Correctable;
import io.tva.engine.correction.Journal;
import io.tva.engine.correction.Revision;
import io.tva.engine.correction.RevisionCodec;
import io.tva.engine.read.AdjacencyCursor;
import io.tva.engine.read.Direction;
import io.tva.engine.read.ElementCursor;
import io.tva.engine.read.ElementKind;
import io.tva.engine.read.Elements;
import io.tva.engine.read.Names;
import io.tva.engine.read.Snapshot;
import io.tva.engine.time.Versions;
import io.tva.engine.value.Ids;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** Looks up the ids that an erasure is asked for. */
final class Erasure {
    private final Snapshot history;
    private final List<Object> vertexIds;
    private final List<Object> edgeIds;
    private final Erased result;

    Erasure(Snapshot history, Collection<?> givenVertices, Collection<?> givenEdges) {
        this.history = history;
        vertexIds = normalized(givenVertices);
        edgeIds = normalized(givenEdges);
        Set<Object> unknownVertices = unknown(ElementKind.VERTEX, vertexIds);
        Set<Object> unknownEdges = unknown(ElementKind.EDGE, edgeIds);
        Set<Object> edges = new HashSet<>(edgeIds);
        edges.removeAll(unknownEdges);
        Stream.of(history, history.byTime()).distinct().forEach(view -> addIncidentEdges(view, edges));
        result = new Erased(
                vertexIds.size() - unknownVertices.size(),
                edges.size(),
                List.copyOf(unknownVertices),
                List.copyOf(unknownEdges));
    }

    boolean findsAnything() {
        return result.vertices() > 0 || result.edges() > 0;
    }

    Directive.Erase directive() {
        return new Directive.Erase(vertexIds, edgeIds);
    }

    Erased result() {
        return result;
    }

    private static List<Object> normalized(Collection<?> ids) {
        return ids.stream()
                .map(id -> {
                    if (id == null) {
                        throw new IllegalArgumentException("An id to erase cannot be null");
                    }
                    return Ids.key(Ids.require(id));
                })
                .distinct()
                .toList();
    }

    /** The journal is searched too, because a life that one correction reported and another took back is in no view of today. */
    private Set<Object> unknown(ElementKind kind, List<Object> ids) {
        Set<Object> unknown = new LinkedHashSet<>(ids);
        Elements stored = history.elements(kind);
        unknown.removeIf(id -> stored.versions(id, 0, Versions.OPEN).next());
        Journal journal = ((Correctable) history).corrections().journal();
        for (int entry = journal.countUpTo(history.version()) - 1; entry >= 0 && !unknown.isEmpty(); entry--) {
            for (Revision revision : RevisionCodec.decode(journal.bytes(entry))) {
                if (revision instanceof Revision.Ghost ghost && ghost.kind() == kind) {
                    unknown.remove(Ids.key(ghost.id()));
                }
            }
        }
        return unknown;
    }

    private void addIncidentEdges(Snapshot view, Set<Object> into) {
        AdjacencyCursor incident = view.adjacency();
        for (Object id : vertexIds) {
            int last = Elements.NONE;
            for (ElementCursor life = view.vertices().versions(id, 0, Versions.OPEN); life.next(); ) {
                if (life.handle() == last) {
                    continue;
                }
                last = life.handle();
                for (Direction direction : Direction.values()) {
                    for (incident.open(last, direction, Names.ANY, 0, Versions.OPEN); incident.next(); ) {
                        into.add(Ids.key(view.edges().id(incident.edge())));
                    }
                }
            }
        }
    }
}
