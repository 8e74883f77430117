package io.tva.engine.correction;

import org.jspecify.annotations.Nullable;

/**
 * One corrected life, as one correction left it. Immutable.
 *
 * <p>Its properties are its patches over its <em>base</em>, the stored element. Before the base was stored, the base reads as
 * it first was. So an element that merely arrived late needs no patch. From {@code settled} on the stored versions are
 * right, so ordinary commits never touch a story.
 *
 * @param version the correction
 * @param settled the correction's position
 * @param previous the same life before that correction, or null if it was as stored
 * @param ghost null unless the life has no base
 * @param baseFrom the base is hidden before this position, which the commit {@code baseBy} made a start
 * @see Revision.Life
 */
record Story(
        int version,
        long settled,
        @Nullable Story previous,
        Revision.@Nullable Ghost ghost,
        Revision.Life life,
        long baseFrom,
        int baseBy,
        Patches patches) {

    /** The first story of a life. */
    static Story of(int version, long settled, Revision.@Nullable Ghost ghost, Revision.Life life) {
        return new Story(version, settled, null, ghost, life, life.from(), life.startedBy(), Patches.NONE);
    }

    int ref() {
        return life.ref();
    }

    long from() {
        return life.from();
    }

    /** The story as it was known at a version, or null if there was none. */
    @Nullable
    Story knownAt(long known) {
        Story story = this;
        while (story != null && story.version > known) {
            story = story.previous;
        }
        return story;
    }

    Story living(int by, long position, Revision.Life now) {
        boolean hidesBase = now.from() > from() && now.from() >= baseFrom;
        return new Story(
                by,
                position,
                before(by),
                ghost,
                now,
                hidesBase ? now.from() : baseFrom,
                hidesBase ? now.startedBy() : baseBy,
                now.from() > from() ? patches.since(now.from(), now.startedBy()) : patches);
    }

    Story painted(int by, long position, Revision.Paint paint) {
        return new Story(
                by, position, before(by), ghost, life, baseFrom, baseBy, patches.painted(paint.key(), paint.patch()));
    }

    /** One correction leaves one story, however many revisions it makes. */
    private @Nullable Story before(int correction) {
        return correction == version ? previous : this;
    }
}
