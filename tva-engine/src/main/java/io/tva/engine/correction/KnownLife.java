package io.tva.engine.correction;

import io.tva.engine.time.Versions;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;

/** One life as it is now known. Its moments are {@link Positions}, and a parameter {@code at} is one in the life. */
public final class KnownLife {
    private final StoryReader reader;
    private final Story story;

    KnownLife(StoryReader reader, Story story) {
        this.reader = reader;
        this.story = story;
    }

    public Object id() {
        return reader.id(story);
    }

    public int label() {
        return reader.label(story);
    }

    public long created() {
        return story.from();
    }

    public boolean isAlive(long position) {
        return reader.isAlive(story, position);
    }

    /** Where the state at a position was changed or dropped, or {@link Versions#OPEN}. */
    public long end(long at) {
        return reader.end(story, at);
    }

    /** By the codes of their keys. */
    public Int2ObjectMap<Object> properties(long at) {
        return reader.properties(story, at);
    }

    /** The time of a position at which a commit changed the stored element. */
    public long timeOfStored(long position) {
        return reader.positions.timeOf(position);
    }
}
