package io.tva.spark.backup;

import io.tva.engine.commit.CommitNote;
import io.tva.engine.commit.PropertyCodec;
import io.tva.engine.correction.Positions;
import io.tva.engine.correction.Revision;
import io.tva.engine.correction.SomeCorrections;
import io.tva.engine.read.ElementKind;
import io.tva.engine.time.Timeline;
import io.tva.engine.time.Versions;
import io.tva.engine.value.ByteReader;
import io.tva.engine.value.ByteWriter;
import io.tva.engine.value.PropertyChanges;
import io.tva.engine.value.ValueCodec;
import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import it.unimi.dsi.fastutil.longs.Long2LongMap;
import it.unimi.dsi.fastutil.longs.Long2LongOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongSet;
import java.io.IOException;
import java.util.List;

/** All that the log and the corrections say about the lives of one split. The log's changes stay encoded until they are used. */
final class Amendments extends Replay {
    private static final int CREATE = 0;
    private static final int UPDATE = 1;
    private static final int DROP = 2;
    private static final int NO_CHANGE = -1;

    final SomeCorrections corrections;

    /** The refs of the vertices whose ids the checkpoint's blocks of edges may not have. */
    final IntSet ends = new IntOpenHashSet();

    private final Question question;
    private final Split split;
    private final Timeline logged = new Timeline();
    private final CommitTimes commits;
    private final LongSet revisedPositions = new LongOpenHashSet();
    private final IntSet amended = new IntOpenHashSet();

    /** Each change is: the offset of its element's previous change, version, operation, and the operation's fields. */
    private final ByteWriter changes = new ByteWriter("What the log says about one split", Integer.MAX_VALUE - 64);

    private final Int2IntMap lastChanges = new Int2IntOpenHashMap();
    private final PropertyChanges properties = new PropertyChanges();
    private int version;

    Amendments(Backup backup, Question question, Split split) throws IOException {
        super(backup);
        this.question = question;
        this.split = split;
        this.corrections = new SomeCorrections(question.kind());
        this.commits = new CommitTimes(backup, logged, question.scope().known());
        if (question.scope().isCorrected()) {
            playLedger(question.scope().known());
        }
        playLog(question.edition(), question.scope().known());
        amended.addAll(corrections.refs());
    }

    /** The lives whose rows the checkpoint does not give, in ascending order. */
    int[] refs() {
        return amended.intStream().sorted().toArray();
    }

    /** Whether a life needs a key's values. A corrected version ends where any key changes, even one that is not shown. */
    boolean needs(int key) {
        return (question.scope().isHistory() && question.scope().isCorrected())
                || question.keys().contains(key);
    }

    /** The times of the positions that the corrections name. They are found in order, so the timeline is read once. */
    Long2LongMap timesOfRevisions() {
        Positions positions = new Positions(commits);
        Long2LongMap times = new Long2LongOpenHashMap(revisedPositions.size());
        revisedPositions.longStream().sorted().forEach(position -> times.put(position, positions.timeOf(position)));
        return times;
    }

    /** Adds what the log says about an element to what the checkpoint has of it. */
    void applyTo(Life life, int handle) {
        IntArrayList offsets = new IntArrayList(2);
        for (int at = lastChanges.getOrDefault(handle, NO_CHANGE);
                at != NO_CHANGE;
                at = readerAt(at).readInt()) {
            offsets.add(at);
        }
        while (!offsets.isEmpty()) {
            ByteReader in = readerAt(offsets.popInt());
            in.skip(Integer.BYTES);
            int commit = in.readIndex();
            int operation = in.readByte();
            if (operation == DROP) {
                life.drop(commit, commits.timeOf(commit));
                continue;
            }
            if (operation == CREATE) {
                life.identify(ValueCodec.read(in), in.readIndex());
                life.join((int) in.readSigned(), (int) in.readSigned());
            }
            life.begin(commit, commits.timeOf(commit));
            PropertyCodec.read(in, properties);
            for (int i = 0; i < properties.size(); i++) {
                life.set(properties.key(i), properties.value(i));
            }
        }
    }

    @Override
    void committed(int number, long time) {
        version = number;
        logged.append((int) (number - backup.contents.version()), time);
    }

    @Override
    void noted(int number, CommitNote note) throws IOException {
        if (question.scope().isCorrected()) {
            super.noted(number, note);
        }
    }

    @Override
    void corrected(int correction, List<Revision> revisions) {
        List<Revision> own = revisions.stream()
                .filter(revision -> isOwn(revision.kind(), revision.ref()))
                .toList();
        if (own.isEmpty()) {
            return;
        }
        corrections.add(correction, commits.timeOf(correction), own);
        for (Revision revision : own) {
            if (revision instanceof Revision.Life life) {
                needTimes(life.from(), life.to());
                needEnds(life.out(), life.in());
            } else if (revision instanceof Revision.Paint paint) {
                needTimes(paint.patch().from(), paint.patch().to());
            }
        }
    }

    @Override
    void created(Creation creation) {
        if (isOwn(creation.kind(), creation.handle())) {
            begin(creation.handle(), CREATE);
            ValueCodec.write(changes, creation.id());
            changes.writeUnsigned(creation.label());
            changes.writeSigned(creation.out());
            changes.writeSigned(creation.in());
            writeNeeded(creation.properties());
            needEnds(creation.out(), creation.in());
        }
    }

    @Override
    void updated(ElementKind kind, int handle, PropertyChanges changed) {
        if (isOwn(kind, handle)) {
            begin(handle, UPDATE);
            writeNeeded(changed);
        }
    }

    @Override
    void dropped(ElementKind kind, int handle) {
        if (isOwn(kind, handle)) {
            begin(handle, DROP);
        }
    }

    private boolean isOwn(ElementKind kind, int ref) {
        return kind == question.kind() && split.has(ref);
    }

    private void begin(int handle, int operation) {
        int previous = lastChanges.getOrDefault(handle, NO_CHANGE);
        lastChanges.put(handle, changes.size());
        changes.writeInt(previous);
        changes.writeUnsigned(version);
        changes.writeByte(operation);
        // A change after the moment matters only to a corrected life, which may read as it was first stored.
        if (version <= question.scope().lastVersion()) {
            amended.add(handle);
        }
    }

    private void writeNeeded(PropertyChanges all) {
        properties.clear();
        for (int i = 0; i < all.size(); i++) {
            if (needs(all.key(i))) {
                properties.add(all.key(i), all.value(i));
            }
        }
        PropertyCodec.write(changes, properties);
    }

    private void needTimes(long from, long to) {
        if (question.wantsTimes()) {
            revisedPositions.add(from);
            revisedPositions.add(to == Versions.OPEN ? from : to);
        }
    }

    private void needEnds(int out, int in) {
        if (question.wantsEnds()) {
            ends.add(out);
            ends.add(in);
        }
    }

    private ByteReader readerAt(int offset) {
        return new ByteReader(changes.array(), offset, changes.size() - offset);
    }
}
