package io.tva.engine.correction;

import io.tva.engine.read.ElementKind;
import io.tva.engine.read.Snapshot;
import io.tva.engine.time.Versions;
import io.tva.engine.value.MalformedDataException;
import it.unimi.dsi.fastutil.longs.Long2ObjectLinkedOpenHashMap;
import it.unimi.dsi.fastutil.longs.Long2ObjectMap;
import java.util.Collection;
import org.jspecify.annotations.Nullable;

/** The stories that one correction's revisions make, before anyone else can see them. */
final class Retelling {
    private final Earlier earlier;
    private final int version;
    private final long position;
    private final Long2ObjectMap<Story> retold = new Long2ObjectLinkedOpenHashMap<>(2);
    private Revision.@Nullable Ghost unborn;

    /** The stories as they were before the correction. */
    interface Earlier {
        @Nullable
        Story story(ElementKind kind, int ref);
    }

    Retelling(Corrections corrections, int version, long position) {
        this((kind, ref) -> corrections.stories(kind).get(ref, version - 1L), version, position);
    }

    Retelling(Earlier earlier, int version, long position) {
        this.earlier = earlier;
        this.version = version;
        this.position = position;
    }

    /** A life's story with the revisions so far, or null if it is as stored. */
    @Nullable
    Story story(ElementKind kind, int ref) {
        Story story = retold.get(key(kind, ref));
        return story != null ? story : earlier.story(kind, ref);
    }

    /** In the order of each life's first revision. */
    Collection<Story> stories() {
        return retold.values();
    }

    void apply(Revision revision) {
        if (revision instanceof Revision.Ghost ghost) {
            unborn = ghost;
            return;
        }
        Story old = story(revision.kind(), revision.ref());
        Story story;
        if (revision instanceof Revision.Paint paint && old != null) {
            story = old.painted(version, position, paint);
        } else if (revision instanceof Revision.Life life && old != null) {
            story = old.living(version, position, life);
        } else if (revision instanceof Revision.Life life && (life.ref() < 0) == (unborn != null)) {
            story = Story.of(version, position, unborn, life);
            unborn = null;
        } else {
            throw new MalformedDataException("a correction's revisions are out of order");
        }
        retold.put(key(revision.kind(), revision.ref()), story);
    }

    /** Refuses a revision that names what does not exist, or reaches past its own commit. A history file may hold one. */
    void check(Snapshot stored, Revision revision) {
        boolean fits = exists(stored, revision.kind(), revision.ref());
        if (revision instanceof Revision.Life life) {
            fits &= life.from() <= Math.min(life.to(), position)
                    && (life.to() <= position || (life.to() == Versions.OPEN && life.ref() >= 0))
                    && (life.kind() != ElementKind.EDGE
                            || (exists(stored, ElementKind.VERTEX, life.out())
                                    && exists(stored, ElementKind.VERTEX, life.in())));
        } else if (revision instanceof Revision.Paint paint) {
            fits &= paint.patch().from() < paint.patch().to() && paint.patch().to() <= position;
        }
        if (!fits) {
            throw new MalformedDataException("a correction of " + revision.kind() + " " + revision.ref()
                    + " does not fit the history at version " + version);
        }
    }

    private boolean exists(Snapshot stored, ElementKind kind, int ref) {
        return ref >= 0 ? ref < stored.elements(kind).handleCount() : story(kind, ref) != null;
    }

    static long key(ElementKind kind, int ref) {
        return (long) kind.code() << Integer.SIZE | Integer.toUnsignedLong(ref);
    }
}
