package io.tva.engine.correction;

import io.tva.engine.commit.ChangeSink;
import io.tva.engine.error.ConflictException;
import io.tva.engine.error.CorrectionRefusedException;
import io.tva.engine.read.ElementKind;
import io.tva.engine.read.Names;
import io.tva.engine.time.Micros;
import io.tva.engine.time.Versions;
import it.unimi.dsi.fastutil.ints.Int2ObjectLinkedOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Resolves a transaction's writes at an earlier time into {@link Revision}s and a net effect on the present. Elements are
 * named by id. The calls come in this order: {@link #drop}, {@link #keep} and {@link #update}, {@link #add} for vertices and then for edges, and
 * {@link #finish}. It changes nothing in the store.
 */
public final class Corrector {
    private final Draft draft;
    private final Effective effective;
    private final Names names;
    private final boolean isAtHorizon;
    private final Surgery surgery;
    private final Drops drops;

    /** Where the writes go, where the transaction read, and where the period ends. */
    private final long written;

    private final long read;
    private final long until;

    /** The last position at the time at which the period ends. */
    private final long afterPeriod;

    /**
     * @param time the correction's own time
     * @param since the version that the transaction read
     */
    public Corrector(CorrectedSnapshot latest, Effective effective, long time, long since) {
        this.draft = new Draft(latest, time);
        this.effective = effective;
        this.names = latest.names();
        this.isAtHorizon = effective.from() == latest.horizon().time();
        this.written = effective.isPeriod()
                ? draft.positions.firstAt(effective.from())
                : draft.positions.ofWrite(effective.from());
        this.read = draft.positions.lastAt(effective.from());
        this.until = effective.hasEnd() ? draft.positions.firstAt(effective.to()) : Versions.OPEN;
        this.afterPeriod = effective.hasEnd() ? draft.positions.lastAt(effective.to()) : Versions.OPEN;
        this.surgery = new Surgery(draft, afterPeriod);
        this.drops = new Drops(draft, names, effective.from(), since);
    }

    /**
     * Drops some elements, and their edges.
     *
     * @param detached the vertices that lose their edges, because the transaction dropped them and added them again
     */
    public void drop(Map<ElementKind, List<Object>> ids, List<Object> detached) {
        List<Story> lives = new ArrayList<>();
        ids.forEach((kind, ofKind) -> ofKind.forEach(id -> lives.addAll(livesToWrite(kind, id))));
        List<Story> bare = new ArrayList<>();
        detached.forEach(id -> bare.addAll(livesToWrite(ElementKind.VERTEX, id)));
        drops.checkUnseenEdges(lives, bare, read);
        if (effective.isPeriod()) {
            bare.forEach(vertex -> surgery.cutEdges(vertex, written, until));
            lives.forEach(life -> surgery.cut(draft.fresh(life), written, until));
        } else {
            drops.end(lives, bare, written, read);
        }
    }

    /**
     * Writes keys of an element, where null removes one.
     *
     * @param clear whether every other key is removed
     */
    public void update(ElementKind kind, Object id, Int2ObjectMap<@Nullable Object> values, boolean clear) {
        for (Story life : livesToWrite(kind, id)) {
            if (clear) {
                IntSet others = effective.isPeriod()
                        ? draft.writes(kind)
                                .keysIn(life, Math.max(written, life.from()), Math.min(until, draft.end(life)))
                        : draft.reader(kind).properties(life, read).keySet();
                others.removeAll(values.keySet());
                others.forEach((int key) -> set(draft.fresh(life), key, null));
            }
            values.forEach((key, value) -> set(draft.fresh(life), key, value));
        }
    }

    /**
     * Makes one life of an element's lives in the period and at its end, which lasts at least to that end.
     *
     * @param values what {@link #update} is about to write
     */
    public void keep(ElementKind kind, Object id, Int2ObjectMap<@Nullable Object> values) {
        Story first = livesToWrite(kind, id).get(0);
        StoryReader reader = draft.reader(kind);
        boolean isEdge = kind == ElementKind.EDGE;
        NewElement element = new NewElement(
                kind,
                reader.id(first),
                reader.label(first),
                isEdge ? vertexId(first.life().out()) : null,
                isEdge ? vertexId(first.life().in()) : null,
                new Int2ObjectLinkedOpenHashMap<>(values));
        Revision.Life room = lifeOf(element);
        List<Story> lives = livesToJoin(element, room);
        surgery.prolong(lives, element, room);
    }

    /** Adds an element. It joins its id's next life, or in a period every life that overlaps or adjoins that. */
    public void add(NewElement element) {
        Revision.Life life = lifeOf(element);
        List<Story> joined = livesToJoin(element, life);
        if (!joined.isEmpty() && joined.get(0).from() <= read) {
            throw new ConflictException("another transaction created the " + element.kind() + " " + element.id());
        }
        Story story = effective.isPeriod()
                ? surgery.fill(element, life, lifeJustBefore(element, life), joined)
                : joined.isEmpty()
                        ? draft.begin(element, life)
                        : draft.startAt(joined.get(0), life.from(), draft.version);
        boolean isStoredNow = draft.net.isNew(element.kind(), story.ref());
        element.values().forEach((key, value) -> {
            if (!isStoredNow) {
                set(draft.fresh(story), key, value);
            } else if (value == null || story.from() < life.from()) {
                // The stored element has its values from its start, but does not tell of a removal, or of a later
                // write.
                draft.paint(story, key, new Patch(life.from(), Versions.OPEN, value, draft.version, Patch.RUNS_ON));
            }
        });
    }

    /** Writes the net effect on the present, and returns the revisions, which are none if nothing was written. */
    public byte[] finish(ChangeSink sink) {
        draft.net.writeTo(sink);
        return RevisionCodec.encode(draft.revisions());
    }

    /** The life that the transaction read, and in a period the id's later lives within it. */
    private List<Story> livesToWrite(ElementKind kind, Object id) {
        List<Story> lives = draft.lives(kind, id, read, effective.isPeriod() ? until : read + 1);
        if (lives.isEmpty() || lives.get(0).from() > read) {
            throw new ConflictException("another transaction dropped " + kind + " " + id);
        }
        return lives;
    }

    /** The lives of an id, from the one that was read on, which become one with a life that takes some room. */
    private List<Story> livesToJoin(NewElement element, Revision.Life room) {
        List<Story> lives =
                draft.lives(element.kind(), element.id(), read, room.to() == until ? afterPeriod : room.to()).stream()
                        .takeWhile(life -> life.from() < room.to() || difference(element, room, life) == null)
                        .limit(effective.isPeriod() ? Long.MAX_VALUE : 1)
                        .toList();
        lives.stream().filter(life -> life.from() > read).forEach(life -> checkShape(element, room, life));
        return lives;
    }

    /** The same element's life that ends at the period's start, if any. */
    private @Nullable Story lifeJustBefore(NewElement element, Revision.Life room) {
        List<Story> lives = draft.lives(element.kind(), element.id(), room.from() - 1, room.from());
        return lives.isEmpty() || isAtHorizon || difference(element, room, lives.get(0)) != null ? null : lives.get(0);
    }

    private void set(Story life, int key, @Nullable Object value) {
        long end = draft.end(life);
        Writes.Write next = effective.isPeriod()
                ? endOfPeriod(life, key)
                : draft.writes(life.life().kind()).next(life, key, read, end);
        boolean toEnd = next.position() >= end;
        draft.paint(
                life,
                key,
                new Patch(
                        Math.max(written, life.from()),
                        toEnd ? end : next.position(),
                        value,
                        draft.version,
                        toEnd ? draft.endedBy(life) : next.by()));
    }

    /** Where a period's value ends. If something else ends it at that same time, the old value does not return in between. */
    private Writes.Write endOfPeriod(Story life, int key) {
        long end = draft.end(life);
        if (end <= afterPeriod || !effective.hasEnd()) {
            return Writes.NONE;
        }
        Writes.Write next = draft.writes(life.life().kind()).next(life, key, until - 1, afterPeriod);
        return next.equals(Writes.NONE) ? new Writes.Write(until, draft.version) : next;
    }

    /** How long a new element can live: within the period, and within the lives of its ends. Its ref is not known yet. */
    private Revision.Life lifeOf(NewElement element) {
        long from = written;
        long to = until;
        int endedBy = until == Versions.OPEN ? 0 : draft.version;
        for (Story earlier : draft.lives(element.kind(), element.id(), written, read)) {
            // A life that lasted no time, at this very time.
            from = Math.max(from, Math.min(read, draft.end(earlier)));
        }
        int[] ends = new int[2];
        if (element.out() != null && element.in() != null) {
            List<Object> ids = List.of(element.out(), element.in());
            for (int side = 0; side < ends.length; side++) {
                Story vertex = livesToWrite(ElementKind.VERTEX, ids.get(side)).get(0);
                ends[side] = vertex.ref();
                from = Math.max(from, vertex.from());
                if (draft.end(vertex) < to) {
                    to = draft.end(vertex);
                    endedBy = draft.endedBy(vertex);
                }
            }
        }
        if (to < until) {
            // The id's next life may begin at the time of that drop, but just before it.
            long sameTime = draft.positions.firstAt(draft.positions.timeOf(to));
            for (Story next : draft.lives(element.kind(), element.id(), sameTime, to)) {
                to = next.from() >= sameTime ? Math.min(to, next.from()) : to;
            }
        }
        return new Revision.Life(element.kind(), 0, from, to, draft.version, endedBy, ends[0], ends[1]);
    }

    private void checkShape(NewElement element, Revision.Life life, Story later) {
        String difference = difference(element, life, later);
        if (difference != null) {
            throw new CorrectionRefusedException("The " + element.kind() + " " + element.id() + " cannot be added at "
                    + effective + ", because from " + Micros.format(draft.positions.timeOf(later.from()))
                    + " (version " + later.life().startedBy() + ") that id has " + difference
                    + ". Nothing was stored. Use another id, or a period that ends by then: effective(a, b)");
        }
    }

    /** Why a later life cannot be the same element, or null if it can. */
    private @Nullable String difference(NewElement element, Revision.Life life, Story later) {
        int label = draft.reader(element.kind()).label(later);
        if (label != element.label()) {
            return "the label '" + names.name(label) + "', not '" + names.name(element.label()) + "'";
        }
        Revision.Life other = later.life();
        return other.out() == life.out() && other.in() == life.in()
                ? null
                : "other ends: it goes from " + vertexId(other.out()) + " to " + vertexId(other.in());
    }

    private Object vertexId(int ref) {
        return draft.id(draft.story(ElementKind.VERTEX, ref));
    }
}
