package io.tva.engine.correction;

import io.tva.engine.read.ElementKind;
import io.tva.engine.read.Snapshot;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The corrections of some lives of one kind, for a reader that holds only a part of a history. */
public final class SomeCorrections {
    private final ElementKind kind;
    private final Int2ObjectMap<Story> stories = new Int2ObjectOpenHashMap<>();

    public SomeCorrections(ElementKind kind) {
        this.kind = kind;
    }

    /** Adds all that the next correction says about those lives. */
    public void add(int version, long time, List<Revision> revisions) {
        Retelling retelling =
                new Retelling((unused, ref) -> stories.get(ref), version, Positions.ofCommit(time, version));
        revisions.forEach(retelling::apply);
        retelling.stories().forEach(story -> stories.put(story.ref(), story));
    }

    /** The lives that have been corrected. */
    public IntSet refs() {
        return stories.keySet();
    }

    /** A life's period and ends as they are now known, or null if it is as stored. */
    public Revision.@Nullable Life lifeOf(int ref) {
        Story story = stories.get(ref);
        return story == null ? null : story.life();
    }

    /**
     * Reads a life, whether or not it has been corrected.
     *
     * @param stored it need only have that life's stored element, and the times of the commits that changed it
     */
    public KnownLife read(int ref, Snapshot stored) {
        StoryReader reader = new StoryReader(stored, new Positions(stored), kind);
        Story story = stories.get(ref);
        return new KnownLife(reader, story != null ? story : reader.asStored(ref));
    }
}
