package io.tva.engine.correction;

import io.tva.engine.read.ElementKind;
import io.tva.engine.time.Versions;
import it.unimi.dsi.fastutil.ints.Int2ObjectMaps;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Cuts periods out of lives, and joins lives. A handle always has one unbroken life, so a cut in the middle makes a ghost. */
final class Surgery {
    private final Draft draft;

    /** The last position at the time at which the period ends. */
    private final long afterPeriod;

    Surgery(Draft draft, long afterPeriod) {
        this.afterPeriod = afterPeriod;
        this.draft = draft;
    }

    /** Takes a life, and a vertex's edges, out of a period. */
    void cut(Story story, long from, long to) {
        long end = draft.end(story);
        if (Math.max(from, story.from()) >= Math.min(to, end)) {
            return;
        }
        // If something happens to it at the period's end, it returns just then, and not for no time with its older
        // values.
        long event = end <= to ? Versions.OPEN : firstEvent(story, to);
        boolean ends = end <= to || (end <= afterPeriod && event > afterPeriod);
        long returns = ends ? end : event <= afterPeriod ? event : to;
        cutEdges(story, from, returns);
        if (ends) {
            draft.endAt(story, Math.max(from, story.from()));
            return;
        }
        if (story.from() < from) {
            Revision.Life life = story.life();
            StoryReader reader = draft.reader(life.kind());
            Story ghost = draft.begin(
                    new NewElement(
                            life.kind(), reader.id(story), reader.label(story), null, null, Int2ObjectMaps.emptyMap()),
                    life.to(from, draft.version));
            handOver(story, ghost, keysOf(story, from), from, from);
        }
        keepRemovals(story, returns);
        draft.startAt(story, returns, draft.version);
    }

    /** A key whose patch ends just where a life is about to start was written there, and stays so without that patch. */
    private void keepRemovals(Story story, long start) {
        StoryReader reader = draft.reader(story.life().kind());
        long end = draft.end(story);
        for (int key : story.patches().keys()) {
            Patch patch = story.patches().covering(key, start - 1);
            if (patch != null
                    && patch.to() == start
                    && patch.endedBy() != Patch.RUNS_ON
                    && reader.property(story, key, start) == null) {
                Writes.Write next = draft.writes(reader.kind).next(story, key, start, end);
                draft.paint(
                        story, key, new Patch(start, Math.min(end, next.position()), null, patch.endedBy(), next.by()));
            }
        }
    }

    void cutEdges(Story story, long from, long to) {
        if (story.life().kind() == ElementKind.VERTEX) {
            draft.edges(story, from, to).forEach(edge -> cut(edge, from, to));
        }
    }

    /**
     * Makes one life of a period, the life that ends at its start, and the later ones that begin in it or at its end. The
     * element's own keys are left to be written.
     */
    Story fill(NewElement element, Revision.Life period, @Nullable Story before, List<Story> later) {
        Revision.Life whole = before == null
                ? period
                : period.from(before.from(), before.life().startedBy());
        Story last = later.isEmpty() ? null : later.get(later.size() - 1);
        Story heir;
        if (last != null && draft.end(last) >= period.to()) {
            heir = draft.startAt(last, whole.from(), whole.startedBy());
        } else if (before != null && before.ghost() != null && period.to() != Versions.OPEN) {
            // Rows of periods often come in order, and copying the ghost for each would take quadratic time.
            heir = extend(before, period);
        } else {
            heir = draft.begin(element, whole);
        }
        if (before != null && before.ref() != heir.ref()) {
            IntSet keys = keysOf(before, period.from());
            keys.addAll(element.values().keySet());
            absorb(before, heir, keys, period.from());
        }
        for (Story story : later) {
            if (story.ref() != heir.ref()) {
                IntSet keys = keysOf(story, draft.end(story));
                keys.removeAll(element.values().keySet());
                absorb(story, heir, keys, draft.end(story));
            }
        }
        return heir;
    }

