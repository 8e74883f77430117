package io.tva.engine.correction;

import static java.util.Objects.requireNonNull;

import io.tva.engine.read.ChangeCursor;
import io.tva.engine.read.ColumnReader;
import io.tva.engine.read.Condition;
import io.tva.engine.read.ElementCursor;
import io.tva.engine.read.ElementKind;
import io.tva.engine.read.Elements;
import io.tva.engine.read.FilteredCursor;
import io.tva.engine.read.HandleCursor;
import io.tva.engine.read.LastSeenCursor;
import io.tva.engine.read.PropertyVisitor;
import io.tva.engine.read.Selector;
import io.tva.engine.read.Snapshot;
import io.tva.engine.time.Versions;
import io.tva.engine.value.Ids;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** One kind of element in a {@link CorrectedSnapshot}. */
public final class CorrectedElements implements Elements {
    final StoryReader reader;
    final Stories stories;
    final long known;
    private final Corrections corrections;
    private final Elements stored;
    private final Positions positions;
    private final int storedCount;
    private final boolean anyCorrected;

    CorrectedElements(Snapshot snapshot, Corrections corrections, Positions positions, ElementKind kind) {
        this.reader = new StoryReader(snapshot, positions, kind);
        this.corrections = corrections;
        this.stories = corrections.stories(kind);
        this.known = snapshot.version();
        this.stored = reader.stored;
        this.positions = positions;
        this.storedCount = stored.handleCount();
        this.anyCorrected = stories.all().countUpTo(known) > 0;
    }

    @Override
    public int find(Object id, long position) {
        long version = positions.versionAt(position);
        int then = stored.find(id, version);
        if (!anyCorrected || (then != NONE && isAliveIfStored(then, position))) {
            return then;
        }
        // A life that began earlier than it was stored is most often still there.
        int now = stored.find(id, known);
        if (now != NONE && isAlive(now, position)) {
            return now;
        }
        int[] lives = lives(id, position, position + 1);
        return lives.length == 0 ? NONE : lives[0];
    }

    @Override
    public ElementCursor versions(Object id, long from, long to) {
        return new HandleCursor(this, lives(id, from, to), from, to);
    }

    @Override
    public ElementCursor scan(int label, long from, long to) {
        return scan(label, from, to, List.of());
    }

    @Override
    public ElementCursor scan(int label, long from, long to, List<Condition> conditions) {
        ElementCursor asStored =
                stored.scan(label, positions.versionAt(from), positions.endOfRange(from, to), conditions);
        return new CorrectedScan(this, asStored, label, from, to, conditions);
    }

    @Override
    public ElementCursor scanLastSeen(
            int firstHandle, int label, long upTo, List<Condition> conditions, IntPredicate keepDropped) {
        throw unordered();
    }

    @Override
    public ElementCursor scanCreated(
            long after, int label, long upTo, List<Condition> conditions, IntPredicate keepDropped) {
        return FilteredCursor.of(
                new LastSeenCursor(this, creations(after, upTo), label, upTo, keepDropped), conditions);
    }

    @Override
    public boolean isInOrderOfCreation() {
        return false;
    }

    @Override
    public int createdUpTo(long position) {
        throw unordered();
    }

    @Override
    public int handleCount(long position) {
        return storedCount + stories.ghostsUpTo(known);
    }

    @Override
    public ChangeCursor creations(long after, long upTo) {
        ChangeCursor asStored = stored.creations(positions.versionAt(after), positions.versionAt(upTo));
        return new CorrectedEvents(this, asStored, events().creations(), after, upTo);
    }

    @Override
    public ChangeCursor changes(long after, long upTo) {
        ChangeCursor asStored = stored.changes(positions.versionAt(after), positions.versionAt(upTo));
        return new CorrectedEvents(this, asStored, events().changes(), after, upTo);
    }

    @Override
    public int[] correctedHandles(int key) {
        Stories.Refs painted = stories.painted(key);
        int[] handles = new int[painted == null ? 0 : painted.countUpTo(known)];
        Arrays.setAll(handles, i -> handleOf(requireNonNull(painted).get(i)));
        return handles;
    }

    @Override
    public Object id(int handle) {
        return handle < storedCount ? stored.id(handle) : reader.id(requireNonNull(story(handle)));
    }

    @Override
    public int label(int handle) {
        return handle < storedCount ? stored.label(handle) : reader.label(requireNonNull(story(handle)));
    }

    @Override
    public long created(int handle) {
        Story story = story(handle);
        return story == null ? positions.ofVersion(stored.created(handle)) : story.from();
    }

    @Override
    public long dropped(int handle) {
        Story story = story(handle);
        return story == null ? positions.ofVersion(stored.dropped(handle)) : reader.dropped(story);
    }

    @Override
    public boolean isAlive(int handle, long position) {
        Story story = story(handle);
        return story == null ? stored.isAlive(handle, positions.versionAt(position)) : reader.isAlive(story, position);
    }

    @Override
    public long start(int handle, long at) {
        Story story = story(handle);
        return story == null
                ? positions.ofVersion(stored.start(handle, positions.versionAt(at)))
                : reader.start(story, lastSeen(story, at));
    }

    @Override
    public long end(int handle, long at) {
        Story story = story(handle);
        return story == null
                ? positions.ofVersion(stored.end(handle, positions.versionAt(at)))
                : reader.end(story, lastSeen(story, at));
    }

