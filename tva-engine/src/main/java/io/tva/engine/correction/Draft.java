package io.tva.engine.correction;

import io.tva.engine.read.AdjacencyCursor;
import io.tva.engine.read.Direction;
import io.tva.engine.read.ElementKind;
import io.tva.engine.read.Names;
import io.tva.engine.time.Versions;
import io.tva.engine.value.Ids;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntCollection;
import it.unimi.dsi.fastutil.ints.IntLinkedOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The history with one correction's revisions so far. Each life is given as a {@link Story}, corrected or not. It also keeps
 * what the correction does to the present, for the stored versions.
 */
final class Draft {
    final int version;

    /** The correction's own position. */
    final long present;

    final Positions positions;
    final NetChanges net;
    private final CorrectedSnapshot latest;
    private final Retelling retelling;
    private final List<Revision> revisions = new ArrayList<>();
    private final int[] ghosts = new int[ElementKind.values().length];

    /** The refs of the lives that this correction has begun or lengthened, by kind and id. */
    private final Map<List<Object>, IntList> begun = new HashMap<>();

    /** By vertex ref: the edges that this correction has given an end there. */
    private final Int2ObjectMap<IntSet> attached = new Int2ObjectOpenHashMap<>(0);

    Draft(CorrectedSnapshot latest, long time) {
        this.latest = latest;
        this.version = Versions.narrowNew(latest.stored.version() + 1);
        this.present = Positions.ofCommit(time, version);
        this.positions = latest.positions;
        this.retelling = new Retelling(latest.corrections, version, present);
        this.net = new NetChanges(latest.stored);
    }

    List<Revision> revisions() {
        return revisions;
    }

    StoryReader reader(ElementKind kind) {
        return latest.elements(kind).reader;
    }

    Writes writes(ElementKind kind) {
        return new Writes(reader(kind), latest.corrections.restatements);
    }

    Story story(ElementKind kind, int ref) {
        Story story = retelling.story(kind, ref);
        return story != null ? story : reader(kind).asStored(ref);
    }

    /** The same life, with the revisions since. */
    Story fresh(Story story) {
        return story(story.life().kind(), story.ref());
    }

    long end(Story story) {
        ElementKind kind = story.life().kind();
        return net.isNew(kind, story.ref()) ? story.life().to() : reader(kind).dropped(story);
    }

    /** The commit that recorded the life's end, or 0 if it has none. */
    int endedBy(Story story) {
        return end(story) == Versions.OPEN
                ? 0
                : (int) reader(story.life().kind()).droppedBy(story);
    }

    Object id(Story story) {
        ElementKind kind = story.life().kind();
        return net.isNew(kind, story.ref())
                ? net.id(kind, story.ref())
                : reader(kind).id(story);
    }

    /** An id's lives that overlap a period, oldest first. */
    List<Story> lives(ElementKind kind, Object id, long from, long to) {
        CorrectedElements elements = latest.elements(kind);
        IntSet refs = new IntLinkedOpenHashSet(begun.getOrDefault(List.of(kind, Ids.key(id)), IntList.of()));
        for (int handle : elements.lives(id, from, to)) {
            refs.add(elements.refOf(handle));
        }
        return overlapping(kind, refs, from, to);
    }

    /** The edges at a vertex that overlap a period, oldest first. */
    List<Story> edges(Story vertex, long from, long to) {
        IntSet refs = new IntLinkedOpenHashSet(attached.getOrDefault(vertex.ref(), IntSet.of()));
        CorrectedElements vertices = latest.elements(ElementKind.VERTEX);
        int handle = vertices.handleOf(vertex.ref());
        if (handle < vertices.handleCount() && vertices.refOf(handle) == vertex.ref()) {
            AdjacencyCursor incident = latest.adjacency();
            for (Direction direction : Direction.values()) {
                incident.open(handle, direction, Names.ANY, from, to);
                while (incident.next()) {
                    refs.add(latest.elements(ElementKind.EDGE).refOf(incident.edge()));
                }
            }
        }
        List<Story> edges = overlapping(ElementKind.EDGE, refs, from, to);
        edges.removeIf(edge -> edge.life().out() != vertex.ref() && edge.life().in() != vertex.ref());
        return edges;
    }

