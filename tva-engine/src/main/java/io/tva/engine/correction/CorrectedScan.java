package io.tva.engine.correction;

import static java.util.Objects.requireNonNull;

import io.tva.engine.read.Cells;
import io.tva.engine.read.Condition;
import io.tva.engine.read.ElementCursor;
import io.tva.engine.read.Names;
import io.tva.engine.read.ScanInterruptedException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A scan of a {@link CorrectedSnapshot}: the lives that are as stored, and then the corrected ones. */
final class CorrectedScan implements ElementCursor {
    private final CorrectedElements elements;
    private final ElementCursor stored;
    private final int label;
    private final long from;
    private final long to;
    private final List<Condition> conditions;
    private int nextStory;
    private int storyLimit;
    private boolean pastStored;

    /** Null while on a life that is as stored. */
    private @Nullable Story story;

    private long at;

    CorrectedScan(
            CorrectedElements elements,
            ElementCursor stored,
            int label,
            long from,
            long to,
            List<Condition> conditions) {
        this.elements = elements;
        this.stored = stored;
        this.label = label;
        this.from = from;
        this.to = to;
        this.conditions = conditions;
        this.storyLimit = from < to ? elements.stories.all().countUpTo(elements.known) : 0;
    }

    @Override
    public boolean next() {
        while (!pastStored && stored.next()) {
            if (elements.story(stored.handle()) == null) {
                return true;
            }
        }
        pastStored = true;
        while (nextVersion() || nextStory()) {
            if (meetsConditions()) {
                return true;
            }
        }
        return false;
    }

    @Override
    public int handle() {
        return story == null ? stored.handle() : elements.handleOf(story.ref());
    }

    @Override
    public long start() {
        return story == null ? elements.reader.positions.ofVersion(stored.start()) : elements.reader.start(story, at);
    }

    @Override
    public long end() {
        return story == null ? elements.reader.positions.ofVersion(stored.end()) : elements.reader.end(story, at);
    }

    @Override
    public @Nullable Object property(int key) {
        return story == null ? stored.property(key) : elements.reader.property(story, key, at);
    }

    @Override
    public long count() {
        if (!elements.anyCorrected()) {
            return stored.count();
        }
        long count = 0;
        int[] handles = new int[1024];
        for (int more = nextHandles(handles); more > 0; more = nextHandles(handles)) {
            ScanInterruptedException.check();
            count += more;
        }
        return count;
    }

    @Override
    public boolean keepShare(int share, int shares) {
        if (!stored.keepShare(share, shares)) {
            return false;
        }
        nextStory = (int) ((long) storyLimit * share / shares);
        storyLimit = (int) ((long) storyLimit * (share + 1) / shares);
        return true;
    }

    @Override
    public int nextHandles(int[] into) {
        while (!pastStored) {
            int count = stored.nextHandles(into);
            int kept = 0;
            for (int i = 0; i < count; i++) {
                into[kept] = into[i];
                kept += elements.story(into[i]) == null ? 1 : 0;
            }
            if (kept > 0) {
                return kept;
            }
            pastStored = count == 0;
        }
        return ElementCursor.super.nextHandles(into);
    }

    @Override
    public boolean nextCells(int key, Cells into) {
        return elements.anyCorrected() ? ElementCursor.super.nextCells(key, into) : stored.nextCells(key, into);
    }

    private boolean nextVersion() {
        if (story == null || at + 1 >= to) {
            return false;
        }
        long end = elements.reader.end(story, at);
        if (end >= Math.min(to, elements.reader.dropped(story))) {
            return false;
        }
        at = end;
        return true;
    }

    private boolean nextStory() {
        while (nextStory < storyLimit) {
            if (nextStory % 1024 == 0) {
                ScanInterruptedException.check();
            }
            Story next =
                    requireNonNull(elements.stories.get(elements.stories.all().get(nextStory++), elements.known));
            long first = Math.max(from, next.from());
            if (first < to
                    && elements.reader.isAlive(next, first)
                    && (label == Names.ANY || label == elements.reader.label(next))) {
                story = next;
                at = first;
                return true;
            }
        }
        return false;
    }

    private boolean meetsConditions() {
        for (int i = 0; i < conditions.size(); i++) {
            if (!conditions.get(i).accepts(property(conditions.get(i).key()))) {
                return false;
            }
        }
        return true;
    }
}