    /** Lets a ghost live on through a period, in which it has none of its keys. */
    private Story extend(Story ghost, Revision.Life period) {
        Writes writes = draft.writes(period.kind());
        for (int key : ghost.patches().keys()) {
            boolean wasWritten = writes.isWrittenAtStart(ghost, key)
                    || !writes.next(ghost, key, ghost.from(), period.from()).equals(Writes.NONE);
            draft.paint(
                    ghost,
                    key,
                    new Patch(
                            period.from(),
                            period.to(),
                            null,
                            wasWritten ? draft.version : Patch.RUNS_ON,
                            Patch.RUNS_ON));
        }
        return draft.liveUntil(ghost, period.to(), period.endedBy());
    }

    /** Makes a life a part of one that spans it, where its last values hold until a position. */
    private void absorb(Story story, Story heir, IntSet keys, long until) {
        handOver(story, heir, keys, draft.end(story), until);
        draft.endAt(story, story.from());
    }

    /** Joins an id's lives into one that lasts at least as long as {@code room}. Each gap keeps the values before it. */
    void prolong(List<Story> lives, NewElement element, Revision.Life room) {
        Revision.Life first = lives.get(0).life();
        Story last = lives.get(lives.size() - 1);
        boolean outlasts = draft.end(last) >= room.to();
        if (outlasts && lives.size() == 1) {
            return;
        }
        Story heir;
        if (outlasts) {
            heir = draft.startAt(last, first.from(), first.startedBy());
        } else {
            draft.reader(first.kind()).properties(last, draft.end(last) - 1).forEach((key, value) -> {
                if (!element.values().containsKey(key)) {
                    element.values().put(key, value);
                }
            });
            heir = draft.begin(element, room.from(first.from(), first.startedBy()));
        }
        for (int i = 0; i < lives.size() - (outlasts ? 1 : 0); i++) {
            Story story = lives.get(i);
            long until = i + 1 < lives.size() ? lives.get(i + 1).from() : room.to();
            IntSet keys = keysOf(story, draft.end(story));
            keys.addAll(element.values().keySet());
            absorb(story, heir, keys, until);
        }
    }

    /** Where a life is first written from a position on, or a vertex's edge at that same time begins or is written. */
    private long firstEvent(Story story, long from) {
        ElementKind kind = story.life().kind();
        long first = story.from() >= from ? story.from() : draft.writes(kind).first(story, from - 1);
        if (kind == ElementKind.VERTEX) {
            for (Story edge : draft.edges(story, from, afterPeriod)) {
                first = Math.min(first, firstEvent(edge, from));
            }
        }
        return first;
    }

    private IntSet keysOf(Story story, long before) {
        return draft.writes(story.life().kind()).keysIn(story, story.from(), before);
    }

    /** Gives a life's writes and edges before one position to another life, where the last values hold until a second. */
    private void handOver(Story story, Story heir, IntSet keys, long before, long until) {
        keys.forEach((int key) -> copyWrites(story, heir, key, before, until));
        if (story.life().kind() == ElementKind.VERTEX) {
            draft.edges(story, story.from(), before).forEach(edge -> draft.reattach(edge, story.ref(), heir.ref()));
        }
    }

    private void copyWrites(Story story, Story heir, int key, long before, long until) {
        StoryReader reader = draft.reader(story.life().kind());
        Writes writes = draft.writes(reader.kind);
        Patch atStart = story.patches().covering(key, story.from());
        Writes.Write write = new Writes.Write(
                story.from(),
                atStart != null ? atStart.startedBy() : story.life().startedBy());
        while (write.position() < before) {
            Writes.Write next = writes.next(story, key, write.position(), before);
            Object value = reader.property(story, key, write.position());
            boolean isWrite = write.position() > story.from() || writes.isWrittenAtStart(story, key);
            // An heir that is stored now has its last values from its start, unless they are painted over.
            if (isWrite || draft.net.hasValue(reader.kind, heir.ref(), key)) {
                boolean isLast = next.position() >= before;
                draft.paint(
                        heir,
                        key,
                        new Patch(
                                write.position(),
                                isLast ? until : next.position(),
                                value,
                                isWrite ? write.by() : Patch.RUNS_ON,
                                !isLast ? next.by() : isWrite ? draft.version : Patch.RUNS_ON));
            }
            write = next;
        }
    }
}