    /** Begins a life, which is a stored one if it lasts to the present. It then has those properties from its start. */
    Story begin(NewElement element, Revision.Life life) {
        ElementKind kind = element.kind();
        int ref;
        if (life.to() == Versions.OPEN) {
            ref = net.create(element, life.out(), life.in());
        } else {
            ref = ~(latest.corrections.stories(kind).ghostsUpTo(version) + ghosts[kind.code()]++);
            revise(new Revision.Ghost(kind, ref, element.id(), element.label()));
        }
        noteBegun(kind, element.id(), ref);
        return live(life.of(ref));
    }

    Story startAt(Story story, long from, int by) {
        noteBegun(story.life().kind(), id(story), story.ref());
        return live(told(story).life().from(from, by));
    }

    /** Ends a ghost later. */
    Story liveUntil(Story ghost, long to, int by) {
        noteBegun(ghost.life().kind(), id(ghost), ghost.ref());
        return live(told(ghost).life().to(to, by));
    }

    /** Ends a life earlier. One that ends at its start has never been. */
    void endAt(Story story, long to) {
        Revision.Life life = told(story).life();
        if (end(story) == Versions.OPEN) {
            net.drop(life.kind(), life.ref());
        }
        live(life.to(to, version));
    }

    /** Moves an edge's ends from one life of a vertex to another. */
    void reattach(Story edge, int from, int to) {
        Revision.Life life = told(edge).life();
        live(life.joining(life.out() == from ? to : life.out(), life.in() == from ? to : life.in()));
    }

    /** A patch that ends at {@link Versions#OPEN} holds in the present too. */
    void paint(Story story, int key, Patch patch) {
        ElementKind kind = story.life().kind();
        told(story);
        if (patch.to() == Versions.OPEN) {
            net.set(kind, story.ref(), key, patch.value());
        }
        Patch bounded = patch.to() == Versions.OPEN ? patch.until(present, Patch.RUNS_ON) : patch;
        if (bounded.from() < bounded.to()) {
            revise(new Revision.Paint(kind, story.ref(), key, bounded));
        }
    }

    /** Makes sure that a life has a story of its own, on which revisions can build. */
    private Story told(Story story) {
        Story told = retelling.story(story.life().kind(), story.ref());
        if (told == null) {
            return live(story.life());
        }
        // Readers count on an open life being alive at its story's correction, and it may have been dropped since the
        // last.
        return told.life().to() == end(told) ? told : live(told.life().to(end(told), endedBy(told)));
    }

    private Story live(Revision.Life life) {
        revise(life);
        if (life.kind() == ElementKind.EDGE) {
            for (int vertex : new int[] {life.out(), life.in()}) {
                attached.computeIfAbsent(vertex, (int absent) -> new IntLinkedOpenHashSet(2))
                        .add(life.ref());
            }
        }
        return story(life.kind(), life.ref());
    }

    private void noteBegun(ElementKind kind, Object id, int ref) {
        begun.computeIfAbsent(List.of(kind, Ids.key(id)), unused -> new IntArrayList(1))
                .add(ref);
    }

    private void revise(Revision revision) {
        retelling.apply(revision);
        revisions.add(revision);
    }

    private List<Story> overlapping(ElementKind kind, IntCollection refs, long from, long to) {
        List<Story> stories = new ArrayList<>(refs.size());
        for (int ref : refs) {
            Story story = story(kind, ref);
            if (Math.max(from, story.from()) < Math.min(to, end(story))) {
                stories.add(story);
            }
        }
        stories.sort(Comparator.comparingLong(Story::from));
        return stories;
    }
}
