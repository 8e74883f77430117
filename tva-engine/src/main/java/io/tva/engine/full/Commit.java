package io.tva.engine.full;

import io.tva.engine.commit.CommitRecord;
import io.tva.engine.read.ElementKind;
import io.tva.engine.value.ByteReader;
import io.tva.engine.value.ByteWriter;
import io.tva.engine.value.Ids;

/**
 * The store's totals after a commit. Stored as: version, time, and for each kind the two numbers.
 *
 * @param created by the kind's code, how many elements there have been
 * @param nextFreeIds by the kind's code, as in {@code Storage.nextFreeId}
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Commit(long version, long time, int[] created, long[] nextFreeIds) {
    static final int KINDS = ElementKind.values().length;

    private static final Commit NONE = new Commit(0, Long.MIN_VALUE, new int[KINDS], new long[] {1, 1, 1});

    /** The last one up to a version. A version that a purge skipped has none of its own. */
    static Commit upTo(Database database, long version) {
        if (version < 1) {
            return NONE;
        }
        byte[] key = Keys.commit(version);
        byte[] exact = database.get(key);
        byte[] stored = exact != null ? exact : database.first(key, Keys.TABLE);
        if (stored == null) {
            return NONE;
        }
        ByteReader in = new ByteReader(stored);
        Commit commit = new Commit(in.readUnsigned(), in.readSigned(), new int[KINDS], new long[KINDS]);
        for (int kind = 0; kind < KINDS; kind++) {
            commit.created[kind] = in.readIndex();
            commit.nextFreeIds[kind] = in.readUnsigned();
        }
        return commit;
    }

    /** A copy, whose totals the next commit raises before anyone sees it. */
    Commit followedBy(CommitRecord record) {
        return new Commit(record.version(), record.time(), created.clone(), nextFreeIds.clone());
    }

    /** Whether an id is one that could still be generated, and so has never been used. */
    boolean isFree(ElementKind kind, Object id) {
        return Ids.key(id) instanceof Long number && number >= nextFreeIds[kind.code()] && number < Ids.GENERATED_BELOW;
    }

    byte[] encode() {
        ByteWriter out = Records.writer();
        out.writeUnsigned(version);
        out.writeSigned(time);
        for (int kind = 0; kind < KINDS; kind++) {
            out.writeUnsigned(created[kind]);
            out.writeUnsigned(nextFreeIds[kind]);
        }
        return out.toArray();
    }
}
