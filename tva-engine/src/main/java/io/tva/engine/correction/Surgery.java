package io.tva.engine.correction;

import io.tva.engine.read.ElementKind;
import it.unimi.dsi.fastutil.ints.Int2ObjectMaps;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.List;

/** Cuts periods out of lives, and joins lives. A handle always has one unbroken life, so a cut in the middle makes a ghost. */
final class Surgery {
    private final Draft draft;

    Surgery(Draft draft) {
        this.draft = draft;
    }

    /** Takes a life, and a vertex's edges, out of a period. */
    void cut(Story story, long from, long to) {
        long end = draft.end(story);
        if (Math.max(from, story.from()) >= Math.min(to, end)) {
            return;
        }
        cutEdges(story, from, to);
        if (end <= to) {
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
        draft.startAt(story, to, draft.version);
    }

    void cutEdges(Story story, long from, long to) {
        if (story.life().kind() == ElementKind.VERTEX) {
            draft.edges(story, from, to).forEach(edge -> cut(edge, from, to));
        }
    }

    /** Makes a life a part of one that spans it, but for some keys that are about to be written anyway. */
    void absorb(Story story, Story into, IntSet exceptKeys) {
        long end = draft.end(story);
        IntSet keys = keysOf(story, end);
        keys.removeAll(exceptKeys);
        handOver(story, into, keys, end, end);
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
            element.values().putAll(draft.reader(first.kind()).properties(last, draft.end(last) - 1));
            heir = draft.begin(element, room.from(first.from(), first.startedBy()));
        }
        for (int i = 0; i < lives.size() - (outlasts ? 1 : 0); i++) {
            Story story = lives.get(i);
            long until = i + 1 < lives.size() ? lives.get(i + 1).from() : room.to();
            IntSet keys = keysOf(story, draft.end(story));
            keys.addAll(element.values().keySet());
            handOver(story, heir, keys, draft.end(story), until);
            draft.endAt(story, story.from());
        }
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
