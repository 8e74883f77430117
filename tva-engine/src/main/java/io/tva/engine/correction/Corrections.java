package io.tva.engine.correction;

import io.tva.engine.array.PackedInts;
import io.tva.engine.read.ElementKind;
import io.tva.engine.read.Snapshot;
import io.tva.engine.time.Versions;
import java.util.List;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** All that a store's commits have said about the past. One thread adds; readers ignore what is newer than their snapshot. */
public final class Corrections {
    final LateTopology topology = new LateTopology();
    private final Journal journal = new Journal();
    final Restatements restatements = new Restatements(journal);
    private final List<Stories> stories =
            Stream.of(ElementKind.values()).map(kind -> new Stories()).toList();

    /** By kind, the last that a reader built. They hold until the next correction. */
    final AtomicReferenceArray<@Nullable StoryEvents> events = new AtomicReferenceArray<>(ElementKind.values().length);

    private final PackedInts versions = new PackedInts(0);
    private volatile int count;

    public Journal journal() {
        return journal;
    }

    /** Whether the past has been changed by a version. */
    public boolean anyUpTo(long version) {
        return count > 0 && versions.get(0) <= version;
    }

    /** A number above the whole-number id of every ghost of a kind. For the thread that adds. */
    public long nextFreeId(ElementKind kind) {
        return stories(kind).nextFreeId();
    }

    /** Adds the revisions of a snapshot's newest version. */
    public void add(Snapshot stored, byte[] revisions) {
        int version = Versions.narrowNew(stored.version());
        if (RevisionCodec.isCorrection(revisions)) {
            Retelling retelling = new Retelling(this, version, Positions.ofVersion(stored, version));
            List<Revision> decoded = RevisionCodec.decode(revisions);
            decoded.forEach(retelling::apply);
            decoded.forEach(revision -> retelling.check(stored, revision));
            retelling.stories().forEach(story -> put(stored, story));
            int number = count;
            versions.set(number, version);
            count = number + 1;
        } else {
            RevisionCodec.checkRestates(revisions);
        }
        journal.add(version, revisions);
    }

    int countUpTo(long version) {
        return Searches.countUpTo(versions, count, version);
    }

    Stories stories(ElementKind kind) {
        return stories.get(kind.code());
    }

    private void put(Snapshot stored, Story story) {
        ElementKind kind = story.life().kind();
        stories(kind).put(story);
        Revision.Life old = story.previous() == null ? null : story.previous().life();
        if (kind == ElementKind.EDGE && !story.life().equals(old)) {
            topology.list(stored, old, story);
        }
    }
}