    @Override
    public long startedBy(int handle, long at) {
        Story story = story(handle);
        return story == null
                ? stored.start(handle, positions.versionAt(at))
                : reader.recordedBy(story, start(handle, at));
    }

    @Override
    public long endedBy(int handle, long at) {
        Story story = story(handle);
        if (story == null) {
            return stored.end(handle, positions.versionAt(at));
        }
        long end = end(handle, at);
        return end == reader.dropped(story) ? reader.droppedBy(story) : reader.recordedBy(story, end);
    }

    @Override
    public @Nullable Object property(int handle, int key, long at) {
        Story story = story(handle);
        return story == null
                ? stored.property(handle, key, positions.versionAt(at))
                : reader.property(story, key, lastSeen(story, at));
    }

    @Override
    public void properties(int handle, long at, PropertyVisitor visitor) {
        Story story = story(handle);
        if (story == null) {
            stored.properties(handle, positions.versionAt(at), visitor);
        } else {
            for (Int2ObjectMap.Entry<Object> entry :
                    reader.properties(story, lastSeen(story, at)).int2ObjectEntrySet()) {
                visitor.visit(entry.getIntKey(), entry.getValue());
            }
        }
    }

    @Override
    public ColumnReader column(int key, long at) {
        ColumnReader asStored = stored.column(key, positions.versionAt(at));
        ColumnReader oneByOne = Elements.super.column(key, at);
        return (handles, count, into) ->
                (allAsStored(handles, count, at, key) ? asStored : oneByOne).read(handles, count, into);
    }

    @Override
    public Selector selector(List<Condition> conditions, long at) {
        Selector asStored = stored.selector(conditions, positions.versionAt(at));
        Selector oneByOne = Elements.super.selector(conditions, at);
        return (handles, count, places) -> {
            boolean plain = !conditions.isEmpty();
            for (int i = 0; plain && i < conditions.size(); i++) {
                plain = allAsStored(handles, count, at, conditions.get(i).key());
            }
            return (plain ? asStored : oneByOne).select(handles, count, places);
        };
    }

    /** The id of the element that a revision is about. */
    public Object idOf(Revision revision) {
        return id(handleOf(revision.ref()));
    }

    boolean anyCorrected() {
        return anyCorrected;
    }

    /** Null if the life is as stored. */
    @Nullable
    Story story(int handle) {
        return anyCorrected ? stories.get(refOf(handle), known) : null;
    }

    int handleOf(int ref) {
        return ref >= 0 ? ref : storedCount + ~ref;
    }

    int refOf(int handle) {
        return handle < storedCount ? handle : ~(handle - storedCount);
    }

    /** The handles of an id's lives that overlap a range, oldest first. */
    int[] lives(Object id, long from, long to) {
        IntArrayList lives = new IntArrayList(2);
        // A stored life may now begin before it was stored, but never ends after it was dropped.
        for (long version = positions.versionAt(from); version != Versions.OPEN; ) {
            ElementCursor life = stored.versions(id, version, Versions.OPEN);
            if (!life.next()) {
                break;
            }
            lives.add(life.handle());
            version = created(life.handle()) < to ? stored.dropped(life.handle()) : Versions.OPEN;
            version = isEmpty(life.handle()) ? stored.dropped(life.handle()) : version;
        }
        Object normal = Ids.normalize(id);
        for (int ghost : normal == null ? IntArrays.EMPTY_ARRAY : stories.ghostsOf(normal)) {
            if (stories.get(ghost, known) != null) {
                lives.add(handleOf(ghost));
            }
        }
        lives.removeIf((int life) -> Math.max(from, created(life)) >= Math.min(to, dropped(life)));
        lives.sort((int one, int other) -> Long.compare(created(one), created(other)));
        return lives.toIntArray();
    }

    /** The first position after one at which a corrected life begins or changes, or {@link Versions#OPEN}. */
    long nextCorrectedEvent(long position) {
        long next = Versions.OPEN;
        for (StoryEvents.Sorted sorted : List.of(events().creations(), events().changes())) {
            int index = sorted.firstAfter(position);
            next = Math.min(next, index < sorted.size() ? sorted.position(index) : Versions.OPEN);
        }
        return next;
    }

    private boolean isEmpty(int handle) {
        return created(handle) == dropped(handle);
    }

    private StoryEvents events() {
        int count = corrections.countUpTo(known);
        StoryEvents events = corrections.events.get(reader.kind.code());
        if (events == null || events.corrections() != count) {
            events = StoryEvents.of(count, reader, stories, known);
            corrections.events.set(reader.kind.code(), events);
        }
        return events;
    }

    private boolean isAliveIfStored(int handle, long position) {
        Story story = story(handle);
        return story == null || reader.isAlive(story, position);
    }

    /** An element that has been dropped reads as it last was. */
    private long lastSeen(Story story, long at) {
        return at < Math.min(story.settled(), story.life().to()) ? at : Math.min(at, reader.dropped(story) - 1);
    }

    /** Whether the stored version at a position has the right value of a key for each of some elements. */
    private boolean allAsStored(int[] handles, int count, long at, int key) {
        long version = positions.versionAt(at);
        for (int i = anyCorrected ? 0 : count; i < count; i++) {
            Story story = story(handles[i]);
            if (story != null
                    && (at >= story.life().to()
                            || story.patches().valueAt(key, at) != null
                            || reader.baseVersion(story, at) != version)) {
                return false;
            }
        }
        return true;
    }

    private static UnsupportedOperationException unordered() {
        return new UnsupportedOperationException("The handles of a corrected history are not in order of creation");
    }
}
