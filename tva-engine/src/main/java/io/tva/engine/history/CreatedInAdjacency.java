package io.tva.engine.history;

import io.tva.engine.read.AdjacencyCursor;
import io.tva.engine.read.Direction;
import io.tva.engine.read.Elements;

/** A vertex's edges in a {@link CreatedIn}, over all of the vertex's lives. */
final class CreatedInAdjacency implements AdjacencyCursor {
    private final CreatedIn graph;
    private final AdjacencyCursor versions;
    private final long upTo;

    /** If no edge changed in the span, its edges are the new ones that are alive at its end, and storage yields just those. */
    private final boolean direct;

    private int[] lives = {};
    private int life;
    private int wanted;
    /** What storage is asked for: the wanted neighbour, unless that has several lives. */
    private int sought;

    private Direction direction = Direction.OUT;
    private int label;
    private int neighbour;

    CreatedInAdjacency(CreatedIn graph) {
        this.graph = graph;
        versions = graph.history().adjacency();
        upTo = graph.span.upTo();
        direct = graph.firstEdge != Elements.NONE
                && versions.skipEdgesBelow(graph.firstEdge)
                && !graph.edgeLives.anyChanged();
    }

    @Override
    public void openTowards(int vertex, int neighbour, Direction direction, int label, long from, long to) {
        if (direct) {
            versions.openTowards(vertex, neighbour, direction, label, upTo, upTo + 1);
            return;
        }
        this.direction = direction;
        this.label = label;
        wanted = neighbour;
        sought = neighbour != Elements.NONE && graph.vertexLives.all(neighbour).length == 1 ? neighbour : Elements.NONE;
        lives = graph.vertexLives.all(vertex);
        life = 0;
        openLife();
    }

    @Override
    public void prefetch(int[] vertices, int first, int end, Direction direction, int label) {
        versions.prefetch(vertices, first, end, direction, label);
    }

    @Override
    public boolean next() {
        if (direct) {
            return versions.next();
        }
        while (life < lives.length) {
            if (!versions.next()) {
                life++;
                openLife();
            } else if (graph.isNew(versions.edge()) && acceptLastVersion()) {
                return true;
            }
        }
        return false;
    }

    @Override
    public int edge() {
        return versions.edge();
    }

    @Override
    public int neighbour() {
        return direct ? versions.neighbour() : neighbour;
    }

    @Override
    public long start() {
        return versions.start();
    }

    @Override
    public long end() {
        return versions.end();
    }

    @Override
    public long count() {
        return direct ? versions.count() : AdjacencyCursor.super.count();
    }

    @Override
    public int fill(boolean neighbours, int[] into, int at, int limit) {
        return direct
                ? versions.fill(neighbours, into, at, limit)
                : AdjacencyCursor.super.fill(neighbours, into, at, limit);
    }

    /** Accepts only an edge's last version in the span. If that outlives the span, so do its two vertices, which spares a lookup. */
    private boolean acceptLastVersion() {
        long end = versions.end();
        if (end > upTo) {
            neighbour = versions.neighbour();
        } else if (end == graph.history().edges().dropped(edge()) && graph.edgeLives.isLast(edge())) {
            neighbour = graph.vertexLives.last(versions.neighbour());
        } else {
            return false;
        }
        return wanted == Elements.NONE || wanted == neighbour;
    }

    private void openLife() {
        if (life < lives.length) {
            versions.openTowards(lives[life], sought, direction, label, graph.span.first(), upTo + 1);
        }
    }
}
