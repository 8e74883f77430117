package io.tva.engine.correction;

import io.tva.engine.array.PackedLongs;
import io.tva.engine.array.PagedRefs;
import io.tva.engine.read.Direction;
import io.tva.engine.read.Snapshot;
import org.jspecify.annotations.Nullable;

/** Every vertex's {@link LateEdges}. One thread writes, and a list is published by {@link PagedRefs}. */
final class LateTopology {
    private final PagedRefs<LateEdges> outOfStored = new PagedRefs<>();
    private final PagedRefs<LateEdges> inOfStored = new PagedRefs<>();
    private final PagedRefs<LateEdges> outOfGhosts = new PagedRefs<>();
    private final PagedRefs<LateEdges> inOfGhosts = new PagedRefs<>();

    /** By edge: the numbers of its two present entries. Only the writer reads these. */
    private final PackedLongs entriesOfStored = new PackedLongs();

    private final PackedLongs entriesOfGhosts = new PackedLongs();

    @Nullable
    LateEdges at(int vertex, Direction direction) {
        return lists(vertex, direction).get(index(vertex));
    }

    /**
     * Lists an edge anew, after a correction has changed its period or its ends.
     *
     * @param stored the store as of that correction
     */
    void list(Snapshot stored, Revision.@Nullable Life old, Story story) {
        Revision.Life life = story.life();
        int edge = life.ref();
        int version = story.version();
        PackedLongs numbers = edge >= 0 ? entriesOfStored : entriesOfGhosts;
        if (old != null) {
            long both = numbers.get(index(edge));
            open(old.out(), Direction.OUT).retire((int) (both >>> Integer.SIZE), version);
            open(old.in(), Direction.IN).retire((int) both, version);
        }
        long until = edge >= 0 ? compareWithStored(stored, story) : life.to();
        int label =
                story.ghost() != null ? story.ghost().label() : stored.edges().label(edge);
        long out = open(life.out(), Direction.OUT).add(version, edge, label, life.in(), life.from(), until);
        long in = open(life.in(), Direction.IN).add(version, edge, label, life.out(), life.from(), until);
        numbers.set(index(edge), out << Integer.SIZE | in);
    }

    /** Masks the lists that are wrong about an edge. Returns a position until which it surely lives, and no list has it. */
    private long compareWithStored(Snapshot stored, Story story) {
        Revision.Life life = story.life();
        int out = stored.endpoint(life.ref(), Direction.OUT);
        int in = stored.endpoint(life.ref(), Direction.IN);
        long created = Positions.ofVersion(stored, stored.edges().created(life.ref()));
        long dropped = Positions.ofVersion(stored, stored.edges().dropped(life.ref()));
        if (life.out() == out && life.in() == in && life.from() <= created && life.to() == dropped) {
            return created;
        }
        open(out, Direction.OUT).mask(story.version());
        open(in, Direction.IN).mask(story.version());
        open(life.out(), Direction.OUT).mask(story.version());
        open(life.in(), Direction.IN).mask(story.version());
        return Math.min(life.to(), story.settled());
    }

    private LateEdges open(int vertex, Direction direction) {
        LateEdges list = at(vertex, direction);
        if (list == null) {
            list = new LateEdges();
            lists(vertex, direction).set(index(vertex), list);
        }
        return list;
    }

    private PagedRefs<LateEdges> lists(int vertex, Direction direction) {
        if (direction == Direction.OUT) {
            return vertex >= 0 ? outOfStored : outOfGhosts;
        }
        return vertex >= 0 ? inOfStored : inOfGhosts;
    }

    private static int index(int ref) {
        return ref >= 0 ? ref : ~ref;
    }
}
